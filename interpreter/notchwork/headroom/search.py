"""Run the stages of a plan, and gather what they find."""

import math
import time
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from notchwork.engine.outcome import Outcome
from notchwork.headroom.answers import Headroom, InputHeadroom, RatingHeadroom
from notchwork.headroom.changes import Change
from notchwork.headroom.efforts import THOROUGH, Effort
from notchwork.headroom.models import OutOfTimeError
from notchwork.headroom.moves import inputs_needed, nearest_move, shown_beside, values_to_confirm
from notchwork.headroom.plan import Plan, Selection, Stage
from notchwork.headroom.samples import Samples
from notchwork.headroom.trials import MOST_RATINGS, NO_RATING, Trials, lacking_in, marks_of, targets_of
from notchwork.headroom.values import coarse_scan, fine_scan, thresholds_beside
from notchwork.language.exact import Array
from notchwork.language.findings import refusal
from notchwork.language.rules import Input

Progress = Callable[[float], None]
_UNREAL = 1e14
_FEW_VALUES = 25
_NEARLY_ALL = 0.95


def find_headroom(
    outcome: Outcome,
    name: str = "",
    only: Sequence[str] = (),
    seconds: float | None = None,
    progress: Progress | None = None,
) -> Headroom:
    """For a case that has been rated. `only` names the inputs to search, where not all are wanted.

    The clock is read only if `seconds` is given.
    """
    if seconds is not None and not 0 < seconds < math.inf:
        raise refusal("usage", f"the time for headroom must be a number of seconds above zero, not {seconds}")
    if not (targets := targets_of(outcome)):
        message = "the case gives no rating, so there is no headroom to find"
        raise refusal("missing", message, hint=f"give the inputs that {', '.join(outcome.rulebook.rated)} needs")
    deadline = math.inf if seconds is None else time.monotonic() + seconds
    trials = Trials(outcome, targets[:MOST_RATINGS])
    selection = Selection(trials, only)
    plan = Plan(trials, selection, is_named=bool(only), is_timed=seconds is not None)
    trials.memory.deadline = deadline
    search = _Search(trials, selection, progress)
    search.run(plan.turns)

    left_out = {rule.name: "time ran out" for rule in selection.inputs if rule.name not in search.found}
    left_out |= plan.left_out | selection.left_out
    if len(targets) > MOST_RATINGS:
        left_out[targets[MOST_RATINGS].rule.name] = f"only the first {MOST_RATINGS} ratings are followed"
    searched = [search.found[rule.name] for rule in selection.inputs if rule.name in search.found]
    ratings = [
        RatingHeadroom(
            output=target.rule.name,
            item=target.item,
            label=target.rule.label,
            rating=target.rule.type.labels[target.code],
            is_best=target.code == 0,
            inputs=[lines[at] for lines in searched],
        )
        for at, target in enumerate(trials.targets)
    ]
    identity = outcome.rulebook.identity
    stamp = (identity.name, identity.version, identity.digest, identity.status)
    key_drivers = [each for each in outcome.rulebook.key_drivers if each in selection.drawn_on]
    return Headroom(
        name, *stamp, ratings, left_out, selection.unused, key_drivers=key_drivers, cut_short=search.is_cut_short
    )


class _Meter:
    """Tells `progress` the share of the planned work that is done."""

    def __init__(self, progress: Progress | None) -> None:
        self.progress = progress
        self.whole = self.done = 0  # the work of every turn, and of those that are finished
        self.turn_work = self.in_turn = self.cost = 0

    def begin(self, turn: Sequence[Stage]) -> None:
        self.done += self.turn_work
        self.turn_work, self.in_turn, self.cost = sum(stage.work for stage in turn), 0, turn[0].cost

    def count(self, trials: int) -> None:
        self.in_turn += trials * self.cost
        # A turn may take more trials than were planned for it.
        self.tell((self.done + min(self.in_turn, self.turn_work * _NEARLY_ALL)) / self.whole)

    def tell(self, share: float) -> None:
        if self.progress:
            self.progress(share)


class _Search:
    def __init__(self, trials: Trials, selection: Selection, progress: Progress | None) -> None:
        self.trials, self.selection, self.rulebook = trials, selection, selection.rulebook
        self.meter = _Meter(progress)
        self.found: dict[str, list[InputHeadroom]] = {}  # for each input, a line for each rating
        self.is_cut_short = False

    def run(self, turns: Sequence[Sequence[Stage]]) -> None:
        samples = {rule: self._samples(rule) for rule in self.selection.inputs}
        self.meter.whole = sum(stage.work for turn in turns for stage in turn)
        for turn in turns:
            self.meter.begin(turn)
            efforts = {samples[rule]: stage.effort for stage in turn for rule in stage.inputs}
            try:
                self._explore(efforts)
            except OutOfTimeError:
                self.is_cut_short = True
                # What an earlier turn finished is worth more than a part of this one.
                begun = [each for each in efforts if len(each.values) > 1 and each.rule.name not in self.found]
                self.found |= {each.rule.name: self._conclude(each, None) for each in begun}
                break
            self.found |= {each.rule.name: self._conclude(each, effort) for each, effort in efforts.items()}
        self.meter.tell(1.0)

    def _samples(self, rule: Input) -> Samples:
        value = self.selection.value(rule)
        assert value is not None
        current = rule.type.labels.index(value) if isinstance(value, str) else value
        return Samples(rule, float(current), self.trials.targets)

    def _explore(self, efforts: dict[Samples, Effort]) -> None:
        group = list(efforts)
        if efforts[group[0]].is_one_by_one:
            self._scan_one_by_one(group[0], efforts[group[0]])
        else:
            self._try(group, [np.append(self._first_values(each, efforts[each]), each.current) for each in group])
        unfinished = group
        while unfinished := [each for each in unfinished if len(each.values) < efforts[each].most_trials]:
            unfinished = self._try(unfinished, [each.next_values(efforts[each]) for each in unfinished])
        wanted = [values_to_confirm(samples) for samples in group]
        for samples, (values, codes, *_) in zip(group, self._rate(group, wanted), strict=True):
            samples.confirmed |= dict(zip(values.tolist(), codes, strict=True))

    def _first_values(self, samples: Samples, effort: Effort) -> Array:
        if samples.listed is not None and (effort.scan == "fine" or _has_few_values(samples)):
            return samples.listed
        coarse = coarse_scan(samples.rule, samples.current)
        if effort.scan != "fine":
            return coarse
        thresholds = thresholds_beside(self.rulebook, samples.rule)
        return np.append(coarse, fine_scan(samples.rule, samples.current, thresholds))

    def _scan_one_by_one(self, samples: Samples, effort: Effort) -> None:
        """Go outward from the case's value, and stop where no value farther out could be the nearest move."""
        self._try([samples], [np.array([samples.current])])
        if effort.scan == "ends":
            self._try_the_ends(samples, self._first_values(samples, effort))
            return
        values = samples.listed if _has_few_values(samples) else None
        values = coarse_scan(samples.rule, samples.current, effort.digits) if values is None else values
        for value in sorted(values.tolist(), key=lambda value: abs(value - samples.current)):
            if samples.could_hold_a_nearer_move(value):
                self._try([samples], [np.array([value])])

    def _try_the_ends(self, samples: Samples, values: Array) -> None:
        """On each side, the farthest value at which the case can be rated."""
        for side in (values[values < samples.current], values[values > samples.current][::-1]):
            for value in side:
                self._try([samples], [np.array([value])])
                if (samples.codes[samples.values == value] != NO_RATING).any():
                    break

    def _rate(self, group: list[Samples], wanted: list[Array]) -> Iterator[tuple[Array, ...]]:
        """For each input, those of the values that are new, with their codes, their marks and what they lack."""
        values = [samples.untried(each) for samples, each in zip(group, wanted, strict=True)]
        changes = [Change(samples.rule, each) for samples, each in zip(group, values, strict=True)]
        codes = [np.empty((0, len(self.trials.targets)), dtype=int)]
        marks, lacking = [np.empty(0, dtype=np.uint64)], [np.empty(0, dtype=object)]
        for outcome in self.trials.outcomes(changes):
            codes.append(self.trials.codes(outcome))
            marks.append(marks_of(outcome.run, outcome.rows_used))
            lacking.append(lacking_in(outcome))
            self.meter.count(outcome.run.facts.size)
        ends = np.cumsum([len(each) for each in values])
        return zip(values, *(np.split(np.concatenate(parts), ends) for parts in (codes, marks, lacking)), strict=False)

    def _try(self, group: list[Samples], wanted: list[Array]) -> list[Samples]:
        """Returns those that had a new value to try."""
        tried = []
        for samples, found in zip(group, self._rate(group, wanted), strict=True):
            if len(found[0]):
                samples.add(*found)
                tried.append(samples)
        return tried

    def _conclude(self, samples: Samples, effort: Effort | None) -> list[InputHeadroom]:
        """`effort` is None if the search of this input was cut short."""
        rule, value = samples.rule, self.selection.value(samples.rule)
        untried = None if samples.listed is None else samples.untried(samples.listed).tolist()
        is_complete = effort is THOROUGH or (
            untried is not None and not any(map(samples.could_hold_a_nearer_move, untried))
        )
        tried = "every value" if untried == [] else _span_tried(samples)
        lines = []
        for at in range(len(self.trials.targets)):
            up, down = (nearest_move(samples, at, is_up) for is_up in (True, False))
            needs = inputs_needed(samples, at)
            search = "full" if is_complete and not needs else "sampled" if effort or is_complete else "cut short"
            known = (rule.name, rule.label, value, shown_beside(rule, value, [up, down]), self.selection.origin(rule))
            lines.append(InputHeadroom(*known, up, down, search, tried, rule.name in self.rulebook.key_drivers, needs))
        return lines


def _has_few_values(samples: Samples) -> bool:
    return samples.listed is not None and (len(samples.listed) <= _FEW_VALUES or bool(samples.rule.type.labels))


def _span_tried(samples: Samples) -> str:
    value_type, ends = samples.rule.type, samples.values[[0, -1]].tolist()
    low, high = (value_type.labels[int(end)] if value_type.labels else value_type.show(end, 3) for end in ends)
    # An input with no limit is tried far beyond any real figure, and printing that end would only distract.
    low, high = (
        ("far below zero" if ends[0] < -_UNREAL else low),
        ("far above any real figure" if ends[1] > _UNREAL else high),
    )
    return f"{len(samples.values):,} values from {low} to {high}"
