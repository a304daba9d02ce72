"""`probe`, on small fictional rules whose faults were planted. Each expected edge is worked out beside its test."""

import json
from contextlib import suppress
from textwrap import dedent

import pytest
import yaml

import notchwork
from notchwork.governance.probing import coverage
from support import Rater, refusal_of, run_cli, sketch_catalog

SOUND = "scale: grades\nbands: {x <= 40%: A, 40% < x <= 60%: B, 60% < x <= 80%: C, x > 80%: D}"
# One narrow band rates better than the band before it.
DIPPING = (
    "monotonic: false\nscale: grades\nbands: {x <= 40%: A, 40% < x <= 71.3%: C, 71.3% < x <= 71.9%: B, x > 71.9%: C}"
)
GEARING = """
    inputs:
      debt: {type: amount, range: x >= 0, better: lower}
      value: {type: amount, range: x > 0, better: higher}
    steps: {gearing: debt / value, grade: by_gearing(gearing)}
"""
CASE = {"debt": "50m", "value": "100m"}


@pytest.fixture
def probed(tmp_path):
    """Writes `sketch@1` and its cases, and probes it. Each case is its inputs, or a whole case."""

    def probe(rules, *cases, effort=1, **tables):
        catalog = sketch_catalog(rules, **{"by_gearing": SOUND, **tables})
        files = catalog.texts_of([catalog.find("rules", "sketch@1")])
        for at, case in enumerate(cases, start=1):
            whole = case if "inputs" in case else {"inputs": case}
            files[f"rules/sketch/1/examples/case-{at}.yaml"] = yaml.safe_dump({"methodology": "sketch", **whole})
        for path, text in files.items():
            (tmp_path / path).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / path).write_text(text, encoding="utf-8")
        return notchwork.probe("sketch@1", effort=effort, workspace=tmp_path)

    return probe


def inversions(found):
    return {each.input: each.example for each in found.findings if each.kind == "inversion"}


def silent(found):
    return {(each.input, each.kind) for each in found.findings if each.kind != "inversion"}


def shown(example):
    return example.before, example.after, [(move.item, move.before, move.after) for move in example.moves]


def test_sound_rules_have_no_inversion(probed):
    found = probed(GEARING, CASE)
    assert (inversions(found), found.not_tried) == ({}, {})


def test_a_narrow_band_is_found_through_a_ratio_and_away_from_the_case(probed, tmp_path):
    found = inversions(probed(GEARING, CASE, by_gearing=DIPPING))
    assert shown(found["debt"]) == ("71.3m", "71.31m", [("", "C", "B")])
    assert shown(found["value"]) == ("70.13m", "70.12m", [("", "C", "B")])  # 50 / 0.713 = 70.126
    for name, example in found.items():
        cases = [{"inputs": CASE | {name: value}} for value in (example.before, example.after)]
        grades = [notchwork.rate(case, using="sketch@1", workspace=tmp_path).outputs["grade"] for case in cases]
        assert grades == ["C", "B"]


def test_a_narrow_window_between_two_conditions_inside_formulas_is_found(probed):
    rules = """
        inputs: {debt: {type: amount, better: lower}, value: amount}
        steps:
          bonus: 1 if debt / value > first_limit else 0
          penalty: 1 if debt / value > second_limit else 0
          grade: notch(anchor(0), bonus - penalty)
    """
    tables = {
        "limits": "parameters: {first_limit: 71.3%, second_limit: 71.9%}",
        "anchor": "scale: grades\nbands: {any x: C}",
    }
    assert shown(inversions(probed(rules, CASE, **tables))["debt"]) == ("71.3m", "71.31m", [("", "C", "B")])


LIFTED = "steps: {grade: 'by_gearing(0) if %s else by_gearing(1)'}"


@pytest.mark.parametrize(
    ("declared", "condition", "given", "change"),
    [
        ("{type: boolean, better: true, default: true}", "not a", None, ("true", "false")),
        ("{type: boolean, better: false}", "a", False, ("false", "true")),
        ("{type: choice, choices: [good, fair, poor, bad], ordered: true}", 'a != "poor"', "good", ("poor", "bad")),
        ("{type: rating}", 'a != "C"', "A", ("C", "D")),
        ("{type: rating, better: lower}", 'a != "C"', "A", ("C", "B")),
        ("{type: integer, better: higher, default: 40}", "a < 0", None, ("0", "-1")),
        ("{type: integer, better: higher, default: 1}", "stated(a) and a < 0", None, ("0", "-1")),
        ("{type: number, better: higher, optional: true}", "fallback(a, 1) < 0", None, None),
    ],
)
def test_each_type_of_input_is_tried(probed, declared, condition, given, change):
    rules = f"inputs: {{a: {declared}}}\n" + LIFTED % condition
    example = inversions(probed(rules, {"inputs": {} if given is None else {"a": given}}))["a"]
    if change:
        assert (example.before, example.after) == change
    else:
        assert float(example.after) < 0 <= float(example.before)


def test_a_date_is_narrowed_to_the_day(probed):
    rules = "inputs: {ends: {type: date, better: higher}, starts: date}\n" + LIFTED % "ends < starts"
    example = inversions(probed(rules, {"ends": "2040-01-01", "starts": "2031-05-17"}))["ends"]
    assert (example.before, example.after) == ("2031-05-17", "2031-05-16")


NOTES = """
    inputs: {value: {type: amount, range: x > 0, better: higher, plausible: 1m <= x <= 1bn}}
    collections:
      notes:
        inputs: {size: {type: amount, range: x >= 0, better: lower%s}}
        steps: {grade: by_gearing(size / value)}
"""
TWO_NOTES = {"value": "100m", "notes": [{"name": "Senior", "size": "10m"}, {"name": "Junior", "size": "65m"}]}


def test_a_field_is_tried_in_each_row_and_the_nearest_change_is_shown(probed):
    example = inversions(probed(NOTES % "", TWO_NOTES, by_gearing=DIPPING))["notes.size"]
    assert (example.row, shown(example)) == (2, ("71.3m", "71.31m", [("Junior", "C", "B")]))


def test_what_no_single_row_can_show_is_found_in_the_whole_column(probed):
    rules = "collections: {loans: {inputs: {late: {type: boolean, better: false}}}}\n" + LIFTED % "all(loans.late)"
    example = inversions(probed(rules, {"loans": [{"name": str(at), "late": False} for at in range(20)]}))["loans.late"]
    assert (example.row, example.change) == (None, "loans.late in every row worsens from false to true")


def test_a_refused_value_shows_nothing(probed):
    rules = dedent(GEARING) + "requirements: {low: {require: 'by_gearing(gearing) != \"B\"', message: Refused}}"
    assert inversions(probed(rules, CASE, by_gearing=DIPPING)) == {}


def test_findings_are_merged_across_cases_and_the_same_each_time(probed):
    arguments = (GEARING, CASE, {"debt": "7m", "value": "10m"})
    found = probed(*arguments, by_gearing=DIPPING)
    (debt,) = [each for each in found.findings if (each.kind, each.input) == ("inversion", "debt")]
    assert (debt.cases, debt.example.case, debt.example.before) == (["case-1", "case-2"], "case-2", "7.13m")
    assert probed(*arguments, by_gearing=DIPPING) == found


def test_slips_are_counted(probed):
    # Both wrong signs are out of range. Of the four in thousands, less debt and more value improve the rating.
    found = probed(GEARING, CASE)
    assert vars(found.slips) == {"tried": 6, "refused": 2, "improving": 2, "silent": 2, "accepted": 0}
    assert [(each.input, each.example.after) for each in found.findings] == [("debt", "50000"), ("value", "100bn")]


@pytest.mark.parametrize(
    "guard",
    [
        "  check: {formula: debt / value, plausible: x >= 1%}",
        "flags: {low: {when: gearing < least, message: Low, kind: doubt}}",
        "requirements: {low: {require: gearing > least, message: Low}}",
    ],
)
def test_a_doubt_or_a_refusal_makes_a_slip_heard(probed, guard):
    rules = dedent(GEARING).replace("{gearing: debt / value, grade: by_gearing(gearing)}", "\n  gearing: debt / value")
    steps, others = (guard + "\n", "") if guard.startswith(" ") else ("", guard)
    found = probed(f"{rules}{steps}  grade: by_gearing(gearing)\n{others}", CASE, limits="parameters: {least: 1%}")
    assert (found.slips.tried, found.slips.silent, found.is_clean) == (6, 0, True)


def test_a_plain_flag_or_an_answered_doubt_leaves_a_slip_silent(probed):
    flag = dedent(GEARING) + "flags: {low: {when: gearing < least, message: Low%s}}"
    limits = "parameters: {least: 1%}"
    assert probed(flag % "", CASE, limits=limits).slips.silent == 2
    assert probed(flag % ", kind: doubt", {"inputs": CASE, "answers": {"low": "So"}}, limits=limits).slips.silent == 2


def test_a_percentage_too_large_is_bare_and_so_may_be_doubted(probed):
    rules = "inputs: {margin: percent}\nsteps: {grade: by_margin(%s)}"
    table = "scale: grades\nbands: {x <= 10%: C, x > 10%: A}"
    # A bare 5 is far beyond the bands. Where a step comes between, the engine cannot tell.
    assert silent(probed(rules % "margin", {"margin": "5%"}, by_margin=table)) == set()
    (finding,) = probed(rules % "margin + 0", {"margin": "5%"}, by_margin=table).findings
    assert (finding.kind, finding.example.before, finding.example.after) == ("percent", "5%", "5")


def test_a_wrong_sign_and_a_whole_column_are_tried(probed):
    rules = """
        inputs: {value: {type: amount, plausible: 1m <= x <= 1bn}}
        collections: {loans: {inputs: {size: amount}}}
        steps: {grade: by_gearing(max(loans.size) / value)}
    """
    found = probed(rules, {"value": "100m", "loans": [{"name": name, "size": "70m"} for name in "ab"]})
    assert [(each.input, each.kind, each.example.row) for each in found.findings] == [
        ("loans.size", "sign", None),
        ("loans.size", "thousands", None),
    ]


REPEATED = """
    collections: {tenants: {%s inputs: {rent: {type: number, range: x > 0}}}}
    steps: {grade: by_gearing(max(tenants.rent) / sum(tenants.rent))}
"""


def test_a_repeated_row_is_doubted_or_refused_unless_that_doubt_is_answered(probed):
    inputs = {"tenants": [{"name": "a", "rent": 5}, {"name": "b", "rent": 5}]}
    doubted = probed(REPEATED % "", inputs).slips
    assert (doubted.improving, doubted.silent) == (2, 0)
    assert probed(REPEATED % "unique: true,", inputs).slips.refused == doubted.refused + 2
    answered = {"inputs": inputs, "answers": {"tenants": "Twins"}}
    assert silent(probed(REPEATED % "", answered)) == {("tenants", "repeat")}
    assert probed(REPEATED % "accept: [{finding: repeat, reason: So}],", answered).is_clean


def test_an_acceptance_covers_one_input_one_kind_and_one_output(probed):
    accept = ", accept: [{finding: inversion, reason: As printed}, {finding: thousands, output: other, reason: Old}]"
    found = probed(NOTES % accept, TWO_NOTES, by_gearing=DIPPING)
    assert [(each.input, each.kind, each.reason) for each in found.accepted] == [
        ("notes.size", "inversion", "As printed")
    ]
    assert [(each.input, each.kind) for each in found.findings] == [("value", "inversion"), ("notes.size", "thousands")]
    assert [(each.input, each.kind, each.output) for each in found.unmatched] == [("notes.size", "thousands", "other")]


@pytest.mark.parametrize(
    ("accept", "words"),
    [("{finding: inversion}", "reason is missing"), ("{finding: repeat, reason: So}", "is not inversion")],
)
def test_an_acceptance_needs_a_reason_and_a_kind_that_fits(probed, accept, words):
    assert words in refusal_of(probed, NOTES % f", accept: [{accept}]", TWO_NOTES)


def test_it_says_what_was_not_tried(probed):
    rules = """
        inputs:
          debt: amount
          value: {type: amount, better: neither}
          gearing: {type: percent, better: lower, derive: debt / value}
          spare: {type: percent, better: lower}
        steps: {grade: by_gearing(gearing if debt > 0 or value > 0 else spare)}
    """
    assert probed(rules, CASE).not_tried == {coverage.NO_DIRECTION: ["debt"], coverage.NOT_READ: ["spare"]}


def test_a_short_budget_is_counted_and_stated(probed):
    found = probed(GEARING, CASE, CASE, effort=1e-6)
    assert found.notices == ["Cases beyond the budget, and not probed: 1."]
    assert found.not_tried[coverage.PART_SLIPS] == ["value"]
    assert found.not_tried[coverage.NO_SWEEP] == ["debt", "value"]
    assert "above zero" in refusal_of(probed, GEARING, CASE, effort=0)


def test_a_list_of_numbers_that_feeds_a_model_is_tried(probed):
    rules = """
        inputs: {outlay: amount, flows: {type: list, of: amount, better: higher}}
        steps:
          irr: {plugin: internal_rate_of_return, with: {outlay: outlay, cash_flows: flows}}
          grade: by_gearing(irr)
    """
    # The table rates a higher return worse. At 40%, 69 and then 99.4 are worth the outlay.
    found = probed(rules, {"outlay": 100, "flows": [69, 98]})
    example = inversions(found)["flows"]
    assert (example.row, shown(example)) == (2, ("99.41", "99.4", [("", "B", "A")]))
    assert coverage.PART_SWEEP not in found.not_tried


def test_a_case_that_cannot_be_rated_is_named(probed, tmp_path):
    assert "no case gives a rating" in refusal_of(probed, GEARING, {"debt": "1m"})
    assert "value" in probed(GEARING, {"debt": "1m"}, CASE).not_probed["case-1"]
    book = [{"id": "a", **CASE}, {"id": "b", "debt": "lots", "value": "1m"}, {"id": "a", **CASE}]
    found = notchwork.probe("sketch@1", book, workspace=tmp_path)
    assert (found.cases, list(found.not_probed)) == (["a", "a (2)"], ["b"])
    assert "'lots' is not a number" in found.not_probed["b"]


def test_progress_rises_to_the_end(probed, tmp_path):
    probed(GEARING, CASE, CASE)
    shares = []
    notchwork.probe("sketch@1", progress=shares.append, workspace=tmp_path)
    assert (shares == sorted(shares), 0.5 in shares, shares[-1]) == (True, True, 1)


def test_the_command_exits_1_until_every_finding_is_accepted(probed, tmp_path):
    probed(NOTES % "", TWO_NOTES)
    done = run_cli("probe", "sketch@1", "--json", "--workspace", tmp_path)
    assert (done.returncode, [each["kind"] for each in json.loads(done.stdout)["findings"]]) == (1, ["thousands"])
    probed(
        NOTES % ", accept: [{finding: thousands, reason: Any size is usual}, {finding: sign, reason: Old}]", TWO_NOTES
    )
    done = run_cli("probe", "sketch@1", "--workspace", tmp_path)
    assert done.returncode == 0
    assert "Reason: Any size is usual" in done.stdout
    assert "notes.size, sign" in done.stdout.partition("Acceptances that match no finding")[2]


def test_silent_slips_agree_with_retyping_the_case_and_rating_it():
    reference = "ethifinance-ret@2024-11"
    shared = {"residential": False, "under_construction": False, "asset_attractiveness": 4, "wault": 8, "icr": 2.9}
    inputs = shared | {"tenant_rating": "A-", "energy_class": "B", "vacancy": "12%", "ltv": "68%"}
    retyped = [("vacancy", value) for value in ("12", "0.12%", "-12%")] + [
        ("ltv", each) for each in ("68", "0.68%", "-68%")
    ]
    retyped += [(name, -shared[name]) for name in ("asset_attractiveness", "wault", "icr")]
    rater, expected = Rater(reference), set()
    scale, own = rater.rulebook.rules["rating"].type.labels, rater.result(inputs).outputs["rating"]
    for name, value in retyped:
        with suppress(notchwork.NotchworkError):
            result = rater.result(inputs | {name: value})
            if scale.index(result.outputs["rating"]) < scale.index(own) and not result.doubts:
                expected.add((name, value))
    found = notchwork.probe(reference, [inputs])
    assert ("ltv", "0.68%") in expected
    assert {(each.input, each.example.after) for each in found.findings} == expected
    assert found.slips.tried == len(retyped)


def test_a_narrow_rule_of_a_decision_table_is_found_though_one_rule_holds_on_both_sides(probed):
    table = """
        match: first
        inputs: {gearing: percent}
        outputs: {grade: {type: rating, scale: grades}}
        decision: [[71.3% < x <= 71.9%, B], [x <= 40%, A], [any, C]]
    """
    found = inversions(probed(GEARING, CASE, by_gearing=dedent(table)))
    assert shown(found["debt"]) == ("71.3m", "71.31m", [("", "C", "B")])


def test_a_rated_number_is_named_as_not_followed(probed, tmp_path):
    probed(GEARING, CASE)
    manifest = tmp_path / "rules/sketch/1/methodology.yaml"
    both = ["grade", "gearing"]
    manifest.write_text(yaml.safe_dump(yaml.safe_load(manifest.read_text()) | {"outputs": both, "rated": [*both]}))
    found = notchwork.probe("sketch@1", workspace=tmp_path)
    assert found.notices == ["Rated outputs that are on no rating scale, and not followed: gearing."]
