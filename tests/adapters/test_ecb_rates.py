"""Currency stresses from a history of rates, in the European Central Bank's layout or our own."""

import csv
import io
import zipfile
from datetime import date

import pytest

from covered_programmes import BOND, MORTGAGES
from support import Rater, refusal_of, shared_file

RATER = Rater("scope-covered-bond@2025")


def moves(history, currency="USD", **changes):
    inputs = MORTGAGES | {"bonds": [BOND | {"currency": currency}], "exchange_rates": history, **changes}
    rows = RATER.result(inputs, ["currency_moves.rise", "currency_moves.fall"]).outputs["currency_moves"]
    return [(row["rise"], row["fall"]) for row in rows]


def ecb_file(folder, months=72, edit=("", "")):
    """A fictional history, newest first. The dollar gains 1% a month, and the franc, unquoted at first, is steady."""
    lines = [
        f"{2010 + month // 12}-{month % 12 + 1:02}-15,{1.5 / 1.01**month},{1.2 if month > 2 else 'N/A'},"
        for month in reversed(range(months))
    ]
    with zipfile.ZipFile(folder / "rates.zip", "w") as archive:
        archive.writestr("rates.csv", "\n".join(["Date,USD,CHF,", *lines]).replace(*edit))
    return str(folder / "rates.zip")


def test_the_largest_move_is_found_for_each_horizon(tmp_path):
    found = moves(ecb_file(tmp_path))
    assert found == [pytest.approx((1.01**month - 1, 0)) for month in range(1, 61)]


@pytest.mark.parametrize("currency", ["EUR", "CHF"])
def test_any_quoted_currency_can_be_the_base(tmp_path, currency):
    assert moves(ecb_file(tmp_path), currency, base_currency="USD")[11] == pytest.approx((0, 1 - 1 / 1.01**12))


def test_a_move_that_was_reversed_still_counts_at_longer_horizons():
    history = [
        {"date": date(2010 + month // 12, month % 12 + 1, 1), "currency": "USD", "rate": 2 if month == 60 else 1}
        for month in range(63)
    ]
    assert set(moves(history)) == {(1, 0.5)}


def test_a_history_that_cannot_serve_is_refused(tmp_path):
    assert "no two dates 48 months apart" in refusal_of(moves, ecb_file(tmp_path, months=48))
    assert "no two dates 24 months apart" in refusal_of(moves, ecb_file(tmp_path), exchange_rates_from="2014-01-01")
    assert "no row for GBP" in refusal_of(moves, ecb_file(tmp_path), "GBP")
    assert "no column GBP" in refusal_of(moves, {"file": ecb_file(tmp_path), "currencies": ["GBP"]})
    assert "give USD twice on 2010-02-15" in refusal_of(moves, ecb_file(tmp_path, edit=("2010-01", "2010-02")))
    assert "rates.csv:73: value: exchange_rates.rate" in refusal_of(moves, ecb_file(tmp_path, edit=(",1.5,", ",x,")))


def test_the_real_file_is_read_as_downloaded():
    path = shared_file("data/eurofxref-hist.zip")
    with zipfile.ZipFile(path) as archive:
        rows = csv.DictReader(io.TextIOWrapper(archive.open(archive.namelist()[0])))
        francs = {date.fromisoformat(row["Date"]): float(row["CHF"]) for row in rows}
    a_year_on = {day: day.replace(year=day.year + 1) for day in francs if (day.month, day.day) != (2, 29)}
    largest = max(francs[day] / francs[later] - 1 for day, later in a_year_on.items() if later in francs)
    assert moves(str(path), "CHF")[11][0] == pytest.approx(largest, abs=0.02)
