"""Units that stand in a title, or in a row of their own. Passing over one would misread every figure under it."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress

from notchwork.language.findings import Finding, UnreadableError, listing, quoted
from notchwork.language.numbers import CURRENCY_CODES, CURRENCY_SIGNS, SUFFIX_POWERS, SUFFIX_SPELLINGS
from notchwork.language.rules import Input
from notchwork.sheets.headers import Heading
from notchwork.sheets.sheet import Sheet

_CURRENCY = "|".join([*map(re.escape, CURRENCY_SIGNS), *sorted(CURRENCY_CODES)])
_SIZE = "|".join(word for word, suffix in SUFFIX_SPELLINGS.items() if SUFFIX_POWERS[suffix] > 0)
_SPELLINGS = [
    rf"(?:{_CURRENCY}) ?(?:{_SIZE}|['’]?000s?)",  # EUR m and €'000, but not EUR 500m
    rf"(?<!\d )(?:{_SIZE}|t)\.? ?(?:{_CURRENCY})",  # Mio. EUR and TEUR, but not 500 m EUR
    rf"in (?:{_SIZE})",
]
_SCALED_UNIT = re.compile(rf"(?<!\w)(?:{'|'.join(_SPELLINGS)})(?!\w)", re.IGNORECASE)


def unit_in_title(sheet: Sheet, columns: Mapping[str, tuple[Input, Heading]]) -> Iterator[Finding]:
    """`columns` go by header. A title does not say which amounts its unit is for, so their headers must."""
    stated = _SCALED_UNIT.search("\n".join(sheet.titles))
    bare = [header for header, (rule, heading) in columns.items() if rule.type.name == "amount" and not heading.unit]
    if stated and bare:
        message = f"the title says {quoted(stated[0])}, and no unit stands beside {listing(map(quoted, bare), most=5)}"
        hint = "add it to each header, like (EUR m), or to a column map; (EUR) means whole units"
        yield Finding("ambiguous", message, sheet.place(sheet.header_line), hint)


def is_scaling_unit(cell: str, rule: Input) -> bool:
    """Whether a cell holds only a unit that would change the figures of its column, such as `%` or `[EUR m]`."""
    with suppress(UnreadableError):
        return SUFFIX_POWERS[Heading(rule.name, cell.strip("()[]")).suffix(rule.type)] != 0
    return False
