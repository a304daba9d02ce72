"""The largest moves of a currency, from histories short enough to read off."""

from datetime import date

import pytest

from support import sketch

RULES = """
    inputs: {base: text}
    collections:
      held: {inputs: {currency: text}}
      quotes: {inputs: {day: date, currency: text, rate: number}}
      moves:
        from: extremes.moves
        steps: {rise: extremes.moves.rise, fall: extremes.moves.fall}
    steps:
      extremes:
        plugin: extreme_currency_moves
        with:
          base_currency: base
          assets: {currency: held.currency}
          bonds: {currency: held.currency}
          swaps: {pay_currency: held.currency, receive_currency: held.currency}
          history: {date: quotes.day, currency: quotes.currency, per: '"EUR"', rate: quotes.rate}
          history_years: 10
          horizon_months: 3
      move_count: count(moves)
"""


def per_euro(currency, rates, first_month=1):
    months = enumerate(rates, start=first_month)
    return [{"day": date(2025, month, 1), "currency": currency, "rate": rate} for month, rate in months]


def dollar_moves(base, quotes):
    """The rises and the falls over one, two and three months."""
    moves = sketch(RULES).result({"base": base, "held": [{"currency": "USD"}], "quotes": quotes}, "moves")
    return ([move[way] for move in moves.outputs["moves"]] for way in ("rise", "fall"))


def test_a_move_that_was_soon_undone_still_counts_for_longer_horizons():
    """The dollar is worth 1, 0.8, 1 and 1 euros."""
    rises, falls = dollar_moves("EUR", per_euro("USD", [1, 1.25, 1, 1]))
    assert rises == pytest.approx([0.25] * 3)
    assert falls == pytest.approx([0.2] * 3)


@pytest.mark.parametrize("longer", ["USD", "CHF"])
def test_a_cross_rate_pairs_quotes_of_the_same_day(longer):
    """From March the dollar is worth 1, 1.1, 1.2 and 0.9 francs. Only one currency has a quote for February."""
    shared = per_euro("USD", [1, 2, 1, 2], first_month=3) + per_euro("CHF", [1, 2.2, 1.2, 1.8], first_month=3)
    rises, falls = dollar_moves("CHF", per_euro(longer, [5], first_month=2) + shared)
    assert rises == pytest.approx([0.1, 0.2, 0.2])
    assert falls == pytest.approx([0.25] * 3)
