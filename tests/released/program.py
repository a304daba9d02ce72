"""A user's program, written against release 0.1.0 from its manual. It runs in the workspace that the release stored."""

import json
from dataclasses import asdict
from pathlib import Path

import polars as pl
from fastapi.testclient import TestClient

import notchwork
from html_pages import Page
from notchwork.web.application import create_app

CASE, BOOK, MAP, LOANS = "saved/hillside.yaml", "books/book.csv", "books/map.yaml", "books/loans.csv"
HERE = {"workspace": "."}
READING = {"columns": MAP, "collections": {"loans": LOANS}, **HERE}


def columns_of(frame):
    """A program may find a column by its place."""
    return {f"{at} {column.name}": column.to_list() for at, column in enumerate(frame)}


def from_python():
    study = notchwork.impact("orchard@2", "orchard@3", BOOK, output="impact.csv", **READING)
    return {
        "rate": asdict(notchwork.rate(CASE, **HERE)),
        "as of": [
            notchwork.rate(CASE, using="orchard", as_of=day, **HERE).version
            for day in ("2024-06-01", "2025-06-15", "2025-07-01")
        ],
        "versions": [asdict(each) for each in notchwork.versions("orchard", **HERE)],
        "check": [notchwork.check(f"orchard@{version}", **HERE).is_clean for version in "2345"],
        "headroom": asdict(notchwork.headroom(CASE, only="soil,notches", seconds=30, **HERE)),
        "batch": columns_of(notchwork.batch(BOOK, using="orchard@2", **READING).table),
        "blank book": notchwork.batch("books/filled.xlsx", using="orchard@2", **HERE).ratings,
        "impact": columns_of(asdict(study)["table"]),
        "impact's file": columns_of(pl.read_csv("impact.csv", infer_schema=False)),
        "replay": {path.name: asdict(notchwork.replay(path)) for path in Path("records").iterdir()},
        "audit": asdict(notchwork.audit("records", overrides=True)),
    }


def from_the_json_api(client):
    case = {"case": Path(CASE).read_text(encoding="utf-8")}
    book, columns, loans = (
        {"name": name, "text": Path(name).read_text(encoding="utf-8")} for name in (BOOK, MAP, LOANS)
    )
    files = {"book": book, "columns": columns, "collections": {"loans": loans}}
    answers = {
        "limits": client.get("/api/limits"),
        "check": client.get("/api/check/orchard@3"),
        "diff": client.get("/api/diff", params={"before": "orchard@3", "after": "orchard@4"}),
        "rate": client.post("/api/rate", json=case),
        "refusal": client.post("/api/rate", json=case | {"inputs": {"soil": "peat"}}),
        "batch": client.post("/api/batch", json=files | {"using": "orchard@2"}),
        "impact": client.post("/api/impact", json=files | {"before": "orchard@3", "after": "orchard@4"}),
    }
    return {name: [answer.status_code, answer.json()] for name, answer in answers.items()}


def from_the_forms(client):
    """With the names that the release gave to its fields."""
    form = {"using": "orchard@2", "in.land_value": "2m", "in.soil": "clay", "do": "record"}
    rows = {"row.loans.0.name": "Bank", "row.loans.0.amount": "600k"}
    override = {"override.all.0.step": "debt_score", "override.all.0.value": "4", "override.all.0.reason": "A claim."}
    loans = "loans.csv", b"name,amount\nBank,1.9m\n"

    def outputs(fields, **files):
        return client.post("/case", data=form | fields, files=files or None).json()["result"]["outputs"]

    page = Page(client.post("/case", data=form | {"do": "rate"}, files={"file.loans": loans}).text)
    held = {name: value for name, value in page.fields.items() if name and name.startswith("held.")}
    return {
        "rows": outputs(rows | override | {"rest": "inputs: {notches: 1}"}),
        "yaml": outputs({"yaml.loans": "- {name: Bank, amount: 1.5m}"}),
        "a list's file": outputs(rows, **{"file.loans": loans}),
        "a named file": outputs({"yaml.loans": "loans.csv"}, files=loans),
        "a held file": outputs({"yaml.loans": "loans.csv"} | held),
    }


def answers():
    with TestClient(create_app(Path()), base_url="http://127.0.0.1") as client:
        found = {"python": from_python(), "api": from_the_json_api(client), "forms": from_the_forms(client)}
    return json.loads(json.dumps(found, default=str))
