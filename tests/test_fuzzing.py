"""Seeded fuzzing of our own parsers. Whatever comes in, it is read or refused by name: never a crash.

`mutations.py` says how to make a longer run, and `fuzzing/` covers further parsers.
"""

import json
import random
import re
import shutil
from contextlib import suppress
from fractions import Fraction

import polars as pl
import pytest

import notchwork
from mutations import EFFORT, damaged, mangled
from notchwork import NotchworkError
from notchwork.books.opening import BookFiles, open_book
from notchwork.cases.rating import rate_case
from notchwork.cases.reading import parse_case
from notchwork.catalog.catalog import Catalog
from notchwork.catalog.contents import digest_of
from notchwork.language.dates import read_date
from notchwork.language.findings import Place, UnreadableError
from notchwork.language.intervals import read_interval
from notchwork.sheets import delimited
from notchwork.sheets.attachments import Attachments, Source
from notchwork.sheets.number_columns import NumberReader
from notchwork.sheets.values import read_value
from signing import adopt_policy, get_approved, make_key
from support import FICTIONAL, ROOT, Rater, copy_fictional, sketch

ORCHARD = Rater("orchard@1", FICTIONAL).rulebook
HILLSIDE = FICTIONAL / "rules/orchard/1/examples/hillside.yaml"


@pytest.fixture
def draw():
    return random.Random(EFFORT)


def test_numbers_read_the_same_in_a_column_as_alone(draw):
    pieces = [*"0123456789" * 3, *".,.,-+ %xe()'_", "bn", "bp", "€", "000", "inf", "nan", "\u00a0"]
    cells = ["".join(draw.choices(pieces, k=draw.randint(1, 6))) for _ in range(4000 * EFFORT)]
    for rule in (ORCHARD.rules["frost_days"], ORCHARD.rules["notches"], ORCHARD.rules["land_value"]):
        for start in range(0, len(cells), 25):
            part, reader = cells[start : start + 25], NumberReader(rule, "", ".", True, set())
            column, errors = reader.settle(reader.parse(pl.Series(part)))
            for row, cell in enumerate(part):
                try:
                    alone = read_value(rule, cell)
                except UnreadableError as error:
                    assert row in errors or re.search(r",\d{3}(?!\d)", cell), (cell, error)
                else:
                    assert row not in errors, cell
                    assert column.value(row, rule.type) == alone, cell


def test_intervals_and_dates(draw):
    pieces = [
        "x",
        "x",
        " < ",
        " <= ",
        ">",
        ">=",
        "=",
        "5",
        "10%",
        "-2.5",
        "1e3",
        "/",
        ".",
        "2025",
        "-",
        "02",
        "Jun",
        " ",
        "²",
        "٣",
    ]
    read = 0
    for _ in range(20_000 * EFFORT):
        text = "".join(draw.choices(pieces, k=draw.randint(1, 6)))
        with suppress(UnreadableError):
            interval = read_interval(text)
            assert str(read_interval(str(interval))) == str(interval)
            read += 1
        with suppress(UnreadableError):
            assert str(read_date(text).year).lstrip("0") in text.replace("٣", "3")
    assert read > 50


def random_formula(draw, depth):
    """A formula, and the same in Python over exact fractions."""
    if not depth:
        return (name := draw.choice("abc"), name)
    (left, exact_left), (right, exact_right) = (random_formula(draw, draw.randrange(depth)) for _ in range(2))
    shape = draw.choice(
        ["({0} + {1})", "({0} - {1})", "({0} * {1})", "({0} / {1})", "min({0}, {1})", "abs({0})", "floor({0})"]
    )
    shape = draw.choice(
        [shape, shape, "(a if {0} " + draw.choice(["<", "<=", "==", "!="]) + " {1} else b)", "round({0})"]
    )
    return shape.format(left, right), shape.replace("round({0})", "floor({0} + half)").format(exact_left, exact_right)


def test_formulas_agree_with_exact_fractions(draw):
    from math import floor

    for _ in range(60 * EFFORT):
        formula, exact = random_formula(draw, 4)
        rater = sketch(f"inputs: {{a: number, b: number, c: number}}\nsteps:\n  all: a + b + c\n  y: {formula}")
        for _ in range(8):
            values = {name: Fraction(draw.randint(-6, 12), 10) for name in "abc"}
            try:
                expected = eval(exact, {"floor": lambda x: Fraction(floor(x)), "half": Fraction(1, 2)}, values)
            except ZeroDivisionError:
                with pytest.raises(NotchworkError, match="division by zero"):
                    rater.value("y", **{name: float(value) for name, value in values.items()})
            else:
                found = rater.value("y", **{name: float(value) for name, value in values.items()})
                assert found == pytest.approx(float(expected), rel=1e-9, abs=0), (formula, values)


def test_rule_files_and_tables(draw):
    catalog = Catalog.open(FICTIONAL)
    texts, case, rated = catalog.texts_of([catalog.find("rules", "orchard@1")]), HILLSIDE.read_text(), 0
    for _ in range(250 * EFFORT):
        file = draw.choice([*texts, *["rules/orchard/1/rules.yaml"] * 8])
        mutant = texts | {file: mangled(texts[file], draw)}
        with suppress(NotchworkError):
            rate_case(
                Catalog.of_texts(mutant).load("orchard@1"), parse_case(case, "case", Attachments())
            ).result.to_dict()
            rated += 1
    assert 10 < rated < 200 * EFFORT


@pytest.mark.parametrize(
    "example", [HILLSIDE, *sorted(ROOT.glob("rules/*/*/examples/*.yaml"))], ids=lambda path: path.stem
)
def test_cases(draw, example):
    rulebook, refused = Catalog.open(FICTIONAL).load(f"{example.parts[-4]}@{example.parts[-3]}"), 0
    text = re.sub(r"#.*", "", example.read_text(encoding="utf-8"))
    for _ in range((200 if example == HILLSIDE else 4) * EFFORT):
        try:
            result = rate_case(rulebook, parse_case(mangled(text, draw), "case", Attachments(example.parent))).result
            json.dumps(result.to_dict(), allow_nan=False)
        except NotchworkError as error:
            refused += 1
            assert all(finding.message for finding in error.findings)
    assert refused or example != HILLSIDE


def test_books_lose_no_row(draw):
    text = "id,land_value,soil,debt_ratio,indoors\n" + "".join(f'c{at},2m,clay,"4{at}%",no\n' for at in range(8))
    for _ in range(300 * EFFORT):
        content = mangled(draw.choice([text, text.replace('"', "").replace(",", ";")]), draw)
        with suppress(NotchworkError):
            book = open_book(BookFiles(Source("book.csv", content=content.encode())), [ORCHARD])
            rows = book.consume(lambda parts: sum(part.sides[0].facts.size for part in parts))
            assert (
                rows >= len(re.findall(r"(?m)^c\d[,;]2m[,;]clay[,;](?:\"4\d%\"|4\d%)[,;]no$", content))
                or content.count('"') != 16
            )


def test_the_quick_and_the_careful_way_of_splitting_lines_agree(draw):
    agreed = 0
    for _ in range(1500 * EFFORT):
        cells = [
            "".join(
                draw.choices(["a", "1", '"', '""', '"b"', " ", ",", "\n", "\\", "#"], k=draw.choice([0, 1, 1, 1, 2, 3]))
            )
            for _ in range(6)
        ]
        block = ("{},{},{}\n{},{},{}\n".format(*cells)).encode()
        if quick := delimited._split_quickly(block, ",", 3, 1, block.count(b"\n"), 1):
            careful = delimited.batch_of_rows(*delimited._split_carefully(block, ",", Place("f", 1)), 3)
            assert not careful.faults, block
            assert [[(cell or "").strip() for cell in column] for column in quick.columns] == [
                [(cell or "").strip() for cell in column] for column in careful.columns
            ], block
            agreed += 1
    assert agreed > 50


@pytest.mark.parametrize("suffix", ["xlsx", "parquet", "jsonl"])
def test_damaged_binary_books(draw, tmp_path, suffix):
    path, refused = tmp_path / f"book.{suffix}", 0
    frame = pl.DataFrame({"id": ["a", "b"], "debt_ratio": [0.4, 0.5]})
    {"xlsx": frame.write_excel, "parquet": frame.write_parquet, "jsonl": frame.write_ndjson}[suffix](path)
    content = path.read_bytes()
    for _ in range(60 * EFFORT):
        try:
            open_book(BookFiles(Source(path.name, content=damaged(content, draw))), [ORCHARD]).consume(list)
        except NotchworkError:
            refused += 1
    assert refused


def test_records(draw, tmp_path):
    notchwork.rate(HILLSIDE, workspace=FICTIONAL, record=tmp_path / "case.json")
    notchwork.batch(
        [{"debt_ratio": 0.4}], using="orchard", only="debt_score", workspace=FICTIONAL, record=tmp_path / "book.json"
    )
    originals = [json.loads(path.read_text()) for path in sorted(tmp_path.iterdir())]
    (tmp_path / "mutants").mkdir()
    failed = 0
    for _ in range(80 * EFFORT):
        part = record = json.loads(json.dumps(draw.choice(originals)))
        del record["record_digest"]
        while True:
            key = draw.choice(list(part)) if isinstance(part, dict) else draw.randrange(len(part))
            if not (part[key] and isinstance(part[key], dict | list)) or draw.random() < 0.3:
                break
            part = part[key]
        part[key] = draw.choice([None, -1, 10**30, "x", [], {}, [[]], True])
        (tmp_path / "mutants/record.json").write_text(json.dumps({**record, "record_digest": digest_of(record)}))
        with suppress(NotchworkError):
            failed += not notchwork.replay(tmp_path / "mutants/record.json").reproduced
        notchwork.audit(tmp_path / "mutants", table="debt", band="40%")
    assert failed > 20


def test_policies_and_signed_statements(draw, tmp_path):
    workspace, keys = copy_fictional(tmp_path), [make_key(tmp_path, name) for name in ("author", "reviewer")]
    trusted = shutil.copy(adopt_policy(workspace, keys, "approvals: 1\nunapproved: refuse\n"), tmp_path / "trusted")
    get_approved("north@1", workspace, *keys)
    signed = sorted(workspace.glob("tables/north/1/approvals/2*"))
    for _ in range(40 * EFFORT):
        file = draw.choice([*signed, workspace / "policy.yaml", workspace / "allowed_signers"])
        text = file.read_text()
        file.write_text(mangled(text, draw))
        with suppress(NotchworkError):
            notchwork.versions("north", workspace=workspace)
        if file.suffix == ".txt" and file.read_text() != text:
            assert not notchwork.verify("north@1", signers=trusted, workspace=workspace).approved_by
        file.write_text(text)
    assert notchwork.verify("north@1", signers=trusted, workspace=workspace).approved_by == ["reviewer@example.org"]
