"""Headroom in words, for the terminal and the page alike."""

from dataclasses import dataclass

from notchwork.headroom.answers import Headroom, InputHeadroom, RatingHeadroom
from notchwork.language.rulebook import Rulebook

_NO_MOVE = {"full": "no value", "sampled": "none found", "cut short": "not found in time"}
_MOVES_NOTHING = {
    "full": "No value of any one of these moves a rating",
    "sampled": "No value that was sampled moves a rating",
    "cut short": "Time ran out before a move was found",
}
_MOST_REPEATED = 6


@dataclass(frozen=True)
class HeadroomRow:
    """`moves` has the condition and the new rating for up, then for down. With no move, the condition says why."""

    label: str
    now: str
    moves: list[tuple[str, str]]


@dataclass(frozen=True)
class HeadroomTable:
    """`movers` are the inputs that can move this rating. `notes` account for the others."""

    title: str
    rating: str
    movers: list[HeadroomRow]
    notes: list[str]


def _row(rating: RatingHeadroom, line: InputHeadroom) -> HeadroomRow:
    reasons = [_NO_MOVE["full" if rating.is_best else line.search], _NO_MOVE[line.search]]
    pairs = zip((line.up, line.down), reasons, strict=True)
    moves = [(move.condition, move.rating) if move else (reason, "") for move, reason in pairs]
    return HeadroomRow(line.label, line.shown + ("" if line.origin == "given" else f" ({line.origin})"), moves)


def _conditions(line: InputHeadroom) -> list[str | None]:
    return [move.condition if move else None for move in (line.up, line.down)]


def _title(rating: RatingHeadroom) -> str:
    return ", ".join(filter(None, [rating.label, rating.item]))


def _table(rating: RatingHeadroom, first: RatingHeadroom) -> HeadroomTable:
    """Ratings that follow the first would repeat most of its rows, so they list only where they differ."""
    pairs = [pair for pair in zip(rating.inputs, first.inputs, strict=True) if pair[0].name != first.output]
    movers = [(line, lead) for line, lead in pairs if line.up or line.down]
    alike = [line for line, lead in movers if rating is not first and _conditions(line) == _conditions(lead)]
    alike = alike if len(alike) > _MOST_REPEATED else []
    notes = [f"{len(alike)} inputs move it at the same values as they move {_title(first)}."] if alike else []
    if apart := [line.label for line, lead in pairs if (lead.up or lead.down) and not (line.up or line.down)]:
        notes.append(f"These move {_title(first)}, and were not found to move this rating: {'; '.join(apart)}.")
    if not movers:
        notes.append("No input was found to move it.")
    return HeadroomTable(
        _title(rating), rating.rating, [_row(rating, line) for line, _ in movers if line not in alike], notes
    )


def headroom_tables(headroom: Headroom) -> list[HeadroomTable]:
    return [_table(rating, headroom.ratings[0]) for rating in headroom.ratings]


def headroom_notes(headroom: Headroom, rulebook: Rulebook) -> list[str]:
    """What holds for every rating: what moves none, how to read a rough figure, and what was left alone."""
    lines = [line for rating in headroom.ratings for line in rating.inputs]
    moving, notes = {line.name for line in lines if line.up or line.down}, []
    for search, lead in _MOVES_NOTHING.items():
        still = dict.fromkeys(line.label for line in lines if line.search == search and line.name not in moving)
        notes += [f"{lead}: {'; '.join(still)}."] if still else []
    if any(move and not move.exact for line in lines for move in (line.up, line.down)):
        notes.append(
            "“Between” brackets a boundary. The new rating is the one at the end farther from the case's value."
        )
    if sampled := dict.fromkeys(f"{line.label} ({line.tried})" for line in lines if line.search != "full"):
        notes.append(f"Not searched in full: {'; '.join(sampled)}.")
    for reason in dict.fromkeys(headroom.not_searched.values()):
        labels = [rulebook.rules[name].label for name, why in headroom.not_searched.items() if why == reason]
        notes.append(f"Not searched, because {reason}: {'; '.join(labels)}.")
    if headroom.unused:
        labels = [rulebook.rules[name].label for name in headroom.unused]
        notes.append(f"Given, and not drawn on by any rating: {'; '.join(labels)}.")
    return notes
