"""The figures that a rated case's values were tested against."""

import ast
from collections.abc import Iterator
from itertools import pairwise, product
from typing import Any

import numpy as np

from notchwork.engine.evaluation import Evaluation
from notchwork.engine.run import Run
from notchwork.engine.terms import scope_of
from notchwork.language.columns import Column
from notchwork.language.exact import TOLERANCE, Array
from notchwork.language.formulas import Formula
from notchwork.language.references import Aggregation, Local, Match, PluginResult, RuleValue, Weighing
from notchwork.language.rules import Input, Step, formulas_of
from notchwork.language.tables import BandAxis, IndexedTable, Table
from notchwork.language.tables.decisions import DecisionTable

# No report prints the rows of a list that is longer than this, so they need no guarding.
_MOST_ROWS = 2000
_NEEDS_ITS_CONTEXT = (Aggregation, Local, Match, PluginResult, Weighing)


def _key(value: float) -> float:
    """A result drops the noise in a value's last digits, and must still find it here."""
    return float(f"{value:.10g}")


class Thresholds:
    """`limits` are fixed figures: the ends of bands and ranges, and the constants in comparisons.

    They guard every value, since a value may be rounded or renamed before it meets one. Where two of the case's own
    values are compared, each guards only the other.
    """

    def __init__(self, run: Run) -> None:
        self._run = run
        self._gaps: dict[float, float] = {}
        # A share that is nearly whole must not read as 100%.
        self._limits = {1.0}
        evaluations = list(run.evaluations.values())
        for table in {read.table for evaluation in evaluations for read in evaluation.table_reads}:
            self._limits.update(_limits_of(table))
        with np.errstate(all="ignore"):
            for evaluation in evaluations:
                self._gather(evaluation)
        self.limits = np.array([limit for limit in self._limits if np.isfinite(limit)])

    def is_a_limit(self, value: float) -> bool:
        return bool(np.any(np.abs(self.limits - value) <= TOLERANCE * abs(value)))

    def distance(self, value: float) -> float:
        """To the nearest threshold that the value is not on."""
        distances = np.abs(self.limits - value)
        nearest = distances[distances > TOLERANCE * abs(value)].min(initial=np.inf)
        return min(float(nearest), self._gaps.get(_key(value), np.inf))

    def _gather(self, evaluation: Evaluation) -> None:
        rule = evaluation.rule
        if isinstance(rule, Input | Step):
            for interval in filter(None, [rule.range, rule.plausible]):
                self._limits |= {interval.start.value, interval.end.value}
        for formula in formulas_of(rule):
            for left, right in _compared_numbers(formula):
                sides = [self._values(evaluation, formula, side) for side in (left, right)]
                for side, found in zip((left, right), sides, strict=True):
                    if not _references(formula, side, (RuleValue, *_NEEDS_ITS_CONTEXT)):
                        self._limits.update(figure for values in found for figure in values.tolist())
                for one, other in product(*sides):
                    self._keep_apart(one, other)

    def _values(self, evaluation: Evaluation, formula: Formula, side: ast.expr) -> list[Array]:
        """What one side of a comparison came to, where that can be told without working out another rule."""
        run, collection = self._run, evaluation.rule.collection
        names = [reference.name for reference in _references(formula, side, (RuleValue,))]
        if any(name not in run.evaluations for name in names):
            return []
        if isinstance(formula.references.get(side), RuleValue):
            return _figures([run.evaluations[names[0]].column])
        if run.size(collection) > _MOST_ROWS:
            return []
        if _references(formula, side, (Local,)):
            # A pick tries its entries in turn, and its log has each threshold that it read from a table.
            reads = (read for read in evaluation.table_reads if read.arguments)
            tables = ((read.table, read.arguments) for read in reads)
            return _figures([table.read(keys).column for table, keys in tables if isinstance(table, IndexedTable)])
        homes = (run.rulebook.rules[name].collection for name in names)
        if _references(formula, side, _NEEDS_ITS_CONTEXT) or not all(run.rulebook.path(collection, h) for h in homes):
            return []
        return _figures([scope_of(run, Evaluation(evaluation.rule)).compute(formula, side)])

    def _keep_apart(self, one: Array, other: Array) -> None:
        if len(one) != len(other) and 1 not in (len(one), len(other)):
            return
        for first, second in np.broadcast(one, other):
            gap = abs(first - second)
            if gap > TOLERANCE * abs(first):
                for key in (_key(first), _key(second)):
                    self._gaps[key] = min(gap, self._gaps.get(key, gap))


def _limits_of(table: Table) -> Iterator[float]:
    if isinstance(table, DecisionTable):
        yield from (limit for limits in table.limits for limit in limits.tolist())
    elif isinstance(table, IndexedTable):
        bands = (band for axis in table.axes if isinstance(axis, BandAxis) for band in axis.intervals)
        yield from (end.value for band in bands for end in (band.start, band.end))


def _compared_numbers(formula: Formula) -> Iterator[tuple[ast.expr, ast.expr]]:
    for node in formula.types:
        if isinstance(node, ast.Compare):
            for sides in pairwise([node.left, *node.comparators]):
                if all(side in formula.types and formula.types[side].kind == "number" for side in sides):
                    yield sides


def _references(formula: Formula, side: ast.expr, kinds: tuple[type, ...]) -> list[Any]:
    found = (formula.references.get(node) for node in ast.walk(side))
    return [reference for reference in found if isinstance(reference, kinds)]


def _figures(columns: list[Column]) -> list[Array]:
    short = (column for column in columns if len(column.data) <= _MOST_ROWS)
    return [np.where(column.present, column.data, np.nan) for column in short]
