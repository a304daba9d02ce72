"""Share the move of one rating among the edits, so that the parts add up to the whole."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from notchwork.governance.comparing.causes import find_causes
from notchwork.governance.comparing.changes import Unit
from notchwork.governance.reviews.answers import Part
from notchwork.governance.reviews.edits import Edit
from notchwork.governance.reviews.trials import Trial, Trials
from notchwork.language.columns import objects
from notchwork.language.exact import Array
from notchwork.language.findings import listing
from notchwork.language.scales import Scale

NO_RATING = "no rating"


@dataclass(frozen=True)
class Rating:
    """One row of one rated output. `scale` is the later version's."""

    output: str
    item: str
    scale: Scale | None

    def in_trial(self, trial: Trial) -> str:
        """Nothing, where the trial could not rate the output."""
        return trial.values[self.output].get(self.item, NO_RATING) if self.output in trial.values else ""

    def notches(self, before: str, after: str) -> int | None:
        if before == after:
            return 0
        if not self.scale or not {before, after} <= set(self.scale.ratings):
            return None
        return self.scale.ratings.index(before) - self.scale.ratings.index(after)


def shares_of(rating: Rating, edits: Sequence[Edit], trials: Trials) -> Iterator[Part]:
    """The move between the two reviews as today's software rates them. No share depends on the order of the edits."""
    start, end = (rating.in_trial(trial) or NO_RATING for trial in (trials.first, trials.last))

    def found_with(applied: Sequence[Edit]) -> str:
        found = rating.in_trial(trials.applying(applied))
        # An output that the earlier case could not give stays so until some edit supplies what it lacked.
        return found or ("" if rating.in_trial(trials.first) and end != NO_RATING else NO_RATING)

    movers = {
        edit: found
        for edit in edits
        if not trials.applying([edit]).refusal and (found := found_with([edit])) not in ("", start)
    }
    parts = [
        Part(edit.kind, [edit.name], edit.words, rating.notches(start, found), found) for edit, found in movers.items()
    ]
    yield from parts

    whole = rating.notches(start, end)
    is_counted = whole is not None and all(part.notches is not None for part in parts)
    rest = whole - sum(part.notches or 0 for part in parts) if whole is not None else None
    if rest == 0 and (is_counted or found_with(list(movers)) == end):
        return
    if rest is None and list(movers.values()) == [end]:
        return
    if found_with(edits) != end:
        yield Part("unexplained", [], f"the changes that were found do not take it to {end}", rest)
    elif found_with(list(movers)) == end:
        names = [edit.name for edit in movers]
        yield Part("together", names, f"the effects of {listing(names)} do not simply add up", rest)
    else:
        needed = _needed_together(edits, start, end, found_with)
        words = listing((f"{edit.kind} {edit.words}" for edit in needed), most=6)
        yield Part("together", [edit.name for edit in needed], f"only together: {words}", rest)


def _needed_together(
    edits: Sequence[Edit], start: str, end: str, found_with: Callable[[Sequence[Edit]], str]
) -> list[Edit]:
    """Edits that take it all the way, of which none can be dropped. Another set might serve too."""
    by_unit = {("edit", str(at), ""): edit for at, edit in enumerate(edits)}

    def trial(applied: frozenset[Unit]) -> Array:
        return objects([found_with([by_unit[unit] for unit in applied])])

    ((alone, together),) = find_causes(list(by_unit), objects([start]), objects([end]), trial)
    return [by_unit[unit] for unit in together or alone]
