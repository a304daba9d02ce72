"""Why a rating moved, in words."""

from collections.abc import Iterator

from notchwork.governance.reviews.answers import Change, Explanation, Move, Part, Reviewed
from notchwork.language.findings import listing

# The words of these parts say what they are.
_UNLABELLED = ("together",)
_MOST_IDLE_RULES = 3


def notch_words(notches: int | None) -> str:
    """Such as `down 2 notches`; or nothing, where the ratings are not on one scale."""
    if not notches:
        return "" if notches is None else "0 notches"
    return f"{'up' if notches > 0 else 'down'} {abs(notches)} {'notch' if abs(notches) == 1 else 'notches'}"


def move_words(move: Move) -> str:
    subject = f"{move.label} of {move.item}" if move.item else move.label
    if move.before == move.after:
        return f"{subject}: {move.after}, unchanged"
    return ", ".join(filter(None, [f"{subject}: {move.before} → {move.after}", notch_words(move.notches)]))


def part_words(part: Part) -> str:
    words = part.words if part.kind in _UNLABELLED else f"{part.kind}: {part.words}"
    return f"{words}; alone it gives {part.rating}" if part.rating else words


def change_words(change: Change) -> str:
    effect = f"it cannot be rated alone: {change.refusal}" if change.refusal else change.figure
    return f"{change.kind}: {change.words}" + (f"  [{effect}]" if effect else "")


def change_lines(found: Explanation) -> list[str]:
    """Where many changes of rules do nothing to this case, they are only counted."""
    named = {name for move in found.moves for part in move.parts for name in part.names}
    idle = [each for each in found.changes if each.kind == "rule" and not each.figure and each.name not in named]
    if len(idle) <= _MOST_IDLE_RULES:
        return list(map(change_words, found.changes))
    count = f"rule: {len(idle)} other changes, to {listing(dict.fromkeys(each.name for each in idle), most=5)}"
    return [*(change_words(each) for each in found.changes if each not in idle), count]


def explanation_as_text(found: Explanation) -> str:
    return "\n".join(_lines(found))


def _lines(found: Explanation) -> Iterator[str]:
    if found.id:
        yield found.id if found.name in ("", found.id) else f"{found.id} ({found.name})"
    yield f"Before: {_review_words(found.before)}"
    yield f"After:  {_review_words(found.after)}"
    for move in found.moves:
        yield f"\n{move_words(move)}"
        for part in move.parts:
            notches = "" if part.notches is None else f"{part.notches:+}"
            yield f"  {notches:>3}  {part_words(part)}"
    if found.figure:
        yield f"\nIn all: {found.figure}"
    if found.changes:
        yield "\nAll that differs" + (", with what each does alone:" if found.figure else ":")
        yield from (f"  {line}" for line in change_lines(found))
    elif not any(move.parts for move in found.moves) and not found.warnings:
        yield "\nNo input, override or rule that can reach a rating differs."


def _review_words(review: Reviewed) -> str:
    status = "" if review.status == "published" else f" ({review.status.upper()})"
    return f"{review.record}  [{review.methodology}@{review.version}{status}, {review.created}]"
