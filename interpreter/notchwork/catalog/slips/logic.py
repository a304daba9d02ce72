"""Statements about a case, and whether some case can make them true."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass

# Rules that need more guesses than this to settle are given the benefit of the doubt.
_MOST_GUESSES = 3000


@dataclass(frozen=True)
class Is:
    """`subject` has one of the `wanted` values, among all those that are `possible`."""

    subject: Hashable
    wanted: frozenset[object]
    possible: tuple[object, ...]


@dataclass(frozen=True)
class Joined:
    """All of the parts hold; or, if `is_any`, at least one does."""

    is_any: bool
    parts: tuple["Statement", ...]


Statement = bool | Is | Joined


def unknown(subject: Hashable) -> Statement:
    """Something that may be true or false."""
    return Is(subject, frozenset([True]), (True, False))


def all_of(*parts: Statement) -> Statement:
    return _joined(False, parts)


def any_of(*parts: Statement) -> Statement:
    return _joined(True, parts)


def _joined(is_any: bool, parts: tuple[Statement, ...]) -> Statement:
    if any(part is is_any for part in parts):
        return is_any
    undecided = tuple(part for part in parts if not isinstance(part, bool))
    if len(undecided) > 1:
        return Joined(is_any, undecided)
    return undecided[0] if undecided else not is_any


def negated(statement: Statement) -> Statement:
    if isinstance(statement, bool):
        return not statement
    if isinstance(statement, Is):
        return Is(statement.subject, frozenset(statement.possible) - statement.wanted, statement.possible)
    return Joined(not statement.is_any, tuple(map(negated, statement.parts)))


def can_hold(statement: Statement) -> bool:
    pending = [statement]
    for _ in range(_MOST_GUESSES):
        if not pending:
            break
        current = pending.pop()
        if current is True:
            return True
        if current is not False:
            first = _first_test(current)
            pending += (_supposing(current, {first.subject: value}) for value in first.possible)
    return False


def _first_test(statement: Statement) -> Is:
    while isinstance(statement, Joined):
        statement = statement.parts[0]
    assert isinstance(statement, Is)
    return statement


def _supposing(statement: Statement, values: Mapping[Hashable, object]) -> Statement:
    if isinstance(statement, Joined):
        return _joined(statement.is_any, tuple(_supposing(part, values) for part in statement.parts))
    if isinstance(statement, Is) and statement.subject in values:
        return values[statement.subject] in statement.wanted
    return statement
