"""The legal and the committed OC, from a row that may be in fractions or in points."""

import re
from typing import Any

from notchwork.adapters.imports._htt.cells import Row
from notchwork.adapters.imports._htt.report import Report

UNREAD = "unread_legal_oc"  # the input by which the rules can say why they lack the legal minimum
_LEVELS = {"legal": "legal_minimum_oc", "committed": "reported_commitment"}
_FRACTIONS, _POINTS = 1, 100


def minimum_oc(report: Report, total_oc: float) -> dict[str, Any]:
    """The row's middle column is often only the voluntary part, so the OC in place comes from the two totals."""
    row, inputs = report.row("oc"), dict[str, Any]()
    report.note(f"the totals give an OC of {total_oc:.2%}; the middle column of the OC row is not used for it")
    if row is None:
        return inputs
    for column, name in _LEVELS.items():
        ratio = report.ratio(row, column, _is_in_points(report, row, column, total_oc))
        place = row.place(report.offset(row, column))
        if ratio is not None and 0 <= ratio < report.setting("doubtful_oc"):
            inputs[name] = ratio
        elif ratio is not None:
            report.note(f"{ratio:.1%} is no clear level of OC, so {name} is not imported", place)
            if column == "legal":
                inputs[UNREAD] = f"{row.number} ({place.cell}) gives {ratio:.1%}, which is no clear level of OC"
    known = {report.offset(row, column) for column in (*_LEVELS, "voluntary")}
    for offset in range(len(row.cells)):
        if offset not in known and _is_figure(row, offset):
            report.note(f"{row.number} also holds {row.text(offset)}, under no heading that is read", row.place(offset))
    return inputs


def _is_figure(row: Row, offset: int) -> bool:
    return re.fullmatch(r"[-\d.,% ]+", row.text(offset)) is not None


def _is_in_points(report: Report, row: Row, column: str, total_oc: float) -> bool:
    """A bare level that could be on either scale takes that of the rest of the row."""
    level = report.bare(row, column)
    if level is None or not report.setting("surely_a_fraction") < level < report.setting("surely_points"):
        return False
    scales = {_own_scale(report, row, each) for each in _LEVELS} | {_voluntary_scale(report, row, total_oc)}
    scales.discard(None)
    if len(scales) == 1 or level >= report.setting("doubtful_oc"):
        return scales == {_POINTS}
    message = f"{row.number}: the {column} OC of {level:g} may be {level:g}% or {level:.0%}, and its row does not say"
    raise report.refuse(message, "write it with a % sign", row.place(report.offset(row, column)))


def _own_scale(report: Report, row: Row, column: str) -> int | None:
    """The only scale on which the cell is a clear level of OC, if there is one."""
    level = report.bare(row, column) or 0
    if 0 < level <= report.setting("surely_a_fraction"):
        return _FRACTIONS
    return _POINTS if report.setting("surely_points") <= level < report.setting("doubtful_oc") * _POINTS else None


def _voluntary_scale(report: Report, row: Row, total_oc: float) -> int | None:
    """The scale on which the middle column comes nearest to the totals' OC, alone or on top of the other two."""
    if not _is_figure(row, report.offset(row, "voluntary")) or not (voluntary := report.bare(row, "voluntary")):
        return None

    def level(column: str, scale: int) -> float:
        if bare := report.bare(row, column):
            return bare / (_own_scale(report, row, column) or scale)
        return row.value(report.offset(row, column)) or 0

    def miss(scale: int) -> float:
        legal, committed = (level(column, scale) for column in _LEVELS)
        return min(abs(voluntary / scale + rest - total_oc) for rest in (0, legal, committed, legal + committed))

    return min((_FRACTIONS, _POINTS), key=miss)
