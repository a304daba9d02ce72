"""The model's ratings, without overrides, beside those that were assigned."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import polars as pl

from notchwork.books.batching import Progress
from notchwork.books.opening import Book, BookFiles, open_book
from notchwork.books.parts import Aliases, Part, Prepared
from notchwork.books.results import PartOutcome, Tally
from notchwork.governance.comparing.diffing import Comparison, Side
from notchwork.governance.comparing.study import KEYS, Study, numbered_items
from notchwork.governance.validation.fields import plain_input
from notchwork.governance.validation.results import LeftOut, OverriddenStep
from notchwork.governance.validation.states import rated_outputs
from notchwork.language.columns import pick
from notchwork.language.findings import Finding, listing, quoted, refusal
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import CASE, ListedCollection, qualified
from notchwork.sheets.series import series_of

ASSIGNED = "assigned"
RATING_COLUMNS = pl.Schema({"case": pl.Int64, "output": pl.String, "item": pl.String, "rating": pl.String})


@dataclass
class Ratings:
    """Of one version, or of the committee. `errors` go by case, and `tally` counts what the cases drew on."""

    frames: list[pl.DataFrame] = field(default_factory=list)
    errors: dict[int, str] = field(default_factory=dict)
    tally: Tally = field(default_factory=Tally)

    def frame(self, called: str) -> pl.DataFrame:
        return pl.concat([pl.DataFrame(schema=RATING_COLUMNS), *self.frames]).rename({"rating": called})

    def add(self, rated: PartOutcome, outputs: Sequence[str], first: int) -> None:
        """`first` is the number of the part's first case."""
        self.frames += [values_of(rated, name, name, first) for name in outputs]
        self.errors |= {first + case: reason for case, reason in (rated.without_verdict() | rated.errors).items()}
        self.tally.add(rated.tally())


@dataclass
class Pairs:
    """Cases are numbered as `ids` lists them. `models` has the ratings of each version."""

    models: list[Ratings]
    assigned: Ratings = field(default_factory=Ratings)
    ids: list[str] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)
    overrides: list[OverriddenStep] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    notices: list[Finding] = field(default_factory=list)


def values_of(rated: PartOutcome, name: str, output: str, first: int) -> pl.DataFrame:
    """A row for each value of the rule `name`, listed under `output`."""
    rule = rated.rulebook.rules[name]
    collection = rule.collection
    if name in rated.outputs:
        cases, values = rated.values(name)
    else:
        # An output is withheld from a whole case if one row lacks it, but each row may have its own assigned rating.
        cases = rated.outcome.run.index(collection, CASE)
        values = series_of(rated.outcome.run.get(name).column, rule.type, len(cases), pick(rated.rated, cases))
    items = rated.outcome.run.row_names(collection, np.arange(len(cases))) if collection else None
    rows = pl.DataFrame({"case": cases.astype(np.int64) + first, "rating": values.cast(pl.String)})
    rows = rows.with_columns(output=pl.lit(output), item=pl.Series(items, dtype=pl.String) if items else pl.lit(""))
    return (numbered_items(rows) if items else rows).select(*KEYS, "rating").drop_nulls("rating")


def without_overrides(prepared: Prepared, step: str = "") -> Prepared:
    """Without those of one step, or else without any."""
    kept = [override for override in prepared.facts.overrides if step and override.step != step]
    return replace(prepared, facts=replace(prepared.facts, overrides=kept))


def aliases_between(one: Side, other: Side) -> Sequence[Aliases]:
    """So that each version reads what was written for the other."""
    is_same = one.identity.digest == other.identity.digest
    return [{}, {}] if is_same else Study(Comparison(one, other)).aliases()


def common_outputs(versions: Sequence[Side]) -> list[str]:
    first, last = versions[0].rulebook, versions[-1].rulebook
    shared = [name for name in rated_outputs(first) if name in rated_outputs(last)]
    outputs = [name for name in shared if first.rules[name].type.labels == last.rules[name].type.labels]
    if not outputs:
        raise refusal("usage", f"{first.identity} and {last.identity} give no rating of the same name and scale")
    return outputs


def _assigned_columns(rulebook: Rulebook, outputs: Sequence[str]) -> dict[str, str]:
    """Each table of a book may have a column `assigned`, which stands against the first rated output of its rows."""
    columns: dict[str, str] = {}
    for output in outputs:
        collection = rulebook.rules[output].collection
        if collection == CASE or isinstance(rulebook.rules[collection], ListedCollection):
            columns.setdefault(qualified(collection, ASSIGNED), output)
    return columns


def _taking_assigned(rulebook: Rulebook, columns: dict[str, str]) -> Rulebook:
    """With an input for each such column, which no rule reads. So it is read as any rating in a book is."""
    rules = dict(rulebook.rules)
    for name, output in columns.items():
        if name in rules:
            raise refusal("usage", f"{rulebook.identity} has a rule named {name}, so no column can have that name")
        rules[name] = plain_input(ASSIGNED, rules[output].type, collection=rules[output].collection)
    return replace(rulebook, rules=rules, _known={})


@dataclass
class AssignedBook:
    """A book that is open for one version or two."""

    book: Book
    rulebooks: list[Rulebook]
    outputs: list[str]
    columns: dict[str, str]

    @classmethod
    def open(cls, files: BookFiles, versions: Sequence[Side]) -> "AssignedBook":
        outputs = common_outputs(versions)
        columns = _assigned_columns(versions[0].rulebook, outputs)
        rulebooks = [_taking_assigned(version.rulebook, columns) for version in versions]
        aliases = aliases_between(*versions) if len(versions) > 1 else [{}]
        return cls(open_book(files, rulebooks, aliases), rulebooks, outputs, columns)

    def pairs(self, progress: Progress | None) -> Pairs:
        pairs = self.book.consume(lambda parts: self._rated(parts, progress))
        pairs.notices += [*self.book.notices, *self.book.strays]
        ids = pl.Series(pairs.ids, dtype=pl.String)
        if repeated := ids.filter(ids.is_duplicated()).unique(maintain_order=True).to_list():
            pairs.warnings.append(f"Several cases have the id {listing(map(quoted, repeated), most=5)}. Each counts.")
        return pairs

    def _rated(self, parts: Iterator[Part], progress: Progress | None) -> Pairs:
        pairs = Pairs([Ratings() for _ in self.rulebooks])
        for part in parts:
            first = len(pairs.ids)
            for side, rulebook in enumerate(self.rulebooks):
                prepared = without_overrides(part.prepared(side, rulebook))
                rated = PartOutcome(rulebook, prepared, verdicts=self.outputs)
                pairs.models[side].add(rated, self.outputs, first)
            pairs.assigned.frames += [values_of(rated, name, output, first) for name, output in self.columns.items()]
            ids = prepared.ids.cast(pl.String).to_list()
            pairs.ids += [case_id or f"case {first + at + 1}" for at, case_id in enumerate(ids)]
            pairs.notices += prepared.notices
            if progress:
                progress(part.done)
        return pairs
