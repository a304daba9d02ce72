"""Tell between which two trials the rules cross an edge, however many steps lie between the input and the edge."""

from collections.abc import Sequence

import numpy as np

from notchwork.engine.run import Run
from notchwork.headroom.trials import band_read, has_bands, marks_of
from notchwork.language.columns import EVERY_ROW, spread
from notchwork.language.exact import Array
from notchwork.language.rules import CASE, Rule

_NOISE = 1e-7  # a step that differs by less than this share has only been rounded


def has_level(rule: Rule) -> bool:
    return rule.type.kind in ("number", "date") or bool(rule.type.labels)


def levels_of(run: Run, names: Sequence[str]) -> Array:
    """For each trial, the value of each step, summed over its rows. It is NaN if the run had no need of the step."""
    levels = np.full((run.facts.size, len(names)), np.nan)
    for at, name in enumerate(names):
        if evaluation := run.evaluations.get(name):
            column = evaluation.column
            levels[:, at] = sum_by_case(run, evaluation.rule.collection, np.where(column.present, column.data, -1))
    return levels


def bands_of(run: Run) -> Array:
    """For each trial, a mark that differs when it reads another band, in the case itself or in any of its rows."""
    marks = marks_of(run, dict.fromkeys(run.evaluations.values(), EVERY_ROW))
    for name, evaluation in run.evaluations.items():
        for read in evaluation.table_reads:
            if read.collection and not read.what_if and has_bands(read.table):
                weight = np.uint64(abs(hash((name, read.table.name))))
                marks += sum_by_case(run, read.collection, band_read(read)).astype(np.uint64) * weight
    return marks


def sum_by_case(run: Run, collection: str, values: Array) -> Array:
    if not collection:
        return spread(values, run.facts.size)
    cases = run.index(collection, CASE)
    return np.bincount(cases, spread(values, len(cases)), minlength=run.facts.size)


def crosses_an_edge(bands: Array, levels: Array) -> Array:
    """For each gap between trials in order: whether a band changes, or a step moves that is level on one side.

    The second finds the edges that no table holds, such as a condition inside a formula, or a cap.
    """
    sizes = np.nan_to_num(abs(levels))
    noise = _NOISE * (sizes[1:] + sizes[:-1] + 1)
    steps = abs(np.diff(levels, axis=0))
    is_level, moves = steps <= noise, steps > noise
    beside_level = np.zeros_like(is_level)
    beside_level[1:] |= is_level[:-1]
    beside_level[:-1] |= is_level[1:]
    return np.asarray((bands[1:] != bands[:-1]) | (moves & beside_level).any(axis=1))
