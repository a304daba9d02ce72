"""Doubt a row that repeats an earlier row of its list in every field."""

from collections.abc import Iterator
from functools import reduce

import numpy as np

from notchwork.cases.doubts.doubt import PREFIX, Doubt, Phrase
from notchwork.cases.doubts.use import Use
from notchwork.engine.grouping import key_codes, subgroups
from notchwork.language.columns import NO_ROW, Column, both, either, others, some
from notchwork.language.exact import Array
from notchwork.language.rules import qualified
from notchwork.language.types import INTEGER, fold

# A tape's identifiers are many, and are not retyped with other capitals.
_MOST_LABELS_FOLDED = 10_000


def repeated_rows(use: Use) -> Iterator[Doubt]:
    for name, listed in use.facts.rows.items():
        rule = use.rulebook.collections.get(name)
        if rule is None or len(listed.owner) < 2:
            continue
        fields = [field for field in use.facts.columns if field.rpartition(".")[0] == name]
        # The key tells most rows apart, which leaves little to compare.
        fields.sort(key=lambda field: field != qualified(name, rule.key))
        original = _first_alike([use.facts.columns[field] for field in fields], listed.owner)
        is_repeat = original != np.arange(len(original))
        is_repeat = both(is_repeat, _has_an_amount(use, fields)) if some(is_repeat) else is_repeat
        if fields and some(is_repeat):
            number = Column(original - np.searchsorted(listed.owner, listed.owner) + 1.0)
            words = " in every field. If it was pasted twice, it counts twice."
            phrases: list[Phrase] = [f"A row of {rule.label} ({name}) repeats row ", (number, INTEGER), words]
            yield Doubt(PREFIX + name, rule, name, is_repeat, phrases)


def _has_an_amount(use: Use, fields: list[str]) -> Array:
    """A row whose amounts are all zero, such as a vacant unit, counts nothing twice."""
    amounts = [use.facts.columns[name] for name in fields if use.rulebook.rules[name].type.name == "amount"]
    given = reduce(either, (column.present for column in amounts), NO_ROW)
    return reduce(either, (both(column.present, column.data != 0) for column in amounts), others(given))


def _first_alike(columns: list[Column], owner: Array) -> Array:
    """For each row, the first row of its case with the same values."""
    original = np.arange(len(owner))
    rows, group = original.copy(), owner
    for column in columns:
        group = subgroups(group, _codes(column.take(rows), group), by_appearance=False)[0]
        has_twin = np.bincount(group)[group] > 1
        rows, group = rows[has_twin], group[has_twin]
        if not len(rows):
            return original
    _, first, place = np.unique(group, return_index=True, return_inverse=True)
    original[rows] = rows[first[place]]
    return original


def _codes(column: Column, group: Array) -> Array:
    if column.data.dtype == object:
        texts = np.array([repr(value) for value in column.data])
        column = Column(np.unique(texts, return_inverse=True)[1], column.state)
    elif 0 < len(column.labels) <= _MOST_LABELS_FOLDED:
        folded = Column(column.data, column.state, [fold(label) for label in column.labels])
        column = folded.relabelled(list(dict.fromkeys(folded.labels)))
    return key_codes(column, group)
