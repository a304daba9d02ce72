"""Messages are worded for the command line. On a page, an option goes by the label of the field that sets it."""

import re

_LABELS = {
    "--against": "A second version",
    "--dates": "Order of dates",
    "--decimal": "Decimal mark",
    "--expected": "Expected default rates",
    "--from": "From",
    "--horizon": "Horizon in years",
    "--id": "Id or name of the case",
    "--to": "To",
    "--with": "Lists to join on id",
}
# An option may come with the key that does the same in a file, as in `--dates or dates:`.
_OPTION = re.compile(rf"(?<![^ ])({'|'.join(_LABELS)})(?![\w-])(?: or [a-z]+:)?")


def with_field_names(message: str) -> str:
    return _OPTION.sub(lambda found: f"the field “{_LABELS[found[1]]}”", message)
