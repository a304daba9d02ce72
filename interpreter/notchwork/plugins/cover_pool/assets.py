"""The monthly cash flows of one unit of the pool, before any sale."""

from dataclasses import dataclass

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import Columns

_NOTHING = 1e-200  # of a balance: less could not be divided by


@dataclass(frozen=True)
class Segments:
    """Monthly arrays run by month, then segment, in shares of the pool. The others have a value for each segment."""

    balance: float
    opening: Array
    amortisation: Array  # the share of the opening balance that falls due
    fixed_yield: Array  # monthly fixed interest and margins, for each unit of the opening balance
    floating_share: Array
    pool: Array
    currency: Array
    fee: Array
    lag: Array
    reinstated: Array
    recovery: Array
    premium: Array

    @classmethod
    def of(
        cls, segments: Columns, schedule: Columns, loans: Columns, margin_cut: float, least_months: int
    ) -> "Segments":
        count, lag = len(segments["pool"]), segments["recovery_months"].astype(int)
        months = max(int(schedule["month"].max() + lag.max()), least_months)

        def laid_out(field: str) -> Array:
            values = np.zeros((months, count))
            values[schedule["month"].astype(int) - 1, schedule["segment"].astype(int) - 1] = schedule[field]
            return values

        def weighted(field: str) -> Array:
            counted = loans["balance"] > 0
            segment, balance = loans["segment"][counted].astype(int) - 1, loans["balance"][counted]
            return np.asarray(np.bincount(segment, balance * loans[field][counted]) / np.bincount(segment, balance))

        principal = laid_out("principal")
        opening = np.cumsum(principal[::-1], axis=0)[::-1]
        divisor = np.where(opening > 0, opening, 1)
        floating_share = laid_out("floating_balance") / divisor
        return cls(
            balance=float(opening[0].sum()),
            opening=opening / opening[0].sum(),
            # What recovers after the schedule has ended is due at once.
            amortisation=np.where(opening > 0, principal / divisor, 1),
            fixed_yield=laid_out("interest") / divisor - floating_share * margin_cut / 12,
            floating_share=floating_share,
            pool=segments["pool"],
            currency=segments["currency"],
            fee=segments["fee"],
            lag=lag,
            reinstated=segments["reinstated"],
            recovery=weighted("recovery"),
            premium=weighted("premium"),
        )

    def for_recovered(self, terms: Array) -> Array:
        """A reinstated asset resumes its schedule where the moratorium stopped it. Others rejoin the running one."""
        month = np.arange(len(terms))[:, None] - np.where(self.reinstated, self.lag, 0)
        return np.take_along_axis(terms, np.maximum(month, 0), axis=0)


@dataclass(frozen=True)
class Book:
    """Assets that pay. `balance` earns each month's interest, and runs by month, segment and default rate."""

    balance: Array
    kept: Array  # the share that neither prepays nor falls due in the month
    fixed_yield: Array
    floating_share: Array


@dataclass(frozen=True)
class AssetFlows:
    """By month, segment and default rate, in each segment's currency. `collections` lacks only the short rate."""

    collections: Array
    floating_balance: Array
    fees: Array
    defaults: Array
    books: tuple[Book, Book]

    def balances_of(self, segment: int, floating: bool) -> tuple[Array, Array]:
        """A segment's floating or fixed assets that pay, before and after each month's principal."""
        opening, closing = np.zeros((2, *self.collections[:, segment].shape))
        for book in self.books:
            share = book.floating_share[:, segment] if floating else 1 - book.floating_share[:, segment]
            opening += book.balance[:, segment] * share
            closing[:-1] += (book.balance[:, segment] * book.kept[:, segment])[:-1] * share[1:]
        return opening, closing


def project_assets(segments: Segments, planned_defaults: Array, yearly_prepayment: float) -> AssetFlows:
    """Six of the seven monthly steps. The seventh, a sale, scales all that follows, and is the waterfall's.

    The steps are recoveries, reinstatements, defaults, interest and fees, prepayments, and amortisation. The last two
    shrink a balance by a known share, so all months are worked out at once, in units of what those shares leave.
    """
    not_prepaid = (1 - yearly_prepayment) ** (1 / 12)
    terms = (not_prepaid * (1 - segments.amortisation), segments.fixed_yield, segments.floating_share)
    own_terms = [values[..., None] for values in terms]
    left, per_unit = _left_of_a_unit(own_terms[0])
    units = np.maximum(segments.opening[0, :, None] - np.cumsum(planned_defaults * per_unit, axis=0), 0)
    performing = Book(units * left, *own_terms)
    before_defaults = np.concatenate([np.broadcast_to(segments.opening[:1, :, None], units[:1].shape), units[:-1]])
    defaults = np.minimum(planned_defaults, before_defaults * left)

    # Recovered assets are kept apart, because they do not default again and may run on a later schedule.
    recoveries = np.zeros(defaults.shape)
    for place, lag in enumerate(segments.lag):
        recoveries[lag:, place] = defaults[: len(defaults) - lag, place] * segments.recovery[place]
    later_terms = [segments.for_recovered(values)[..., None] for values in terms]
    left, per_unit = _left_of_a_unit(later_terms[0])
    # Once the schedule has ended, a recovery is all that there is of the balance.
    recovered = Book(np.where(per_unit > 0, np.cumsum(recoveries * per_unit, axis=0) * left, recoveries), *later_terms)

    books = performing, recovered
    return AssetFlows(
        collections=np.add(*(book.balance * (book.fixed_yield + 1 - book.kept) for book in books)),
        floating_balance=np.add(*(book.balance * book.floating_share for book in books)),
        fees=(performing.balance + recovered.balance) * (segments.fee[:, None] / 12),
        defaults=defaults,
        books=books,
    )


def _left_of_a_unit(kept: Array) -> tuple[Array, Array]:
    """What is left of one unit as each month opens, and its inverse, which is zero once nothing is left."""
    left = np.cumprod(np.concatenate([np.ones_like(kept[:1]), kept[:-1]]), axis=0)
    return left, (left > _NOTHING) / np.maximum(left, _NOTHING)
