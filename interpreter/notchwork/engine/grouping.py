"""Array routines for rows that fall into groups.

Every sum here runs through a group's own rows in order, so a case gets the same bits alone and in any book.
"""

import numpy as np

from notchwork.language.columns import Column, every, some, spread
from notchwork.language.exact import Array, cancelled, equal


def totals(values: Array, group: Array, size: int) -> Array:
    total = np.bincount(group, weights=values, minlength=size).astype(float)
    if values.min(initial=0) < 0:
        return cancelled(total, np.bincount(group, weights=np.abs(values), minlength=size))
    return total


def key_codes(key: Column, owner: Array) -> Array:
    """Whole numbers from 0 that tell apart the values of each owner's rows, in their order. Blanks share the last."""
    data, present = spread(key.data, len(owner)), spread(key.present, len(owner))
    if data.dtype.kind != "f":
        codes = data.astype(np.int64)
    elif every(present):
        codes = _number_codes(data, owner)
    else:
        codes = np.zeros(len(owner), dtype=np.int64)
        codes[present] = _number_codes(data[present], owner[present])
    return codes if every(present) else np.where(present, codes, codes.max(initial=0) + 1)


def _number_codes(numbers: Array, owner: Array) -> Array:
    """Numbers that a comparison finds equal share a code, so that 10% + 20% is the key 30%."""
    distinct, codes = np.unique(numbers, return_inverse=True)
    if not some(_are_one_key(distinct[:-1], distinct[1:])):
        return np.asarray(codes)
    # Owner by owner, so that no other case's value can bridge the gap between two of this one's.
    order = np.lexsort((numbers, owner))
    rising = numbers[order]
    starts = run_starts(owner[order])
    starts[1:] |= ~_are_one_key(rising[:-1], rising[1:])
    codes[order] = np.cumsum(starts) - 1
    return np.asarray(codes)


def _are_one_key(left: Array, right: Array) -> Array:
    # Whole numbers carry no binary noise, and long ones are identifiers that may differ in the last digit.
    are_whole = (left == np.rint(left)) & (right == np.rint(right))
    return np.where(are_whole, left == right, equal(left, right))


def subgroups(group: Array, codes: Array, by_appearance: bool = True) -> tuple[Array, Array]:
    """Split each group by code: each row's subgroup, and each subgroup's first row. Groups keep their order."""
    combined = group.astype(np.int64) * (int(codes.max(initial=0)) + 1) + codes
    _, first_rows, subgroup = np.unique(combined, return_index=True, return_inverse=True)
    if not by_appearance:
        return subgroup, first_rows
    order = np.lexsort((first_rows, group[first_rows]))
    return np.argsort(order)[subgroup], first_rows[order]


def run_starts(*keys: Array) -> Array:
    """In sorted rows, the ones that differ in some key from the row before."""
    starts = np.ones(len(keys[0]), dtype=bool)
    starts[1:] = np.logical_or.reduce([key[1:] != key[:-1] for key in keys])
    return starts


def first_of_run(starts: Array) -> Array:
    return np.maximum.accumulate(np.where(starts, np.arange(len(starts)), 0))


def running_totals(values: Array, starts: Array) -> Array:
    """Cumulative sums that begin afresh at each start."""
    first = np.flatnonzero(starts)
    lengths = np.diff(first, append=len(values))
    result = values.astype(float)
    if len(first) <= lengths.max(initial=0):
        for start, length in zip(first.tolist(), lengths.tolist(), strict=True):
            result[start : start + length] = np.cumsum(values[start : start + length])
        return result
    for step in range(1, lengths.max(initial=0)):
        rows = first[lengths > step] + step
        result[rows] += result[rows - 1]
    return result


def members_by_group(group: Array, size: int) -> list[Array]:
    order = np.argsort(group, kind="stable")
    return np.split(order, np.searchsorted(group[order], np.arange(1, size)))
