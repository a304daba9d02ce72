"""The cash-flow engine as a whole: against a scalar reference, and by properties that any deal must have."""

from dataclasses import replace

import numpy as np
import polars as pl
import pytest
import yaml
from scipy import optimize, stats

from rmbs_reference import Terms, contractual_months, run_scenario
from rmbs_support import RISK, column, loan, note, outputs
from support import ROOT, Rater

EXAMPLES = ROOT / "rules/scope-rmbs/2025-07.1/examples"
FLOWS = ("cash_flows", "note_flows", "payments")
LEVELS = ["AAA", *(f"{letters}{sign}" for letters in ("AA", "A", "BBB", "BB", "B") for sign in ("+", "", "-")), "CCC"]
TERMS = Terms(
    notes=[("A", 86e6, 0.005), ("B", 9e6, 0.012), ("C", 5e6, 0.03)],
    loans=[
        loan("1", balance=50e6, remaining_months=96, repayment="annuity", interest_rate=0.04),
        loan("2", balance=30e6, remaining_months=70, interest_rate=0.045, rate_type="floating"),
        loan("3", balance=20e6, remaining_months=85, repayment="bullet", interest_rate=0.038),
    ],
)


@pytest.mark.parametrize(
    ("default_rate", "recovery", "rates", "move"),
    [
        (0.01, 0.8, "unstressed", 0),
        (0.2, 0.5, "rising AAA", 0.06),
        (0.45, 0.3, "falling A", -0.024),
        (0.9, 0.2, "unstressed", 0),
    ],
)
def test_every_receipt_agrees_with_the_scalar_reference(default_rate, recovery, rates, move):
    scenario = {"scenario_default_rate": default_rate, "scenario_recovery_rate": recovery, "scenario_rates": rates}
    flows = outputs(RISK | TERMS.inputs() | scenario, "note_flows")["note_flows"]
    receipts, _ = run_scenario(TERMS, contractual_months(TERMS.loans), default_rate, recovery, move)
    for name, expected in zip("ABC", receipts, strict=True):
        found = [column(flows, field, note=name) for field in ("month", "interest", "principal")]
        assert np.transpose(found) == pytest.approx(np.array(expected), abs=0.01)


def test_expected_losses_and_lives_agree_with_the_reference_integrated_on_another_grid():
    terms = replace(TERMS, default_trigger=0.1)
    cov, alpha, beta = 1.2271513, 18.256758, 9.830562
    scores = np.linspace(-4, 5.5, 700)
    tails, weights = stats.norm.sf(scores), stats.norm.pdf(scores) / stats.norm.pdf(scores).sum()
    schedule, losses, repaid, years = contractual_months(terms.loans), 0, 0, 0
    defaults = np.minimum(stats.invgauss(cov**2, scale=0.035 / cov**2).isf(tails), 1)
    for weight, default_rate, recovery in zip(weights, defaults, stats.beta(alpha, beta).ppf(tails), strict=True):
        receipts, lost = run_scenario(terms, schedule, float(default_rate), float(recovery))
        months, _, principal = np.array(receipts).T
        losses = losses + weight * np.array(lost)
        repaid, years = repaid + weight * principal.sum(0), years + weight * (months / 12 * principal).sum(0)
    notes = outputs(RISK | terms.inputs() | {"test_interest_rates": False}, "notes.expected_loss", "notes.average_life")
    assert column(notes["notes"], "expected_loss") == pytest.approx(losses, rel=1e-3)
    assert column(notes["notes"], "average_life") == pytest.approx(years / repaid, rel=1e-3)


def example(name, **changes):
    inputs = yaml.safe_load((EXAMPLES / f"{name}.yaml").read_text(encoding="utf-8"))["inputs"]
    if isinstance(inputs["loans"], str):
        inputs["loans"] = pl.read_csv(EXAMPLES / inputs["loans"])
    inputs["deal"] = inputs.get("deal", {}) | changes
    return inputs | {"test_prepayments": False, "test_interest_rates": False}


@pytest.mark.parametrize(
    "inputs",
    [
        example("rmbs-no-interest"),
        example("rmbs-no-interest") | {"notes": [note("A", 45e6), note("B", 55e6)]},
        example("rmbs-canal"),
        example("rmbs-canal", clean_up_call="10%", ledger_records="losses"),
    ],
    ids=["no interest", "remote senior note", "triggers", "call"],
)
def test_doubling_the_grid_moves_no_expected_loss_by_a_thousandth(inputs):
    usual, doubled = (
        column(outputs(inputs | points, "notes.expected_loss")["notes"], "expected_loss")
        for points in ({}, {"integration_points": 800})
    )
    assert min(usual) > 0
    assert usual == pytest.approx(doubled, rel=1e-3, abs=0)


@pytest.fixture(scope="module")
def stressed():
    """A call makes losses jump the most. On the plain grid, some of these are 2% out."""
    deal = example("rmbs-canal", clean_up_call="10%", ledger_records="losses")
    return deal | {"test_interest_rates": True, "prepayment_rate": 0.15}


def test_doubling_the_grid_moves_no_binding_loss_by_a_thousandth(stressed):
    usual, doubled = (
        outputs(stressed | points, "notes.binding_loss", "notes.binding_case")["notes"]
        for points in ({}, {"integration_points": 800})
    )
    assert all("falling" in case for case in column(usual, "binding_case"))
    assert column(usual, "binding_loss") == pytest.approx(column(doubled, "binding_loss"), rel=1e-3, abs=0)


@pytest.fixture(scope="module")
def plain_and_fine(stressed):
    names = ("cases.screened_loss", "cases.loss_error", "cases.note", "cases.rates")
    return [outputs(stressed | points, *names)["cases"] for points in ({}, {"integration_points": 6400})]


def test_the_plain_grid_stays_within_the_error_that_it_states(plain_and_fine):
    plain, fine = (np.array(column(rows, "screened_loss")) for rows in plain_and_fine)
    assert np.abs(plain / fine - 1).max() > 0.005
    assert (np.abs(plain - fine) < column(plain_and_fine[0], "loss_error")).all()


def test_a_threshold_between_the_plain_and_the_true_loss_does_not_misrate(stressed, plain_and_fine, tmp_path):
    plain, true = (max(column(rows, "screened_loss", note="X", rates="falling AAA")) for rows in plain_and_fine)
    assert abs(plain / true - 1) > 0.005
    # Every rating has the one threshold, so only the AAA stress, which loses the most, can cost a notch.
    folder = tmp_path / "tables/flat/1"
    folder.mkdir(parents=True)
    (folder / "set.yaml").write_text("{format: 1, title: Fictional, status: draft}", encoding="utf-8")
    surface = {"columns": [1, 50], "rows": {level: [f"{50 * (plain + true)}%"] * 2 for level in LEVELS}}
    table = {"title": "Fictional", "source": "None", "basis": "published", "beyond": "flat", "surface": surface}
    for name in ("expected-loss", "default-probability"):
        (folder / f"{name}.yaml").write_text(yaml.safe_dump(table, sort_keys=False), encoding="utf-8")
    ratings = Rater("scope-rmbs@2025-07.1", tmp_path).value("notes.model_rating", **stressed, idealised="flat@1")
    assert ratings[-1] == ("AAA" if true < plain else "AA+")


def random_case(seed):
    """Any mix of the features, with a scenario from mild to ruinous."""
    random = np.random.default_rng(seed)

    def pick(*choices):
        return choices[random.integers(len(choices))]

    loans = [
        loan(
            str(at),
            balance=random.uniform(5e6, 30e6),
            remaining_months=int(random.integers(2, 70)),
            repayment=pick("annuity", "linear", "bullet"),
            rate_type=pick("fixed", "floating"),
            interest_rate=random.uniform(0.001, 0.07),
            defaulted=at == 0 and pick(False, True),
            segment="xy"[at % 2],
        )
        for at in range(6)
    ]
    pool = sum(row["balance"] for row in loans)
    inputs = replace(
        TERMS, notes=[("A", 0.8 * pool, 0.005), ("B", 0.12 * pool, 0.02), ("C", 0.08 * pool, 0.04)]
    ).inputs()
    deal = inputs["deal"] | {
        "payment_dates": pick("monthly", "quarterly"),
        "ledger_records": pick("defaults", "losses"),
        "clean_up_call": pick(0, 0.2),
        "swap": pick(inputs["deal"]["swap"], {"kind": "total_return", "excess_margin": 0.005, "notes": ["A", "B"]}),
    }
    deal["revenue"].append({"pay": "expense", "name": "junior", "yearly_rate": 0.001})
    deal["accounts"]["reserve"]["releases_to"] = pick("revenue", "principal")
    if pick(False, False, True):
        costs = [step | {"draw_on": ["reserve"]} if "draw_on" in step else step for step in deal.pop("revenue")]
        repayments = [step | {"to_target": pick(False, True)} for step in deal.pop("principal")]
        deal["combined"] = [*(step for step in costs if step["pay"] != "ledger"), *repayments]
    risk = RISK | pick(
        {},
        {
            "distressed_default_rate": None,
            "segments": [
                {"name": "x", "distressed_default_rate": 0.2},
                {"name": "y", "base_default_rate": 0.1, "distressed_default_rate": 0.6},
            ],
        },
    )
    return (
        risk
        | inputs
        | {
            "loans": loans,
            "deal": deal,
            "cure_rate": pick(0, 0.2),
            "cure_months": 4,
            "commingling_months": pick(0, 1.5),
            "test_default_timing": True,
            "test_prepayments": True,
            "scenario_default_rate": pick(0, 0.02, 0.15, 0.5, 0.97, 1),
            "scenario_timing": pick("central", "front_loaded", "back_loaded"),
            "scenario_prepayment": pick("low", "medium", "high"),
            "scenario_rates": pick("unstressed", "rising AAA", "falling AAA"),
        }
    )


@pytest.mark.parametrize("seed", range(30))
def test_cash_is_conserved_no_balance_is_negative_and_the_default_rate_is_delivered(seed):
    case = random_case(seed)
    found = outputs(case, *FLOWS)
    dates, held = found["cash_flows"], case["deal"]["accounts"]["reserve"]["opening"]
    for date in dates:
        cash_in = sum(date[name] for name in ("interest", "principal", "recoveries", "swap_received", "call_proceeds"))
        to_notes = sum(
            sum(column(found["note_flows"], part, month=date["month"])) for part in ("interest", "principal")
        )
        cash_out = to_notes + sum(date[name] for name in ("senior_fees", "swap_paid", "expenses", "to_seller"))
        assert cash_in == pytest.approx(cash_out + date["accounts"] - held, abs=1e-4)
        held = date["accounts"]
    assert held == 0
    for row in (row for rows in found.values() for row in rows):
        assert min(value for key, value in row.items() if isinstance(value, float) and key != "index") > -1e-6
    performing = sum(row["balance"] for row in case["loans"] if not row["defaulted"])
    uncalled = outputs(case | {"deal": case["deal"] | {"clean_up_call": 0}}, "cash_flows.defaults")["cash_flows"]
    assert sum(column(uncalled, "defaults")) / performing == pytest.approx(case["scenario_default_rate"], abs=1e-9)


@pytest.mark.parametrize("seed", range(4))
def test_more_subordination_never_raises_the_senior_notes_loss(seed):
    case = random_case(seed) | {"test_default_timing": False, "test_prepayments": False, "test_interest_rates": False}
    senior, middle, junior = case["notes"]
    losses = []
    for moved in np.array([-0.08, 0, 0.03, 0.15]) * senior["balance"]:
        notes = [
            senior | {"balance": senior["balance"] - moved},
            middle,
            junior | {"balance": junior["balance"] + moved},
        ]
        losses.append(outputs(case | {"notes": notes}, "notes.expected_loss")["notes"][0]["expected_loss"])
    assert losses == sorted(losses, reverse=True)
    assert losses[0] > losses[-1]


def test_fully_dependent_segments_lose_the_sum_of_their_losses_at_each_probability():
    segments = [("x", 70e6, 0.02, 0.15, 0.7), ("y", 30e6, 0.08, 0.5, 0.5)]
    tails = stats.norm.sf(scores := np.linspace(-5, 6, 2000))
    pool_loss = 0
    for _, balance, mean, distressed, recovery in segments:

        def defaults(cov, mean=mean):
            return stats.invgauss(cov**2, scale=mean / cov**2)

        def recoveries(size, mean=recovery):
            return stats.beta(mean * size, (1 - mean) * size)

        cov = optimize.brentq(lambda cov, at=distressed: defaults(cov).sf(at) - 0.0026, 0.2, 2)
        size = optimize.brentq(lambda size, at=0.6 * recovery: recoveries(size).cdf(at) - 0.0026, 2, 500)
        pool_loss += balance * np.minimum(defaults(cov).isf(tails), 1) * (1 - recoveries(size).ppf(tails))
    expected = np.average(np.maximum(pool_loss - 8e6, 0) / 92e6, weights=stats.norm.pdf(scores))
    fields = ("name", "balance", "base_default_rate", "distressed_default_rate", "base_recovery_rate")
    inputs = {
        "addendum": "example",
        "senior_fee": 0,
        "senior_fee_minimum": 0,
        "loans": [loan(name, balance=balance, segment=name) for name, balance, *_ in reversed(segments)],
        "segments": [{k: v for k, v in zip(fields, row, strict=True) if k != "balance"} for row in segments],
        "notes": [note("A", 92e6), note("B", 8e6)],
    }
    assert outputs(inputs, "notes.expected_loss")["notes"][0]["expected_loss"] == pytest.approx(expected, rel=1e-3)
