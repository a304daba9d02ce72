"""Is it stable? How ratings move within a horizon, and how their distribution shifts between cohorts."""

from collections.abc import Sequence

import numpy as np

from notchwork.governance.validation.results import CountMatrix, Moves
from notchwork.governance.validation.states import States
from notchwork.language.exact import Array


def labelled_counts(counts: Array, labels: Sequence[str]) -> dict[str, int]:
    return {labels[at]: int(counts[at]) for at in np.flatnonzero(counts).tolist()}


def labelled_matrix(counts: Array, labels: Sequence[str]) -> CountMatrix:
    return {labels[at]: labelled_counts(row, labels) for at, row in enumerate(counts) if row.any()}


def moves_in(transitions: Array, states: States, large_move: int) -> Moves:
    """`transitions` counts obligors by their first grade and their final state."""
    total, rated = int(transitions.sum()), transitions[:, : len(states.grades)]
    before, after = np.indices(rated.shape)

    def share(counts: Array) -> float:
        return int(counts.sum()) / total

    return Moves(
        total,
        upgrades=share(rated[after < before]),
        downgrades=share(rated[after > before]),
        unchanged=share(rated[after == before]),
        defaults=share(transitions[:, states.default]),
        withdrawn=share(transitions[:, states.withdrawn]),
        large_moves=share(rated[abs(after - before) >= large_move]),
        matrix=labelled_matrix(transitions, states.labels),
    )


def stability_index(before: Array, after: Array, empty_grade: float) -> float:
    """The population stability index. A grade that only one cohort has counts as `empty_grade` in the other."""
    is_used = (before > 0) | (after > 0)
    old, new = (np.where(counts > 0, counts, empty_grade)[is_used] / counts.sum() for counts in (before, after))
    return float((new - old) @ np.log(new / old))
