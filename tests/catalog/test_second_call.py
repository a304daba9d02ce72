"""A second call reuses the rules that the first one loaded, and never hides a change on disk."""

import os
import subprocess
import sys

import notchwork
from notchwork.catalog.catalog import Catalog
from support import ROOT, copy_fictional, edit, refusal_of, sketch

CASE = {"methodology": "orchard", "inputs": {"land_value": "2m", "soil": "clay", "debt_ratio": "40%"}}


def edit_unseen(path, old, new):
    """With the same size and the same time, so that only the content tells."""
    before = path.stat()
    edit(path, old, new)
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert path.stat().st_size == before.st_size


def test_unchanged_files_are_not_built_again():
    first, second = (Catalog.open().load("ethifinance-ret") for _ in range(2))
    assert first.rules is second.rules


def test_an_edit_shows_at_the_next_call(tmp_path):
    workspace = copy_fictional(tmp_path)

    def size_score():
        return notchwork.rate(CASE, only="size_score", workspace=workspace).outputs["size_score"]

    assert size_score() == 2
    edit_unseen(workspace / "tables/orchard-tables/1/size.yaml", "5m: 2", "5m: 3")
    assert size_score() == 3
    (workspace / "rules/orchard/1/more.yaml").write_text("steps: {extra: {formula: nothing}}")
    assert "has errors" in refusal_of(size_score)


def test_a_tampered_seal_is_caught_after_a_rating(tmp_path):
    workspace = copy_fictional(tmp_path)
    notchwork.draft("orchard@1", "2", workspace=workspace)
    notchwork.publish("orchard@2", effective="2026-01-01", note="A test.", workspace=workspace)
    assert notchwork.rate(CASE, using="orchard@2", workspace=workspace).sealed
    table = workspace / "tables/orchard-tables/2/size.yaml"
    edit_unseen(table, "5m: 2", "5m: 3")
    assert "has changed since" in refusal_of(notchwork.rate, CASE, using="orchard@2", workspace=workspace)
    edit_unseen(table, "5m: 3", "5m: 2")
    edit_unseen(workspace / "rules/orchard/2/seal.json", "2026-01-01", "2025-01-01")
    assert "seal is damaged" in refusal_of(notchwork.rate, CASE, using="orchard@2", workspace=workspace)


def test_a_caller_that_changes_a_result_changes_no_later_one():
    rater = sketch("{inputs: {sizes: {type: list, default: [1, 2]}}, steps: {same: sizes}}")
    rater.value("same").append(3)
    assert rater.value("same") == [1, 2]


def test_the_longest_chain_rates_and_leaves_the_recursion_limit_alone():
    script = """
import json, sys
from support import sketch
nested = lambda name: "abs(" * 20 + name + ")" * 20 + " + 1"
steps = {f"s{at + 1}": nested(f"s{at}") for at in range(148)}
lines = [{"when": "s148 < 0", "then": "0"}] * 1500
rater = sketch(json.dumps({"inputs": {"s0": "number"}, "steps": {**steps, "last": [*lines, {"otherwise": "s148"}]}}))
print(rater.value("last", s0=1), sys.getrecursionlimit())
"""
    tests = ROOT / "tests"
    done = subprocess.run([sys.executable, "-c", script], cwd=tests, capture_output=True, text=True, check=False)
    assert done.stdout.split() == ["149.0", "1000"], done.stderr[-2000:]
