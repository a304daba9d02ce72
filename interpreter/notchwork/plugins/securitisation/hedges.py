"""What a swap and an interest rate cap pay in each period."""

import numpy as np

from notchwork.language.exact import Array
from notchwork.plugins.securitisation.case_flows import CaseFlows
from notchwork.plugins.securitisation.payment_dates import Periods
from notchwork.plugins.securitisation.position import NOTHING, Position, at_least_zero, total
from notchwork.plugins.securitisation.terms import Notional, RateCap, Swap


class Hedges:
    """`index` is by date and case, and `note_rates` by date, note and case."""

    def __init__(self, position: Position, flows: CaseFlows, periods: Periods, index: Array, note_rates: Array) -> None:
        self.position, self.flows, self.index, self.note_rates = position, flows, index, note_rates
        self.starts, self.years = periods.starts.tolist(), periods.accrual(position.deal.day_count).tolist()

    def _notional(self, notional: Notional, period: int) -> Array:
        if notional.kind == "notes":
            return self.position.balance_of(notional.notes)
        if notional.kind == "schedule":
            return NOTHING + notional.scheduled_in(self.starts[period])
        return self.flows.on(period, "opening" if notional.kind == "pool" else "opening_fixed")

    def swap_payment(self, swap: Swap, period: int, interest_less_fees: Array) -> Array:
        """What the issuer owes, net of what it is owed."""
        if self.starts[period] >= swap.notional.end_month:
            return NOTHING
        if swap.kind != "total_return":
            net_rate = (swap.fixed_rate - self.index[period]) * self.years[period]
            return np.asarray(self._notional(swap.notional, period) * net_rate)
        position, notes, opening = self.position, swap.notional.notes, self.flows.on(period, "opening")
        paid = at_least_zero(interest_less_fees - swap.excess_margin * self.years[period] * opening)
        # The counterparty covers interest only on the part of the notes that the performing pool backs.
        cover = np.minimum(opening / np.maximum(position.balance_of(notes), 1), 1)
        return np.asarray(paid - cover * total(position.balances[at] * self.note_rates[period, at] for at in notes))

    def cap_receipt(self, cap: RateCap, period: int) -> Array:
        if self.starts[period] >= cap.notional.end_month:
            return NOTHING
        excess = np.maximum(self.index[period] - cap.strike, 0) * self.years[period]
        return np.asarray(self._notional(cap.notional, period) * excess)
