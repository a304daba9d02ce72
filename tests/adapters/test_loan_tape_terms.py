"""Rate revisions, joint borrowers and placeholder dates on a tape, and the tables that say how it is read."""

import pytest

import notchwork
from notchwork.cases.rating import Request, rate_case
from notchwork.cases.reading import read_case
from rmbs_support import first_rmbs, rmbs
from rmbs_tapes import COLLATERAL, ECB, LOANS, as_xml, flat_rows, table, written
from support import Rater, edit, refusal_of


def read_with(rater, path, *names):
    case = path.parent / "case.yaml"
    case.write_text(f"inputs: {{loans: {path.name}, reference_rate: 2%}}", encoding="utf-8")
    result = rate_case(rater.rulebook, read_case(case), Request([f"loans.{name}" for name in names])).result
    return [[row[name] for name in names] for row in result.outputs["loans"]]


def with_fields(text, *rows):
    return "".join(f"{line},{more}\n" for line, more in zip(text.splitlines(), rows, strict=True))


REVISED = with_fields(
    LOANS,
    "RREL50,RREL51,RREL52,RREL53,RREL48,RREL47",
    "ND5,ND5,ND5,ND5,ND5,ND5",
    "0.5,2025-01-31,1.75,2027-06-30,9,12",
    *["ND5,ND5,ND5,ND5,ND5,ND5"] * 2,
)
RATE_TERMS = ("fixed_months", "reverted_rate", "highest_rate", "fixing_interval", "default_age")


def revised_tape(folder, kind):
    if kind == "xml":
        (folder / "tape.xml").write_text(as_xml(REVISED, COLLATERAL), encoding="utf-8")
        return folder / "tape.xml"
    if kind == "ecb":
        fields = ("AR113,AR114,AR112,AR111", ",,,", "1.75,2027-06,9,12", ",,,", ",,,")
        return written(folder / "tape.csv", table(with_fields(ECB, *fields)))
    return written(folder / "tape.csv", table(REVISED))


@pytest.mark.parametrize("kind", ["esma", "xml", "ecb"])
def test_a_tape_gives_the_next_revision_the_cap_and_the_age_of_a_default(tmp_path, kind):
    found = read_with(rmbs(), revised_tape(tmp_path, kind), *RATE_TERMS)
    assert found == [[None] * 5, [24, pytest.approx(0.0375), 0.09, 12, None], [None, None, None, None, 5]]


def test_the_first_version_reads_no_revision(tmp_path):
    path = written(tmp_path / "tape.csv", table(REVISED.replace("1.75", "unreadable")))
    assert read_with(first_rmbs(), path, "fixed_months")[1] == [120]
    assert "RREL52" in refusal_of(read_with, rmbs(), path, "fixed_months")


@pytest.mark.parametrize("version", [first_rmbs, rmbs])
def test_joint_borrowers_count_as_the_first_of_them(tmp_path, version):
    path = written(tmp_path / "tape.csv", table(ECB.replace(",b,p,", ',b,"p, z",')))
    assert read_with(version(), path, "borrower", "borrower_share")[:2] == [["p", 1], ["p", 1]]


@pytest.mark.parametrize("version", [first_rmbs, rmbs])
@pytest.mark.parametrize(("day", "has_defaulted"), [("9999-12-31", False), ("1900-01-01", False), ("2023-01-31", True)])
def test_a_placeholder_default_date_is_no_default(tmp_path, version, day, has_defaulted):
    path = written(tmp_path / "tape.csv", table(LOANS.replace("PERF,ND5", f"PERF,{day}")))
    assert read_with(version(), path, "has_defaulted_before")[0] == [has_defaulted]


@pytest.fixture
def drafted(tmp_path):
    notchwork.draft("scope-rmbs@2025-07.1", "mine", workspace=tmp_path)
    return tmp_path / "tables/scope-rmbs/mine"


def test_a_versions_tables_decide_how_a_tape_is_read(tmp_path, drafted):
    edit(drafted / "esma-rate-type.yaml", "FXRL: fixed\n  FXPR, ", "FXRL, FXPR: fixed\n  ")
    edit(drafted / "tape-conventions.yaml", "value: highest", "value: most_valuable")
    edit(drafted / "tape-conventions.yaml", "value: riskiest", "value: most_valuable")
    edit(drafted / "tape-conventions.yaml", "value: true", "value: false")
    edit(drafted / "tape-conventions.yaml", "value: 30", "value: 31")
    mine, names = Rater("scope-rmbs@mine", tmp_path), ("rate_kind", "ltv", "property_use", "product")
    path = written(tmp_path / "tape.csv", flat_rows())
    assert read_with(rmbs(), path, *names)[1] == ["resetting", 0.655, "buy_to_let", "bullet"]
    assert read_with(mine, path, *names)[1] == ["fixed", 0.6, "owner_occupied", "linear"]
    assert read_with(mine, written(path, table(ECB)), "arrears")[1] == [31]
    changes = notchwork.diff("scope-rmbs@2025-07.1", "scope-rmbs@mine", workspace=tmp_path).changes
    assert all("notes.rating" in change.reaches for change in changes if "esma_rate_type" in change.name)
    assert any("esma_rate_type" in change.name for change in changes)


def test_a_versions_tables_decide_which_dates_are_placeholders(tmp_path, drafted):
    edit(drafted / "tape-conventions.yaml", "1970-01-31", "1980-01-01")
    path = written(tmp_path / "tape.csv", table(LOANS.replace("PERF,ND5", "PERF,1980-01-01")))
    assert read_with(rmbs(), path, "has_defaulted_before")[0] == [True]
    assert read_with(Rater("scope-rmbs@mine", tmp_path), path, "has_defaulted_before")[0] == [False]


def test_a_misspelt_status_in_a_table_is_refused(tmp_path, drafted):
    edit(drafted / "esma-status.yaml", ": defaulted", ": defualted")
    path = written(tmp_path / "tape.csv", flat_rows())
    assert "defualted is not known as a status" in refusal_of(
        read_with, Rater("scope-rmbs@mine", tmp_path), path, "balance"
    )


def test_a_loan_repeated_for_its_second_borrower_is_to_keep_one_row(tmp_path):
    path = written(tmp_path / "tape.csv", table(ECB + ECB.splitlines()[2].replace(",b,p,", ",b,z,") + "\n"))
    assert "as with joint borrowers, keep one row" in refusal_of(read_with, rmbs(), path, "balance")


def test_a_misspelt_convention_does_not_leave_the_usual_one_in_force(tmp_path, drafted):
    edit(drafted / "tape-conventions.yaml", "balloon_makes_a_bullet", "baloon_makes_a_bullet")
    path = written(tmp_path / "tape.csv", flat_rows())
    message = refusal_of(read_with, Rater("scope-rmbs@mine", tmp_path), path, "balance")
    assert "did you mean balloon_makes_a_bullet?" in message
