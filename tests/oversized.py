"""Inputs past the limits on uploads, pastes, histories and approvals. Run as a script, it tries them under a cap.

They share one process, since starting it costs more than any refusal. It prints what each was refused with.
"""

import gzip
import json
import resource
import sys
import tempfile
import warnings
from pathlib import Path

import notchwork
from mutations import zip_of
from notchwork.api.pasted_cells import has_headers
from notchwork.api.pasting import read_pasted
from notchwork.api.record_sets import unpack_uploads
from notchwork.sheets.attachments import Source
from notchwork.web.case_form.draft import opened_draft
from sheet_support import rater
from signing import adopt_policy, make_key
from support import FICTIONAL, copy_fictional, sketch

CASE = ("case.yaml", "methodology: orchard\n")


def with_size(content, size):
    """An archive whose last member claims to be so large."""
    at = content.rindex(b"PK\x01\x02") + 24
    return content[:at] + size.to_bytes(4, "little") + content[at + 4 :]


def open_case(content):
    opened_draft(Source("case.zip", content=content), [])


def unpack(folder, *contents):
    unpack_uploads([Source("records.zip", content=content) for content in contents], folder)


def paste(text, is_turned=False):
    rulebook, name = rater().rulebook, "years" if is_turned else "units"
    under = None if has_headers(rulebook.inputs(name), text, is_turned) else list(rulebook.inputs(name))
    read_pasted(rulebook, name, text, {}, 300, under, is_turned)


def validate(folder, text, **options):
    (folder / "table.csv").write_text(text, encoding="utf-8")
    (folder / "expected.csv").write_text("rating,default_probability\nB,40%\n", encoding="utf-8")
    options |= {"using": "ethifinance-reic", "expected": folder / "expected.csv"}
    notchwork.validate(folder / "table.csv", **options)


def statements(folder, count, size):
    workspace = copy_fictional(folder)
    trusted = adopt_policy(workspace, [make_key(folder, "author")])
    (approvals := workspace / "tables/north/1/approvals").mkdir()
    for number in range(count):
        (approvals / f"{number}.txt").write_bytes(b"x" * size)
    return str(notchwork.verify("north@1", signers=trusted, workspace=workspace).problems)


def signature(folder):
    notchwork.rate(FICTIONAL / "rules/orchard/1/examples/hillside.yaml", workspace=FICTIONAL, record=folder / "r.json")
    (folder / "r.json.sig").write_bytes(bytes(2**21))
    (folder / "signers").write_text("")
    notchwork.verify(folder / "r.json", signers=folder / "signers")


def signers(folder):
    (folder / "signers").write_bytes(bytes(2**24 + 1))
    notchwork.verify("orchard@1", signers=folder / "signers", workspace=FICTIONAL)


def packed_book(folder):
    (folder / "book.csv.gz").write_bytes(gzip.compress(bytes(2**24), 1) * 65)
    notchwork.batch(folder / "book.csv.gz", using="orchard", workspace=FICTIONAL)


def decision(pairs):
    """Each row asks for one pair of inputs, which doubles the regions that are left."""
    names = [f"x{number}" for number in range(2 * pairs)]
    rows = [["yes" if at // 2 == pair else "any" for at in range(2 * pairs)] + [1] for pair in range(pairs)]
    table = {"match": "first", "inputs": dict.fromkeys(names, "boolean"), "outputs": {"y": "number"}, "decision": rows}
    text = "".join(f"{key}: {json.dumps(value)}\n" for key, value in table.items())
    sketch(f"inputs: {{x: boolean}}\nsteps: {{y: 'wide.y({', '.join('x' for _ in names)})'}}", wide=text)


TRIALS = {
    "a case's size": (lambda at: open_case(with_size(zip_of([CASE]), 2**29)), "more than 500 MB"),
    "a case's understated size": (lambda at: open_case(with_size(zip_of([("a", bytes(2**24))]), 9)), "damaged"),
    "a case's files": (lambda at: open_case(zip_of([CASE, *((f"{n}", "") for n in range(9000))])), "than 200 files"),
    "the records' size": (lambda at: unpack(at, *[with_size(zip_of([CASE]), 2**29 + 1)] * 2), "1,024 MB"),
    "the records' number": (lambda at: unpack(at, *[zip_of((f"{n}", "") for n in range(2001))] * 50), "100,000 files"),
    "records of one name": (lambda at: unpack(at, zip_of([("r.json", "")] * 9000)), "100 files of this name"),
    "the records' depth": (lambda at: unpack(at, zip_of([("a/" * 1500 + "r.json", "")])), "40 folders deep"),
    "pasted rows": (lambda at: paste("a\t1\n" * 2_000_000), "1,000,000 cells"),
    "pasted columns": (lambda at: paste("a\t" * 400_000), "2,000 columns"),
    "a ragged paste": (lambda at: paste("1\t" * 30_000 + "\n1" * 30_000, is_turned=True), "1,000,000 cells"),
    "a history's span": (lambda at: validate(at, "id,date,rating\na,0202-01-01,B\na,2020-01-01,D\n"), "200 years"),
    "the horizon": (lambda at: validate(at, "id,date,rating\n", horizon=10**9), "from 1 to 100"),
    "a count": (lambda at: validate(at, "year,rating,obligors,defaults\n2020,B,11m,1\n"), "10m"),
    "the defaults in all": (
        lambda at: validate(
            at, "year,rating,obligors,defaults\n" + "".join(f"{year},B,10m,4m\n" for year in range(2000, 2020))
        ),
        "at most 1,000,000",
    ),
    "a statement's size": (lambda at: statements(at, 1, 2**21), "larger than 1 MB"),
    "the statements' number": (lambda at: statements(at, 1001, 1), "1,000 files"),
    "a signature": (signature, "larger than 1 MB"),
    "the list of signers": (signers, "larger than 16 MB"),
    "a packed book": (packed_book, "more than 1,024 MB"),
    "a decision table": (lambda at: decision(13), "5,000 regions"),
}


def refusal_in(trial):
    with tempfile.TemporaryDirectory() as folder:
        try:
            return trial(Path(folder)) or "not refused"
        except notchwork.NotchworkError as error:
            return str(error)


if __name__ == "__main__":
    resource.setrlimit(resource.RLIMIT_DATA, (2 * 2**30,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
    warnings.filterwarnings("ignore", "Duplicate name")
    json.dump({name: refusal_in(trial) for name, (trial, _) in TRIALS.items()}, sys.stdout)
