"""Covered bonds: a slip of unit is doubted or refused, and the sound figure is not."""

import pytest

from covered_programmes import BOND, HOME, MORTGAGES
from support import Rater, refusal_of

RATER = Rater("scope-covered-bond@2025.1")
CASE = MORTGAGES | {"issuer_rating": "BBB-", "robust_oc_communication": False, "oc_haircut": "20%"}


def doubted(**inputs):
    return {flag.name for flag in RATER.result(CASE | inputs, "rating").flags if flag.kind == "doubt"}


@pytest.mark.parametrize(
    ("name", "sound", "slip", "doubt"),
    [
        ("volatility_adjustment", "-5%", "0.05%", "doubt:volatility_adjustment_size"),
        ("macro_adjustment", "10%", "0.1%", "doubt:macro_adjustment_size"),
        ("appraisal_haircut", "10%", "0.1%", "doubt:appraisal_haircut_size"),
        ("oc_haircut", "25%", "0.25%", "doubt:oc_haircut_size"),
        ("non_performing_share", "0.1%", 0.1, "doubt:non_performing_share"),
        ("forward_rates", [{"years": 0, "rate": 0}], [{"years": 0, "rate": "0.02%"}], "doubt:curves.rate_size"),
        ("extension_months", 12, 1, "bonds.short_extension"),
        ("extension_months", 36, 384, "bonds.long_extension"),
    ],
)
def test_the_slip_is_doubted(name, sound, slip, doubt):
    assert doubted(**{name: slip}) - doubted(**{name: sound}) == {doubt}


@pytest.mark.parametrize(("rows", "row"), [("bonds", BOND), ("assets", HOME)])
def test_a_row_that_has_matured_is_refused_by_its_dates(rows, row):
    matured = row | {"remaining_years": None, "maturity_date": "2024-06-30"}
    message = refusal_of(RATER.result, CASE | {"cut_off_date": "2025-06-30", rows: [matured]}, "rating")
    assert "matures on 2024-06-30, which is not after the cut-off date, 2025-06-30" in message
