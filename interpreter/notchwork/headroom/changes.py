"""Changes to one case, laid out as a book with a changed copy of the case for each."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from notchwork.engine.facts import Facts, ListedRows
from notchwork.language.columns import MISSING, Column, blank_column, choose, column_of, pick
from notchwork.language.exact import Array
from notchwork.language.numbers import SIGNED
from notchwork.language.rules import CASE, Input, ListedCollection


@dataclass(frozen=True)
class Change:
    """One trial for each of `values`, which are numbers, places among the input's labels, or lists.

    For a field of a list, `rows` are those that change: all to one value, or each to its own where `values` has a
    second axis. For the list itself, each value is the number of a row to repeat.
    """

    rule: Input | ListedCollection
    values: Array
    rows: Array = field(default_factory=lambda: np.zeros(1, dtype=np.intp))
    written_as: int = SIGNED


# A change, with the copy of the case that each of its values goes to.
_Placed = tuple[Change, Array]


def in_runs(changes: Sequence[Change], most: int) -> Iterator[list[Change]]:
    """The same trials in the same order, at most so many at a time."""
    run, room = list[Change](), most
    for change in changes:
        values = change.values
        while len(values):
            taken, values = values[:room], values[room:]
            run.append(replace(change, values=taken))
            room -= len(taken)
            if not room:
                yield run
                run, room = [], most
    if run:
        yield run


def changed_copies(facts: Facts, changes: Sequence[Change]) -> Facts:
    """The facts of one case as a book, with a case for each trial. With no changes, it is the case as it stands."""
    placed: dict[Input | ListedCollection, list[_Placed]] = defaultdict(list)
    size = 0
    for change in changes:
        placed[change.rule].append((change, size + np.arange(len(change.values))))
        size += len(change.values)
    repeats = {rule.name: each for rule, each in placed.items() if isinstance(rule, ListedCollection)}
    copies = _copies(facts, max(size, 1), repeats)
    for rule, each in placed.items():
        if isinstance(rule, Input):
            _write(copies, rule, each)
    return copies


def _copies(facts: Facts, times: int, repeats: dict[str, list[_Placed]]) -> Facts:
    """A repeated row goes at the end of its list, so that the others keep their places."""
    sources, rows = {CASE: np.zeros(times, dtype=np.intp)}, {}
    for name, listed in facts.rows.items():
        size, extra = len(listed.owner), repeats.get(name, [])
        source = np.concatenate([np.tile(np.arange(size), times), *(change.values for change, _ in extra)])
        owner = np.concatenate([np.repeat(np.arange(times), size), *(cases for _, cases in extra)])
        if extra:
            order = np.argsort(owner, kind="stable")
            source, owner = source[order], owner[order]
        sources[name], rows[name] = source, ListedRows(owner, listed.listed)
    columns = {name: column.take(sources[name.rpartition(".")[0]]) for name, column in facts.columns.items()}
    written_as = {name: pick(codes, sources[name.rpartition(".")[0]]) for name, codes in facts.written_as.items()}
    overrides = [replace(each, case=case) for each in facts.overrides for case in range(times)]
    return Facts(times, columns, rows, overrides, written_as=written_as)


def _write(copies: Facts, rule: Input, placed: list[_Placed]) -> None:
    owner = copies.rows[rule.collection].owner if rule.collection else np.arange(copies.size)
    is_changed = np.zeros(len(owner), dtype=bool)
    values = np.zeros(len(owner), dtype=object if rule.type.item else float)
    written_as = np.full(len(owner), copies.written_as.get(rule.name, SIGNED), dtype=np.int8)
    for change, cases in placed:
        cells = np.searchsorted(owner, cases)[:, None] + change.rows
        is_changed[cells] = True
        values[cells] = change.values.reshape(len(cases), -1)
        written_as[cells] = change.written_as
    own = copies.columns.get(rule.name) or blank_column(rule.type, MISSING)
    copies.columns[rule.name] = choose(is_changed, _column(rule, values), own)
    if rule.type.name == "percent":
        copies.written_as[rule.name] = written_as


def _column(rule: Input, values: Array) -> Column:
    if rule.type.kind == "boolean":
        return Column(values.astype(bool))
    if rule.type.labels:
        return column_of(rule.type.labels, rule.type).take(values.astype(np.intp))
    return Column(values)
