"""Plugin calls, with a fictional model."""

import numpy as np
import pytest

from notchwork import Plugin, PluginError
from notchwork.catalog.plugin_registry import bundled_plugins
from notchwork.language.conditions import Expression
from support import refusal_of, sketch


def share_out(*, cash, claims, fee, terms, prices):
    if cash < 0:
        raise PluginError("there is less than no cash")
    left = (cash - (fee or 0)) * (prices(1)[0] if prices else 1)
    if terms and Expression(terms["stop"])({"cash": left}):
        left = terms["floor"]
    paid = np.diff(np.minimum(np.cumsum(claims["amount"]), left), prepend=0)
    return {"left": left - paid.sum(), "claims": {"paid": paid}, "rounds": {"number": [1, 2], "half": [left / 2, None]}}


SHARE_OUT = Plugin(
    name="share_out",
    summary="Pays claims in order.",
    target="fictional_models:share_out",
    arguments={
        "cash": "amount",
        "claims": {"amount": "amount"},
        "fee": "amount?",
        "terms": "structure?",
        "prices": "table?",
    },
    results={"left": "amount", "claims": {"paid": "amount"}, "rounds": {"number": "integer", "half": "amount"}},
)
RULES = """
    inputs:
      cash: amount
      fee: {type: amount, optional: true}
      terms:
        type: structure
        optional: true
        schema:
          type: object
          additionalProperties: false
          properties: {stop: {type: string, format: formula, names: [cash]}, floor: {type: number, minimum: 0}}
    collections:
      claims:
        inputs: {amount: amount}
        steps:
          paid: payout.claims.paid
          paid_if_poorer: {what_if: {cash: cash / 2}, formula: paid}
      rounds: {from: payout.rounds, key: number, steps: {number: payout.rounds.number, half: payout.rounds.half}}
    steps:
      payout:
        plugin: share_out
        with: {cash: cash, claims: {amount: claims.amount}, fee: fee, terms: terms, prices: prices}
      left: payout.left
"""
CLAIMS = [{"amount": 30}, {"amount": 50}]


@pytest.fixture(autouse=True)
def registered(monkeypatch):
    monkeypatch.setitem(bundled_plugins(), "share_out", SHARE_OUT)
    monkeypatch.setattr(Plugin, "load", lambda self: share_out)


def rater(rules=RULES):
    return sketch(rules, prices="curve: {0: 0, 2: 2}")


def test_results_come_back_for_the_case_for_its_rows_and_as_new_rows():
    result = rater().result({"cash": 70, "fee": 10, "claims": CLAIMS}, ["left", "claims", "rounds.half"])
    assert result.outputs == {
        "left": 0,
        "claims": [
            {"name": "1", "amount": 30, "paid": 30, "paid_if_poorer": 25},
            {"name": "2", "amount": 50, "paid": 30, "paid_if_poorer": 0},
        ],
        "rounds": [{"name": "1", "half": 30}, {"name": "2", "half": None}],
    }


def test_a_structure_is_validated_and_its_formula_runs_in_the_plugin():
    assert rater().value("left", cash=500, claims=CLAIMS, terms={"stop": "cash > 0.4k", "floor": "0.1k"}) == 20
    assert "unknown name csh" in refusal_of(rater().value, "left", cash=1, claims=[], terms={"stop": "csh > 1"})
    assert "unknown key 'flor'" in refusal_of(rater().value, "left", cash=1, claims=[], terms={"flor": 1})


def test_a_plugin_refuses_its_case_and_is_not_called_without_its_inputs():
    assert "payout: there is less than no cash" in refusal_of(rater().value, "left", cash=-1, claims=CLAIMS)
    message = refusal_of(rater().value, "claims.paid", claims=[{"amount": 1}, {"name": "late"}])
    assert "cash is missing" in message
    assert "claims.amount is missing in row late" in message


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("plugin: share_out", "plugin: share_ot", "no plugin is named share_ot"),
        ("{cash: cash, claims", "{claims", "share_out needs cash"),
        ("fee: fee,", "fees: fee,", "share_out takes no fees"),
        ("fee: fee,", "fee: fee > 0,", "where a number is needed"),
        ("left: payout.left", "left: payout.lft", "payout returns no lft"),
        ("left: payout.left", "left: payout.claims.paid", "has a value for each row of claims"),
    ],
)
def test_calls_are_checked_when_the_rules_load(old, new, message):
    assert message in refusal_of(rater, RULES.replace(old, new))


def test_another_package_adds_a_plugin_by_entry_point(tmp_path, monkeypatch):
    (tmp_path / "extra_models.py").write_text(
        "from notchwork import Plugin\n"
        "DOUBLE = Plugin('double', 'Doubles.', 'extra_models:double', {'x': 'number'}, 'number')\n"
        "def double(x): return 2 * x\n"
    )
    (tmp_path / "extra-1.dist-info").mkdir()
    (tmp_path / "extra-1.dist-info" / "METADATA").write_text("Name: extra\nVersion: 1\n")
    (tmp_path / "extra-1.dist-info" / "entry_points.txt").write_text(
        "[notchwork.plugins]\ndouble = extra_models:DOUBLE\n"
    )
    monkeypatch.undo()
    monkeypatch.syspath_prepend(tmp_path)
    assert sketch("inputs: {x: number}\nsteps: {y: {plugin: double, with: {x: x}}}").value("y", x=4) == 8
