"""A run: a rulebook applied to facts. Each rule is evaluated when first needed, and once."""

from collections.abc import Mapping
from functools import reduce
from itertools import pairwise

import numpy as np

from notchwork.engine.evaluation import Evaluation, Rows
from notchwork.engine.evaluator import Evaluator
from notchwork.engine.facts import Facts
from notchwork.engine.row_making import make_rows
from notchwork.engine.scope import Scope
from notchwork.engine.steps import evaluate_input, evaluate_step
from notchwork.language.columns import MISSING, Column, choose, column_of, compact
from notchwork.language.exact import Array
from notchwork.language.formulas import Formula
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import CASE, Check, Collection, Input, RangedCollection, RowKey, Rule, Step, qualified


class Run:
    """A run with a `base` is a what-if: it shares all of the base's work that its changes cannot reach."""

    def __init__(self, rulebook: Rulebook, facts: Facts, base: "Run | None" = None) -> None:
        self.rulebook, self.facts, self.base = rulebook, facts, base
        self.evaluator: Evaluator = base.evaluator if base else Evaluator()
        self.evaluations: dict[str, Evaluation] = {}
        self.fixed: set[str] = set()
        self.affected: set[str] = set()
        self._variants: dict[tuple[tuple[str, str], ...], Run] = {}
        self._paths: dict[tuple[str, str], list[str]] = base._paths if base else {}

    def get(self, name: str) -> Evaluation:
        if name not in self.evaluations:
            base = None if name in self.affected else self.base
            self.evaluations[name] = base.get(name) if base else self.evaluate(self.rulebook.rules[name])
        return self.evaluations[name]

    def evaluate(self, rule: Rule) -> Evaluation:
        log = Evaluation(rule, hypothetical=self.base is not None)
        scope = Scope(self, log, rule.collection)
        # Rows that are blank or in another branch hold arbitrary numbers; real faults are found by their masks.
        with np.errstate(all="ignore"):
            if isinstance(rule, Collection):
                return log.finish(make_rows(scope, rule))
            if isinstance(rule, Check):
                return log.finish(scope.compute(rule.condition))
            if isinstance(rule, RowKey):
                scope.use(rule.collection)
                return log.finish(self.rows(rule.collection).keys)  # type: ignore[arg-type]
            assert isinstance(rule, Input | Step)
            column = evaluate_input(scope, rule) if isinstance(rule, Input) else evaluate_step(scope, rule)
        return log.finish(self._overridden(log, Column(column.data, compact(column.state), column.labels)))

    def _overridden(self, log: Evaluation, model: Column) -> Column:
        overrides = [override for override in self.facts.overrides if override.step == log.rule.name]
        if not overrides:
            return model
        values = [None] * self.size(log.rule.collection)
        for override in overrides:
            for row in self.rows_named(log.rule.collection, override.case, override.row):
                values[row] = override.value
        replacement = column_of(values, log.rule.type, blank=MISSING)
        log.model, log.computed = model, log.computed & replacement.missing
        log.absent = log.absent & replacement.missing
        return choose(replacement.present, replacement, model)

    def changed(self, changes: Mapping[str, Evaluation]) -> "Run":
        run = Run(self.rulebook, self.facts, base=self)
        # A what-if inside a what-if keeps the outer changes, even where the inner ones reach them.
        kept = {name: self.evaluations[name] for name in self.fixed}
        run.evaluations, run.fixed = kept | dict(changes), {*kept, *changes}
        run.affected = self.rulebook.downstream(changes)
        return run

    def supposing(self, changes: Mapping[str, Formula]) -> "Run":
        """The what-if run for these changes. Steps that make the same changes share it."""
        key = tuple(sorted((name, formula.text) for name, formula in changes.items()))
        if key not in self._variants:
            logs = {name: Evaluation(self.rulebook.rules[name], hypothetical=True, stands_in=True) for name in changes}
            for name, log in logs.items():
                log.finish(Scope(self, log, log.rule.collection).compute(changes[name]))
            self._variants[key] = self.changed(logs)
        return self._variants[key]

    def rows(self, collection: str) -> Rows:
        rows = self.get(collection).rows
        assert rows is not None
        return rows

    def size(self, collection: str) -> int:
        return self.rows(collection).size if collection else self.facts.size

    def path(self, start: str, end: str) -> list[str]:
        if (start, end) not in self._paths:
            self._paths[start, end] = self.rulebook.path(start, end) or []
        return self._paths[start, end]

    def shared_owner(self, start: str, other: str) -> str:
        """The nearest of `other` and its owners that each row of `start` leads to."""
        return next(owner for owner in self.rulebook.lineage(other) if self.path(start, owner))

    def index(self, start: str, end: str) -> Array:
        """For each row of `start`, the row of `end` that it leads to."""
        hops = self.path(start, end)
        indices = [self._hop(here, there) for here, there in pairwise(hops)]
        return reduce(lambda first, then: then[first], indices) if indices else np.arange(self.size(start))

    def _hop(self, here: str, there: str) -> Array:
        rule = self.rulebook.rules[here]
        if there == rule.collection:
            return self.rows(here).owner
        crosses = isinstance(rule, RangedCollection) and rule.crossed_with == there
        index = self.rows(here).crossed if crosses else self.rows(there).membership
        assert index is not None
        return index

    def rows_of_case(self, collection: str, case: int) -> Array:
        if not collection:
            return np.array([case])
        return np.arange(*np.searchsorted(self.index(collection, CASE), [case, case + 1]))

    def row_names(self, collection: str, rows: Array) -> list[str]:
        """Each row's key; or its place in its case, counted from 1, where it has none."""
        rule = self.rulebook.collections[collection]
        key = self.rulebook.rules.get(qualified(collection, rule.key))
        cases = self.index(collection, CASE)
        places = rows - np.searchsorted(cases, cases[rows]) + 1
        if key:
            values = self.get(key.name).column.take(rows).values(len(rows), key.type)
            names = [None if value is None else key.type.show(value, digits=15) for value in values]
        elif isinstance(rule, RangedCollection):
            names = list(self.row_names(rule.crossed_with, self.index(collection, rule.crossed_with)[rows]))
        else:
            names = [None] * len(rows)
        own = [str(place) if name is None else name for name, place in zip(names, places.tolist(), strict=True)]
        owners = self.row_names(rule.parent, self.rows(collection).owner[rows]) if rule.parent else None
        return [f"{owner} / {name}" for owner, name in zip(owners, own, strict=True)] if owners else own

    def rows_named(self, collection: str, case: int, name: str) -> list[int]:
        rows = self.rows_of_case(collection, case)
        names = self.row_names(collection, rows) if collection else [name]
        return [row for row, found in zip(rows.tolist(), names, strict=True) if found == name]
