"""An 11-table weighted scorecard in memory, beside ZEN, OpenFisca and hand-written NumPy.

Ten tables of seven bands feed a weighted score, which an eleventh maps to a rating. Inputs have two decimals, so
many cases land on a boundary. Whole-number arithmetic gives the exact answer.
"""

import tempfile
from itertools import pairwise
from pathlib import Path

import numpy as np
import polars as pl
from harness import Measure, best_seconds

import notchwork

FACTORS = [f"factor_{number}" for number in range(10)]
EDGES = [10, 20, 30, 50, 65, 75]  # in hundredths; each closes the band below it
WEIGHTS = [10, 5, 5, 15, 10, 5, 10, 15, 15, 10]  # in percent
SCORE_EDGES = [250, 300, 350, 400, 450, 500]  # in hundredths
RATINGS = ["AAA", "AA", "A", "BBB", "BB", "B", "CCC"]
ZEN_SAMPLE = 20_000


def bands(edges, results):
    limits = [edge / 100 for edge in edges]
    keys = [f"x <= {limits[0]}", *(f"{low} < x <= {high}" for low, high in pairwise(limits)), f"x > {limits[-1]}"]
    return "bands:\n" + "".join(f"  {key}: {result}\n" for key, result in zip(keys, results, strict=True))


def write_rules(root):
    tables = {f"table_{name}": bands(EDGES, range(1, 8)) for name in FACTORS}
    tables["grades"] = f"scale: [{', '.join(RATINGS)}]\n"
    tables["grade"] = "scale: grades\n" + bands(SCORE_EDGES, RATINGS)
    tables["shares"] = "weights:\n" + "".join(
        f"  {name}: {share}%\n" for name, share in zip(FACTORS, WEIGHTS, strict=True)
    )
    scores = ", ".join(f"{name}=table_{name}({name})" for name in FACTORS)
    inputs = "".join(f"  {name}: {{label: {name}, type: number, source: none}}\n" for name in FACTORS)
    step = f"  rating: {{label: Rating, formula: 'grade(shares({scores}))', source: none, basis: published}}\n"
    manifest = "format: 1\ntitle: T\npublisher: P\ndocument: D\nstatus: draft\ntables: [trial@1]\noutputs: [rating]\n"
    files = {
        f"tables/trial/1/{name}.yaml": f"title: T\nsource: none\nbasis: published\n{text}"
        for name, text in tables.items()
    }
    files |= {
        "rules/trial/1/methodology.yaml": manifest,
        "rules/trial/1/rules.yaml": f"inputs:\n{inputs}steps:\n{step}",
    }
    for path, text in files.items():
        (root / path).parent.mkdir(parents=True, exist_ok=True)
        (root / path).write_text(text)


def with_numpy(columns):
    edges = np.array(EDGES) / 100
    score = sum(
        (np.searchsorted(edges, column) + 1) * (share / 100) for column, share in zip(columns, WEIGHTS, strict=True)
    )
    return np.searchsorted(np.array(SCORE_EDGES) / 100, score)


def zen_engine():
    import zen

    def table(name, field, edges, results):
        tests = [f"<= {edge / 100}" for edge in edges] + [""]
        content = {
            "hitPolicy": "first",
            "inputs": [{"id": "i", "name": field, "field": field}],
            "outputs": [{"id": "o", "name": name, "field": name}],
            "rules": [
                {"_id": str(result), "i": test, "o": str(result)} for test, result in zip(tests, results, strict=True)
            ],
        }
        return {"id": name, "name": name, "type": "decisionTableNode", "content": content}

    total = " + ".join(f"s_{name} * {share / 100}" for name, share in zip(FACTORS, WEIGHTS, strict=True))
    nodes = [table(f"s_{name}", name, EDGES, range(1, 8)) for name in FACTORS]
    nodes += [{"id": name, "name": name, "type": f"{name}Node"} for name in ("input", "output")]
    expression = {"expressions": [{"id": "e", "key": "score", "value": total}]}
    nodes += [
        {"id": "sum", "name": "sum", "type": "expressionNode", "content": expression},
        table("rating", "score", SCORE_EDGES, range(7)),
    ]
    links = [
        *(("input", f"s_{name}") for name in FACTORS),
        *((f"s_{name}", "sum") for name in FACTORS),
        ("sum", "rating"),
        ("rating", "output"),
    ]
    graph = {"nodes": nodes, "edges": [{"id": f"{a}-{b}", "sourceId": a, "targetId": b} for a, b in links]}
    return zen.ZenEngine({"loader": {"type": "static", "content": {"trial": graph}}})


def openfisca_rater():
    from openfisca_core import entities, periods, simulations, taxbenefitsystems, taxscales, variables

    issuer = entities.build_entity(key="issuer", plural="issuers", label="Issuer", is_person=True)
    system = taxbenefitsystems.TaxBenefitSystem([issuer])

    def add(name, value_type, **formula):
        facts = {"value_type": value_type, "entity": issuer, "definition_period": periods.YEAR, **formula}
        system.add_variable(type(name, (variables.Variable,), facts))

    def banded(source, edges, results):
        scale = taxscales.SingleAmountTaxScale()
        for threshold, result in zip([-1, *edges], results, strict=True):
            scale.add_bracket(threshold / 100, result)
        return lambda each, period: scale.calc(each(source, period), right=True)

    for name in FACTORS:
        add(name, float)
        add(f"s_{name}", float, formula=banded(name, EDGES, range(1, 8)))
    shares = list(zip(FACTORS, WEIGHTS, strict=True))
    add(
        "score",
        float,
        formula=lambda each, period: sum(each(f"s_{name}", period) * (share / 100) for name, share in shares),
    )
    add("rating", int, formula=banded("score", SCORE_EDGES, range(7)))

    def rate(columns):
        simulation = simulations.SimulationBuilder().build_default_simulation(system, len(columns[0]))
        for name, column in zip(FACTORS, columns, strict=True):
            simulation.set_input(name, "2025", column)
        return simulation.calculate("rating", "2025")

    return rate


def run(scale):
    size = 1_000_000 * scale
    hundredths = np.random.default_rng(1).integers(0, 100, (len(FACTORS), size), dtype=np.int16)
    exact_score = sum(
        (np.searchsorted(EDGES, column) + 1) * share for column, share in zip(hundredths, WEIGHTS, strict=True)
    )
    exact, columns = np.searchsorted(SCORE_EDGES, exact_score), hundredths / 100
    frame = pl.DataFrame(dict(zip(FACTORS, columns, strict=True)))
    requests = [{"key": "trial", "context": row} for row in frame.head(ZEN_SAMPLE).to_dicts()]
    engine, openfisca = zen_engine(), openfisca_rater()
    with tempfile.TemporaryDirectory() as folder:
        write_rules(Path(folder))
        contenders = {
            "Notchwork": lambda: notchwork.batch(frame, using="trial@1", workspace=folder).table["rating"],
            "NumPy": lambda: with_numpy(columns),
            "OpenFisca": lambda: openfisca(columns),
            "ZEN": lambda: engine.evaluate_batch(requests),
        }
        answers = {name: call() for name, call in contenders.items()}
        speeds = {name: len(answers[name]) / best_seconds(call, 5) for name, call in contenders.items()}
    answers["Notchwork"] = answers["Notchwork"].cast(pl.Enum(RATINGS)).to_physical().to_numpy()
    answers["ZEN"] = np.array([each["data"]["result"]["rating"] for each in answers["ZEN"]])
    wrong = {name: np.mean(found != exact[: len(found)]) for name, found in answers.items()}
    ours = speeds["Notchwork"]

    def told(name):
        return f"{speeds[name]:,.0f} cases/s, {wrong[name]:.1%} misrated"

    yield Measure(f"Scorecard, {size:,} cases in memory", told("Notchwork"), "none misrated", not wrong["Notchwork"])
    for name, least, target in (
        ("ZEN", 100, "100× or more"),
        ("OpenFisca", 1, "faster"),
        ("NumPy", 1 / 1.5, "within 1.5×"),
    ):
        ratio = ours / speeds[name]
        yield Measure(f"The same in {name}", f"{told(name)}; Notchwork is {ratio:.1f}× as fast", target, ratio >= least)
    yield from second_rating(engine, requests[0]["context"])


def second_rating(engine, inputs):
    """One case at a time, in a program that has rated before. Notchwork reads and checks its files on every call."""
    with tempfile.TemporaryDirectory() as folder:
        write_rules(Path(folder))
        ours = best_seconds(lambda: notchwork.rate({"inputs": inputs}, using="trial@1", workspace=folder), 200)
    theirs = best_seconds(lambda: engine.evaluate("trial", inputs), 200)
    yield Measure(
        "A second rating of that scorecard", f"{ours * 1e3:.1f} ms; ZEN's single evaluation {theirs * 1e3:.2f} ms"
    )
    bundled = best_seconds(lambda: notchwork.rate("example:reic-residential"), 200)
    yield Measure("A second rating of example:reic-residential", f"{bundled * 1e3:.1f} ms", "5 ms", bundled <= 0.005)
