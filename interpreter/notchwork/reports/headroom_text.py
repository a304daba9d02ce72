"""Headroom in words, for the terminal and the page alike."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from notchwork.headroom.answers import Headroom, InputHeadroom, Move, RatingHeadroom
from notchwork.language.rulebook import Rulebook
from notchwork.reports.wording import counted

_NO_MOVE = {"full": "no value", "sampled": "none found", "cut short": "not found in time"}
_MOVES_NOTHING = {
    "full": "No value of any one of these moves a rating",
    "sampled": "No value that was sampled moves a rating",
    "cut short": "Time ran out before a move was found",
}
_MOST_REPEATED, _MOST_DETAILED = 6, 12


@dataclass(frozen=True)
class HeadroomRow:
    """`moves` has the condition and the new rating for up, then for down. With no move, the condition says why."""

    label: str
    now: str
    moves: list[tuple[str, str]]
    name: str
    is_key: bool


@dataclass(frozen=True)
class HeadroomTable:
    """`movers` are the inputs that can move this rating: key drivers, then the nearest. `notes` cover the rest."""

    title: str
    rating: str
    movers: list[HeadroomRow]
    notes: list[str]


def _row(rating: RatingHeadroom, line: InputHeadroom) -> HeadroomRow:
    why_none = "needs more inputs" if line.needs else _NO_MOVE[line.search]
    pairs = [(line.up, _NO_MOVE["full"] if rating.is_best else why_none), (line.down, why_none)]
    moves = [(move.condition, move.rating) if move else (reason, "") for move, reason in pairs]
    now = line.shown + ("" if line.origin == "given" else f" ({line.origin})")
    if isinstance(line.value, str):  # labels such as `very_strong` are shown as words
        now, moves = now.replace("_", " "), [(condition.replace("_", " "), to) for condition, to in moves]
    return HeadroomRow(line.label, now, moves, line.name, line.is_key)


def _distance(line: InputHeadroom, move: Move | None) -> float:
    """As a share of the case's value. A label or a zero gives no such share, and counts as a change of all of it.

    From a whole number of zero, each step counts as that, so that seven notches do not come before one.
    """
    if move is None:
        return math.inf
    if line.value == 0 and isinstance(move.boundary, int):
        return abs(move.boundary)
    return 1 if isinstance(line.value, str) or not line.value else float(abs(move.boundary / line.value - 1))


def _place(line: InputHeadroom) -> tuple[bool, float, bool]:
    """Key drivers keep the methodology's order. Of two others that are as near, a default comes last."""
    if line.is_key:
        return False, 0, False
    return True, min(_distance(line, line.up), _distance(line, line.down)), line.origin == "default"


def _conditions(line: InputHeadroom) -> list[str | None]:
    return [move.condition if move else None for move in (line.up, line.down)]


def _title(rating: RatingHeadroom) -> str:
    return ", ".join(filter(None, [rating.label, rating.item]))


def _table(rating: RatingHeadroom, headroom: Headroom) -> HeadroomTable:
    """Ratings that follow the first would repeat most of its rows, so they list only where they differ."""
    first = headroom.ratings[0]
    pairs = [pair for pair in zip(rating.inputs, first.inputs, strict=True) if pair[0].name != first.output]
    movers = [(line, lead) for line, lead in pairs if line.up or line.down]
    alike = [line for line, lead in movers if rating is not first and _conditions(line) == _conditions(lead)]
    alike = alike if len(alike) > _MOST_REPEATED else []
    notes = [f"{len(alike)} inputs move it at the same values as they move {_title(first)}."] if alike else []
    if apart := [line.label for line, lead in pairs if (lead.up or lead.down) and not (line.up or line.down)]:
        notes.append(f"These move {_title(first)}, and were not found to move this rating: {'; '.join(apart)}.")
    if not movers:
        notes.append(_why_no_movers(rating, headroom))
    rows = [_row(rating, line) for line in sorted((line for line, _ in movers if line not in alike), key=_place)]
    return HeadroomTable(_title(rating), rating.rating, rows, notes)


def _why_no_movers(rating: RatingHeadroom, headroom: Headroom) -> str:
    if any(line.up or line.down for line in rating.inputs):
        return f"Of the inputs searched, only {_title(headroom.ratings[0])} itself was found to move it."
    if not rating.inputs:
        return "No input was searched, so nothing is known of what moves it."
    if headroom.not_searched or any(line.search != "full" for line in rating.inputs):
        searched = counted(len(rating.inputs), "input")
        return f"The search was partial: the values tried for {searched} leave it as it is, and others may move it."
    return "No value of any one input moves it."


def _joined(texts: Iterable[str]) -> str:
    return "; ".join(dict.fromkeys(texts))


def headroom_tables(headroom: Headroom) -> list[HeadroomTable]:
    return [_table(rating, headroom) for rating in headroom.ratings]


def headroom_limits(headroom: Headroom, rulebook: Rulebook) -> list[str]:
    """What was not searched, to be read before the tables. The first sentence sums up, and can stand alone."""
    lines = [line for rating in headroom.ratings for line in rating.inputs]
    partial = [line for line in lines if line.search != "full"]
    counts = {"not searched": len(headroom.not_searched), "tried at only some values": len({p.name for p in partial})}
    verbs = {what: "was" if count == 1 else "were" for what, count in counts.items() if count}
    parts = [f"{counted(counts[what], 'input')} {verb} {what}" for what, verb in verbs.items()]
    limits = [f"{', and '.join(parts)}, so a rating may move in ways that are not shown."] if parts else []
    if headroom.cut_short:
        limits = [" ".join(["The time limit cut the search short, and another run may differ.", *limits])]
    for reason in dict.fromkeys(headroom.not_searched.values()):
        labels = (rulebook.rules[name].label for name, why in headroom.not_searched.items() if why == reason)
        limits.append(f"Not searched, because {reason}: {_joined(labels)}.")
    if blocked := _joined(f"{line.label} ({line.needs})" for line in lines if line.needs and line.is_key):
        limits.append(f"Searched only as far as the case can be rated: {blocked}.")
    if sampled := _sampled([line for line in partial if not (line.needs and line.is_key)]):
        limits.append(f"Tried at only some values: {sampled}.")
    return limits


def _sampled(lines: list[InputHeadroom]) -> str:
    """Where there are many, only the key drivers are named. The tables and the notes name the others."""
    names = {line.name for line in lines}
    named = [line for line in lines if line.is_key or len(names) <= _MOST_DETAILED]
    texts = [f"{line.label} ({line.needs or line.tried})" for line in named]
    if others := len(names - {line.name for line in named}):
        texts.append(f"{counted(others, 'input')} other than key drivers")
    return _joined(texts)


def headroom_notes(headroom: Headroom, rulebook: Rulebook) -> list[str]:
    """What holds for every rating: what moves none, how to read a rough figure, and what no rating uses."""
    lines = [line for rating in headroom.ratings for line in rating.inputs]
    moving, notes = {line.name for line in lines if line.up or line.down}, []
    for search, lead in _MOVES_NOTHING.items():
        if still := _joined(line.label for line in lines if line.search == search and line.name not in moving):
            notes.append(f"{lead}: {still}.")
    if any(move and not move.exact for line in lines for move in (line.up, line.down)):
        notes.append(
            "“Between” brackets a boundary. The new rating is the one at the end farther from the case's value."
        )
    if unused := _joined(rulebook.rules[name].label for name in headroom.unused):
        notes.append(f"Given, and not drawn on by any rating: {unused}.")
    return notes
