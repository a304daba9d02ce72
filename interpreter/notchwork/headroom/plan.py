"""Which inputs to search, in what order, and how hard. Work is counted and never timed, so a case has one plan.

The unit of work is one row in one trial.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from notchwork.catalog.rule_checks import manifest_names
from notchwork.engine.outcome import Outcome
from notchwork.headroom.efforts import CLOSE, PRECISE, ROUGH, SCANNED, SKETCH, THOROUGH, Effort
from notchwork.headroom.trials import Trials, is_costly
from notchwork.language.findings import refusal, suggestion
from notchwork.language.rules import Input, ListedCollection, PluginStep, Rule

_SEED = "seed"
_ORIGINS = ("given", "derived", "default", "overridden")
_ROWS_FOR_THE_CASE_ITSELF = 30
_FEW_ROWS = 2_000
# A model that gives one number is taken to be quick. One with many results, such as a cash-flow engine, is slow.
_QUICK_RUN, _SLOW_RUN, _REMEMBERED_RUN = 5_000, 100_000, 200
# What the inputs that are not key drivers may take between them.
_WORK_FOR_FINE_SCANS, _WORK_WITHOUT_MODELS, _WORK_WITH_MODELS = 4_000_000, 30_000_000, 8_000_000

NOT_KEY = "they feed a slow model and are not key drivers"
NO_TRIALS_LEFT = "the count of trials was used up"


@dataclass(frozen=True)
class Stage:
    """Inputs that are searched side by side. `cost` is the work of one trial."""

    inputs: list[Input]
    effort: Effort
    cost: int

    @property
    def trials(self) -> int:
        """About as many as it will take."""
        return len(self.inputs) * self.effort.usual_trials

    @property
    def work(self) -> int:
        return self.trials * self.cost


class Selection:
    """The inputs that can be searched, with the key drivers first, and the reason for each that cannot."""

    def __init__(self, trials: Trials, only: Sequence[str]) -> None:
        self.base, self.rulebook = trials.base, trials.base.rulebook
        every = self.rulebook.inputs()
        searchable = {name: rule for name, rule in every.items() if rule.is_searchable}
        for name in only:
            if name not in searchable:
                message = f"{name} is not a numeric or ordered input of the case"
                raise refusal("unknown name", message, hint=suggestion(name, searchable))
        rows_used = Outcome(self.rulebook, self.base.run, trials.rated).rows_used
        self.drawn_on = {evaluation.rule.name: evaluation.rule for evaluation in rows_used}
        ordered = dict.fromkeys([*self.rulebook.key_drivers, *searchable])
        named = {*only} or {*searchable} - {_SEED}
        wanted = [searchable[name] for name in ordered if name in named]
        self.inputs = [rule for rule in wanted if rule.name in self.drawn_on and self.value(rule) is not None]
        self.unused = [rule.name for rule in wanted if rule.name not in self.drawn_on and self.origin(rule) == "given"]
        if only:
            left = [rule.name for rule in wanted if rule not in self.inputs and rule.name not in self.unused]
            self.left_out = dict.fromkeys(left, "the ratings draw on no value of it")
            others = [name for name in searchable if name in self.drawn_on and name not in named]
            self.left_out |= dict.fromkeys(others, "other inputs were asked for")
        else:
            held = (rule for name, rule in self.rulebook.rules.items() if name in self.drawn_on)
            self.left_out = {rule.name: why for rule in held if (why := self._why_held_fixed(rule))}

    def _why_held_fixed(self, rule: Rule) -> str:
        if isinstance(rule, ListedCollection):
            return "the rows of a list are held fixed" if self.base.run.size(rule.name) else ""
        if not isinstance(rule, Input) or rule.collection or rule in self.inputs:
            return ""
        if not rule.is_searchable:
            return "they are not numbers, ratings or ordered choices"
        return "every trial keeps the same random draws" if rule.name == _SEED else "the case has no value for them"

    def value(self, rule: Input) -> str | float | None:
        value: str | float | None = self.base.column(rule.name).value(0, rule.type)
        return value

    def origin(self, rule: Input) -> str:
        facts = self.base.run.facts
        if any(override.step == rule.name for override in facts.overrides):
            return "overridden"
        is_given = rule.name in facts.columns and facts.columns[rule.name].present[0]
        return "given" if is_given else "derived" if rule.derive else "default"

    def by_priority(self, inputs: Sequence[Input]) -> list[Input]:
        """What the case gives comes first, and of that, what the methodology prints in its results."""
        printed = {name for name, _ in manifest_names(self.rulebook)}
        return sorted(inputs, key=lambda rule: (_ORIGINS.index(self.origin(rule)), rule.name not in printed))


class Plan:
    """`turns` hold the stages in the order to run them. `left_out` gives the reason for each input that is in none."""

    def __init__(self, trials: Trials, selection: Selection, is_named: bool, is_timed: bool) -> None:
        """`is_named` if the user chose the inputs. `is_timed` if a clock will end the search, in place of the count."""
        self.rulebook, self.run = selection.rulebook, trials.base.run
        # A trial with no change shows which models the requirements run too, and how many answers are looked up.
        unchanged = trials.outcome([]).run
        worked_out = [*selection.drawn_on.values(), *(each.rule for each in unchanged.evaluations.values())]
        self.models = {rule.name: rule for rule in worked_out if is_costly(rule)}
        self.plain_cost = trials.rows + _ROWS_FOR_THE_CASE_ITSELF + trials.memory.calls * _REMEMBERED_RUN
        self.left_out: dict[str, str] = {}

        key = [rule for rule in selection.inputs if is_named or rule.name in self.rulebook.key_drivers]
        others = selection.by_priority([rule for rule in selection.inputs if rule not in key])
        self.stages = list(self._in_full(key, CLOSE if is_named else ROUGH))
        # A case may use none of the key drivers that feed a slow model, and then the other inputs take their place.
        has_slow_drivers = any(stage.effort.is_one_by_one for stage in self.stages)
        self.stages += self._within_the_count(others, has_slow_drivers)
        if is_timed:
            done = {rule for stage in self.stages if stage.effort in (THOROUGH, PRECISE) for rule in stage.inputs}
            self.stages += self._in_full([rule for rule in others if rule not in done], ROUGH)
            self.left_out = {}
        self.turns = [[stage] for stage in self.stages] if is_timed else self._sharing_runs()

    def _sharing_runs(self) -> list[list[Stage]]:
        """A run has a large fixed cost, so the stages that take no model are searched together."""
        plain = [stage for stage in self.stages if stage.cost == self.plain_cost]
        alone = [[stage] for stage in self.stages if stage.cost != self.plain_cost]
        return [plain, *alone] if plain else alone

    def _model_cost(self, rule: Input) -> int:
        """What the models that it feeds add to a trial, up to the cost of one slow run."""
        cost = 0
        for name, model in self.models.items():
            if rule.name not in self.rulebook.sources_of(name):
                continue
            is_slow = isinstance(model, PluginStep) and not isinstance(model.plugin.results, str)
            cost += _SLOW_RUN if is_slow else _QUICK_RUN * max(self.run.size(model.collection), 1)
        return min(cost, _SLOW_RUN)

    def _alone(self, rule: Input, if_slow: Effort) -> Stage:
        cost = self._model_cost(rule)
        return Stage([rule], if_slow if cost == _SLOW_RUN else PRECISE, self.plain_cost + cost)

    def _in_full(self, inputs: list[Input], if_slow: Effort) -> Iterator[Stage]:
        plain = [rule for rule in inputs if not self._model_cost(rule)]
        if plain:
            yield Stage(plain, THOROUGH if self.plain_cost <= _FEW_ROWS else PRECISE, self.plain_cost)
        yield from (self._alone(rule, if_slow) for rule in inputs if rule not in plain)

    def _within_the_count(self, inputs: list[Input], has_slow_drivers: bool) -> Iterator[Stage]:
        plain = [rule for rule in inputs if not self._model_cost(rule)]
        if plain:
            yield self._side_by_side(plain)
        work = _WORK_WITH_MODELS
        for rule in (rule for rule in inputs if rule not in plain):
            stage = self._alone(rule, SKETCH)
            if stage.effort is SKETCH and has_slow_drivers:
                self.left_out[rule.name] = NOT_KEY
            elif work <= 0:
                self.left_out[rule.name] = NO_TRIALS_LEFT
            else:
                work -= stage.work
                yield stage

    def _side_by_side(self, inputs: list[Input]) -> Stage:
        for effort in (THOROUGH, SCANNED):
            stage = Stage(inputs, effort, self.plain_cost)
            if stage.work <= _WORK_FOR_FINE_SCANS:
                return stage
        room = max(_WORK_WITHOUT_MODELS // (PRECISE.usual_trials * self.plain_cost), 1)
        self.left_out |= dict.fromkeys((rule.name for rule in inputs[room:]), NO_TRIALS_LEFT)
        return Stage(inputs[:room], PRECISE, self.plain_cost)
