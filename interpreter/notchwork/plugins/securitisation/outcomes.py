"""What each note loses and repays in each scenario."""

import numpy as np

from notchwork.language.exact import Array
from notchwork.plugins.securitisation.model import Model
from notchwork.plugins.securitisation.position import NOTHING
from notchwork.plugins.securitisation.scenarios import Scenarios
from notchwork.plugins.securitisation.waterfall import Waterfall

LOSS, REPAID, REPAID_YEARS, LATE = range(4)
DUST = 1e-11  # of a note's balance: what rounding can leave unpaid
_SCENARIOS_AT_ONCE = 1024  # bounds the memory of the monthly asset flows


def note_outcomes(waterfall: Waterfall) -> Array:
    """LOSS, REPAID, REPAID_YEARS and LATE, each by note, rate path and scenario."""
    position, notes = waterfall.position, waterfall.deal.notes
    growth, balance_years, most_deferred = ([NOTHING + start for _ in notes] for start in (1, 0, 0))
    for date in waterfall.dates():
        for at in range(len(notes)):
            growth[at] = growth[at] * (1 + date.rates[at])
            balance_years[at] = balance_years[at] + date.opening_balances[at] * date.years
            most_deferred[at] = np.maximum(most_deferred[at], position.interest[at])
    outcomes = np.zeros((4, len(notes), waterfall.shifts.shape[1], waterfall.flows.opening.shape[1]))
    for at, note in enumerate(notes):
        unpaid = position.balances[at] / note.balance
        # What is owed grows at the promised rate, so the present value of what is never paid is the loss.
        # Unlike one less the present value of the receipts, this keeps its precision when it is tiny.
        loss = (unpaid + position.interest[at] / note.balance) / growth[at]
        outcomes[LOSS, at] = np.where(loss > DUST, np.minimum(loss, 1), 0)
        outcomes[REPAID, at] = 1 - unpaid
        outcomes[REPAID_YEARS, at] = np.maximum(balance_years[at] / note.balance - unpaid * position.month / 12, 0)
        outcomes[LATE, at] = most_deferred[at] > DUST * note.balance
    return outcomes


def outcomes_of(model: Model, scenarios: Scenarios, timing: Array, prepayment: float, rate_moves: Array) -> Array:
    parts = []
    for start in range(0, scenarios.default_rates.shape[1], _SCENARIOS_AT_ONCE):
        some = slice(start, start + _SCENARIOS_AT_ONCE)
        part = Scenarios(scenarios.default_rates[:, some], scenarios.recovery_rates[:, some])
        parts.append(note_outcomes(model.waterfall(part, timing, prepayment, rate_moves)))
    return np.concatenate(parts, axis=-1)
