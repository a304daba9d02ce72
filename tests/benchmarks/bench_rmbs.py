"""From a CSV tape to the ratings of five notes, with both sensitivities."""

import sys
import tempfile
from pathlib import Path
from unittest.mock import patch

import numpy as np
import polars as pl
import yaml
from harness import Measure, best_seconds, run_notchwork

from notchwork.plugins.distributions import tail_quadrature
from notchwork.plugins.securitisation import losses
from notchwork.plugins.securitisation.outcomes import LOSS, outcomes_of

TESTS = Path(__file__).resolve().parents[1]
EXAMPLE = TESTS.parent / "rules/scope-rmbs/2025-07.1/examples/rmbs-canal.yaml"
CASES = ("test_default_timing", "test_prepayments", "test_interest_rates")


def write_tape(path, size, with_rate_terms=False):
    random = np.random.default_rng(1)
    numbers = pl.Series(np.arange(size)).cast(pl.String)
    balances = random.uniform(50e3, 450e3, size).round(2)
    columns = {
        "loan_id": "L" + numbers,
        "borrower_id": "B" + pl.Series(random.integers(size, size=size)).cast(pl.String),
        "balance": balances,
        "original_ltv": random.uniform(0.4, 1.05, size).round(4),
        "seasoning_months": random.integers(0, 96, size),
        "remaining_months": random.integers(60, 361, size),
        "repayment": random.choice(["annuity", "linear", "bullet"], size, p=[0.7, 0.1, 0.2]),
        "usage": random.choice(["owner_occupied", "buy_to_let"], size, p=[0.9, 0.1]),
        "rate_type": random.choice(["fixed", "floating"], size, p=[0.7, 0.3]),
        "interest_rate": random.uniform(0.03, 0.05, size).round(5),
        "previously_defaulted": random.random(size) < 0.003,
        "region": random.choice(["ZZ1", "ZZ2", "ZZ3", "ZZ4", "ZZ5"], size),
    }
    if with_rate_terms:
        columns |= {
            "rate_type": random.choice(["resetting", "floating"], size, p=[0.7, 0.3]),
            "months_to_reset": random.integers(1, 61, size),
            "reversion_margin": random.uniform(0.01, 0.03, size).round(4),
            "reset_interval": random.choice([3, 12], size),
            "rate_floor": random.choice([0, 0.01], size),
        }
    pl.DataFrame(columns).write_csv(path)
    return float(balances.sum())


def write_case(folder, pool_balance, every_case):
    """The example's structure, at the size of the tape and paying monthly."""
    case = yaml.safe_load(EXAMPLE.read_text(encoding="utf-8"))
    del case["expect"]
    inputs = case["inputs"]
    inputs |= {"loans": "tape.csv", **dict.fromkeys(CASES, every_case)}
    for note in inputs["notes"]:
        note["balance"] = float(note["balance"].removesuffix("m")) / 100 * pool_balance
    inputs["deal"]["payment_dates"] = "monthly"
    inputs["deal"]["accounts"]["reserve"] |= {"opening": 0.015 * pool_balance, "floor": 0.005 * pool_balance}
    (folder / "case.yaml").write_text(yaml.safe_dump(case), encoding="utf-8")
    return folder / "case.yaml"


def speed_over_the_reference(stress_rates):
    """Both are handed the same scenarios and rate paths of one deal, and must find the same expected losses.

    Each solves for the marginal default rate and projects the pool once for a scenario, then pays the notes on every
    path. Neither is timed on fitting the distributions or on the rules.
    """
    sys.path.insert(0, str(TESTS))
    from rmbs_reference import Terms, contractual_months, pay_notes, run_pool
    from rmbs_support import RISK, loan, rmbs

    loans = [loan(remaining_months=360, repayment="annuity", interest_rate=0.04)]
    terms = Terms([("A", 84e6, 0.005), *((name, 4e6, 0.02) for name in "BCDE")], loans=loans)
    with patch.object(losses, "outcomes_of", wraps=outcomes_of) as engine:
        rmbs().value("cases.screened_loss", **RISK | terms.inputs() | {"test_interest_rates": stress_rates})
    arguments, schedule, found = engine.call_args.args, contractual_months(loans), []
    cases = arguments[1]
    scenarios, moves = cases[0].scenarios, [case.path.move for case in cases]
    rates = np.concatenate([scenarios.default_rates, scenarios.recovery_rates]).T.tolist()

    def scalar():
        found.clear()
        for lifetime, recovery in rates:
            months = run_pool(terms, schedule, lifetime)
            found.append([pay_notes(terms, months, recovery, move)[1] for move in moves])

    ratio = best_seconds(scalar, repeats=2) / best_seconds(lambda: outcomes_of(*arguments), repeats=2)
    weights = tail_quadrature(len(rates)).weights
    np.testing.assert_allclose(outcomes_of(*arguments)[LOSS] @ weights, np.transpose(found) @ weights, rtol=1e-5)
    return f"the same {len(rates)} scenarios on {len(moves)} rate path{'s' * stress_rates}", ratio


def run(scale):
    def measure(work, result, target, met):
        return Measure(work, result, target, met) if scale == 1 else Measure(work, result)

    with tempfile.TemporaryDirectory() as name:
        folder, size = Path(name), round(100_000 * scale)
        balance = write_tape(folder / "tape.csv", size)
        for every_case, words, limit in ((False, "the central case", 5), (True, "all 117 cases", 20)):
            seconds, _ = run_notchwork("rate", write_case(folder, balance, every_case))
            work = f"RMBS: {size:,} loans, five notes, {words} and both sensitivities"
            yield measure(work, f"{seconds:.1f} s", f"under {limit} s", seconds < limit)
        balance = write_tape(folder / "tape.csv", size, with_rate_terms=True)
        seconds, _ = run_notchwork("rate", write_case(folder, balance, False))
        work = (
            f"RMBS: {size:,} loans that revert, with floors and fixing dates, the central case and both sensitivities"
        )
        yield measure(work, f"{seconds:.1f} s", "under 5 s", seconds < 5)
        balance = write_tape(folder / "tape.csv", 10 * size)
        seconds, peak = run_notchwork("rate", write_case(folder, balance, False))
        work = f"RMBS: {10 * size:,} loans, the central case and both sensitivities"
        yield measure(work, f"{seconds:.1f} s, {peak:,.0f} MB", "under 30 s and 2 GB", seconds < 30 and peak < 2000)
    work, ratio = speed_over_the_reference(stress_rates=True)
    yield Measure(f"RMBS: engine against the scalar reference, {work}", f"{ratio:.0f}×", "30× or more", ratio >= 30)
    work, ratio = speed_over_the_reference(stress_rates=False)
    yield Measure(f"RMBS: engine against the scalar reference, {work}", f"{ratio:.0f}×")
