"""The loans' terms, laid out by year. Loans of one rank make a tranche, and the most senior comes first."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.findings import listing
from notchwork.language.plugins import PluginError
from notchwork.plugins.property_cash_flows.terms import Project, field_of


@dataclass(frozen=True)
class Tranches:
    """`of_loan` is each loan's tranche, and `members` is each tranche's loans."""

    ranks: Array
    names: list[str]
    of_loan: Array
    members: list[slice]
    refinancing_ltv: Array

    def add_up(self, by_loan: Array, into: Array) -> None:
        for members, total in zip(self.members, into, strict=True):
            np.add.reduce(by_loan[members], out=total)


@dataclass(frozen=True)
class Covenants:
    """A row for each loan. NaN, where a loan has no such test, fails no comparison."""

    min_dscr: Array
    min_interest_cover: Array
    max_ltv: Array

    @property
    def exist(self) -> bool:
        return not np.isnan([self.min_dscr, self.min_interest_cover, self.max_ltv]).all()


@dataclass(frozen=True)
class Loans:
    """`balance` has a row for each loan. The other arrays have such a column for each year."""

    tranches: Tranches
    covenants: Covenants
    balance: Array
    drawn: Array
    floor: Array
    cap: Array
    margin: Array
    is_capitalised: Array
    is_annuity: Array
    years_left: Array
    level_share: Array
    is_due: Array

    def rate(self, row: int, reference: Array) -> Array:
        """A lender never pays the borrower."""
        limited = np.minimum(np.maximum(reference, self.floor[row]), self.cap[row])
        return np.asarray(np.maximum(limited + self.margin[row], 0))

    def share_repaid(self, row: int, rate: Array) -> Array:
        """Of the balance. An annuity is reset each year, to the rate then and the years that are left."""
        annuities = self.is_annuity[row, :, 0]
        if not annuities.any():
            return np.asarray(self.level_share[row])
        share = np.broadcast_to(self.level_share[row], rate.shape).copy()
        own_rate = rate[annuities]
        compounded = np.expm1(self.years_left[row, annuities] * np.log1p(own_rate))
        share[annuities] = np.divide(own_rate, compounded, out=share[annuities], where=own_rate > 0)
        return share


def loans_of(project: Project) -> Loans:
    rank = field_of(project.loans, "rank", absent=1)
    order = np.argsort(rank, kind="stable")
    years = project.years[:, :, np.newaxis]

    def term(name: str, absent: float = np.nan) -> Array:
        return field_of(project.loans, name, absent)[order, np.newaxis]

    # A cap, a floor and a fixed rate end with the first term. A fixed rate is a margin over a reference held at zero.
    in_first_term, floats = years <= term("years_to_maturity"), term("floats") > 0
    floor = np.where(floats, term("reference_floor", -np.inf), 0)
    cap = np.where(floats, term("reference_cap", np.inf), 0)

    is_due = years == term("years_to_maturity")
    grace = np.maximum(term("interest_only_years", 0), term("capitalised_years", 0))
    years_left = np.maximum(term("amortisation_years", np.inf) + grace - (years - 1), 1)
    is_repaid = is_due & np.isnan(term("refinancing_margin"))
    level_share = np.where(is_repaid, 1, (years > grace) / years_left)

    names = _names(project)[order]
    return Loans(
        tranches=_tranches(rank[order], names, term("refinancing_ltv", project.refinancing_ltv)),
        covenants=Covenants(term("min_dscr"), term("min_interest_cover"), term("max_ltv")),
        balance=term("balance"),
        drawn=_drawn(project, names, term("years_to_maturity")[:, 0]),
        floor=np.where(in_first_term, floor, -np.inf),
        cap=np.where(in_first_term, cap, np.inf),
        margin=np.where(in_first_term, term("rate"), term("refinancing_margin", 0)),
        is_capitalised=years <= term("capitalised_years", 0),
        is_annuity=(term("is_annuity") > 0) & (level_share > 0) & (level_share < 1),
        years_left=years_left,
        level_share=level_share,
        is_due=is_due,
    )


def _names(project: Project) -> Array:
    given = project.loans.get("name")
    names = [None] * len(project.loans["balance"]) if given is None else given
    return np.array([name or f"Loan {number}" for number, name in enumerate(names, 1)], dtype=object)


def _tranches(rank: Array, names: Array, refinancing_ltv: Array) -> Tranches:
    ranks, starts, of_loan = np.unique(rank, return_index=True, return_inverse=True)
    members = [slice(start, end) for start, end in pairwise([*starts, len(rank)])]
    joined = [" + ".join(names[loans]) for loans in members]
    return Tranches(ranks, joined, of_loan, members, np.minimum.reduceat(refinancing_ltv, starts))


def _drawn(project: Project, names: Array, maturity: Array) -> Array:
    drawn = np.zeros((project.horizon, len(names), 1))
    if project.drawdowns is None:
        return drawn
    place = {name: at for at, name in enumerate(names)}
    rows = project.drawdowns
    for name, year, amount in zip(rows["loan"], rows["year"], rows["amount"], strict=True):
        if name not in place:
            raise PluginError(f"drawdowns names the loan {name}, but the loans are {listing(place)}")
        if not 1 <= year <= maturity[place[name]]:
            raise PluginError(
                f"drawdowns draws {name} in year {year:.0f}, outside its term of {maturity[place[name]]:.0f} years"
            )
        if year <= project.horizon:
            drawn[int(year) - 1, place[name]] += amount
    return drawn
