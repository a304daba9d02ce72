"""What the ratings of one case read. To change anything else can move no rating."""

from collections import Counter

from notchwork.engine.outcome import Outcome
from notchwork.headroom.trials import Trials
from notchwork.language.columns import EVERY_ROW, NO_ROW, both, either, spread
from notchwork.language.exact import Array
from notchwork.language.rules import Input, PluginStep


class Reading:
    """`rows` go by rule. `models` are the steps that ran a model, and `model_runs` counts the runs of each model."""

    def __init__(self, trials: Trials) -> None:
        self.run = trials.base.run
        self.rows: dict[str, Array] = {}
        self.models: set[str] = set()
        self.model_runs: Counter[str] = Counter()
        for evaluation, used in Outcome(trials.rulebook, self.run, trials.rated).rows_used.items():
            rule = evaluation.rule
            if evaluation.stands_in:
                continue
            self._add(rule.name, used)
            if both(used, evaluation.computed).any():
                self._add_left_out(rule.needs)
            if isinstance(rule, PluginStep) and evaluation.column.present.any():
                size = (evaluation.what_if or self.run).size(rule.collection)
                self.models.add(rule.name)
                self.model_runs[rule.plugin.name] += int(spread(evaluation.column.present, size).sum())

    def _add(self, name: str, rows: Array) -> None:
        self.rows[name] = either(self.rows.get(name, NO_ROW), rows)

    def _add_left_out(self, names: set[str]) -> None:
        """A rule that only asked whether the case gives an input has logged no use of it, yet would read it."""
        for name in names & self.run.evaluations.keys():
            rule, given = self.run.rulebook.rules[name], self.run.facts.columns.get(name)
            left_out = ~given.present if given else EVERY_ROW
            if isinstance(rule, Input) and left_out.any() and self.run.size(rule.collection):
                self._add(name, left_out)
