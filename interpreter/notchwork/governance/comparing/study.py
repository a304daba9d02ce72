"""Rate part of a book under both versions, and explain each rating and each followed figure that moves."""

from collections.abc import Mapping, Sequence
from functools import cache, partial

import numpy as np
import polars as pl

from notchwork.books.parts import Aliases, Prepared
from notchwork.books.results import PartOutcome
from notchwork.engine.outcome import Outcome
from notchwork.governance.comparing.causes import Cause, find_causes
from notchwork.governance.comparing.changes import Change, Diff, Unit
from notchwork.governance.comparing.diffing import Comparison
from notchwork.governance.comparing.figures import FIGURE_COLUMNS
from notchwork.governance.comparing.hybrids import Hybrid
from notchwork.language.columns import EVERY_ROW, both
from notchwork.language.exact import Array
from notchwork.language.findings import refusal, suggestion
from notchwork.language.rules import CASE, Input, ListedCollection, Step
from notchwork.sheets.series import series_of

KEYS = ["case", "output", "item"]
_DIGITS = 10  # two figures that agree this far differ only by the order in which floats were added
# Each change costs one more rating of the cases concerned, and a figure moves in far more cases than a rating does.
_MOST_CHANGES_TRIED = 12
COLUMNS = pl.Schema(
    dict.fromkeys(["id", "output", "item", "before", "after"], pl.String)
    | {"notches": pl.Int64, "causes": pl.String, "error": pl.String}
)


def _values(outcome: Outcome, name: str, label: str, shown: Array = EVERY_ROW, rounded: bool = False) -> pl.DataFrame:
    """A row for each value of an output, as text."""
    rule, run = outcome.rulebook.rules[name], outcome.run
    cases = run.index(rule.collection, CASE)
    values = series_of(outcome.column(name), rule.type, len(cases), shown if len(shown) == 1 else shown[cases])
    if rounded:
        values = values.cast(pl.Float64).round_sig_figs(_DIGITS)
    frame = pl.DataFrame({"case": cases.astype(np.int64), "value": values.cast(pl.String)}).with_columns(
        output=pl.lit(label)
    )
    if not rule.collection:
        return frame.with_columns(item=pl.lit(""))
    items = pl.Series(run.row_names(rule.collection, np.arange(len(cases))), dtype=pl.String)
    return numbered_items(frame.with_columns(item=items))


def numbered_items(rows: pl.DataFrame) -> pl.DataFrame:
    """Rows of a case that share a name are told apart by a number."""
    turn = pl.int_range(1, pl.len() + 1).over(KEYS)
    return rows.with_columns(item=pl.when(turn > 1).then(pl.format("{} ({})", "item", turn)).otherwise("item"))


def _side_by_side(old: pl.DataFrame, new: pl.DataFrame, ids: pl.Series) -> pl.DataFrame:
    """A row for each rating of either version. A case with none still gets one."""
    cases = pl.DataFrame({"case": np.arange(len(ids)), "id": ids.cast(pl.String)})
    old, new = old.rename({"value": "before"}), new.rename({"value": "after"})
    if old["case"].equals(cases["case"]) and old.select(KEYS).equals(new.select(KEYS)):
        return old.with_columns(new["after"], cases["id"])  # the usual book needs no join
    joined = old.join(new, on=KEYS, how="full", coalesce=True, maintain_order="left_right")
    return cases.join(joined, on="case", how="left", maintain_order="left_right")


def _named(rows: pl.DataFrame, names: pl.Series | None) -> pl.DataFrame:
    return rows if names is None else rows.with_columns(name=names.cast(pl.String).gather(rows["case"]))


def _errors(old: PartOutcome, new: PartOutcome, diff: Diff) -> dict[int, str]:
    reasons = {side: side.without_verdict() | side.errors for side in (old, new)}
    errors = {}
    for case in sorted(reasons[old].keys() | reasons[new].keys()):
        sides = zip((diff.before, diff.after), reasons.values(), strict=True)
        own = {version: found[case] for version, found in sides if case in found}
        if reasons[old].get(case) == reasons[new].get(case):
            errors[case] = f"neither version can rate it: {reasons[old][case]}"
        else:
            errors[case] = " | ".join(f"{version} cannot rate it: {reason}" for version, reason in own.items())
    return errors


class Study:
    """A comparison, with the rated outputs and the figures that it follows."""

    def __init__(self, comparison: Comparison, follow: Sequence[str] = ()) -> None:
        self.comparison, self.hybrid = comparison, cache(partial(Hybrid, comparison))
        before, after = comparison.before, comparison.after
        # Each rated output that both versions have, by its later name and its earlier one.
        rated = dict.fromkeys([*after.rated, *map(comparison.renames, before.rated)])
        earlier = comparison.earlier_names
        self.outputs = {name: earlier[name] for name in rated if name in after.rules and name in earlier}
        if not self.outputs:
            raise refusal("usage", f"{before.identity} and {after.identity} have no rated output in common")
        declared = [*after.followed, *map(comparison.renames, before.followed)]
        self.figures = {name: earlier[name] for name in declared if self._is_a_figure(name)}
        for name in follow:
            if not self._is_a_figure(name):
                hint = suggestion(name, filter(self._is_a_figure, after.rules))
                raise refusal("usage", f"{name} cannot be followed: it must be a number in both versions", hint=hint)
            self.figures[name] = earlier[name]

    def _is_a_figure(self, name: str) -> bool:
        comparison = self.comparison
        rules = comparison.after.rules.get(name), comparison.before.rules.get(comparison.earlier_names.get(name, ""))
        return all(isinstance(rule, Input | Step) and rule.type.kind == "number" for rule in rules)

    def _changes_reaching(self, outputs: Mapping[str, str]) -> dict[Unit, list[Change]]:
        """A change lists the declared outputs that it reaches, so any other name could be reached by every change."""
        declared = {*self.comparison.after.outputs, *self.comparison.after.further_outputs}
        changes: dict[Unit, list[Change]] = {}
        for change in self.comparison.diff.changes:
            reaches = set(change.reaches) & outputs.keys() or outputs.keys() - declared - self.outputs.keys()
            if change.material and change.unit[0] and reaches:
                changes.setdefault(change.unit, []).append(change)
        return changes

    def aliases(self) -> list[Aliases]:
        comparison, givable = self.comparison, (Input, ListedCollection, Step)
        old, new = (
            {name for name, rule in book.rules.items() if isinstance(rule, givable)}
            for book in (comparison.before, comparison.after)
        )
        return [
            {name: comparison.earlier_names.get(name, "") for name in new - old},
            {name: comparison.renames(name) if comparison.renames(name) in new else "" for name in old - new},
        ]

    def _side(self, rated: PartOutcome, names: Sequence[str]) -> pl.DataFrame:
        pairs = zip(names, self.outputs, strict=True)
        frames = [_values(rated.outcome, name, label, rated.shown(name)) for name, label in pairs]
        return pl.concat(frames).select(*KEYS, "value")

    def rows(self, sides: Sequence[Prepared]) -> tuple[pl.DataFrame, pl.DataFrame]:
        """The ratings, and the figures of the cases that both versions rate. Each row has its `case`, from 0."""
        earlier_names, later_names = list(self.outputs.values()), list(self.outputs)
        old = PartOutcome(self.comparison.before, sides[0], verdicts=earlier_names)
        new = PartOutcome(self.comparison.after, sides[1], verdicts=later_names)
        table = _side_by_side(self._side(old, earlier_names), self._side(new, later_names), sides[0].ids)
        reasons = _errors(old, new, self.comparison.diff)
        errors = pl.DataFrame(list(reasons.items()), {"case": pl.Int64, "error": pl.String}, orient="row")
        table = table.join(errors, on="case", how="left", maintain_order="left")
        causes = self._causes(table, pl.col("error").is_null(), self.outputs, sides)
        table = table.with_columns(notches=self._notches(), causes=causes, item=pl.col("item").replace("", None))
        figures = self._figure_rows((old, new), list(reasons), sides)
        return _named(table.select("case", *COLUMNS), sides[0].names), _named(figures, sides[0].names)

    def _figure_rows(self, rated: Sequence[PartOutcome], unrated: list[int], sides: Sequence[Prepared]) -> pl.DataFrame:
        tables = [pl.DataFrame(schema={"case": pl.Int64, **FIGURE_COLUMNS})]
        for label, earlier_name in self.figures.items():
            old, new = (_figures(side, name, label) for side, name in zip(rated, (earlier_name, label), strict=True))
            has_a_value = pl.col("before").is_not_null() | pl.col("after").is_not_null()
            table = _side_by_side(old, new, sides[0].ids).filter(has_a_value, ~pl.col("case").is_in(unrated))
            causes = self._causes(table, pl.lit(True), {label: earlier_name}, sides, are_figures=True)
            table = table.with_columns(pl.col("before", "after").cast(pl.Float64), pl.col("item").replace("", None))
            change = (pl.col("after") - pl.col("before")).round_sig_figs(_DIGITS)
            tables.append(table.with_columns(change=change, causes=causes).select("case", *FIGURE_COLUMNS))
        return pl.concat(tables)

    def scale(self, output: str = "") -> list[str]:
        """The ratings of one output, or of them all, with those of the later version first."""
        before, after = self.comparison.before, self.comparison.after
        names = [output] if output else list(self.outputs)
        types = [
            *(after.rules[name].type for name in names),
            *(before.rules[self.outputs[name]].type for name in names),
        ]
        return list(dict.fromkeys(label for value_type in types for label in value_type.labels))

    def _notches(self) -> pl.Expr:
        """Counted on the later version's scale."""
        notches = pl.lit(None, pl.Int64)
        for name in self.outputs:
            if scale := self.comparison.after.rules[name].type.scale:
                places = {label: at for at, label in enumerate(scale.ratings)}
                old, new = (
                    pl.col(key).replace_strict(places, default=None, return_dtype=pl.Int64)
                    for key in ("before", "after")
                )
                notches = pl.when(pl.col("output") == name).then(old - new).otherwise(notches)
        return notches

    def _causes(
        self,
        table: pl.DataFrame,
        counts: pl.Expr,
        outputs: Mapping[str, str],
        sides: Sequence[Prepared],
        are_figures: bool = False,
    ) -> pl.Series:
        """In words, for each row that `counts` and has moved."""
        causes = pl.repeat(None, table.height, dtype=pl.String, eager=True)
        rows = table.select(pl.col("before").ne_missing(pl.col("after")) & counts).to_series().arg_true()
        if not len(rows):
            return causes
        changes = self._changes_reaching(outputs)
        if are_figures and len(changes) > _MOST_CHANGES_TRIED:
            return causes.scatter(rows, f"some of the {len(changes)} changes that can reach it")
        found = self._tried_causes(table[rows], list(changes), sides, are_figures)
        return causes.scatter(rows, list(map(cache(partial(_in_words, changes)), found)))

    def _tried_causes(
        self, moved: pl.DataFrame, units: list[Unit], sides: Sequence[Prepared], are_figures: bool
    ) -> list[Cause]:
        outputs = self.figures if are_figures else self.outputs
        cases = moved["case"].unique().sort().to_numpy()
        keys = moved.select(KEYS).with_columns(case=pl.Series(np.searchsorted(cases, moved["case"].to_numpy())))
        facts = cache(lambda: [side.facts.subset(cases) for side in sides])

        def trial(applied: frozenset[Unit]) -> Array:
            hybrid = self.hybrid(applied)
            names = {label: name for label, name in outputs.items() if label in moved["output"]}
            if hybrid.rulebook is None or not hybrid.gives(names.values()):
                return np.full(moved.height, "", dtype=object)
            outcome = Outcome(hybrid.rulebook, hybrid.facts(facts()), list(names.values()))
            found = pl.concat(_values(outcome, name, label, rounded=are_figures) for label, name in names.items())
            return keys.join(found, on=KEYS, how="left", maintain_order="left")["value"].fill_null("").to_numpy()

        before, after = (moved[key].fill_null("").to_numpy() for key in ("before", "after"))
        return find_causes(units, before, after, trial)


def _figures(rated: PartOutcome, name: str, label: str) -> pl.DataFrame:
    """Worked out apart from the ratings, so that a figure that fails cannot cost a case its rating."""
    outcome = Outcome(rated.rulebook, rated.outcome.run, [], [name])
    shown = both(outcome.available[name], ~outcome.refused)
    return _values(outcome, name, label, shown, rounded=True).select(*KEYS, "value")


def _in_words(changes: Mapping[Unit, list[Change]], cause: Cause) -> str:
    alone, together = ([_shortened(changes[unit]) for unit in units] for units in cause)
    joint = [f"jointly: {' + '.join(together)}"] if together else []
    return "; ".join([*alone, *joint]) or "an input, step or output that was added or removed"


def _shortened(changes: list[Change], most: int = 4) -> str:
    """Changes that can only be applied together, such as the weights of one table."""
    first, *others = changes[:most]
    words = [str(first), *(change.detail if change.name == first.name else str(change) for change in others)]
    return ", ".join(words) + (f", and {len(changes) - most} more" if len(changes) > most else "")
