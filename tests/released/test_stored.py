"""What release 0.1.0 stored opens whole, and a program written against it gets the answers that it got then.

Those answers are the release's own output, so they guard against change and do not show that a result is right.
"""

import json
import shutil
from pathlib import Path

import pytest
from fastapi.testclient import TestClient

import notchwork
from html_pages import Page
from notchwork.web.application import create_app
from released.program import HERE, answers

# Text for people may be reworded, and a replay names the release that ran it.
MAY_DIFFER = {"message", "hint", "change_note", "tried", "engine"}


@pytest.fixture(autouse=True)
def stored(tmp_path, monkeypatch):
    shutil.unpack_archive(Path(__file__).parent / "stored-0.1.0.zip", tmp_path)
    monkeypatch.chdir(tmp_path)


def losses(then, today, path=""):
    """A mapping may gain keys. Nothing else may differ."""
    if isinstance(then, dict) and isinstance(today, dict):
        yield from (f"{path}/{key} is lost" for key in then.keys() - today.keys())
        for key in then.keys() & today.keys() - MAY_DIFFER:
            yield from losses(then[key], today[key], f"{path}/{key}")
    elif isinstance(then, list) and isinstance(today, list) and len(then) == len(today):
        for at, pair in enumerate(zip(then, today, strict=True)):
            yield from losses(*pair, f"{path}/{at}")
    elif then != today:
        yield f"{path} was {then!r}, and is {today!r}"


def test_the_program_gets_the_same_answers():
    assert list(losses(json.loads(Path("answers.json").read_text(encoding="utf-8")), answers())) == []


def test_a_case_that_the_workbench_packed_opens_with_its_file():
    with TestClient(create_app(Path()), base_url="http://127.0.0.1") as client:
        page = Page(client.post("/case/open", files={"case": ("a.zip", Path("saved/hillside.zip").read_bytes())}).text)
        outputs = client.post("/case", data=page.fields | {"do": "record"}).json()["result"]["outputs"]
    assert (outputs["rating"], [loan["name"] for loan in outputs["loans"]]) == ("B", ["Bank", "Family"])


def test_a_stored_draft_takes_an_exported_table_and_is_published():
    notchwork.import_table("orchard@5", "debt", "books/debt.xlsx", basis="published", source="Table 1", **HERE)
    digest = notchwork.publish("orchard@5", effective="2040-01-01", note="The table is confirmed.", **HERE)
    result = notchwork.rate({"inputs": {"debt_ratio": "56%"}}, using="orchard@5", only="debt_score", **HERE)
    assert (result.digest, result.sealed, result.outputs) == (digest, True, {"debt_score": 4})
