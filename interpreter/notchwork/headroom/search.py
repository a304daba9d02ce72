"""Choose the inputs to search, and share the time among them."""

import math
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from notchwork.engine.outcome import Outcome
from notchwork.headroom.answers import Headroom, InputHeadroom, RatingHeadroom
from notchwork.headroom.changes import Change
from notchwork.headroom.models import OutOfTimeError
from notchwork.headroom.moves import nearest_move, values_to_confirm
from notchwork.headroom.samples import PRECISE, ROUGH, THOROUGH, Effort, Samples
from notchwork.headroom.trials import MOST_RATINGS, NO_RATING, Trials, is_costly, targets_of
from notchwork.headroom.values import coarse_scan, fine_scan, thresholds_beside
from notchwork.language.exact import Array
from notchwork.language.findings import refusal, suggestion
from notchwork.language.rules import Input, ListedCollection

DEFAULT_SECONDS = 30.0
_FIRST_ROUGH_TRIALS, _MOST_ROUNDS = 9, 1000
_ORIGINS = ("given", "derived", "default", "overridden")
_SEED = "seed"
_FEW_ROWS, _FEW_CALLS, _FEW_VALUES = 2000, 10, 25
_QUICK_MODEL, _SLOW_MODEL = 0.001, 0.01  # seconds for one trial


def is_searchable(rule: Input) -> bool:
    return rule.type.kind in ("number", "rating") or rule.ordered


def find_headroom(outcome: Outcome, name: str = "", only: Sequence[str] = (), seconds: float | None = None) -> Headroom:
    """For a case that has been rated. `only` names the inputs to search, where not all are wanted."""
    seconds = DEFAULT_SECONDS if seconds is None else seconds
    if not 0 < seconds < math.inf:
        raise refusal("usage", f"the time for headroom must be a number of seconds above zero, not {seconds}")
    if not (targets := targets_of(outcome)):
        message = "the case gives no rating, so there is no headroom to find"
        raise refusal("missing", message, hint=f"give the inputs that {', '.join(outcome.rulebook.rated)} needs")
    search = _Search(Trials(outcome, targets[:MOST_RATINGS], time.monotonic() + seconds), only)
    if len(targets) > MOST_RATINGS:
        search.not_searched[targets[MOST_RATINGS].rule.name] = f"only the first {MOST_RATINGS} ratings are followed"
    found = dict(search.run())
    order = [rule.name for rule in search.inputs if rule.name in found]
    ratings = [
        RatingHeadroom(
            target.rule.name,
            target.item,
            target.rule.label,
            target.rule.type.labels[target.code],
            target.code == 0,
            [found[each][at] for each in order],
        )
        for at, target in enumerate(search.trials.targets)
    ]
    identity = outcome.rulebook.identity
    stamp = (identity.name, identity.version, identity.digest, identity.status)
    return Headroom(name, *stamp, ratings, search.not_searched, search.unused)


class _Search:
    def __init__(self, trials: Trials, only: Sequence[str]) -> None:
        self.trials, self.base, self.rulebook = trials, trials.base, trials.base.rulebook
        rows_used = Outcome(self.rulebook, self.base.run, trials.rated).rows_used
        self.drawn_on = {evaluation.rule.name: evaluation.rule for evaluation in rows_used}
        self.costly = {name for name, rule in self.drawn_on.items() if is_costly(rule)}
        searchable = {name: rule for name, rule in self.rulebook.inputs().items() if is_searchable(rule)}
        for name in (name for name in only if name not in searchable):
            message = f"{name} is not a numeric or ordered input of the case"
            raise refusal("unknown name", message, hint=suggestion(name, searchable))
        wanted = [rule for name, rule in searchable.items() if (name in only if only else name != _SEED)]
        self.inputs = [rule for rule in wanted if rule.name in self.drawn_on and self._value(rule) is not None]
        self.unused = [rule.name for rule in wanted if rule.name not in self.drawn_on and self._origin(rule) == "given"]
        self.not_searched = {
            name: "the rows of a list are held fixed"
            for name, rule in self.drawn_on.items()
            if isinstance(rule, ListedCollection) and self.base.run.size(name) and not only
        }
        for name in (name for name in only if searchable[name] not in self.inputs and name not in self.unused):
            self.not_searched[name] = "the ratings draw on no value of it"

    def _value(self, rule: Input) -> str | float | None:
        value: str | float | None = self.base.column(rule.name).value(0, rule.type)
        return value

    def _origin(self, rule: Input) -> str:
        facts = self.base.run.facts
        if any(override.step == rule.name for override in facts.overrides):
            return "overridden"
        is_given = rule.name in facts.columns and facts.columns[rule.name].present[0]
        return "given" if is_given else "derived" if rule.derive else "default"

    def _samples(self, rule: Input) -> Samples:
        value = self._value(rule)
        assert value is not None
        current = rule.type.labels.index(value) if isinstance(value, str) else value
        return Samples(rule, float(current), np.array([target.code for target in self.trials.targets]))

    def run(self) -> Iterator[tuple[str, list[InputHeadroom]]]:
        """Inputs that feed no model go first and together. The rest go one by one, as the case lists them.

        An input of a slow model first gets a few trials, so that it cannot take the time of all the others.
        """
        slow = [rule for rule in self.inputs if self.rulebook.downstream([rule.name]) & self.costly]
        listed = [*self.base.run.facts.columns, *(rule.name for rule in slow)]
        slow.sort(key=lambda rule: (_ORIGINS.index(self._origin(rule)), listed.index(rule.name)))
        samples = {rule: self._samples(rule) for rule in self.inputs}
        quick = [each for rule, each in samples.items() if rule not in slow]
        with suppress(OutOfTimeError):
            for group in filter(None, [quick, *([samples[rule]] for rule in slow)]):
                self._explore(group, feeds_a_model=group is not quick)
            for each in (samples[rule] for rule in slow if samples[rule].effort is ROUGH):
                self._narrow([each], ROUGH)
        for rule, each in samples.items():
            if len(each.values) > 1 or each.effort:
                yield rule.name, self._conclude(each)
            else:
                self.not_searched[rule.name] = "time ran out"

    def _explore(self, group: list[Samples], feeds_a_model: bool) -> None:
        memory = self.trials.memory
        memory.calls = 0
        self._try(group, [np.array([each.current]) for each in group])
        is_light = self.trials.rows <= _FEW_ROWS and memory.calls <= _FEW_CALLS * len(group)
        if feeds_a_model:
            effort = self._probe(group[0], is_light)
        else:
            effort = THOROUGH if is_light else PRECISE
            self._try(group, list(map(_first_values, group)))
        if effort.every_band:
            self._try(group, list(map(self._fine_values, group)))
        self._narrow(group, effort, _FIRST_ROUGH_TRIALS if effort is ROUGH else _MOST_ROUNDS)
        wanted = [values_to_confirm(samples) for samples in group]
        for samples, (values, codes, _) in zip(group, self._rate(group, wanted), strict=True):
            samples.effort, samples.confirmed = effort, dict(zip(values.tolist(), codes, strict=True))

    def _narrow(self, group: list[Samples], effort: Effort, rounds: int = _MOST_ROUNDS) -> None:
        for _ in range(rounds):
            if not self._try(group, [each.next_values(effort) for each in group]):
                break

    def _probe(self, samples: Samples, is_light: bool) -> Effort:
        """Time the model on the nearest value. If it is slow, try only the farthest on each side that rates."""
        values, memory = _first_values(samples), self.trials.memory
        values, memory.seconds = values[np.argsort(abs(values - samples.current), kind="stable")], 0
        self._try([samples], [values[:1]])
        if is_light and memory.seconds < _SLOW_MODEL:
            self._try([samples], [values])
            return THOROUGH if memory.seconds <= _QUICK_MODEL * len(values) else PRECISE
        for side in (values[values < samples.current], values[values > samples.current]):
            for value in side[::-1]:
                self._try([samples], [np.array([value])])
                if (samples.codes[samples.values == value] != NO_RATING).any():
                    break
        return ROUGH

    def _fine_values(self, samples: Samples) -> Array:
        if samples.listed is not None:
            return samples.listed
        return fine_scan(samples.rule, samples.current, thresholds_beside(self.rulebook, samples.rule))

    def _rate(self, group: list[Samples], wanted: list[Array]) -> Iterator[tuple[Array, Array, Array]]:
        """For each input, those of the values that are new, with their codes and marks."""
        values = [samples.untried(each) for samples, each in zip(group, wanted, strict=True)]
        changes = [Change(samples.rule, each) for samples, each in zip(group, values, strict=True)]
        codes, marks = self.trials.rate(changes)
        ends = np.cumsum([len(each) for each in values])
        return zip(values, np.split(codes, ends), np.split(marks, ends), strict=False)

    def _try(self, group: list[Samples], wanted: list[Array]) -> int:
        found = list(self._rate(group, wanted))
        for samples, each in zip(group, found, strict=True):
            samples.add(*each)
        return sum(len(values) for values, _, _ in found)

    def _conclude(self, samples: Samples) -> list[InputHeadroom]:
        rule, effort = samples.rule, samples.effort
        moves = [
            [nearest_move(samples, at, target, up) for up in (True, False)]
            for at, target in enumerate(self.trials.targets)
        ]
        is_listed = samples.listed is not None and not len(samples.untried(samples.listed))
        search = "full" if is_listed or effort == THOROUGH else "sampled" if effort else "cut short"
        tried = "every value"
        if not is_listed:
            ends = samples.values[[0, -1]].tolist()
            low, high = (rule.type.labels[int(end)] if rule.type.labels else rule.type.show(end, 3) for end in ends)
            tried = f"{len(samples.values):,} values from {low} to {high}"
        value = self._value(rule)
        known = (rule.name, rule.label, value, rule.type.show(value, 5), self._origin(rule))
        return [InputHeadroom(*known, up, down, search, tried) for up, down in moves]


def _first_values(samples: Samples) -> Array:
    listed = samples.listed
    is_short = listed is not None and (len(listed) <= _FEW_VALUES or bool(samples.rule.type.labels))
    return samples.untried(listed if listed is not None and is_short else coarse_scan(samples.rule, samples.current))
