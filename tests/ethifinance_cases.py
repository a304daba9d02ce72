"""Cases that the tests of EthiFinance's two methodologies start from."""

from fractions import Fraction

import notchwork
from support import Rater

REIC, RET = "ethifinance-reic@2024-11.1", "ethifinance-ret@2024-11.1"
COMPANIES, TRANSACTIONS = Rater(REIC), Rater(RET)
FIRST_VERSIONS = {REIC: "ethifinance-reic@2024-11", RET: "ethifinance-ret@2024-11"}
# Business risk 3, financial risk 4.2: an anchor of 3.6, which is A.
OFFICES = {
    "residential": False,
    "asset_attractiveness": 3,
    "wault": 6.2,
    "tenant_rating": "BBB+",
    "vacancy": 0.055,
    "energy_class": "C",
    "asset_classes": 2,
    "balanced_asset_classes": False,
    "largest_asset_share": 0.09,
    "geographic_diversification": "mild",
    "top_tenant_share": 0.12,
    "gav": 2.4e9,
    "financial_policy_score": 4,
    "shareholding_score": 3,
    "net_debt_to_ebitda": 7.1,
    "interest_cover": 3.4,
    "debt_to_gav": 0.42,
    "unencumbered_share": 0.7,
}
# Asset risk 8/3, financial risk 3.35: an anchor of 2.94, which is AA-.
WAREHOUSE = {
    "residential": False,
    "under_construction": False,
    "asset_attractiveness": 4,
    "wault": 8,
    "tenant_rating": "A-",
    "top_tenant_share": 0.1,
    "vacancy": 0.03,
    "energy_class": "B",
    "ltv": 0.58,
    "icr": 2.9,
    "dscr": 1.12,
}
# Every construction factor in the best class.
SITE = WAREHOUSE | {
    "under_construction": True,
    "loan_to_cost": 0.5,
    "pre_let_share": 0.9,
    "completion": 0.9,
    **dict.fromkeys(["constructors", "project_complexity", "execution_risk", "financing"], "BBB"),
    **dict.fromkeys(["loan_administration", "construction_insurance"], "BBB"),
}


def five_years(**fields):
    """Two past years and three forecast. A field is one value for all, or a list of five."""
    return [
        {"year": 2023 + at, "forecast": at >= 2}
        | {name: value[at] if isinstance(value, list) else value for name, value in fields.items()}
        for at in range(5)
    ]


def raised(rater, inputs, only=()):
    """Without the flags for a weak year, which most varying forecasts raise and `weak_years` gives."""
    flags = rater.result(inputs, only).flags
    return {flag.name for flag in flags if flag.status == "raised" and "weaker_" not in flag.name}


def weak_years(rater, inputs):
    """Each ratio that is flagged for a weak year, with those years."""
    flags = [flag for flag in rater.result(inputs).flags if "weaker_" in flag.name]
    return {flag.name.split("_")[1]: flag.message.partition("(years: ")[2].rstrip(")") for flag in flags}


def rated_book(using, cases, only=None):
    rows = [{name: float(x) if isinstance(x, Fraction) else x for name, x in case.items()} for case in cases]
    table = notchwork.batch(rows, using=using, only=only).table
    assert table["error"].drop_nulls().to_list() == []
    return table.to_dicts()
