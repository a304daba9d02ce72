"""Covered bonds, each through the command line: the OC search, the portfolio simulation, and a loan tape."""

import csv
import json
import tempfile
from pathlib import Path

import numpy as np
from harness import Measure, run_notchwork

ROOT = Path(__file__).resolve().parents[2]
RATES = ROOT / "rules/scope-covered-bond/2025/examples/covered-fictional-rates.csv"
PROGRAMME = {
    **{"issuer_rating": "BBB-", "legal_uplift": 2, "resolution_uplift": 4, "complexity": "low"},
    **{"liquidity_protection": True, "robust_oc_communication": True, "legal_minimum_oc": 0.02},
    **{"country": "Northland", "sovereign_rating": "A", "base_currency": "EUR", "exchange_rates": str(RATES)},
    "forward_rates": [{"years": 0, "rate": 0.025}, {"currency": "CHF", "years": 0, "rate": 0.01}],
    **{"residential_default_rate": 0.08, "residential_cov": 0.55, "base_decline": 0.05},
}


def loans(random, count, total):
    return [
        {
            **{"name": f"loan {at}", "balance": total / count * random.uniform(0.2, 1.8), "repayment": "annuity"},
            **{"interest": "floating" if at % 3 else "fixed", "rate": random.uniform(0.02, 0.05), "margin": 0.012},
            "remaining_years": random.uniform(3, 30) if at else 30,
        }
        for at in range(count)
    ]


def mortgages(random, count):
    return [
        loan | {"asset_type": "residential", "currency": "EUR" if at % 5 else "CHF", "ltv": random.uniform(0.3, 0.9)}
        for at, loan in enumerate(loans(random, count, 8e9))
    ]


def towns(random, count):
    return [
        loan
        | {"asset_type": "public_sector", "debtor_type": "municipal", "region": f"region {at % 16}"}
        | {"mapped_rating": random.choice(["AA", "A", "BBB", "BB"])}
        for at, loan in enumerate(loans(random, count, 8e9))
    ]


def bonds(count):
    return [
        {"name": f"bond {at}", "balance": 5e9 / count, "currency": "EUR" if at % 4 else "CHF"}
        | {"interest": "fixed" if at % 3 else "floating", "coupon": 0.028, "margin": 0.003}
        | {"remaining_years": 30 * ((at + 1) / count) ** 2}
        for at in range(count)
    ]


def rate(folder, assets, bond_count, *options):
    with (folder / "assets.csv").open("w", newline="") as file:
        writer = csv.DictWriter(file, assets[0])
        writer.writeheader()
        writer.writerows(assets)
    inputs = PROGRAMME | {"assets": "assets.csv", "bonds": bonds(bond_count)}
    (folder / "case.json").write_text(json.dumps({"methodology": "scope-covered-bond", "inputs": inputs}))
    return run_notchwork("rate", folder / "case.json", *options)


def run(scale):
    random, bond_count, obligors, tape = (
        np.random.default_rng(1),
        *(round(size * scale) for size in (50, 1000, 100_000)),
    )

    def measure(work, found, target="", met=None):
        result = "{:.1f} s, {:.0f} MB".format(*found)
        return Measure(work, result, target, met) if scale == 1 else Measure(work, result)

    yield measure("Covered bonds: the example covered-mortgage", run_notchwork("rate", "example:covered-mortgage"))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        found = rate(folder, mortgages(random, 200), bond_count)
        work = f"Covered bonds: 30 years, two currencies, {bond_count} bonds, ten ratings and the sensitivities"
        yield measure(work, found, "10 s", found[0] < 10)
        found = rate(folder, towns(random, obligors), 1, "--only", "pools.tail_default_rate")
        work = f"Portfolio simulation: {obligors:,} obligors, 100,000 paths"
        yield measure(work, found, "5 s, 1 GB", found[0] < 5 and found[1] < 1024)
        yield measure(f"Covered bonds: the same programme on {tape:,} loans", rate(folder, mortgages(random, tape), 50))
