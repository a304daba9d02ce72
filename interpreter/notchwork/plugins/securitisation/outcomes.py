"""What each note loses and repays in each scenario."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from math import ceil

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import PluginError
from notchwork.plugins.securitisation.model import Case, Model
from notchwork.plugins.securitisation.position import zeros
from notchwork.plugins.securitisation.scenarios import Scenarios
from notchwork.plugins.securitisation.waterfall import Waterfall

LOSS, REPAID, REPAID_YEARS, LATE = range(4)
DUST = 1e-11  # of a note's balance: what rounding can leave unpaid
_FEWEST_SCENARIOS, _MOST_SCENARIOS = (
    100,
    2560,
)  # of one case at once. The second bounds the memory of the monthly asset flows
_COLUMNS_AT_ONCE = 5200  # in all cases. More would push the waterfall out of the processor's cache
_FORMULAS_COMBINED = 3


def outcomes_of(model: Model, cases: Sequence[Case]) -> Array:
    """LOSS, REPAID, REPAID_YEARS and LATE, each by note, case and scenario. The cases have equally many scenarios."""
    size, parts = cases[0].scenarios.default_rates.shape[1], []
    # Scenarios of like severity run together, since whole steps then have nothing to pay, or nothing to pay it with.
    slices = min(ceil(size * len(cases) / _COLUMNS_AT_ONCE), size // _FEWEST_SCENARIOS)
    width = min(ceil(size / max(slices, 1)), _MOST_SCENARIOS)
    for start in range(0, size, width):
        some = slice(start, start + width)
        sliced = {
            case.scenarios: Scenarios(case.scenarios.default_rates[:, some], case.scenarios.recovery_rates[:, some])
            for case in cases
        }
        narrowed = [replace(case, scenarios=sliced[case.scenarios]) for case in cases]
        batches = _batches(narrowed, _COLUMNS_AT_ONCE // width)
        parts.append(np.concatenate([checked_outcomes(model.waterfalls(batch)) for batch in batches], axis=2))
    outcomes = np.concatenate(parts, axis=-1)
    outcomes[LATE] = outcomes[LATE] > DUST
    return outcomes


def _batches(cases: list[Case], most: int) -> Iterator[list[Case]]:
    """Cases that share their asset flows stay together, unless they are few enough to run beside others."""
    groups: list[list[Case]] = []
    for case in cases:
        if groups and groups[-1][0].assets_key == case.assets_key:
            groups[-1].append(case)
        else:
            groups.append([case])
    batch: list[Case] = []
    for group in groups:
        if batch and len(batch) + len(group) > most:
            yield batch
            batch = []
        batch += group
    yield batch


def checked_outcomes(waterfall_with: Callable[[frozenset[str]], Waterfall]) -> Array:
    """Refuse a formula that has no answer only if the notes would fare otherwise at its other extreme."""
    waterfall = waterfall_with(frozenset())
    outcomes = _note_outcomes(waterfall)
    unanswered = dict(waterfall.formulas.unanswered)
    sizes = range(1, len(unanswered) + 1) if len(unanswered) <= _FORMULAS_COMBINED else (1, len(unanswered))
    for places in (places for size in sizes for places in combinations(unanswered, size)):
        other = _note_outcomes(waterfall_with(frozenset(places)))
        moved = ~np.isclose(other, outcomes, rtol=0, atol=100 * DUST).all(axis=(0, 2, 3))
        if moved.any():
            faults = "; ".join(f"{place}: {unanswered[place]}" for place in places)
            raise PluginError(
                f"{faults}, and what note {waterfall.deal.notes[moved.argmax()].name} is paid depends on it; "
                "test the divisor first, as in pool_balance > 0 and ..., or as in ... if pool_balance > 0 else 0"
            )
    return outcomes


def _note_outcomes(waterfall: Waterfall) -> Array:
    """As `outcomes_of`, but LATE is the most interest that was ever deferred, as a share of the note."""
    position, notes, years = waterfall.position, waterfall.deal.notes, waterfall.periods.elapsed
    growth = np.cumprod(1 + waterfall.rates, axis=0)
    periods_owed, most_deferred, forgone = (zeros(len(notes), *position.shape) for _ in range(3))
    # Most periods are as long as the middle one, and counting in those saves a product.
    usual = float(np.median(years))
    lengths, dates = (years / usual).tolist(), waterfall.dates()
    for period, length in enumerate(lengths):
        for at in position.outstanding:
            owed = periods_owed[at]
            owed += position.balances[at] if length == 1 else position.balances[at] * length
            if not notes[at].interest_on_deferred:
                forgone[at] += position.interest[at] * (waterfall.rates[period, at] / growth[period, at])
        next(dates)
        for at in position.outstanding:
            most = most_deferred[at]
            np.maximum(most, position.interest[at], out=most)
    balances, deferred = np.array(position.balances), np.array(position.interest)
    opening = np.array([note.balance for note in notes])[:, None, None]
    claims = opening + np.array([note.deferred_interest for note in notes])[:, None, None]
    unpaid = balances / opening
    # What is owed grows at the promised rate, so the loss is the present value of what is never paid, and of the
    # interest that deferred interest did not bear. Unlike one less the value of the receipts, this keeps its precision.
    loss = ((balances + deferred) / growth[-1] + forgone) / claims
    repaid_years = np.maximum(periods_owed * usual / opening - unpaid * years.sum(), 0)
    return np.array([np.where(loss > DUST, np.minimum(loss, 1), 0), 1 - unpaid, repaid_years, most_deferred / opening])
