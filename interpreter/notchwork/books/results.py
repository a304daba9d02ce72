"""The outcome for a part of a book, as rows of results and as tallies."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, reduce

import numpy as np
import polars as pl

from notchwork.books.doubt_cells import doubt_cells
from notchwork.books.parts import Prepared, in_one_cell
from notchwork.cases.doubts.doubt import Doubt
from notchwork.cases.doubts.finding import find_doubts
from notchwork.cases.doubts.use import Use
from notchwork.cases.rating import strict_refusal, wanted_outputs
from notchwork.engine.outcome import Outcome
from notchwork.engine.problems import missing_names
from notchwork.engine.result import Assumption
from notchwork.engine.summary import assumption_of, sets_chosen
from notchwork.language.columns import EVERY_ROW, NO_ROW, Column, both, compact, either, pick, spread
from notchwork.language.exact import Array
from notchwork.language.findings import Finding, listing
from notchwork.language.rulebook import Identity, Rulebook
from notchwork.language.rules import CASE
from notchwork.language.types import ValueType
from notchwork.sheets.series import series_of

_ERRORS_KEPT = 10
OWN_COLUMNS = ("id", "name", "methodology", "version", "status", "digest", "flags", "error")


@dataclass
class Tally:
    """`ratings` counts each value of each rated output."""

    cases: int = 0
    failed: int = 0
    doubted: int = 0
    unanswered: int = 0
    ratings: Counter[tuple[str, str]] = field(default_factory=Counter)
    assumptions: Counter[Assumption] = field(default_factory=Counter)
    flags: Counter[str] = field(default_factory=Counter)
    corrections: Counter[str] = field(default_factory=Counter)
    chosen_sets: set[Identity] = field(default_factory=set)
    notices: list[Finding] = field(default_factory=list)
    first_errors: list[tuple[str, str]] = field(default_factory=list)

    def add(self, other: "Tally") -> None:
        self.cases, self.failed = self.cases + other.cases, self.failed + other.failed
        self.doubted += other.doubted
        self.unanswered += other.unanswered
        self.ratings += other.ratings
        self.assumptions += other.assumptions
        self.flags += other.flags
        self.corrections += other.corrections
        self.chosen_sets |= other.chosen_sets
        self.notices += other.notices
        self.first_errors = [*self.first_errors, *other.first_errors][:_ERRORS_KEPT]


def book_outputs(rulebook: Rulebook, only: Sequence[str]) -> list[str]:
    """A row has no room for the long tables among the further outputs, such as cash flows by month."""
    required, allowed = wanted_outputs(rulebook, only)
    homes = {CASE, *(rulebook.rules[name].collection for name in (*required, *rulebook.rated))}
    return list(dict.fromkeys([*required, *(name for name in allowed if rulebook.rules[name].collection in homes)]))


def patterns(masks: Sequence[Array], size: int) -> tuple[Array, Array]:
    """Rows that agree in every mask share a code. It returns the codes, and a row for each."""
    codes = np.zeros(size, dtype=np.int64)
    examples = np.zeros(min(size, 1), dtype=np.intp)
    for mask in (mask for mask in masks if len(mask) > 1):
        codes = codes * 2 + mask
        seen = np.bincount(codes) > 0
        codes = (np.cumsum(seen) - 1)[codes]
        examples = np.zeros(int(seen.sum()), dtype=np.intp)
        examples[codes] = np.arange(size)
    return codes, examples


class PartOutcome:
    """Prepared cases, rated. A case that fails has its reason in `errors`, and no other result.

    With `verdicts`, those are the only outputs, and are still left out where a case is not meant to give them.
    """

    def __init__(
        self,
        rulebook: Rulebook,
        prepared: Prepared,
        only: Sequence[str] = (),
        strict: bool = False,
        verdicts: Sequence[str] = (),
    ) -> None:
        self.rulebook, self.prepared, self.size = rulebook, prepared, prepared.facts.size
        self.outputs = list(verdicts) or book_outputs(rulebook, only)
        required = wanted_outputs(rulebook, only, prepared.expected)[0]
        self.outcome = Outcome(rulebook, prepared.facts, required, self.outputs, strict)
        self.errors = self._refusals() | prepared.errors
        if strict:
            self.errors = self._strict_refusals() | self.errors
        failed = np.zeros(self.size if self.errors else 1, dtype=bool)
        failed[list(self.errors)] = True
        self.rated = compact(~failed)

    def _refusals(self) -> dict[int, str]:
        refused = [case for case in self._cases(self.outcome.refused) if case not in self.prepared.errors]
        if not refused:
            return {}
        # Cases with the same problems get the same words, unless those quote a row or a value.
        problems = self.outcome.problems
        codes = patterns([problem.cases for problem in problems], self.size)[0]
        quoting = (problem.cases for problem in problems if problem.collection or callable(problem.message))
        is_own = spread(reduce(either, quoting, NO_ROW), self.size)
        words: dict[int, str] = {}
        for case in refused:
            key = -1 - case if is_own[case] else int(codes[case])
            words[key] = words.get(key) or in_one_cell(self.outcome.findings(case))
        return {case: words[-1 - case if is_own[case] else int(codes[case])] for case in refused}

    def _strict_refusals(self) -> dict[int, str]:
        cited = self.outcome.cited
        assumed = [(citation, cases) for citation, cases in cited.items() if citation.provenance.basis == "assumed"]
        codes, examples = patterns([cases for _, cases in assumed], self.size)
        words = [
            in_one_cell([strict_refusal([f"{t.name} {t.cell}".strip() for t, cases in assumed if pick(cases, row)[0]])])
            for row in examples[:, None]
        ]
        return {
            case: words[codes[case]] for case in self._cases(reduce(either, (cases for _, cases in assumed), NO_ROW))
        }

    def _cases(self, mask: Array) -> list[int]:
        return np.flatnonzero(spread(mask, self.size)).tolist() if mask.any() else []

    def without_verdict(self) -> dict[int, str]:
        """The cases that are asked only for what they expect, and lack the inputs for any rated output."""
        rated = [name for name in self.rulebook.rated if name in self.outputs]
        has_one = reduce(either, (self.outcome.available[name] for name in rated), NO_ROW if rated else EVERY_ROW)
        problems = [problem for name in rated for problem in self.outcome.lacking.get(name, ())]
        return {
            case: f"it has no {rated[0]} for want of {listing(missing_names(problems, case), most=8)}"
            for case in self._cases(both(self.rated, ~has_one))
        }

    def shown(self, name: str) -> Array:
        """The cases that have an output."""
        return both(self.rated, self.outcome.available[name])

    def values(self, name: str) -> tuple[Array, pl.Series]:
        """For each row of an output: its case, and its value."""
        rule, run = self.rulebook.rules[name], self.outcome.run
        cases = run.index(rule.collection, CASE)
        shown = pick(self.shown(name), cases)
        return cases, series_of(self.outcome.column(name), rule.type, len(cases), shown)

    def _output(self, name: str) -> pl.Series:
        cases, values = self.values(name)
        collection = self.rulebook.rules[name].collection
        if not collection:
            return values
        rows = np.flatnonzero(values.is_not_null().to_numpy())
        items = (
            pl.Series(self.outcome.run.row_names(collection, rows), dtype=pl.String)
            + ": "
            + values.gather(rows).cast(pl.String)
        )
        cells = pl.DataFrame({"case": cases[rows], "item": items}).group_by("case").agg(pl.col("item").str.join("; "))
        return self._sparse(dict(cells.iter_rows()))

    def _sparse(self, texts: Mapping[int, str]) -> pl.Series:
        cells = pl.repeat(None, self.size, dtype=pl.String, eager=True)
        cases = sorted(texts)
        return cells.scatter(cases, [texts[case] for case in cases]) if cases else cells

    @cached_property
    def use(self) -> Use:
        return Use(self.outcome)

    @cached_property
    def doubts(self) -> list[Doubt]:
        return find_doubts(self.use)

    @cached_property
    def doubted(self) -> dict[str, Array]:
        """The name of each doubt, with the cases that raise it."""
        found: dict[str, Array] = {}
        for doubt in self.doubts:
            cases = self.use.run.cases_of(doubt.collection, doubt.rows)
            found[doubt.name] = either(found.get(doubt.name, NO_ROW), cases)
        return found

    def _unanswered(self) -> Array:
        unanswered = NO_ROW
        for name, cases in self.doubted.items():
            answered = list(self.prepared.facts.answers.get(name, ()))
            is_answered = np.isin(np.arange(self.size), answered) if answered else NO_ROW
            unanswered = either(unanswered, both(cases, ~is_answered))
        return unanswered

    @cached_property
    def raised(self) -> dict[str, Array]:
        """Each flag with the rated cases that raise it. An override counts as one."""
        found = {v.check.name: both(v.cases, self.rated) for v in self.outcome.verdicts if not v.check.refuses}
        found |= self.doubted
        if unrated := self.without_verdict():
            found["no rating"] = np.isin(np.arange(self.size), list(unrated))
        for override in self.prepared.facts.overrides:
            found.setdefault(f"overridden:{override.step}", np.zeros(self.size, dtype=bool))[override.case] = True
        return {name: both(cases, self.rated) for name, cases in sorted(found.items()) if both(cases, self.rated).any()}

    def _flags(self) -> pl.Series:
        if not self.raised:
            return self._sparse({})
        codes, examples = patterns(list(self.raised.values()), self.size)
        words = [
            "; ".join(name for name, cases in self.raised.items() if pick(cases, row)[0]) for row in examples[:, None]
        ]
        return pl.Series([text or None for text in words], dtype=pl.String).gather(codes)

    def _chosen_sets(self, slot: str) -> pl.Series:
        evaluation, used = self.outcome.run.evaluations.get(slot), both(self.outcome.cases_reaching(slot), self.rated)
        if evaluation is None or not used.any():
            return self._sparse({})
        chosen = (evaluation.table_sets.get(code) for code in range(len(evaluation.column.labels)))
        labels = [
            f"{found.identity}{' (draft)' * (found.identity.status == 'draft')}" if found else "" for found in chosen
        ]
        return series_of(Column(evaluation.column.data, labels=labels), ValueType("text"), self.size, used)

    def frame(self) -> pl.DataFrame:
        identity, names = self.rulebook.identity, self.prepared.names
        columns = {"id": self.prepared.ids} | ({} if names is None else {"name": names})
        columns |= {f"output.{name}" if name in OWN_COLUMNS else name: self._output(name) for name in self.outputs}
        slots = [name for name, rule in self.rulebook.inputs().items() if rule.slot and name not in columns]
        stamps = {
            "methodology": identity.name,
            "version": identity.version,
            "status": identity.status,
            "digest": identity.digest,
        }
        columns |= {key: pl.repeat(text, self.size, dtype=pl.Enum([text]), eager=True) for key, text in stamps.items()}
        columns |= {slot: self._chosen_sets(slot) for slot in slots}
        columns |= {"flags": self._flags(), "error": self._sparse(self.errors)}
        # A methodology's own output keeps the name, if it has one so called.
        doubts = "flags.doubts" if "doubts" in columns else "doubts"
        return pl.DataFrame(columns | {doubts: doubt_cells(self.use, self.doubts, self.rated)})

    def count(self, cases: Array) -> int:
        """How many of these cases were rated."""
        rated = both(cases, self.rated)
        return int(rated[0]) * self.size if len(rated) == 1 else int(np.count_nonzero(rated))

    def tally(self) -> Tally:
        count = self.count
        tally = Tally(self.size, len(self.errors), notices=list(self.prepared.notices))
        tally.doubted = count(reduce(either, self.doubted.values(), NO_ROW))
        tally.unanswered = count(self._unanswered())
        tally.first_errors = [
            (str(self.prepared.ids[at] or "a row with no id"), self.errors[at])
            for at in sorted(self.errors)[:_ERRORS_KEPT]
        ]
        for name in (
            name for name in self.rulebook.rated if name in self.outputs and self.rulebook.rules[name].type.labels
        ):
            counts = self.values(name)[1].drop_nulls().value_counts()
            tally.ratings.update({(name, str(value)): number for value, number in counts.iter_rows()})
        cited = self.outcome.cited_with_flags()
        tally.assumptions = +Counter({assumption_of(citation): count(cases) for citation, cases in cited.items()})
        tally.flags.update({name: count(cases) for name, cases in self.raised.items()})
        tally.chosen_sets = {identity for _, identity in sets_chosen(self.outcome)}
        return tally
