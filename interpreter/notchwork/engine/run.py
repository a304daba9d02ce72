"""A run: a rulebook applied to facts. Each rule is evaluated when first needed, and once."""

from collections.abc import Callable, Mapping
from functools import reduce
from itertools import pairwise

import numpy as np

from notchwork.engine.evaluation import CollectionRows, Evaluation
from notchwork.engine.facts import Facts
from notchwork.engine.routes import owners_of
from notchwork.language.exact import Array
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import CASE, RangedCollection, Rule, qualified


class Run:
    """A run with a `base` is a what-if: it shares all of the base's work that its changes cannot reach."""

    def __init__(
        self,
        rulebook: Rulebook,
        facts: Facts,
        evaluate_rule: Callable[["Run", Rule], Evaluation],
        base: "Run | None" = None,
    ) -> None:
        self.rulebook, self.facts, self.base, self._evaluate_rule = rulebook, facts, base, evaluate_rule
        self.evaluations: dict[str, Evaluation] = {}
        self.replacements: dict[str, Evaluation] = {}
        self.affected: set[str] = set()
        self.derivations: dict[str, Evaluation] = {}
        self.what_ifs: dict[tuple[tuple[str, str], ...], Run] = {}
        self._paths: dict[tuple[str, str], list[str]] = rulebook.remembered("paths", dict)

    @property
    def if_hypothetical(self) -> "Run | None":
        return self if self.base else None

    def get(self, name: str) -> Evaluation:
        if name not in self.evaluations:
            if self.base and name not in self.affected:
                self.evaluations[name] = self.base.get(name)
            else:
                self.evaluations[name] = self.evaluate(self.rulebook.rules[name])
        return self.evaluations[name]

    def evaluate(self, rule: Rule) -> Evaluation:
        return self._evaluate_rule(self, rule)

    def fork(self) -> "Run":
        """A run that starts from all that this one has worked out, and adds nothing to it."""
        run = Run(self.rulebook, self.facts, self._evaluate_rule)
        run.evaluations, run.derivations = dict(self.evaluations), dict(self.derivations)
        return run

    def variant(self, replacements: Mapping[str, Evaluation], affected: set[str]) -> "Run":
        """A what-if, which works out the `affected` rules afresh."""
        run = Run(self.rulebook, self.facts, self._evaluate_rule, base=self)
        run.evaluations, run.replacements, run.affected = dict(replacements), dict(replacements), affected
        return run

    def rows(self, collection: str) -> CollectionRows:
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

    def cases_of(self, collection: str, rows: Array) -> Array:
        """The cases that have a row in the mask."""
        return owners_of(rows, self.index(collection, CASE), self.facts.size) if collection else rows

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
