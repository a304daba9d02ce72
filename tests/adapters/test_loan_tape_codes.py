"""The status, repayment, rate and property codes of ESMA Annex 2, against its meaning in the template."""

import pytest

from rmbs_tapes import read, written

PLAIN_LOAN = {
    **{"RREL5": "p", "RREL6": "2025-06-30", "RREL23": "2022-06-30", "RREL24": "2045-06-30", "RREL30": "200000"},
    **{"RREL35": "FRXX", "RREL42": "FXRL", "RREL43": "3.5", "RREL68": "0", "RREL69": "PERF", "RREL72": "ND5"},
    **{"RREC7": "FOWN", "RREC9": "RHOS", "RREC16": "80"},
}


def read_codes(folder, field, codes, step):
    """The step's value for a loan with each code. A loan that is left out has none."""
    loans = [{"RREL3": code} | PLAIN_LOAN | {field: code} for code in codes]
    tape = written(folder / "tape.csv", [list(loans[0]), *(loan.values() for loan in loans)])
    return {row["name"]: row[step] for row in read(tape, "has_defaulted_before").outputs["loans"]}


def by_code(groups):
    return {code: meaning for meaning, codes in groups.items() for code in codes.split()}


def test_a_default_under_any_definition_counts_and_loans_that_left_the_pool_do_not(tmp_path):
    in_default = by_code({False: "PERF ARRE RNAR RARR", True: "DFLT NDFT DTCR DADB"})
    gone = ["RDMD", "REBR", "REDF", "RERE", "RESS", "REOT"]
    assert read_codes(tmp_path, "RREL69", [*in_default, *gone], "in_default") == in_default


@pytest.mark.parametrize(
    ("field", "step", "groups"),
    [
        ("RREL69", "has_defaulted_before", {False: "PERF ARRE", True: "RNAR RARR"}),
        ("RREL35", "product", {"annuity": "FRXX DEXX", "linear": "FIXE", "bullet": "BLLT"}),
        (
            "RREL42",
            "rate_kind",
            {"fixed": "FXRL", "resetting": "FXPR FLCF SWIC OBLS MODE", "floating": "FLIF FINX FLFL CAPP FLCA DISC"},
        ),
        ("RREC7", "property_use", {"owner_occupied": "FOWN", "buy_to_let": "POWN TLET HOLD"}),
        ("RREC9", "property_use", {"owner_occupied": "RHOS RFLT RBGL RTHS MULF", "commercial": "PCMM BIZZ"}),
    ],
)
def test_each_code_falls_in_the_group_that_the_readings_give_it(field, step, groups, tmp_path):
    expected = by_code(groups)
    assert read_codes(tmp_path, field, expected, step) == expected
