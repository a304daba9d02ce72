import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from notchwork import PluginError
from notchwork.plugins.rate_of_return.solving import internal_rate_of_return


@pytest.mark.parametrize(
    ("outlay", "cash_flows", "rate"),
    [
        (100, [110], 0.10),
        (100, [0, 144], 0.20),
        (100, [8, 8, 108, 0, 0], 0.08),
        (100, [50, 50], 0),
        (100, [0, 25], -0.5),
        (0, [-100, 150], 0.5),
        (1, [1e6], 999_999),
        (1e9, [1], 1e-9 - 1),
        # Three changes of sign, and one rate: -(g - 1.1)(g^2 + 1) in the growth factor g.
        (100, [110, -100, 110], 0.10),
        # The present value touches zero without crossing it: -(g - 1.1)^2.
        (100, [220, -121], 0.10),
        (100, [5] * 99 + [105], 0.05),
    ],
)
def test_known_rates(outlay, cash_flows, rate):
    assert internal_rate_of_return(outlay, cash_flows) == pytest.approx(rate, rel=1e-9, abs=1e-12)


@pytest.mark.parametrize(
    ("outlay", "cash_flows", "message"),
    [
        (100, [-10, 0], "no IRR, because money is only paid in"),
        (100, [], "no IRR, because money is only paid in"),
        (0, [10, 10], "no IRR, because no money is ever paid in"),
        (0, [0], "no IRR, because no money is ever paid in"),
        (-20, [-30], "no IRR, because money comes out before any is paid in"),
        (0, [10, -15], "no IRR, because money comes out before any is paid in"),
        (100, [200, -150], "no IRR: no rate makes their present value zero"),
        (100, [230, -132], "2 IRRs, 10.00% and 20.00%"),
        (100, [150, -50], "2 IRRs, -50.00% and 0.00%"),
        (1, [6, -11, 6], "3 IRRs, 0.00%, 100.00% and 200.00%"),
        (100, [1] * 101, "101 cash flows, and the limit is 100"),
    ],
)
def test_cash_flows_without_one_rate_are_refused(outlay, cash_flows, message):
    with pytest.raises(PluginError, match=message):
        internal_rate_of_return(outlay, cash_flows)


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.sets(st.integers(-9, 20), min_size=2, max_size=5))
def test_every_rate_built_into_the_cash_flows_is_found(tenths):
    flows = -np.poly([1 + tenth / 10 for tenth in tenths])
    with pytest.raises(PluginError, match=f"have {len(tenths)} IRRs") as caught:
        internal_rate_of_return(-flows[0], flows[1:].tolist())
    assert all(f" {tenth / 10:.2%}" in str(caught.value) for tenth in tenths)
