"""Spoilt histories, counts, expected rates, assigned ratings and limits are read, or refused by name."""

import json

import pytest
import yaml

import notchwork
from mutations import ODD_CELLS, ODD_PARTS, altered, fuzz, slipped
from support import FICTIONAL, ROOT

LIMITS = ROOT / "interpreter/notchwork/governance/validation/limits.yaml"

FILES = {
    "history": "id,date,rating a,2019-03-01,A b,2019-04-01,B c,2019-05-01,C c,2020-06-01,E "
    "b,2021-02-01,NR a,2022-12-31,B",
    "counts": "year,rating,obligors,defaults 2020,A,100,0 2020,B,200,4 2020,C,90,19 2021,A,110,1 2021,C,80,9",
    "assigned": "id,debt_ratio,land_value,soil,assigned a,40%,2m,clay,B b,90%,1m,sand,C c,10%,9m,loam,A",
    "expected": "rating,default_probability A,0.5% B,2% C,15%",
}
ROWS = {name: [line.split(",") for line in text.split()] for name, text in FILES.items()}
CELLS = [*ODD_CELLS, "E", "NR", "A", "0001-01-01", "9999-12-31", "1", "9999", "100%", "1e-320", "1e15", "9" * 19, "2.5"]


@pytest.fixture
def validated(tmp_path):
    def run(kind, rows, own_limits=(), **options):
        for name, table in (ROWS | rows).items():
            (tmp_path / f"{name}.csv").write_text("".join(",".join(row) + "\n" for row in table), encoding="utf-8")
        options["limits"] = tmp_path / "limits.yaml"
        options["limits"].write_text(yaml.safe_dump({"default_ratings": ["E"], **dict(own_limits)}), encoding="utf-8")
        if kind != "assigned":
            options["expected"] = tmp_path / "expected.csv"
        found = notchwork.validate(tmp_path / f"{kind}.csv", using="orchard", workspace=FICTIONAL, **options)
        json.dumps(found.to_dict(), allow_nan=False)

    return run


@pytest.mark.parametrize("name", FILES)
def test_tables(validated, name):
    kind = "counts" if name == "expected" else name
    fuzz(8, lambda draw: slipped(ROWS[name], draw, CELLS), lambda rows: validated(kind, {name: rows}))


def test_periods(validated):
    days = [None, None, None, 1, 0, -1, 2020, 2021, 9999, 10_000, "0001-01-01", "9999-12-31", "2020-02-30", "x", 2020.5]

    def spoil(draw):
        period = {"start": draw.choice(days), "end": draw.choice(days), "horizon": draw.choice([1, 1, 1, 2, 0, 100])}
        return draw.choice(["history", "counts"]), period

    fuzz(12, spoil, lambda spoilt: validated(spoilt[0], {}, **spoilt[1]))


def test_limits(validated):
    bundled = yaml.safe_load(LIMITS.read_text(encoding="utf-8"))
    odd = [*ODD_PARTS, "n/a", "0%", "100%", "99.9999999999999%", 1e-300, 1, ["A"], ["E", "NR"], "left_out", "1e999"]

    def spoil(draw):
        key = draw.choice(list(bundled))
        own = {key: draw.choice(odd)} if draw.random() < 0.7 else altered({key: bundled[key]}, draw, odd)
        return draw.choice(["history", "counts", "assigned"]), own

    fuzz(12, spoil, lambda spoilt: validated(spoilt[0], {}, spoilt[1]))
