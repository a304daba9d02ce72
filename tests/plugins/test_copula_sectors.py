"""Which obligors share a factor, seen in the spread of the default rate against the bivariate normal."""

from itertools import product
from math import sqrt

import pytest
from scipy import stats

from support import sketch

PROBABILITY, COUNTRY, SECTOR = 0.2, 0.3, 0.6
RULES = """
    collections:
      loans:
        inputs: {name: text, number: integer, balance: amount, country: text, sector: {type: text, optional: true}}
      spans: {default: [], inputs: {years: number}}
    steps:
      simulated:
        plugin: gaussian_copula
        with:
          loans:
            obligor: loans.name
            obligor_count: loans.number
            balance: loans.balance
            rate: 0
            months: 12
            repayment: '"bullet"'
            rating: grades("B")
            country: loans.country
            sector: loans.sector
          run_off: {from_years: spans.years, to_years: spans.years, amount: 0}
          default_probability: chances
          global_correlation: 0
          country_correlation: country_share
          sector_correlation: sector_share
          sectors_lie_within_countries: 'true'
          top_count: 10
          tail_rating: grades("B")
          paths: 100000
          seed: 1
      spread: simulated.cov
"""
TABLES = {
    "chances": f"surface: {{columns: [1, 2], rows: {{B: [{PROBABILITY}, {PROBABILITY}]}}}}",
    "shares": f"parameters: {{country_share: {COUNTRY}, sector_share: {SECTOR}}}",
}


def loan(name, balance, sector, number=1, country="north"):
    return {"name": name, "number": number, "balance": balance, "country": country, "sector": sector}


def covariance(correlation):
    """Of two obligors' defaults."""
    threshold = stats.norm.ppf(PROBABILITY)
    both = stats.multivariate_normal(cov=[[1, correlation], [correlation, 1]]).cdf([threshold, threshold])
    return both - PROBABILITY**2


def exact_spread(*obligors):
    """The coefficient of variation in one country. Each obligor is its share of the pool, and its sector."""
    within, across = covariance(COUNTRY + SECTOR), covariance(COUNTRY)
    variance = 0
    for (at, (share, sector)), (other_at, (other_share, other_sector)) in product(enumerate(obligors), repeat=2):
        between = within if sector == other_sector else across
        variance += share * other_share * (PROBABILITY * (1 - PROBABILITY) if at == other_at else between)
    return pytest.approx(sqrt(variance) / PROBABILITY, rel=0.015)


def simulated_spread(*loans):
    return sketch(RULES, **TABLES).value("spread", loans=list(loans))


def test_an_obligor_with_no_sector_joins_the_one_that_owes_most_in_all():
    """The largest single obligor is in the hills, and the coast owes more."""
    found = simulated_spread(
        loan("bucket", 50, "coast", number=10), loan("town", 10, "hills"), loan("state", 40, "n/a")
    )
    assert found == exact_spread(*[(0.05, "coast")] * 10, (0.1, "hills"), (0.4, "coast"))


@pytest.mark.parametrize(("country", "sector"), [("NORTH", "coast"), ("north", "Coast")])
def test_capitals_do_not_make_another_country_or_sector(country, sector):
    found = simulated_spread(loan("a", 50, "coast"), loan("b", 50, sector, country=country))
    assert found == exact_spread((0.5, "coast"), (0.5, "coast"))
