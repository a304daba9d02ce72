"""What headroom searches, in what order, and what it says of the rest. Boundaries are worked out by hand."""

import itertools
import re
import sys
import time
import types
from dataclasses import replace

import numpy as np
import pytest

import notchwork
from notchwork import Plugin
from notchwork.cases.rating import Request, rate_case
from notchwork.cases.reading import read_case
from notchwork.catalog.catalog import Catalog
from notchwork.catalog.plugin_registry import bundled_plugins
from notchwork.governance.examples import find_example
from notchwork.headroom.changes import Change
from notchwork.headroom.search import find_headroom
from notchwork.headroom.trials import Trials, targets_of
from notchwork.reports.headroom_text import headroom_limits, headroom_tables
from support import run_cli, sketch

GRADE = "scale: grades\nbands: {x <= 10: A, 10 < x < 20: B, x >= 20: C}"
# The grade is read from 2 × (a + c) + b.
MODELLED = """
    inputs: {a: number, b: number, c: number}
    steps: {m: {plugin: doubled, with: {value: a + c}}, g: t(m.twice + b)}
"""
CASE = {"a": 6, "b": 1.234, "c": 1}


@pytest.fixture
def model_runs(monkeypatch):
    """A model with named results, which counts as slow."""
    runs = []

    def doubled(*, value):
        runs.append(value)
        return {"twice": value * 2}

    plugin = Plugin("doubled", "Doubles.", "headroom_models:doubled", {"value": "number"}, {"twice": "number"})
    monkeypatch.setitem(sys.modules, "headroom_models", types.SimpleNamespace(doubled=doubled))
    monkeypatch.setitem(bundled_plugins(), "doubled", plugin)
    return runs


def outcome_of(rules, inputs, key_drivers=()):
    rulebook = sketch(rules, t=GRADE).rulebook
    rulebook = replace(rulebook, manifest={**rulebook.manifest, "key_drivers": list(key_drivers)})
    return rate_case(rulebook, read_case({"inputs": inputs})).outcome


def lines_of(found):
    return {line.name: line for line in found.ratings[0].inputs}


def test_the_clock_decides_nothing_by_default(model_runs, monkeypatch):
    outcome = outcome_of(MODELLED, CASE)
    calm = find_headroom(outcome)
    for clock in ("monotonic", "process_time", "perf_counter"):
        monkeypatch.setattr(time, clock, itertools.count(step=1000.0).__next__)
    busy = find_headroom(outcome)
    assert busy == calm
    assert (list(lines_of(busy)), busy.not_searched, busy.cut_short) == (["a", "b", "c"], {}, False)


def test_key_drivers_come_first_and_other_inputs_of_a_slow_model_are_named_as_not_searched(model_runs):
    outcome = outcome_of(MODELLED, CASE, ["c"])
    found = find_headroom(outcome)
    lines = lines_of(found)
    assert (list(lines), found.key_drivers, list(found.not_searched)) == (["c", "b"], ["c"], ["a"])
    # 2 × (6 + c) + 1.234 reaches 20 at 3.383, and 10 at -1.617.
    assert (lines["c"].up.condition, lines["c"].down.condition) == ("between -1.7 and -1.6", "between 3.3 and 3.4")
    assert (lines["c"].search, lines["c"].down.exact, lines["c"].down.holds_at) == ("sampled", False, 3.3)
    assert (lines["b"].search, lines["b"].down.condition) == ("full", "≥ 6")
    assert len(model_runs) < 30
    summary, reason, _ = headroom_limits(found, outcome.rulebook)
    assert summary.startswith("1 input was not searched, and 1 input was tried at only some values")
    assert "not key drivers" in reason
    assert [row.name for row in headroom_tables(found)[0].movers] == ["c", "b"]


def test_other_inputs_are_searched_where_no_key_driver_feeds_the_model(model_runs):
    found = find_headroom(outcome_of(MODELLED, CASE, ["b"]))
    assert (list(lines_of(found)), found.not_searched) == (["b", "a", "c"], {})


def test_naming_an_input_or_giving_time_reaches_beyond_the_key_drivers(model_runs):
    outcome = outcome_of(MODELLED, CASE, ["c"])
    assert lines_of(find_headroom(outcome, only=["a"]))["a"].down.condition == "between 8.38 and 8.39"
    timed = find_headroom(outcome, seconds=600)
    assert (lines_of(timed)["a"].down.condition, timed.not_searched) == ("between 8.3 and 8.4", {})
    assert not timed.cut_short


def test_without_key_drivers_the_count_goes_to_given_inputs_and_the_rest_are_named(model_runs):
    names = [f"x{number}" for number in range(12)]
    inputs = ", ".join(f"{name}: {{type: number, default: 0}}" for name in names)
    model = f"{{plugin: doubled, with: {{value: {' + '.join(names)}}}}}"
    found = find_headroom(outcome_of(f"{{inputs: {{{inputs}}}, steps: {{m: {model}, g: t(m.twice)}}}}", {"x11": 7}))
    move = lines_of(found)["x11"].down
    assert move.holds_at < 10 <= move.value
    assert set(found.not_searched.values()) == {"the count of trials was used up"}
    assert sorted([*lines_of(found), *found.not_searched]) == sorted(names)
    assert len(model_runs) < 100


def test_a_search_that_is_cut_short_at_any_point_says_so_and_prints_plain_true_brackets(monkeypatch):
    rules = "{inputs: {a: percent, b: number}, steps: {g: t(a * b)}}"
    outcome, brackets = outcome_of(rules, {"a": "43.21%", "b": 100 / 3}), 0
    for ticks in range(1, 100):
        monkeypatch.setattr(time, "monotonic", itertools.count().__next__)
        found = find_headroom(outcome, seconds=ticks - 0.5)
        if not found.cut_short:
            break
        assert headroom_limits(found, outcome.rulebook)[0].startswith("The time limit cut the search short")
        if not (line := lines_of(found).get("a")):
            assert found.not_searched["a"] == "time ran out"
            assert "nothing is known" in headroom_tables(found)[0].notes[0]
        elif not line.down.exact:
            low, high = re.fullmatch(r"between ([\d.]{1,5})% and ([\d.]{1,5})%", line.down.condition).groups()
            assert float(low) < 60 <= float(high)
            brackets += 1
    assert brackets > 5
    assert lines_of(found)["a"].down.condition == "≥ 60%"


def test_nothing_is_said_to_move_a_rating_only_when_all_was_searched():
    def note(rules, inputs):
        return headroom_tables(find_headroom(outcome_of(rules, inputs)))[0].notes

    narrow = "a: {type: number, range: 11 <= x <= 19}"
    assert note(f"{{inputs: {{{narrow}}}, steps: {{g: t(a)}}}}", {"a": 15}) == ["No value of any one input moves it."]
    switched = f"{{inputs: {{{narrow}, lit: boolean}}, steps: {{g: t(a if lit else 0)}}}}"
    assert "others may move it" in note(switched, {"a": 15, "lit": True})[0]


def test_values_at_which_the_case_lacks_an_input_are_not_passed_off_as_searched():
    rules = """
        inputs: {a: number, extra: number, low: number, high: number}
        steps: {g: t(a + extra if low <= a and a < high else a)}
    """
    found = find_headroom(outcome_of(rules, {"a": 15, "low": 16, "high": 1e14}))
    line = lines_of(found)["a"]
    assert (line.down, line.search) == (None, "sampled")
    assert 16 <= float(re.fullmatch(r"at (\S{2,5}) the case must also give “extra”", line.needs)[1]) < 20
    assert headroom_tables(found)[0].movers[0].moves == [("≤ 10", "A"), ("needs more inputs", "")]
    move = lines_of(find_headroom(outcome_of(rules, {"a": 15, "low": 16, "high": 30})))["a"].down
    assert not move.exact
    assert move.holds_at < 16 and move.value == 30


def test_a_value_beside_a_boundary_keeps_the_digits_that_tell_them_apart():
    line = lines_of(find_headroom(outcome_of("{inputs: {a: number}, steps: {g: t(a)}}", {"a": 19.99996})))["a"]
    assert (line.shown, line.down.condition) == ("19.99996", "≥ 20")


def test_progress_rises_to_one():
    shares = []
    notchwork.headroom("example:ret-logistics", progress=shares.append)
    assert shares == sorted(shares)
    assert 0 < shares[0] < shares[-2] < shares[-1] == 1


def test_the_command_says_first_what_was_not_searched():
    printed = run_cli("headroom", "example:ret-logistics").stdout
    assert printed.index("Not searched, because") < printed.index("Up if") < printed.index("A key driver")


def test_the_senior_note_of_a_deal_is_moved_by_its_recovery_rate():
    catalog = Catalog.open()
    case = read_case(find_example(catalog, "rmbs-canal"))
    rulebook = catalog.load(case.reference)
    assert "base_recovery_rate" in rulebook.key_drivers
    rulebook = replace(rulebook, manifest={**rulebook.manifest, "key_drivers": ["base_recovery_rate"]})

    def rated_at(value):
        return rate_case(rulebook, case, Request(["notes.rating"], {"base_recovery_rate": value}))

    move = lines_of(find_headroom(rated_at("70%").outcome))["base_recovery_rate"].down
    assert move.holds_at - move.value < 0.0101
    senior = [rated_at(value).result.outputs["notes"][0]["rating"] for value in (move.holds_at, move.written)]
    assert senior == ["AAA", "AA+"] and move.rating == "AA+"


def test_key_drivers_and_other_inputs_share_their_runs(monkeypatch):
    outcome = outcome_of("inputs: {a: number, b: number}\nsteps: {g: t(a + b)}", {"a": 6, "b": 7}, key_drivers=["a"])
    changed, rate = [], Trials.outcome

    def watched(trials, changes, *depth):
        changed.append({change.rule.name for change in changes if len(change.values)})
        return rate(trials, changes, *depth)

    monkeypatch.setattr(Trials, "outcome", watched)
    lines = lines_of(find_headroom(outcome))
    assert {"a", "b"} in changed
    # The sum leaves grade B at 10 and at 20.
    assert [(lines[name].up.boundary, lines[name].down.boundary) for name in "ab"] == [(3, 13), (4, 14)]


def test_a_trial_has_one_mark_whichever_trials_share_its_run():
    rules = "inputs: {a: number, b: number}\nsteps: {other: t(b), g: t(a) if a < b else other}"
    outcome = outcome_of(rules, {"a": 6, "b": 15})
    trials, rule = Trials(outcome, targets_of(outcome)), outcome.rulebook.rules["a"]
    _, alone = trials.rate([Change(rule, np.array([7.0]))])
    _, shared = trials.rate([Change(rule, np.array([7.0, 12.0, 60.0]))])
    assert alone[0] == shared[0]
    assert len(set(shared.tolist())) == 3
