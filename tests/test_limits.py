"""Each stated limit, tried in a process with a cap on its memory and processor time."""

import io
import json
import subprocess
import sys
import zipfile
import zlib
from base64 import b64encode

import openpyxl
import pytest

import notchwork
import oversized
from notchwork.catalog.contents import digest_of
from support import FICTIONAL, copy_fictional, edit

CAPPED = """
import resource, sys
resource.setrlimit(resource.RLIMIT_DATA, (2 * 2**30,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
from notchwork.cli import main
main()
"""
ODS = """<d xmlns:t="t" xmlns:o="o"><t:table t:name="s"><t:table-row t:number-rows-repeated="1000000">
<t:table-cell t:number-columns-repeated="16000" o:value-type="float" o:value="1"/></t:table-row></t:table></d>"""


def case(folder, text):
    (folder / "case.yaml").write_text(text)
    return ["rate", "case.yaml"]


def book(folder, name, content):
    (folder / name).write_bytes(content)
    return ["batch", name, "--using", "orchard"]


def rules(folder, old, new):
    edit(copy_fictional(folder) / "rules/orchard/1/rules.yaml", old, new)
    return ["rate", "workspace/rules/orchard/1/examples/hillside.yaml", "--full", "--workspace", "workspace"]


def zipped(name, pieces, stated_size=None):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        with archive.open(name, "w") as member:
            member.writelines(pieces)
        archive.getinfo(name).file_size = stated_size or archive.getinfo(name).file_size
    return content.getvalue()


def with_a_distant_cell():
    workbook, content = openpyxl.Workbook(), io.BytesIO()
    workbook.active["A1"], workbook.active["XFD1048576"] = "id", 1
    workbook.save(content)
    return content.getvalue()


def record(folder, stated_size):
    notchwork.rate(FICTIONAL / "rules/orchard/1/examples/hillside.yaml", workspace=FICTIONAL, record=folder / "r.json")
    content, packer = json.loads((folder / "r.json").read_text()), zlib.compressobj(9)
    first, repeated = (packer.compress(bytes(2**24)) + packer.flush(zlib.Z_FULL_FLUSH) for _ in range(2))
    data = b64encode(first + repeated * 255).decode()  # 4 GB of zeros
    content["files"] = {"loans.csv": {"size": stated_size, "sha256": "", "zlib_base64": data}}
    del content["record_digest"]
    (folder / "r.json").write_text(json.dumps({**content, "record_digest": digest_of(content)}))
    return ["replay", "r.json"]


def chain(length):
    steps = (f"  s{at}: {{label: S, formula: s{at + 1}, source: x, basis: published}}\n" for at in range(length))
    return f"\nsteps:\n{''.join(steps)}  s{length}: {{label: S, formula: score, source: x, basis: published}}\n"


ALIASES = "".join(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 10}]\n" for n in range(1, 12))
RANGES = "\ncollections:\n  a: {label: A, source: x, over: {from: 1, to: 10000}}\n"
RANGES += "  b: {label: B, source: x, each: a, over: {from: 1, to: 10000},\n"
RANGES += "      flags: {f: {when: 'true', message: m, source: x}}}\n"
TRIALS = {
    "file size": (lambda at: case(at, "name: " + "x" * 11 * 2**20), "larger than 10 MB"),
    "nesting": (lambda at: case(at, "inputs: " + "{a: " * 45 + "}" * 45), "nested more than 40 deep"),
    "anchors": (lambda at: case(at, "a0: &a0 [x, x]\n" + ALIASES), "more than 1,000,000 values"),
    "formula length": (lambda at: rules(at, "debt(debt_ratio)", "1 + " * 2000 + "1"), "4,000 characters"),
    "formula depth": (lambda at: rules(at, "debt(debt_ratio)", "-" * 60 + "1"), "nest 50 deep"),
    "chain": (lambda at: rules(at, "\nsteps:\n", chain(3000)), "more than 150 steps"),
    "made rows": (lambda at: rules(at, "\ncollections:\n", RANGES), "more than 20,000,000 rows"),
    "line length": (lambda at: book(at, "b.csv", b"id,soil\n" + b"x" * 2**25), "longer than 1 MB"),
    "columns": (lambda at: book(at, "b.csv", b"id" + b",x" * 3000 + b"\n"), "more than 2,000 columns"),
    "packed workbook": (lambda at: book(at, "b.xlsx", zipped("s.xml", [bytes(2**24)] * 65)), "more than 1,024 MB"),
    "understated size": (lambda at: book(at, "b.xlsx", zipped("s.xml", [bytes(2**24)] * 8, 100)), "cannot read"),
    "distant cell": (lambda at: book(at, "b.xlsx", with_a_distant_cell()), "more than 50,000,000 cells"),
    "repeated cells": (lambda at: book(at, "b.ods", zipped("content.xml", [ODS.encode()])), "50,000,000 cells"),
    "packed record": (lambda at: record(at, 2**32), "unpacks to more than 2,048 MB"),
    "understated record": (lambda at: record(at, 100), "does not match its digest"),
}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the memory cap")
@pytest.mark.parametrize("limit", TRIALS)
def test_what_is_past_a_limit_is_refused_within_the_cap(limit, tmp_path):
    prepare, message = TRIALS[limit]
    command = [sys.executable, "-c", CAPPED, "--workspace", FICTIONAL, *prepare(tmp_path)]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert message in done.stdout + done.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the memory cap")
def test_oversized_uploads_pastes_histories_and_approvals_are_refused_within_the_cap():
    done = subprocess.run([sys.executable, oversized.__file__], capture_output=True, text=True, check=True)
    refusals = json.loads(done.stdout)
    assert {name: refusals[name] for name, (_, words) in oversized.TRIALS.items() if words not in refusals[name]} == {}


def test_the_longest_allowed_chain_runs(tmp_path):
    rules(tmp_path, "\nsteps:\n", chain(140))
    workspace = tmp_path / "workspace"
    case_file = workspace / "rules/orchard/1/examples/hillside.yaml"
    assert notchwork.rate(case_file, only="s0", workspace=workspace).outputs == {"s0": 2}
