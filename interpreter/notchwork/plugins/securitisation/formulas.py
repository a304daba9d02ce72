"""Evaluate a deal's triggers, conditions and targets on a position."""

import numpy as np

from notchwork.language.conditions import evaluate_on_arrays
from notchwork.language.exact import Array
from notchwork.language.plugins import PluginError
from notchwork.plugins.securitisation.measures import measure_readers
from notchwork.plugins.securitisation.position import NOTHING, Position, at_least
from notchwork.plugins.securitisation.terms import DealFormula, Target, Trigger

ALWAYS, NEVER = NOTHING == 0, NOTHING != 0
_TRACE = 1e-13  # of a note's balance: what rounding can leave of one that was repaid


class Formulas:
    """A formula that divides by zero has no answer, and whether that matters shows only in what the notes get.

    So it is noted in `unanswered`, and the run goes on at one extreme: a condition fails, and a target is nothing.
    The formulas at the places in `at_other_extreme` hold instead, or ask for as much as all the notes.
    """

    def __init__(self, position: Position, at_other_extreme: frozenset[str] = frozenset()) -> None:
        deal = position.deal
        self.position, self.at_other_extreme = position, at_other_extreme
        self.measures = measure_readers(position)
        self.breached = {name: ALWAYS if trigger.breached else NEVER for name, trigger in deal.triggers.items()}
        self.enforced = ALWAYS if deal.enforcement and deal.enforcement.breached else NEVER
        self.unanswered: dict[str, str] = {}
        self._conditions = [step.when for step in deal.steps if step.when]
        self._applies: dict[str, Array] = {}

    def _value(self, formula: DealFormula, other_extreme: float, settled: Array = NEVER) -> tuple[Array, bool]:
        """The values, and whether they are truths. Where the outcome is `settled`, no answer is needed."""
        names, breached = formula.expression.names, self.breached
        values = {name: breached[name] if name in breached else self.measures[name]() for name in names}
        result = evaluate_on_arrays(formula.expression, values)
        if not result.fault:
            return result.values, result.is_condition
        lacking = np.isnan(result.values)
        if (lacking & ~settled).any():
            message = f"{formula.expression.text!r} has no answer in month {self.position.month} ({result.fault})"
            self.unanswered.setdefault(formula.place, message)
        stand_in = other_extreme if formula.place in self.at_other_extreme else 0
        return np.where(lacking, stand_in, result.values), result.is_condition

    def number(self, formula: DealFormula) -> Array:
        """It is zero where it has no answer."""
        return self._value(formula, 0)[0]

    def _holds(self, formula: DealFormula, already: Array = NEVER) -> Array:
        """`ALWAYS` or `NEVER` where every scenario agrees, which later work can skip."""
        values, are_truths = self._value(formula, 1, already)
        holds = values == 1
        if not are_truths and not (holds | (values == 0)).all():
            raise PluginError(f"{formula.place}: {formula.expression.text!r} is a number, and a comparison is needed")
        if already is not NEVER:
            holds = holds | already
        count = np.count_nonzero(holds)
        return ALWAYS if count == holds.size else np.asarray(holds) if count else NEVER

    def _tested(self, trigger: Trigger, before: Array) -> Array:
        if trigger.curable:
            return self._holds(trigger.when)
        return ALWAYS if before is ALWAYS else self._holds(trigger.when, before)

    def test_conditions(self) -> dict[str, Array]:
        """Test the triggers. Returns where each conditional step applies, by its place."""
        deal, unchanged = self.position.deal, set()
        for name, trigger in deal.triggers.items():
            before = self.breached[name]
            self.breached[name] = self._tested(trigger, before)
            if self.breached[name] is before:
                unchanged.add(name)
        if deal.enforcement:
            self.enforced = self._tested(deal.enforcement, self.enforced)
        found: dict[str, Array] = {}
        for condition in self._conditions:
            text = condition.expression.text
            if condition.place in self._applies and condition.expression.names <= unchanged:
                continue
            # Steps often share a condition. One that lacked an answer is tried for each step on its own.
            if text not in found or self.unanswered or self.at_other_extreme:
                found[text] = self._holds(condition)
            self._applies[condition.place] = found[text]
        return self._applies

    def target(self, target: Target) -> Array:
        """It falls to nothing once the notes that it supports are repaid."""
        position = self.position
        notes = target.of or position.collateralised or range(len(position.balances))
        supported = position.balance_of(notes)
        is_needed = supported > _TRACE * sum(position.deal.notes[at].balance for at in notes)
        if target.formula:
            everything = sum(note.balance for note in position.deal.notes)
            amount = at_least(self._value(target.formula, everything, ~is_needed)[0], target.floor)
        elif target.share:
            amount = target.share * (supported if target.of else position.pool)
            amount = at_least(amount, target.floor)
        else:
            amount = NOTHING + target.floor
        return np.asarray(amount * is_needed)
