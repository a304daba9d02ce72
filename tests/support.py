"""What many tests share: a fictional rulebook to write rules in, and the way to the command line."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from textwrap import dedent

import pytest
import yaml

import notchwork
from notchwork.cases.rating import Request, rate_case
from notchwork.cases.reading import read_case
from notchwork.catalog.catalog import Catalog
from notchwork.catalog.contents import digest_of

ROOT = Path(__file__).resolve().parents[1]
FICTIONAL = ROOT / "tests" / "fictional"
SHARED = ROOT.parent / "shared"


def shared_file(name):
    """A file of reference material that is not part of the project. The test skips where it is absent."""
    if not (SHARED / name).exists():
        pytest.skip(f"the reference file {name} is not beside this checkout")
    return SHARED / name


def run_cli(*arguments, cwd=None, **options):
    environment = {key: value for key, value in os.environ.items() if not key.startswith("NOTCHWORK")}
    command = [sys.executable, "-m", "notchwork", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, cwd=cwd, env=environment, check=False, **options)


def copy_fictional(folder):
    """A workspace of one's own that holds the fictional `orchard@1`."""
    return Path(shutil.copytree(FICTIONAL, folder / "workspace"))


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text, f"{old!r} is not in {path}"
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


def rewritten(path, change):
    """Alter a record, and give it the digest that fits, as only someone who means to would."""
    record = json.loads(path.read_text())
    del record["record_digest"]
    change(record)
    path.write_text(json.dumps({**record, "record_digest": digest_of(record)}))


def register_correction(workspace, correction_id, concerns, **keys):
    """Enter a fictional correction in a workspace's register. Unless told otherwise, it affects `orchard@1`."""
    entry = {"format": 1, "id": correction_id, "title": "A fault", "wrong": "It was wrong.", "moved": "better"}
    entry |= {"affects": {"versions": ["orchard@1"]}, "concerns": concerns, **keys}
    (workspace / "corrections").mkdir(exist_ok=True)
    path = workspace / "corrections" / f"{correction_id}.yaml"
    path.write_text(yaml.safe_dump(entry, sort_keys=False), encoding="utf-8")
    return path


def refusal_of(call, *arguments, **options):
    """The message with which a call is refused."""
    with pytest.raises(notchwork.NotchworkError) as caught:
        call(*arguments, **options)
    return str(caught.value)


class Rater:
    """Rates many cases against one rulebook, which it loads once."""

    def __init__(self, reference, workspace=None, catalog=None):
        self.rulebook = (catalog or Catalog.open(workspace)).load(reference)

    def result(self, inputs, only=(), **sections):
        case = read_case({"inputs": inputs, **sections})
        return rate_case(self.rulebook, case, Request([only] if isinstance(only, str) else only)).result

    def value(self, name, **inputs):
        """One input or step; for a collection's, the list of its values."""
        collection, _, field = name.rpartition(".")
        outputs = self.result(inputs, name).outputs
        return [row[field] for row in outputs[collection]] if collection else outputs[name]


def _described(section):
    for kind in ("inputs", "steps", "collections", "flags", "requirements"):
        for name, entry in section.get(kind, {}).items():
            if isinstance(entry, str | list):
                entry = section[kind][name] = {"type" if kind == "inputs" else "formula": entry}
            entry.setdefault("source", "§1")
            if kind not in ("flags", "requirements"):
                entry.setdefault("label", name)
            if kind == "steps":
                entry.setdefault("basis", "published")
            _described(entry)
    return section


def sketch_catalog(rules, **tables):
    """`sketch@1`, from rules without their labels and sources. It has the scale `grades`, and any tables given."""
    document = _described(yaml.safe_load(dedent(rules)))
    tables = {"grades": "scale: [A, B, C, D, E]\nnotching_stops_at: D", **tables}
    head = "title: A table\nsource: Table 1\nbasis: published\n"
    steps = [*document.get("steps", ())] or [
        f"{name}.{step}" for name, rows in document["collections"].items() for step in rows.get("steps", ())
    ]
    manifest = {"format": 1, "title": "Sketch", "publisher": "None", "document": "None", "status": "draft"}
    return Catalog.of_texts(
        {
            "rules/sketch/1/methodology.yaml": yaml.safe_dump(
                {**manifest, "tables": ["sketch@1"], "outputs": steps[-1:]}
            ),
            "rules/sketch/1/rules.yaml": yaml.safe_dump(document, sort_keys=False),
            **{f"tables/sketch/1/{name}.yaml": head + dedent(text) for name, text in tables.items()},
        }
    )


def sketch(rules, **tables):
    return Rater("sketch@1", catalog=sketch_catalog(rules, **tables))


def redated(path, created):
    """A record as if it had been written at that time, by a release that kept only the second."""
    rewritten(path, lambda record: (record.update(created=created), record.pop("created_microsecond", None)))
    return path
