"""People read labels, and few digits; but never a figure on the wrong side of a threshold that it met."""

import random

import pytest

from notchwork.cases.rating import Request, rate_case
from notchwork.cases.reading import read_case
from notchwork.engine.result import Flag
from notchwork.language.numbers import read_number
from notchwork.reports.scorecard import sections_of
from notchwork.reports.wording import Wording
from support import sketch

RULES = sketch(
    """
    inputs:
      ratio: {type: percent, label: Debt ratio}
      cover: multiple
      held: percent
      needed: percent
      loss: percent
      size: {type: amount, unit: EUR}
      area: {type: number, unit: sqm}
      risk: {type: choice, choices: [very_low, Slightly_elevated]}
      cash: {type: amount, label: Cash, optional: true}
    steps:
      band: bands(ratio)
      is_thin: cover < thin_cover or cover > 2 * floor_cover
      uses_the_rest: given(size) and given(area) and given(risk) and given(cash)
      is_enough: held >= needed
      tried: {pick: {over: [1, 2], as: years, where: 'loss <= allowed(years + 1 / 2)', otherwise: '0'}}
    """,
    bands="bands:\n  x <= 50%: 1\n  x > 50%: 2",
    allowed="curve:\n  1: 0.1111%\n  3: 0.5555%",
    floors="parameters:\n  floor_cover: 1.7x\n  thin_cover: 1.2x",
)
INPUTS = {"ratio": "40%", "cover": 2, "held": "20%", "needed": "5%", "loss": "9%", "size": 1, "area": 1}
STEPS = ["band", "is_thin", "is_enough", "tried"]


def rated(**inputs):
    given = INPUTS | {"risk": "very_low"} | inputs
    return rate_case(RULES.rulebook, read_case({"inputs": given}), Request([*given, *STEPS]))


def lines(**inputs):
    return {line.name: line for section in sections_of(rated(**inputs)) for line in section.lines}


@pytest.mark.parametrize(
    ("name", "written", "shown"),
    [
        ("ratio", "93.0233%", "93%"),
        ("ratio", "18.75%", "18.75%"),
        ("ratio", "50.0004%", "50.0004%"),
        ("ratio", "50.00000123%", "50.000001%"),
        ("ratio", "49.9612%", "49.96%"),
        ("ratio", "99.9712%", "99.97%"),
        ("cover", "1.19971", "1.1997x"),
        ("cover", "3.40021", "3.4002x"),  # twice the parameter
        ("cover", "13.9655", "14x"),
        ("loss", "0.222213%", "0.22221%"),  # the curve gives 0.2222% at one and a half years
        ("size", "966123456", "EUR 966m"),
        ("size", "490400.4", "EUR 490,400"),
        ("area", "440123.4", "440,123 sqm"),
        ("risk", "Slightly_elevated", "Slightly elevated"),
    ],
)
def test_a_value_has_three_digits_unless_a_threshold_needs_more(name, written, shown):
    assert lines(**{name: written})[name].result == shown


def test_what_is_shown_passes_and_fails_each_test_as_the_value_did():
    draws = random.Random(21)
    for _ in range(60):
        near = [draws.choice([-1, 1]) * 10 ** draws.uniform(-8, -1) for _ in range(3)]
        needed = draws.choice([0.107, draws.uniform(0.01, 0.9)])
        ratio, held, needed = 0.5 + near[0], needed * (1 + near[1]), needed * (1 + near[2])
        found = lines(ratio=ratio, held=held, needed=needed)
        assert (read_number(found["band"].value) > 0.5) == (ratio > 0.5)
        assert (read_number(found["held"].result) >= read_number(found["needed"].result)) == (held >= needed)


@pytest.mark.parametrize(
    ("flag", "words"),
    [
        (
            Flag("net_debt_option", "not checked", "needs cash and ratio"),
            "The check “net debt option” was not made: needs “Cash” and “Debt ratio”",
        ),
        (Flag("unused", "note", "Given, and not used: cash, ratio"), "Given, and not used: “Cash”, “Debt ratio”"),
        (
            Flag("own", "raised", "The cash ratio is very_low. See my_file.csv."),
            "The cash ratio is very low. See my_file.csv.",
        ),
        (Flag("own", "raised", "Debt ratio (ratio) is high."), "Debt ratio is high."),
        (Flag("header", "note", "the column is_thin was ignored", "a.csv:1"), "the column is_thin was ignored"),
    ],
)
def test_a_message_calls_inputs_by_their_labels_and_leaves_other_words_alone(flag, words):
    assert Wording(rated().outcome.run).flag(flag) == words


def test_the_result_itself_keeps_every_digit_and_name():
    outputs = rated(ratio="93.0233%").result.outputs
    assert (outputs["ratio"], outputs["risk"]) == (0.930233, "very_low")
