"""Checks that a table's axis suits the values that a formula looks up in it. Each is named for what must be true."""

import math
import re

from notchwork.catalog.band_checks import skips_only_fractions
from notchwork.language.findings import UnreadableError, closest, listing
from notchwork.language.rulebook import Rulebook
from notchwork.language.tables import BandAxis, LabelAxis, PointAxis, Table
from notchwork.language.tables.axes import OTHERWISE
from notchwork.language.types import ValueType, fold

# A limit beyond this with no percent sign, which would be over 200%, has surely lost its sign.
LARGEST_BARE_FRACTION = 2


def labels_cover_the_values(table: Table, axis: LabelAxis, found: ValueType) -> None:
    if lacking := [label for label in found.labels if axis.entry_of(label) < 0]:
        message = f"the table {table.name} has no entry for {listing(lacking)}"
        raise UnreadableError(message, f"add it in {table.place.file}; a cell may be n/a", "incomplete")


def otherwise_hides_no_slip(table: Table, axis: LabelAxis, found: ValueType, rulebook: Rulebook) -> None:
    """The values that a misspelt label was meant for would quietly fall under `otherwise`."""
    if axis.entry_of(OTHERWISE) >= 0 and (slip := _label_that_cannot_match(axis, found, rulebook)):
        message = f"the table {table.name} has the label {slip}"
        raise UnreadableError(message, f"correct it in {table.place.file}", "unknown name")


def _label_that_cannot_match(axis: LabelAxis, found: ValueType, rulebook: Rulebook) -> str:
    """With what is wrong with it."""
    if found.kind == "number":
        # A comma parts labels, so 1,000 is the two labels 1 and 000.
        odd = (label for label in axis.labels if label not in axis.numbered.values() or re.match(r"0\d\d$", label))
        return next((f"{label}, which is not one number; ranges belong in bands" for label in odd), "")
    possible = {fold(label) for label in found.labels}
    strays = [label for label in axis.labels if fold(label) not in possible]
    if strays and (found.scale or found.kind == "boolean"):
        wanted = f"on the scale {found.scale.name}" if found.scale else "false or true"
        return f"{strays[0]}, which is not {wanted}"
    # A table may serve several lists of choices, so a label is suspect only if it is in none and resembles one.
    elsewhere = {fold(label) for rule in rulebook.rules.values() for label in rule.type.labels}
    fallen = [label for label in found.labels if axis.entry_of(label) == axis.entry_of(OTHERWISE)]
    for stray in strays if len(found.labels) > 1 else ():
        if fold(stray) not in elsewhere and (meant := closest(stray, fallen, closeness=0.75)):
            return f"{stray}, so {meant} falls under otherwise"
    return ""


def limits_are_percentages(table: Table, axis: BandAxis | PointAxis) -> None:
    if isinstance(axis, BandAxis):
        bare = [cut.value for band in axis.intervals for cut in (band.start, band.end) if not cut.suffix]
    else:
        bare = [] if axis.suffix else list(axis.points)
    for limit in (limit for limit in bare if LARGEST_BARE_FRACTION < abs(limit) < math.inf):
        message = f"the table {table.name} takes a percentage, and its limit {limit:g} is {limit:.0%}"
        raise UnreadableError(message, f"write {limit:g}% or {limit:.0%} in {table.place.file}", "type")


def bands_leave_out_no_value(table: Table, axis: BandAxis, is_whole_number: bool) -> None:
    gaps = [gap for gap in axis.skipped if skips_only_fractions(gap)]
    if gaps and not is_whole_number:
        message = f"no band covers {listing(gaps)} in the table {table.name}, and this value may not be whole"
        raise UnreadableError(message, f"close the gap in {table.place.file}, or give the value type: integer", "gap")
