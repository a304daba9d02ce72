"""Messages are worded for the command line. On a page, an option goes by the label of the field that sets it."""

import re
from dataclasses import replace

from notchwork.language.findings import Finding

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
# The case form also has boxes for what a column map would say.
_BOXES = {
    "leave it out with totals: skip": "leave it out with the box “A row of totals”",
    "Rename it, or mark it ignore in a column map": "Say in its box what it holds, or leave it out",
}
_BOXES_OF_A_PASTE = {"or to a column map": "or choose what the “Amounts are in”"}


def with_field_names(message: str) -> str:
    return _OPTION.sub(lambda found: f"the field “{_LABELS[found[1]]}”", message)


def with_the_forms_hint(finding: Finding, is_pasted: bool = False) -> Finding:
    hint = with_field_names(finding.hint)
    for words, box in (_BOXES | _BOXES_OF_A_PASTE if is_pasted else _BOXES).items():
        hint = hint.replace(words, box)
    if is_pasted and " -" in finding.message and "is outside" in finding.message:
        hint = f"{hint}; if it is a cost that is shown as negative, say so under “Costs are shown”"
    return replace(finding, hint=hint)
