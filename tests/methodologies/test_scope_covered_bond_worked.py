"""One covered bond programme, worked month by month from the publication's figures with none of the model's code."""

import numpy as np
import pytest
from scipy import stats

from covered_programmes import BOND, HOME, MORTGAGES
from support import Rater

TERM, MONTHS, FORWARD = 120, 144, 0.02
BONDS = {36: 0.6, 60: 0.4}  # the share that is due in each month, all at 2.5%


def rate_paths():
    years = np.arange(MONTHS) / 12
    yield np.full(MONTHS, FORWARD)
    for level, there, back in ((0.09, 2, 1), (-0.01, 1, 2)):
        yield FORWARD + (level - FORWARD) * np.sqrt(np.minimum(years / 5, 1))
        for start in range(1, 11):
            times, levels = np.cumsum([start, there, 2, back]), [FORWARD, level, level, 0.03]
            yield np.interp(years, times, levels)
            yield np.interp(years, times[:2], levels[:2])


def pool_flows(default_rates, prepayment):
    """Collections and fees of 3% loans that repay in level parts, at an LTV of 80% and full stress."""
    recovery, monthly = 0.6 * 0.8 * 0.9 / 0.8, 1 - (1 - prepayment) ** (1 / 12)
    scheduled = np.maximum(1 - np.arange(MONTHS) / TERM, 0)
    sound, recovered, defaults, flows = 1.0, 0.0, [], []
    for month in range(MONTHS):
        recovered = recovered + (recovery * defaults[month - 24] if month >= 24 else 0)
        defaults.append(np.minimum(default_rates * scheduled[month] / scheduled.sum(), sound))
        sound = sound - defaults[-1]
        kept, balance = (1 - monthly) * (1 - 1 / max(TERM - month, 1)), sound + recovered
        flows.append((balance * (0.03 / 12 + 1 - kept), balance * 0.0025 / 12))
        sound, recovered = sound * kept, recovered * kept
    return np.swapaxes(flows, 0, 1)


def losses(oc, rates, collections, fees):
    held, cash, loss = 1 + oc, 0.0, 0.0
    for month in range(max(BONDS)):
        due = BONDS.get(month + 1, 0) + sum(share for end, share in BONDS.items() if end > month) * 0.025 / 12
        cash = cash * (1 + (rates[month] - 0.0025) / 12) + held * (collections[month] - fees[month])
        price = (1 + (rates[month + 1] + 0.015) / 12) ** -np.arange(1, MONTHS - month) @ collections[month + 1 :]
        sold = np.clip((due - cash) / price, 0, held)
        held, cash = held - sold, cash + sold * price
        paid = np.minimum(cash, due)
        cash, loss = cash - paid, loss + (due - paid) / (1 + 0.025 / 12) ** (month + 1)
    return loss


@pytest.mark.parametrize("version", ["2025", "2025.1"])
def test_the_supporting_oc_is_the_least_that_the_worked_losses_allow(version):
    bonds = [BOND | {"name": str(end), "balance": share, "remaining_years": end / 12} for end, share in BONDS.items()]
    case = MORTGAGES | {"assets": [HOME | {"remaining_years": TERM / 12}], "bonds": bonds}
    names = [
        "uplifts.supporting_oc",
        "uplifts.issuer_default_probability",
        "uplifts.tolerated_loss",
        "uplifts.bond_life",
    ]
    top = Rater(f"scope-covered-bond@{version}").result(case, names).outputs["uplifts"][-1]
    assert top["bond_life"] == pytest.approx(3.8)
    edges = top["issuer_default_probability"] * np.geomspace(1e-5, 1, 300)
    # SciPy's shape is the squared coefficient of variation, and its scale the mean over that.
    default_rates = stats.invgauss(0.55**2, scale=0.06 / 0.55**2).isf((edges[1:] + edges[:-1]) / 2)
    flows = [pool_flows(default_rates, prepayment) for prepayment in (0.01, 0.15)]

    def worst_loss(oc):
        return max(losses(oc, rates, *each) @ np.diff(edges) for rates in rate_paths() for each in flows)

    # The margin is that of the two numerical integrals.
    oc, margin = top["supporting_oc"], 0.0005
    assert worst_loss(oc + margin) < top["tolerated_loss"] < worst_loss(oc - 0.001 - margin)
