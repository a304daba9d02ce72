import csv
from statistics import stdev

import pytest

from scope_corporate_cases import rater, refusal, value
from support import shared_file

# Fictional prices, in the two layouts.
LONG = """date,country_code,country,price
2020-12-31,NO,Norway,100
2020-12-31,SE,Sweden,50
2021-12-31,NO,Norway,110.5
2022-12-31,NO,Norway,99
"""
WIDE = """FREQ,REF_AREA,Reference area,VALUE,Value,UNIT_MEASURE,BREAKS,2019-Q4,2020-Q4,2021-Q4,2022-Q4
Q,NO,Norway,R,Real,628,,,1,2,3
Q,NO,Norway,N,Nominal,771,,,4,5,6
Q,NO,Norway,N,Nominal,628,,,100,110.5,99
Q,SE,Sweden,N,Nominal,628,,40,50,,
"""


@pytest.fixture
def prices(tmp_path):
    def written(text, **options):
        (tmp_path / "prices.csv").write_text(text, encoding="utf-8")
        return {"house_prices": {"file": str(tmp_path / "prices.csv"), **options}}

    return written


@pytest.mark.parametrize("text", [LONG, WIDE])
@pytest.mark.parametrize("country", ["NO", "norway"])
def test_the_nominal_index_of_one_country(prices, text, country):
    result = rater().result(prices(text, country=country), "house_prices.price")
    rows = [(str(row["name"]), row["price"]) for row in result.outputs["house_prices"]]
    assert rows == [("2020-12-31", 100), ("2021-12-31", 110.5), ("2022-12-31", 99)]
    assert "Norway (NO): 3 dates, 2020-12-31 to 2022-12-31" in result.flags[-1].message


@pytest.mark.parametrize("text", [LONG, WIDE])
def test_a_span_of_years(prices, text):
    result = rater().result(prices(text, country="NO", since=2021, until=2021), "house_prices.price")
    assert [row["price"] for row in result.outputs["house_prices"]] == [110.5]
    assert "2 in other years are left out" in result.flags[-1].message


def test_a_wide_file_that_a_spreadsheet_has_rearranged(prices):
    text = "\n".join(",".join(reversed(line.split(","))) for line in WIDE.replace("628", "628.0").splitlines())
    assert value("house_prices.price", **prices(text, country="NO")) == [99, 110.5, 100]


def test_a_regional_spelling(prices):
    text = LONG.replace(",", ";").replace(".", ",")
    assert value("house_prices.price", **prices(text, country="NO")) == [100, 110.5, 99]


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (LONG, {}, "the file holds 2 countries"),
        (WIDE, {"country": "Norwey"}, "did you mean Norway"),
        (LONG, {"country": "NO", "since": 2030}, "no prices in the years asked for"),
        (LONG, {"country": "NO", "since": "Q1"}, "since must be a year"),
        (LONG.replace("110.5", "lots"), {"country": "NO"}, "prices.csv:4"),
        (LONG.replace("2021-12-31", "soon"), {"country": "NO", "since": 2020}, "not a date"),
        (LONG.replace(",SE,", ",,"), {"country": "NO"}, "prices.csv:3: row: the row has no country code"),
        (LONG.replace("2021-12-31,NO", "2021-12-31,N0"), {"country": "NO"}, "prices.csv:4: ambiguous: Norway has two"),
        (LONG.replace("price", "cost"), {"country": "NO"}, "not a BIS file"),
        (LONG + "2022-12-31,NO,Norway,98\n", {"country": "NO"}, "2022-12-31"),
        (WIDE.replace("NO,Norway,N,Nominal,628", "NO,Norway,R,Real,771"), {"country": "NO"}, "no nominal index"),
        (WIDE.replace("771", "628"), {"country": "NO"}, "a second nominal index"),
        (WIDE.replace("2021-Q4", "2021-Q5"), {"country": "NO"}, "is not a quarter"),
        ("date,price\n2020-12-31,1\n", {"layout": "bis-property-prices"}, "not a BIS file"),
    ],
)
def test_what_cannot_be_read_is_refused(prices, text, options, cause):
    assert cause in refusal("house_prices.price", **prices(text, **options))


def volatility_of(index):
    return stdev(later / earlier - 1 for earlier, later in zip(index, index[4:], strict=False))


@pytest.mark.parametrize("country", ["DE", "IE", "IT"])
def test_the_real_long_file(country):
    path = shared_file("data/bis_hpi_nominal_index.csv")
    rows = csv.DictReader(path.read_text(encoding="utf-8").splitlines())
    index = [float(row["price"]) for row in rows if row["country_code"] == country]
    found = value("price_volatility", house_prices={"file": str(path), "country": country})
    assert found == pytest.approx(volatility_of(index))


def test_the_real_wide_file_agrees_with_its_own_yearly_changes():
    path = shared_file("data/bis_WS_SPP_csv_col.csv")
    row = next(row for row in csv.reader(path.read_text(encoding="utf-8").splitlines()) if "Q:DE:N:771" in row)
    changes = [float(cell) / 100 for cell in row[row.index("Q:DE:N:771") + 1 :] if cell]
    germany = {"house_prices": {"file": str(path), "country": "Germany"}}
    assert value("price_volatility", **germany) == pytest.approx(stdev(changes), rel=1e-3)
    assert value("market_value_decline_aaa", **germany) == 0.3
