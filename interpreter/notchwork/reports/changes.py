"""What changed since the previous rating, and why, in words for a committee."""

from dataclasses import dataclass

from notchwork.governance.reviews.answers import Explanation, Move, Part
from notchwork.language.findings import listing
from notchwork.reports.explanation_text import move_words
from notchwork.reports.wording import Wording, counted, spaced

_KINDS = {"rule": "Rule", "table set": "Tables", "override": "Override"}
_CAUSES = {
    "rule": "a change in the rules",
    "software": "a correction to the software",
    "unexplained": "a cause that was not found",
}
_LONGEST_RULE_CHANGE = 60
_ON_STAND_INS = "rests on stand-ins"


@dataclass(frozen=True)
class ChangeRow:
    """A heading, or a cause with its share of the move and the rating that it gives alone."""

    text: str
    notches: str = ""
    alone: str = ""
    is_heading: bool = False


@dataclass(frozen=True)
class Changes:
    headline: str
    previous: str
    rows: list[ChangeRow]
    warnings: list[str]


def changes_of(found: Explanation, wording: Wording) -> Changes:
    before, rows = found.before, []
    for move in found.moves:
        if move.parts or move.before != move.after:
            rows.append(ChangeRow(move_words(move), is_heading=True))
            rows += (_part_row(wording, part) for part in move.parts)
    rows += _other_differences(found, wording)
    status = "" if before.status == "published" else f" ({before.status.upper()})"
    previous = f"The previous rating is that of {before.record}, recorded on {before.created[:10]}"
    previous += f" under {before.methodology}@{before.version}{status}."
    if any(_ON_STAND_INS in warning and before.record in warning for warning in found.warnings):
        previous += " It rested on stand-ins of ours."
    if not rows:
        previous += " No input, override or rule that can reach a rating has changed."
    # The paper has its own account of the stand-ins under this rating.
    warnings = [wording.sentence(warning) for warning in found.warnings if _ON_STAND_INS not in warning]
    return Changes(_headline(found, wording), previous, rows, warnings)


def _headline(found: Explanation, wording: Wording) -> str:
    moved = [move for move in found.moves if move.before != move.after]
    since = f"Since {found.before.created[:10]}"
    if not found.moves:
        return f"{since}: no rating could be compared."
    if not moved:
        return f"{since}: {move_words(found.moves[0]) if len(found.moves) == 1 else 'no rating has moved'}."
    others = f" {counted(len(moved) - 1, 'other rating')} moved too." if moved[1:] else ""
    return f"{since}: {move_words(moved[0])}.{_causes(moved[0], wording)}{others}"


def _causes(move: Move, wording: Wording) -> str:
    """Those that pushed the way that the rating went."""
    parts = [part for part in move.parts if part.notches is None or part.notches * (move.notches or 0) > 0]
    causes = []
    for part in parts:
        if part.kind in _CAUSES:
            causes.append(_CAUSES[part.kind])
        else:
            lead = "an override of " if part.kind == "override" else ""
            causes += (f"{lead}“{_label(wording, name)}”" for name in part.names)
    return f" It is due to {listing(dict.fromkeys(causes), most=3)}." if causes else ""


def _label(wording: Wording, name: str) -> str:
    rulebook = wording.run.rulebook
    if name in rulebook.rules:
        return wording.label(name)
    if parameter := rulebook.parameters.get(name):
        return parameter.table.cells[parameter.cell].label or spaced(name)
    return rulebook.tables[name].title if name in rulebook.tables else spaced(name.rpartition(".")[2])


def _difference(wording: Wording, kind: str, name: str, words: str) -> str:
    """`words` start with the name. A formula is for the authors, who can read it with `explain`."""
    detail = words.removeprefix(name).lstrip(": ")
    if kind == "rule" and (len(detail) > _LONGEST_RULE_CHANGE or "(" in detail):
        detail = "changed"
    lead = f"{_KINDS[kind]}, " if kind in _KINDS else ""
    return f"{lead}{_label(wording, name)}: {wording.sentence(detail)}"


def _part_row(wording: Wording, part: Part) -> ChangeRow:
    if part.kind == "together":
        labels = listing((f"“{_label(wording, name)}”" for name in part.names), most=6)
        is_needed = part.words.startswith("only together")
        text = f"Only together: {labels}" if is_needed else "The effects above do not simply add up"
    elif part.kind in ("software", "unexplained"):
        text = f"{part.kind.capitalize()}: {part.words}"
    else:
        text = _difference(wording, part.kind, part.names[0], part.words)
    return ChangeRow(text, "" if part.notches is None else f"{part.notches:+}", part.rating)


def _other_differences(found: Explanation, wording: Wording) -> list[ChangeRow]:
    """A new version may have many rules that do nothing to this case, so those are only counted."""
    listed = {(part.kind, name) for move in found.moves for part in move.parts for name in part.names}
    others = [change for change in found.changes if (change.kind, change.name) not in listed]
    idle = [change for change in others if change.kind == "rule" and not change.figure]
    texts = [_difference(wording, each.kind, each.name, each.words) for each in others if each not in idle]
    texts += [f"Rules: {counted(len(idle), 'other change')}"] if idle else []
    heading = ChangeRow("Changes that moved no rating on their own", is_heading=True)
    return [heading, *map(ChangeRow, texts)] if texts else []
