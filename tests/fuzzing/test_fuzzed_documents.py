"""Spoilt decision tables, corrections, tape tables, a case's words and records are read, or refused by name."""

import json
import re
import shutil
from functools import cache
from pathlib import Path

import pytest
import yaml

import notchwork
from htt_workbooks import general, mortgages, write_htt
from mutations import ODD_PARTS, altered, fuzz, mangled
from notchwork.catalog.catalog import Catalog
from notchwork.catalog.contents import digest_of
from rmbs_tapes import ECB, FIELDS, flat_rows, table, written
from signing import make_key, signer_line
from support import FICTIONAL, Rater, copy_fictional, edit, refusal_of, rewritten, sketch

HILLSIDE = FICTIONAL / "rules/orchard/1/examples/hillside.yaml"
DECISION = """match: one
inputs:
  category: [strong, weak]
  years: {type: number, range: x >= 0}
  grade: {type: rating, scale: grades}
outputs: {weight: percent, loss: percent}
decision:
  - [strong, x < 2.5, A to C, 50%, 0%]
  - [strong, x < 2.5, [D, E], 70%, {value: 1%, basis: assumed, note: Ours.}]
  - [strong, x >= 2.5, any, 90%, n/a]
  - [weak, any, any, 250%, 8%]
"""
DECIDING = """
inputs: {category: {type: choice, choices: [strong, weak]}, years: number, grade: {type: rating, scale: grades}}
steps: {weight: "slots.weight(category, years, grade)"}
"""
WORDS = {
    "analyst": "An analyst",
    "rationale": "It is well run.",
    "sources": {"soil": "A survey", "loans": "The bank", "loans.amount": "The bank"},
    "answers": {"doubt:debt_ratio": "It is right."},
    "overrides": {"debt_score": {"value": 3, "reason": "A guarantee has lapsed."}},
}


def test_decision_tables():
    odd = [*ODD_PARTS, "any", "C to A", "A to", "x < 1e999", "x > 2.5", "first", "integer", "boolean", "text", "n/a"]

    def spoil(draw):
        if draw.random() < 0.5:
            return mangled(DECISION, draw)
        return yaml.safe_dump(altered(yaml.safe_load(DECISION), draw, odd), sort_keys=False)

    fuzz(60, spoil, lambda text: sketch(DECIDING, slots=text).value("weight", category="strong", years=1, grade="B"))


def tape_reader(folder):
    tapes = written(folder / "esma.csv", flat_rows()), written(folder / "ecb.csv", table(ECB))
    return lambda rater: [rater.result({"loans": tape}, [f"loans.{name}" for name in FIELDS]) for tape in tapes]


def template_reader(folder):
    report = {"import": {"htt": str(write_htt(folder / "htt.xlsx", general() | mortgages()))}}
    return lambda rater: rater.result({}, "pools.balance", **report)


READERS = {"tape": ("scope-rmbs@2025-07.1", tape_reader), "htt": ("scope-covered-bond@2025.1", template_reader)}


@cache
def unsealed_texts(reference):
    catalog = Catalog.open()
    texts = catalog.texts_of([catalog.find("rules", reference)])
    return {file: text for file, text in texts.items() if not file.endswith("seal.json")}


def rater_with(reference, file, text):
    return Rater(reference, catalog=Catalog.of_texts(unsealed_texts(reference) | {file: text}))


@pytest.mark.parametrize("kind", READERS)
def test_the_tables_that_say_how_a_tape_or_a_template_is_read(tmp_path, kind):
    reference, reader = READERS[kind]
    texts, read = unsealed_texts(reference), reader(tmp_path)
    files = [file for file in texts if re.search(r"^tables/.*/(esma|ecb|tape|htt)-", file)]

    def spoil(draw):
        file = draw.choice(files)
        text = mangled(texts[file], draw)
        return set(text.split("\n")) - set(texts[file].split("\n")), file, text

    fuzz(2, spoil, lambda spoilt: read(rater_with(reference, *spoilt[1:])))


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("tape-conventions", "1970-01-31, type: date", "1970", "placeholder_dates_until must be a date"),
        ("tape-conventions", "value: 3,", "value: 2.5,", "region_code_length must be a whole number"),
        ("htt-fields", "outstanding covered bonds.*", "outstanding (covered", "is no regular expression"),
        ("htt-columns", "[size, 1,", "[size, x,", "the place of amount must be a whole number"),
        ("htt-rows", "years 5-10", "years 5 to 10", "years 5 to 10 is no span"),
        ("htt-limits", "htt_tolerance", "htt_tolerence", "htt_limits lacks htt_tolerance"),
    ],
)
def test_a_slip_in_such_a_table_is_named(tmp_path, name, old, new, message):
    reference, reader = READERS[name.partition("-")[0]]
    file, text = next(each for each in unsealed_texts(reference).items() if each[0].endswith(f"/{name}.yaml"))
    assert message in refusal_of(reader(tmp_path), rater_with(reference, file, text.replace(old, new, 1)))


def test_the_words_of_a_case(tmp_path):
    case = yaml.safe_load(HILLSIDE.read_text(encoding="utf-8"))
    case["inputs"]["debt_ratio"] = "10%"

    def read(words):
        (tmp_path / "case.yaml").write_text(yaml.safe_dump(case | words), encoding="utf-8")
        result = notchwork.rate(tmp_path / "case.yaml", workspace=FICTIONAL, record=tmp_path / "record.json")
        json.dumps(result.to_dict(), allow_nan=False)
        assert notchwork.replay(tmp_path / "record.json").reproduced

    fuzz(12, lambda draw: altered(WORDS, draw), read)


def test_corrections(tmp_path):
    workspace = copy_fictional(tmp_path)
    (workspace / "corrections").mkdir()
    notchwork.rate(HILLSIDE, workspace=workspace, record=tmp_path / "record.json")
    entry = {"format": 1, "id": "fault", "title": "A fault", "wrong": "It was wrong.", "moved": "better"}
    entry |= {"affects": {"versions": ["orchard@1"]}, "concerns": {"steps": ["loans.grade"], "tables": ["debt"]}}
    entry |= {"when": {"debt_ratio": "x > 40%", "soil": ["clay"], "loans or notches": "given"}}
    odd = [
        *ODD_PARTS,
        "orchard",
        "@",
        "north@1",
        "soil",
        "x > 1",
        "given",
        {"loans": "x > 1"},
        {"soil": "x < 1"},
        {"releases": ["0.1.0", "x"]},
    ]

    def read(spoilt):
        (workspace / "corrections/fault.yaml").write_text(yaml.safe_dump(spoilt), encoding="utf-8")
        is_clean = notchwork.check("orchard@1", workspace=workspace).is_clean
        notchwork.rate(HILLSIDE, workspace=workspace)
        notchwork.corrections("orchard", workspace=workspace)
        notchwork.audit(tmp_path, correction="fault", workspace=workspace)
        return is_clean

    fuzz(8, lambda draw: altered(entry, draw, odd), read)


@pytest.fixture(scope="module")
def recorded(tmp_path_factory):
    """A workspace with a draft that moves the rating, a signed record of a case, and a record of a book."""
    folder = tmp_path_factory.mktemp("recorded")
    workspace, key = copy_fictional(folder), make_key(folder, "analyst")
    (folder / "signers").write_text(signer_line(key), encoding="utf-8")
    notchwork.draft("orchard@1", "2", workspace=workspace)
    edit(workspace / "tables/orchard-tables/2/debt.yaml", "50%: 2", "50%: 3")
    case = yaml.safe_load(HILLSIDE.read_text(encoding="utf-8")) | {"id": "a", "analyst": "An analyst"}
    notchwork.rate(case, inputs={"notches": 1}, workspace=workspace, record=folder / "case.json", key=key)
    book = [{"id": name, "debt_ratio": 0.4, "land_value": "2m", "soil": "clay"} for name in "ab"]
    notchwork.batch(book, using="orchard", workspace=workspace, record=folder / "book.json")
    return folder


QUESTIONS = {
    "explain": lambda at, file: notchwork.explain(at / "case.json", file, id="a", workspace=at / "workspace"),
    "live": lambda at, file: not notchwork.audit(file.parent, live=True, workspace=at / "workspace").damaged,
    "impact": lambda at, file: (
        not notchwork.impact("orchard@1", "orchard@2", file.parent, workspace=at / "workspace").review.damaged
    ),
    "verify": lambda at, file: notchwork.verify(file, signers=at / "signers"),
    "validate": lambda at, file: (
        notchwork.validate(file.parent, using="orchard@2", workspace=at / "workspace").is_complete
    ),
}


@pytest.mark.parametrize("question", QUESTIONS)
def test_records(recorded, tmp_path, question):
    originals = [json.loads((recorded / name).read_text(encoding="utf-8")) for name in ("case.json", "book.json")]

    def spoil(draw):
        """The digest is made to fit, or no reader would look any further."""
        record = draw.choice(originals)
        key = draw.choice([key for key in record if key != "record_digest"])
        return originals.index(record), key, altered({key: record[key]}, draw)

    def read(spoilt):
        number, key, part = spoilt
        record = {name: value for name, value in originals[number].items() if name not in (key, "record_digest")} | part
        (tmp_path / "record.json").write_text(json.dumps(record | {"record_digest": digest_of(record)}))
        return QUESTIONS[question](recorded, tmp_path / "record.json")

    fuzz(8, spoil, read)


@pytest.mark.parametrize("name", ["case.json", "book.json"])
def test_a_record_that_lacks_a_part_is_refused(recorded, tmp_path, name):
    whole = json.loads((recorded / name).read_text(encoding="utf-8"))
    for key in whole.keys() & {"engine", "case", "files", "book", "results", "request"}:
        rewritten(Path(shutil.copy(recorded / name, tmp_path)), lambda record, key=key: record.pop(key))
        assert "does not have the shape of a record" in refusal_of(QUESTIONS["explain"], recorded, tmp_path / name)


def test_a_record_that_names_a_rated_output_twice_is_read(recorded, tmp_path):
    rewritten(Path(shutil.copy(recorded / "book.json", tmp_path)), lambda record: record["rated"].append("rating"))
    assert [match.id for match in notchwork.audit(tmp_path, live=True).matches] == ["a", "b"]
