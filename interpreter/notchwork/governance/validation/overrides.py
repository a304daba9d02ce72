"""How often each step is overridden, and which way."""

from collections import Counter
from collections.abc import Iterator

import polars as pl

from notchwork.books.parts import Part
from notchwork.books.results import PartOutcome
from notchwork.governance.comparing.study import KEYS
from notchwork.governance.validation.pairs import values_of, without_overrides
from notchwork.governance.validation.results import OverriddenStep
from notchwork.governance.validation.states import rated_outputs
from notchwork.language.rulebook import Rulebook
from notchwork.language.types import ValueType

_COUNTED = ("cases", "raised", "lowered", "upgrades", "downgrades")


def _height(column: str, value_type: ValueType) -> pl.Expr:
    """A value as a number that is greater where it is higher, better, or yes. Other values have no height."""
    if value_type.kind == "number":
        return pl.col(column).cast(pl.Float64)
    rising = value_type.labels if value_type.kind == "boolean" else (value_type.order or value_type.labels)[::-1]
    if not (value_type.scale or value_type.order or value_type.kind == "boolean"):
        return pl.lit(None, pl.Float64)
    return pl.col(column).replace_strict(rising, range(len(rising)), return_dtype=pl.Float64)


def _cases_moved(overridden: PartOutcome, model: PartOutcome, names: list[str]) -> tuple[int, int]:
    """How many cases have a value among `names` that the override takes up, and how many one that it takes down."""
    up, down = set[int](), set[int]()
    for name in names:
        rows = values_of(overridden, name, name, 0).join(values_of(model, name, name, 0), on=KEYS, suffix=" of model")
        value_type = model.rulebook.rules[name].type
        change = _height("rating", value_type) - _height("rating of model", value_type)
        rows = rows.with_columns(change=change)
        up.update(rows.filter(pl.col("change") > 0)["case"])
        down.update(rows.filter(pl.col("change") < 0)["case"])
    return len(up), len(down)


def count_overrides(rulebook: Rulebook, parts: Iterator[Part]) -> Counter[tuple[str, str]]:
    """By step and by what is counted. Each step's override is taken away in turn, while the others stay."""
    outputs, counts = rated_outputs(rulebook), Counter[tuple[str, str]]()
    for part in parts:
        prepared = part.prepared(0, rulebook)
        overrides = prepared.facts.overrides
        steps = list(dict.fromkeys(override.step for override in overrides))
        wanted = list(dict.fromkeys([*outputs, *steps]))
        overridden = PartOutcome(rulebook, prepared, verdicts=wanted)
        for step in steps:
            model = PartOutcome(rulebook, without_overrides(prepared, step), verdicts=wanted)
            cases = len({override.case for override in overrides if override.step == step})
            found = cases, *_cases_moved(overridden, model, [step]), *_cases_moved(overridden, model, outputs)
            counts.update({(step, what): count for what, count in zip(_COUNTED, found, strict=True)})
    return counts


def overridden_steps(counts: Counter[tuple[str, str]], all_cases: int) -> list[OverriddenStep]:
    """The most often overridden first."""
    steps = []
    for step in {step for step, _ in counts}:
        cases, *directions = (counts[step, what] for what in _COUNTED)
        steps.append(OverriddenStep(step, cases, cases / all_cases, *directions))
    return sorted(steps, key=lambda each: (-each.cases, each.step))
