"""Covered bonds from a summary report: what the reader estimates counts as assumed."""

import pytest

import notchwork
from covered_programmes import BOND, HOME, MORTGAGES
from htt_workbooks import general, mortgages, public_sector, write_htt
from notchwork.cases.rating import Request, rate_case
from notchwork.cases.reading import read_case
from notchwork.reports.scorecard import given_by_hand
from support import Rater, edit, refusal_of

RATER = Rater("scope-covered-bond@2025.1")
OWN = {name: value for name, value in MORTGAGES.items() if name not in ("assets", "bonds")} | {
    **{"asset_rate": "3%", "asset_margin": "0.8%", "bond_coupon": "2.5%", "bond_margin": "0.3%"},
    **{"commercial_granular": True, "commercial_default_rate": "10%", "commercial_cov": "60%"},
    **{"countries": [{"name": "Southland", "rating": "A"}], "complexity": "high", "resolution_uplift": 0},
}
REAL_BONDS = [BOND | {"balance": "800m"}]


@pytest.fixture
def rate(tmp_path):
    def rate(only, rows=(), options=(), strict=False, **inputs):
        reference = {
            "file": str(write_htt(tmp_path / "htt.xlsx", general() | mortgages() | dict(rows))),
            **dict(options),
        }
        case = read_case({"inputs": OWN | inputs, "import": {"htt": reference}})
        return rate_case(RATER.rulebook, case, Request([only], strict=strict)).result

    return rate


def assumed(result):
    return {item.cell or item.name for item in result.assumptions if item.basis == "assumed"}


def test_the_rating_lists_the_estimates_that_it_used_and_no_others(rate):
    of_assets = {"assets.counted_balance", "assets.ltv", "open_ltv_bucket_width", "open maturity bucket"}
    of_bonds = {"bonds.modelled_balance", "bonds.extension_months"}
    found = assumed(rate("rating"))
    assert of_assets | of_bonds <= found
    assert not {"average LTV", "no arrears", "hedges counted in full"} & found
    found = assumed(rate("rating", assets=[HOME | {"balance": "1bn"}], bonds=REAL_BONDS))
    assert not (of_assets | of_bonds | {"cover_pool_uplift"}) & found


def test_each_gap_that_the_reader_fills_is_in_the_table(rate):
    rows = public_sector() | {number: [row[0], "ND3"] for number, row in mortgages().items() if "M.7A" in number}
    rows |= {
        **{"G.3.3.1": ["Mortgages", 500], "G.3.3.2": ["Public Sector", 490], "G.3.3.3": ["Shipping", 10]},
        **{"M.7.1.1": ["Residential", 400], "M.7.1.2": ["Commercial", 95], "M.7.1.3": ["Other", 5]},
        **{"M.7A.11.1": ["Weighted Average LTV (%)", 0.6], "M.7.9.1": ["% NPLs", "ND3"]},
        **{"PS.8.4.2": ["Northland", "ND3"], "G.3.7.1": ["EUR", 700, 700], "G.3.7.3": ["Other", 100, 100]},
        **{"PS.8.6.2": ["Floating rate", 0.2], "PS.8.6.3": ["Other", 0.1]},
    }
    found = set()
    for hedging in ("before", "after"):
        found |= assumed(rate("report_gaps.effect", rows, {"hedging": hedging, "other_currency": "EUR"}))
    assert found == {cell.key for cell in RATER.rulebook.tables["gap_effect"].cells}


def test_strict_refuses_a_figure_that_rests_on_the_readers_estimates(rate):
    assert "open_ltv_bucket_width" in refusal_of(rate, "uplifts.recovery", strict=True)
    assert "assets.counted_balance" in refusal_of(rate, "available_oc", strict=True)


def test_a_reported_commitment_is_assumed_to_bind_until_the_case_says(rate):
    result = rate("recognised_oc", issuer_rating="BB")
    assert (result.outputs["recognised_oc"], "contractual_oc" in assumed(result)) == (0.08, True)
    result = rate("recognised_oc", issuer_rating="BB", contractual_oc="3%")
    assert (result.outputs["recognised_oc"], "contractual_oc" in assumed(result)) == (0.03, False)


def test_the_average_extension_reaches_only_estimated_bonds_and_yields_to_the_case(rate):
    def extensions(**inputs):
        return {row["extension_months"] for row in rate("bonds.extension_months", **inputs).outputs["bonds"]}

    assert (extensions(), extensions(bonds=REAL_BONDS), extensions(extension_months=6)) == ({12}, {0}, {6})


def test_a_list_of_bonds_that_misses_the_reported_total_is_refused(rate):
    assert "do not add up to the 800m" in refusal_of(rate, "available_oc", bonds=[BOND | {"balance": "500m"}])
    assert "do not add up to the 800m" in refusal_of(rate, "rating", bonds=[BOND | {"balance": 800}])


def test_a_version_reads_the_template_by_its_own_tables(tmp_path):
    notchwork.draft("scope-covered-bond@2025.1", "2026", workspace=tmp_path)
    tables = tmp_path / "tables/transparency-template/2026"
    edit(tables / "htt-estimates.yaml", "{value: commercial,", "{value: residential,")
    edit(tables / "htt-fields.yaml", "outstanding covered bonds.*", "pfandbriefe")
    rows = general() | mortgages() | {"M.7.1.1": ["Residential", 895], "M.7.1.3": ["Other", 5]}

    def commercial(rater, bonds):
        workbook = write_htt(tmp_path / "htt.xlsx", rows | {"G.3.1.2": [bonds, 800]})
        pools = rater.result(OWN, "pools.balance", **{"import": {"htt": str(workbook)}}).outputs["pools"]
        return next(pool["balance"] for pool in pools if pool["name"] == "commercial")

    assert commercial(Rater("scope-covered-bond@2026", tmp_path), "Pfandbriefe") == pytest.approx(100e6)
    for sealed in (RATER, Rater("scope-covered-bond@2025")):
        assert commercial(sealed, "Outstanding Covered Bonds") == pytest.approx(105e6)
    changes = notchwork.diff("scope-covered-bond@2025.1", "scope-covered-bond@2026", workspace=tmp_path).changes
    assert {change.name for change in changes if "rating" in change.reaches} == {
        "htt_fields",
        "htt_other_property_type",
    }


def test_a_legal_minimum_that_was_not_read_is_named_with_its_cell(rate):
    rows = {"G.3.2.1": ["OC (%)", 1.02, 0.28, 0.08]}
    message = refusal_of(lambda: rate("recognised_oc", rows, legal_minimum_oc=None))
    assert "cell C9) gives 102.0%, which is no clear level of OC" in message
    assert rate("legal_minimum_oc", rows).outputs["legal_minimum_oc"] == 0.02


def test_ordinary_fields_are_not_listed_as_given_by_hand():
    rated = rate_case(RATER.rulebook, read_case({"inputs": MORTGAGES}), Request(["rating"]))
    labels = [entry.label for entry in given_by_hand(rated)]
    assert labels == ["Legal framework, in notches", "Resolution regime, in notches"]


def test_late_loans_are_deducted_in_full_where_the_substitutes_are_left_out(rate):
    # 4% of the 1,000 of loans do not perform, and the 40 of substitute assets are under 5% of the pool.
    rows = {"M.7.9.1": ["% NPLs", 0.04, 0.04]}
    assert rate("available_oc", rows).outputs["available_oc"] == pytest.approx(960 / 800 - 1)
    counted = rate("available_oc", rows, substitutes_committed=True)
    assert counted.outputs["available_oc"] == pytest.approx(1000 / 800 - 1)


@pytest.mark.parametrize(("cells", "named"), [([0.002, 1.5], "150.0%"), ([0.02, -0.01], "-1.0%")])
def test_a_share_that_no_loans_can_have_is_refused_at_its_cell(rate, cells, named):
    message = refusal_of(rate, "available_oc", {"M.7.9.1": ["% NPLs", *cells]})
    assert f"cell D17): import: M.7.9.1 % NPLs is read as {named}" in message


def extended_buckets(*amounts):
    return {f"G.3.5.{at}": [*general()[f"G.3.5.{at}"], amount] for at, amount in enumerate(amounts, 3)}


def doubts(result):
    return " ".join(flag.message for flag in result.flags if flag.kind == "doubt")


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        # A quarter of the bonds is in each of 1-2, 2-3, 3-4 and 5-10 years.
        ({"G.3.5.1": ["Weighted Average life", 2, 3]}, "is 2 years, but its buckets allow only 2.8 to 4.8"),
        # Extended, a quarter is in each of 2-3, 3-4, 4-5 and 5-10 years.
        (
            {"G.3.5.1": ["Weighted Average life", 3.75, 6.5], **extended_buckets(0, 0, 200, 200, 200, 200, 0)},
            "is 6.5 years, but its buckets allow only 3.5 to 5.5",
        ),
        # (400 * 50% + 190 * 70% + 10 * 100%) / 900, and (300 * 40% + 400 * 60% + 190 * 80% + 10 * 150%) / 900.
        ({"M.7A.12.1": ["Weighted Average LTV (%)", 0.7]}, "allow only 38.1% to 58.6%. If each loan is sliced"),
        ({"M.7B.22.1": ["Weighted Average LTV (%)", 45]}, "is 45%, but its buckets allow only 50.0% to 60.0%"),
    ],
)
def test_an_average_that_its_buckets_cannot_give_is_doubted_until_real_lists_replace_them(rate, rows, words):
    assert words in doubts(rate("has_pool", rows))
    assert words not in doubts(rate("has_pool", rows, assets=[HOME | {"balance": "1bn"}], bonds=REAL_BONDS))


@pytest.mark.parametrize(
    "rows",
    [
        extended_buckets(0, 0, 200, 200, 200, 200, 0),
        extended_buckets(0, 0, 200, 200, 200, 0, 0),
        {"M.7A.12.1": ["Weighted Average LTV (%)", "about 50%"]},
    ],
)
def test_an_average_that_fits_or_cannot_be_checked_is_neither_doubted_nor_refused(rate, rows):
    assert "contradicts" not in doubts(rate("has_pool", rows))
