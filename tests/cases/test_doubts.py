"""Doubts: what raises one, what does not, and how a case or a book answers for it."""

import json

import polars as pl
import pytest
import yaml

import notchwork
from support import FICTIONAL, copy_fictional, refusal_of, run_cli, sketch

RULES = """
    inputs:
      vacancy: {type: percent, range: 0% <= x <= 100%, plausible: x <= 40%, default: 50%}
      value: {type: amount, plausible: x >= 1m}
      rent: {type: amount, derive: sum(leases.rent) if given(leases) else na}
      spare: {type: number, optional: true}
    collections:
      leases:
        inputs:
          rent: {type: amount, plausible: 1k <= x <= 50m}
          years: {type: number, unit: years, plausible: x <= 30, optional: true}
    steps:
      rent_to_value: {type: percent, formula: rent / value, plausible: 1% <= x <= 20%}
      term: mean(leases.years) + spare
      score: rent * (1 - vacancy) / value
    flags:
      empty: {when: rent == 0, kind: doubt, message: "The rent is {rent}.", source: §2}
"""
RATER = sketch(RULES)
LEASES = [{"name": "Alder", "rent": "600k"}, {"name": "Birch", "rent": "400k"}]
SOUND = {"vacancy": "5%", "value": "20m", "leases": LEASES}


def doubts(rater=RATER, only=(), **inputs):
    return {doubt.name: doubt.message for doubt in rater.result(inputs, only).doubts}


def test_a_sound_case_raises_none_and_a_default_is_never_doubted():
    assert doubts(**SOUND) == doubts(value="20m", leases=LEASES) == {}


@pytest.mark.parametrize(
    ("changes", "name", "words"),
    [
        ({"vacancy": 0.8}, "doubt:vacancy", ["vacancy) is 80%", "x <= 40%", "ours", "100 times too large"]),
        ({"value": 20_000}, "doubt:value", ["is 20,000", "typed in thousands"]),
        ({"value": "-20m"}, "doubt:value", ["sign may be wrong"]),
        ({"value": "20bn"}, "doubt:rent_to_value", ["comes to 0.005%", "1,000 times", "leases and value"]),
        ({"leases": [*LEASES, {"name": "Cedar", "rent": 300}]}, "doubt:leases.rent", ["is 300", "(leases: Cedar)"]),
        ({"leases": [LEASES[0] | {"years": 60}]}, "doubt:leases.years", ["is 60 years", "in months"]),
        ({"leases": [*LEASES, {"name": "ALDER ", "rent": 600_000}]}, "doubt:leases", ["repeats row 1", "ALDER"]),
        ({"rent": "2m"}, "doubt:rent", ["given as 2m", "other inputs give 1m", "leases"]),
        ({"rent": "2m"}, "doubt:leases", ["whole list", "rows: 2"]),
        ({"leases": [], "rent": 0}, "empty", ["The rent is 0."]),
    ],
)
def test_a_doubt_names_the_value_and_the_likely_slip(changes, name, words):
    message = doubts(**SOUND | changes)[name]
    assert [each for each in words if each not in message] == []


def test_a_doubt_moves_no_result_and_trips_no_strict_run(tmp_path):
    result = RATER.result(SOUND | {"vacancy": "80%"})
    assert result.outputs["score"] == pytest.approx(1 * 0.2 / 20)
    assert (result.assumptions, [(flag.kind, flag.status, flag.prominent) for flag in result.doubts]) == (
        [],
        [("doubt", "raised", True)],
    )


def test_rows_that_differ_in_one_field_are_no_repeat():
    assert doubts(**SOUND | {"leases": [LEASES[0], LEASES[0] | {"name": "Cedar"}, LEASES[0] | {"years": 2}]}) == {}


def test_a_given_value_that_the_list_bears_out_is_sound():
    assert doubts(**SOUND | {"rent": "1.02m"}) == {}


def test_a_result_lists_what_nothing_used():
    result = RATER.result(SOUND | {"spare": 1, "leases": [LEASES[0] | {"years": 3}]})
    assert sorted(result.unused) == ["leases.years", "spare"]
    assert any(flag.message.startswith("Given, and not used") for flag in result.flags)
    assert RATER.result(SOUND).unused == []


def test_a_list_that_serves_an_output_not_asked_for_is_not_doubted():
    assert doubts(only="vacancy", **SOUND | {"value": None}) == {}


TABLES = {
    "limits": "parameters: {usual: 7, guess: {value: 7, basis: assumed, note: Ours.}, level: 10}",
    "by_kind": "lookup: {a: 7, b: 8}",
    "guessed": "lookup: {a: {value: 7, basis: assumed, note: Ours.}, b: 8}",
}


@pytest.mark.parametrize(
    ("derive", "is_doubted"),
    [
        ("size + usual", True),
        ("size * guess", True),
        ("by_kind(kind)", True),
        ("usual if size < level else level", True),
        ("twice", True),
        ("usual", False),
        ("guess", False),
        ("guessed(kind)", False),
        ("size", False),
        ("size * other if given(other) else usual", False),
        ("size * level if size > level else usual", False),
        ("usual / count_given", False),
        ([{"otherwise": "size + usual", "basis": "assumed", "note": "Ours."}], False),
        ("usual / (size - size)", False),
        ("size + other", False),
    ],
)
def test_only_a_derivation_from_the_case_contradicts_a_given_value(derive, is_doubted):
    inputs = {
        "size": "number",
        "other": {"type": "number", "optional": True},
        "own": {"type": "number", "derive": derive},
    }
    inputs["kind"] = {"type": "choice", "choices": ["a", "b"]}
    steps = {
        "twice": "size + size",
        "count_given": "1 if given(size) else level",
        "all": "given(kind) and given(other)",
    }
    rater = sketch(json.dumps({"inputs": inputs, "steps": {**steps, "result": "own"}}), **TABLES)
    assert list(doubts(rater, size=2, kind="a", own=100)) == ["doubt:own"] * is_doubted


SEALED = {"residential": False, "under_construction": False, "asset_attractiveness": 4, "wault": 8}
SEALED |= {"tenant_rating": "A-", "energy_class": "B", "ltv": 0.8, "icr": 2.9}


@pytest.mark.parametrize(
    ("vacancy", "is_doubted"), [(1, True), ("0.8", True), ("100%", False), (0.12, False), ("1%", False)]
)
def test_a_bare_percentage_is_doubted_on_a_sealed_version(vacancy, is_doubted):
    inputs = SEALED | {"vacancy": vacancy}
    names = [doubt.name for doubt in notchwork.rate({"inputs": inputs}, using="ethifinance-ret@2024-11").doubts]
    book = notchwork.batch([inputs], using="ethifinance-ret@2024-11")
    assert names == [name for name in book.flags if "doubt" in name] == ["doubt:vacancy"] * is_doubted


def test_a_typed_rating_is_marked_and_doubted_in_every_view(tmp_path):
    inputs = {
        "business_risk_profile": "BB-",
        "financial_risk_profile": "BB-",
        "ltv": "45%",
        "debt_exposed_to_rates": "10%",
    }
    case = {"methodology": "scope-real-estate@2025", "inputs": inputs | {"issuer_rating": "A"}}
    (tmp_path / "case.yaml").write_text(yaml.safe_dump(case))
    printed = " ".join(run_cli("rate", "case.yaml", "--report", "report.html", cwd=tmp_path).stdout.split())
    assert "? Doubt:" in printed and printed.endswith("Issuer rating: A (given)")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert '<span class="rating">A</span> <span class="tag given">' in page
    assert all("other inputs give BB-" in text for text in (printed, page))


ORCHARD = {"land_value": "2m", "soil": "clay", "debt_ratio": "10%", "loans": [{"name": "Bank", "amount": "1m"}]}


def test_an_answer_is_kept_and_satisfies_fail_on_doubt(tmp_path):
    def rate(**sections):
        (tmp_path / "case.yaml").write_text(yaml.safe_dump({"methodology": "orchard", "inputs": ORCHARD, **sections}))
        return run_cli(
            "rate", "case.yaml", "--workspace", FICTIONAL, "--fail-on-doubt", "--record", "r.json", cwd=tmp_path
        )

    assert rate().returncode == 1
    assert rate(answers={"debt_ratio": "The loan was repaid in May."}).returncode == 0
    flags = json.loads((tmp_path / "r.json").read_text())["result"]["flags"]
    assert [(flag["name"], flag["answer"]) for flag in flags if flag["kind"] == "doubt"] == [
        ("doubt:debt_ratio", "The loan was repaid in May.")
    ]
    assert notchwork.replay(tmp_path / "r.json").reproduced


@pytest.mark.parametrize(
    ("answers", "words"),
    [({"vacanzy": "Empty."}, "did you mean vacancy"), ({"vacancy": True}, "an answer is a reason")],
)
def test_a_slip_in_an_answer_is_refused(answers, words):
    assert words in refusal_of(RATER.result, SOUND, answers=answers)


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_book_spells_out_counts_and_answers_its_doubts(tmp_path, jobs):
    header = "id,land_value,soil,debt_ratio,answer:debt_ratio\n"
    (tmp_path / "book.csv").write_text(header + "a,2m,clay,50%,\nb,2m,clay,10%,n/a\nc,2m,clay,20%,Repaid.\n")
    (tmp_path / "loans.csv").write_text("id,name,amount\na,Bank,1m\nb,Bank,1m\nc,Bank,1m\n")
    options = ["--using", "orchard", "--workspace", FICTIONAL, "--with", "loans=loans.csv", "--jobs", jobs]
    done = run_cli("batch", "book.csv", *options, "-o", "out.csv", "--fail-on-doubt", cwd=tmp_path)
    assert done.returncode == 1
    assert "Cases with a doubt: 2. With one that is unanswered: 1." in done.stdout
    table = pl.read_csv(tmp_path / "out.csv")
    assert table["flags"].to_list() == [None, "doubt:debt_ratio", "doubt:debt_ratio"]
    assert "is given as 10%, but the case's other inputs give 50%" in table["doubts"][1]
    assert table["doubts"][2].endswith("Answered: Repaid.")


@pytest.mark.parametrize(
    ("inputs", "expect", "miss"),
    [
        (ORCHARD, {"doubts": ["debt_ratio"]}, ""),
        (ORCHARD, {"doubts": []}, "the doubts raised are doubt:debt_ratio, and the case expects none"),
        (ORCHARD | {"frost_days": 45}, {"flags": ["frost"]}, ""),
        (ORCHARD | {"frost_days": 1}, {"flags": ["frost"]}, "flags[frost] is not raised"),
        (ORCHARD | {"frost_days": 45}, {"flags": {"frost": False}}, "flags[frost] is raised"),
        (ORCHARD, {"flags": ["frots"]}, "no flag is named frots"),
        (ORCHARD | {"soil": "rock"}, {"refusal": "not one of the choices"}, ""),
        (ORCHARD | {"soil": "rock"}, {"refusal": "is missing"}, "it is refused with"),
        (ORCHARD, {"refusal": "is missing"}, "and it is rated"),
    ],
)
def test_an_example_can_expect_a_flag_no_doubts_or_a_refusal(tmp_path, inputs, expect, miss):
    workspace = copy_fictional(tmp_path)
    (workspace / "rules/orchard/1/examples/guard.yaml").write_text(yaml.safe_dump({"inputs": inputs, "expect": expect}))
    messages = [finding.message for finding in notchwork.check("orchard@1", workspace=workspace).findings]
    assert [miss in message for message in messages] == [True] * bool(miss)


@pytest.mark.parametrize(
    ("written", "words"),
    [
        ("{type: percent, range: 0% <= x <= 100%, plausible: 0% <= x <= 200%}", "must lie inside the range"),
        ("{type: boolean, plausible: x < 1}", "only a number has a plausible range"),
        ("{type: boolean, better: higher}", "better must be neither, true or false"),
    ],
)
def test_a_slip_in_a_declaration(written, words):
    assert words in refusal_of(sketch, f"{{inputs: {{a: {written}}}, steps: {{b: a}}}}")


def test_an_override_of_a_percentage_in_a_book_has_its_reason_and_raises_no_doubt():
    row = {"land_value": "2m", "soil": "clay", "override:debt_ratio": "0.1", "reason:debt_ratio": "Repaid in May."}
    book = notchwork.batch([row], using="orchard", only="debt_ratio", workspace=FICTIONAL)
    assert book.flags == {"overridden:debt_ratio": 1}


def test_a_cross_check_on_an_empty_list_raises_no_doubt():
    rules = """
        inputs: {value: amount}
        collections:
          loans:
            default: []
            inputs: {size: amount}
            steps: {share: {type: percent, formula: size / value, plausible: x >= 1%}}
        steps: {cover: value - sum(loans.size)}
    """
    assert not sketch(rules).result({"value": 5}).doubts


def test_a_step_that_is_reached_only_through_a_what_if_is_checked():
    rules = """
        inputs: {income: number, interest: number}
        steps:
          cover: {formula: income / interest, plausible: x <= 10}
          stressed: {what_if: {income: income / 100}, formula: cover}
    """
    assert [list(doubts(sketch(rules), income=income, interest=1)) for income in (2, 240)] == [[], ["doubt:cover"]]


def test_a_blank_cell_that_prevents_a_comparison_is_named():
    flags = RATER.result(SOUND | {"rent": "2m", "leases": [*LEASES, {"name": "Cedar"}]}).flags
    (unchecked,) = [flag for flag in flags if flag.status == "not checked"]
    assert "rent was not compared with its derivation, because leases.rent is missing in row Cedar" in unchecked.message
