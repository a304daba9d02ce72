"""Generated deals with any mix of the terms: against the scalar reference, and for the conservation of cash."""

from functools import cache

import numpy as np
import pytest

from rmbs_deal_reference import Reference
from rmbs_generated_deals import PATHS, generated_case
from rmbs_support import column, outputs

SEEDS = [*range(24), 53]  # in the last, rounding leaves the senior note owing a trace
CASH_IN = ("interest", "principal", "recoveries", "swap_received", "cap_received", "account_interest")
CASH_OUT = ("senior_fees", "swap_paid", "expenses", "facility_paid", "note_interest", "note_principal", "to_seller")


@cache
def flows_of(seed):
    return outputs(generated_case(seed), "cash_flows", "note_flows")


@pytest.mark.parametrize("seed", SEEDS)
def test_every_receipt_agrees_with_the_scalar_reference(seed):
    case = generated_case(seed)
    scenario = (case["scenario_default_rate"], case["scenario_recovery_rate"], *PATHS[case["scenario_rates"]])
    receipts, _ = Reference(case, *scenario).run()
    for name, expected in receipts.items():
        fields = ("month", "interest", "step_up", "principal")
        found = [column(flows_of(seed)["note_flows"], field, note=name) for field in fields]
        assert np.transpose(found) == pytest.approx(np.array(expected), abs=0.01)


@pytest.mark.parametrize("seed", SEEDS)
def test_cash_is_conserved_and_no_balance_is_negative(seed):
    held = generated_case(seed)["deal"]["accounts"]["reserve"]["opening"]
    for date in flows_of(seed)["cash_flows"]:
        cash_in = sum(date[name] for name in (*CASH_IN, "facility_drawn", "call_proceeds"))
        assert cash_in == pytest.approx(sum(date[name] for name in CASH_OUT) + date["accounts"] - held, abs=1e-4)
        held = date["accounts"]
        assert min(date[name] for name in (*CASH_OUT, "accounts", "facility_balance", "deficiency", "arrears")) > -1e-6
    assert held == 0


@pytest.mark.parametrize("seed", range(9))
def test_the_losses_of_a_nearly_certain_pool_are_the_references_discounted_shortfalls(seed):
    """The grid runs many scenarios and paths at once, and passes over idle steps. An exported scenario does neither."""
    case, rate = generated_case(seed), (0.02, 0.25, 0.5)[seed % 3]
    narrow = {"distressed_default_rate": rate * (1 + 1e-7)}
    certain = {"segments": [row | narrow for row in case["segments"]]} if "segments" in case else narrow
    case |= certain | {"base_default_rate": rate, "base_recovery_rate": 0.4, "recovery_haircut": 0}
    rows = outputs(case | {"integration_points": 100}, "cases.screened_loss", "cases.note", "cases.rates")["cases"]
    for path in set(PATHS) & set(column(rows, "rates")):
        _, losses = Reference(case, rate, 0.4, *PATHS[path]).run()
        assert column(rows, "screened_loss", rates=path) == pytest.approx(list(losses.values()), abs=1e-7)
