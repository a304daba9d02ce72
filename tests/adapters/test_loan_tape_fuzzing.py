"""Seeded fuzzing of the loan tape readers. A damaged tape is refused by name, or every loan in it is accounted for.

NOTCHWORK_FUZZ multiplies the number of trials, and changes the seeds, for a longer run.
"""

import random
import re
import tracemalloc

import pytest
import xlsxwriter

from mutations import EFFORT, ODD_CELLS, slipped
from notchwork import NotchworkError
from rmbs_tapes import COLLATERAL, ECB, LOANS, as_xml, flat_rows, loans_of, notices, read, read_xml, table, written
from support import refusal_of

ODD_BYTES = [*(bytes([byte]) for byte in b'\0\n\r",;<>&/ \xff'), b"\xef\xbb\xbf", b"9" * 30]


@pytest.fixture
def draw():
    return random.Random(EFFORT)


def damaged(path, draw):
    content = path.read_bytes()
    at = draw.randrange(len(content))
    path.write_bytes(content[:at] + draw.choice([b"", draw.choice(ODD_BYTES) + content[at + draw.randrange(2) :]]))
    return path


def loans_accounted_for(path):
    """The loans read, and those said to be left out. None if the tape is refused; a crash fails the test."""
    try:
        result = read(path)
    except NotchworkError:
        return None
    left_out = re.findall(r"(\d+) (?:redeemed|repurchased) loans", notices(result))
    return len(loans_of(result)) + sum(map(int, left_out))


def as_workbook(path, rows):
    with xlsxwriter.Workbook(path, {"strings_to_numbers": True}) as book:
        sheet = book.add_worksheet()
        for at, row in enumerate(rows):
            sheet.write_row(at, 0, row)
    return path


@pytest.mark.parametrize(("name", "write"), [("tape.csv", written), ("tape.xlsx", as_workbook)])
@pytest.mark.parametrize("layout", ["esma", "ecb"])
def test_no_slip_in_a_table_loses_a_loan(tmp_path, draw, layout, name, write):
    outcomes = set()
    for _ in range(30 * EFFORT):
        rows = slipped(flat_rows() if layout == "esma" else table(ECB), draw)
        filled = [row for row in rows[1:] if "".join(row).strip()]
        # A flat ESMA tape has a row for each property, and the ECB's has one for each loan.
        loans = len({row[0] for row in filled}) if layout == "esma" else len(filled)
        found = loans_accounted_for(write(tmp_path / name, rows))
        assert found in (None, loans), rows
        outcomes.add(found is None)
    assert outcomes == {True, False}


def test_no_slip_in_the_xml_loses_a_loan(tmp_path, draw):
    whole, outcomes = as_xml(LOANS, COLLATERAL), set()
    names = sorted(set(re.findall(r"<(\w+)>", whole)))
    for _ in range(60 * EFFORT):
        name = draw.choice([*names, *["UndrlygXpsrRcrd", "ResdtlRealEsttLn", "Coll"] * 3])
        spot = draw.choice(list(re.finditer(f"<{name}>(.*?)</{name}>", whole, re.DOTALL)))
        other, is_doubled = draw.choice(names), draw.random() < 0.25
        slips = [spot[1], f"<{other}>{spot[1]}</{other}>", f"<{other}>{spot[0]}</{other}>"]
        slips += [] if "<" in spot[1] else [f"<{name}>{draw.choice(ODD_CELLS)}</{name}>"] * 3
        text = whole[: spot.start()] + (spot[0] * 2 if is_doubled else draw.choice(slips)) + whole[spot.end() :]
        (tmp_path / "tape.xml").write_text(text, encoding="utf-8")
        found = loans_accounted_for(tmp_path / "tape.xml")
        assert found in (None, len(table(LOANS)) - 1), text
        outcomes.add(found is None)
    assert outcomes == {True, False}


@pytest.mark.parametrize("name", ["esma.csv", "ecb.csv", "esma.xlsx", "esma.xml"])
def test_damaged_bytes_are_read_or_refused(tmp_path, draw, name):
    path, refused = tmp_path / name, 0
    for _ in range(20 * EFFORT):
        if path.suffix == ".xml":
            path.write_text(as_xml(LOANS, COLLATERAL), encoding="utf-8")
        else:
            (as_workbook if path.suffix == ".xlsx" else written)(path, table(ECB) if "ecb" in name else flat_rows())
        refused += loans_accounted_for(damaged(path, draw)) is None
    assert refused


def declaring(declarations, reference):
    return f"<!DOCTYPE Document [{declarations}]>" + as_xml(LOANS, COLLATERAL).replace("<Val>p<", f"<Val>{reference}<")


def test_an_external_entity_is_never_read(tmp_path):
    (tmp_path / "other.txt").write_text("elsewhere", encoding="utf-8")
    text = declaring(f'<!ENTITY other SYSTEM "{(tmp_path / "other.txt").as_uri()}">', "&other;")
    assert "declares a document type" in refusal_of(read_xml, tmp_path, text)
    assert "undefined entity" in refusal_of(read_xml, tmp_path, text.partition("]>")[2])


def test_an_enormous_expansion_is_refused_before_it_starts(tmp_path):
    nested = "".join(f'<!ENTITY e{level + 1} "{f"&e{level};" * 10}">' for level in range(12))
    text = declaring(f'<!ENTITY e0 "loan">{nested}', "&e12;")
    read_xml(tmp_path, as_xml(LOANS, COLLATERAL))  # so that loading the rules is not counted
    tracemalloc.start()
    try:
        message = refusal_of(read_xml, tmp_path, text)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert "tape.xml:1: file: the report declares a document type" in message
    assert peak < 50e6
