"""A rulebook may leave an optional field out of a call, and a bundled model may need it all the same."""

import notchwork
from support import edit, refusal_of


def test_a_model_that_needs_a_field_which_the_call_leaves_out_refuses_the_case(tmp_path):
    rules, *_ = notchwork.draft("scope-rmbs", "next", workspace=tmp_path)
    edit(rules / "cash-flows.yaml", "        fixed_months: loans.fixed_months\n", "")
    message = refusal_of(notchwork.rate, "example:rmbs-canal", using="scope-rmbs@next", workspace=tmp_path)
    assert "the call leaves out loans.fixed_months" in message
