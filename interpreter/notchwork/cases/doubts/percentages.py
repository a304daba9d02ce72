"""Doubt a percentage that was written with no sign, where it may be in the other unit."""

import ast
import math
from collections.abc import Iterator

from notchwork.cases.doubts.doubt import Doubt, doubt_about, subject
from notchwork.cases.doubts.use import Use
from notchwork.language.columns import Column, both, some
from notchwork.language.intervals import Interval
from notchwork.language.numbers import BARE, UNSETTLED
from notchwork.language.references import RuleValue
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Input, formulas_of
from notchwork.language.tables import BandAxis, IndexedTable
from notchwork.language.types import NUMBER, PERCENT

# Where the bands stop at 20%, a bare 0.8 is more likely 0.8% than 80%. Where they run to 90%, it is not.
_TIMES_THE_LAST_LIMIT = 3
# No case is doubted below this, so an ordinary fraction costs no search of the rules.
_LEAST_DOUBTED = 0.1


def bare_percentages(use: Use) -> Iterator[Doubt]:
    """Only for inputs with no plausible range. Where there is one, it decides."""
    for name, written_as in use.facts.written_as.items():
        rule, column = use.rulebook.rules.get(name), use.facts.columns[name]
        if not isinstance(rule, Input) or rule.plausible:
            continue
        rows = both(both(written_as == BARE, column.present), column.data > _LEAST_DOUBTED)
        if not some(rows):
            continue
        as_points = Column(column.data / 100)
        rows = both(rows, column.data > _TIMES_THE_LAST_LIMIT * _last_limit(use.rulebook, rule))
        rows = both(rows, (rule.range or Interval()).holds(as_points.data))
        if some(rows):
            opening = f"{subject(rule)} is a bare ", (column, NUMBER), ", which is read as ", (column, PERCENT)
            advice = ". If you meant ", (as_points, PERCENT), ", write that; either way, add the percent sign."
            yield doubt_about(rule, rows, *opening, *advice)


def unsettled_fractions(use: Use) -> Iterator[Doubt]:
    """Figures that were read as points because their header or their tape says so, and look like fractions."""
    for name, written_as in use.facts.written_as.items():
        rule, column = use.rulebook.rules.get(name), use.facts.columns[name]
        rows = both(written_as == UNSETTLED, column.present)
        if rule and some(rows):
            written = Column(column.data * 100)
            opening = (
                f"{subject(rule)} is written ",
                (written, NUMBER),
                " under %, which is read as ",
                (column, PERCENT),
            )
            advice = (
                ". If you meant ",
                (written, PERCENT),
                ", write that. A column map can state the unit, as fraction or %.",
            )
            yield doubt_about(rule, rows, *opening, *advice)


def _last_limit(rulebook: Rulebook, rule: Input) -> float:
    """The highest limit among the bands that score this input, or one of the same name, such as its mean."""
    names = {rule.name, rule.short_name}
    limits = []
    for reader in (other for other in rulebook.rules.values() if other.needs & names):
        for formula in formulas_of(reader):
            for call in (node for node in formula.types if isinstance(node, ast.Call)):
                table = formula.references.get(call.func)
                if not isinstance(table, IndexedTable):
                    continue
                for axis, argument in zip(table.axes, call.args, strict=False):
                    scored = formula.references.get(argument)
                    if isinstance(axis, BandAxis) and isinstance(scored, RuleValue) and scored.name in names:
                        limits += [band.start.value for band in axis.intervals[1:]]
    return max((limit for limit in limits if limit > 0), default=math.inf)
