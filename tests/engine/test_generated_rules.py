"""Two properties of every rulebook, tried on generated ones. `NOTCHWORK_FUZZ=20` tries twenty times as many."""

import os
from collections import Counter

import pytest

import notchwork
from engine.generated_rules import Generated
from notchwork.api.books import BookRequest, batch_in, book_files
from notchwork.cases.rating import Request, rate_case
from notchwork.cases.reading import read_case
from notchwork.engine.usage import usage_of

TIMES = int(os.environ.get("NOTCHWORK_FUZZ", "1"))


def rated_alone(rulebook, inputs, only, strict=False):
    try:
        return rate_case(rulebook, read_case({"inputs": inputs}), Request(only, strict=strict))
    except notchwork.NotchworkError:
        return None


def rated_as_a_book(catalog, cases, only, strict):
    rows = [{"id": str(at), **{key: case[key] for key in case if key != "rows"}} for at, case in enumerate(cases)]
    listed = [{"id": str(at), **row} for at, case in enumerate(cases) for row in case["rows"]]
    return batch_in(catalog, book_files(rows, {"rows": listed}, None, {}), "sketch@1", BookRequest(only, strict))


@pytest.mark.parametrize("seed", range(12 * TIMES))
def test_a_book_equals_its_cases_rated_alone(seed):
    generated = Generated(seed)
    catalog, cases = generated.catalog(), [generated.case() for _ in range(10)]
    rulebook = catalog.load("sketch@1")
    for strict, only in ((False, generated.outputs), (True, generated.outputs[:1])):
        book = rated_as_a_book(catalog, cases, only, strict)
        assumptions = Counter()
        for row, case in zip(book.table.to_dicts(), cases, strict=True):
            alone = rated_alone(rulebook, case, only, strict)
            assert (row["error"] is None) == (alone is not None), (row, case)
            if alone:
                assert {name: row[name] for name in only} == alone.result.outputs, case
                raised = {flag.name for flag in alone.result.flags if flag.status == "raised"}
                assert set(filter(None, (row["flags"] or "").split("; "))) == raised, case
                assumptions.update(alone.result.assumptions)
        assert book.assumptions == assumptions


@pytest.mark.parametrize("seed", range(100, 100 + 8 * TIMES))
def test_changing_a_cell_that_a_result_does_not_cite_leaves_it_as_it_is(seed):
    generated = Generated(seed)
    cases, only = [generated.case() for _ in range(6)], generated.outputs[-1:]
    rulebook = generated.catalog().load("sketch@1")
    results = [(case, rated) for case in cases if (rated := rated_alone(rulebook, case, only))]
    cited = [{key[1:] for key, read in usage_of(rated.outcome).cells.items() if read.any()} for _, rated in results]
    for cell, tables in generated.with_each_cell_changed():
        changed = generated.catalog(tables).load("sketch@1")
        for (case, rated), cells in zip(results, cited, strict=True):
            if cell not in cells:
                again = rated_alone(changed, case, only).result
                assert again.outputs == rated.result.outputs, (cell, case)
                assert again.assumptions == rated.result.assumptions


def test_the_generated_rulebooks_hold_every_mechanism_and_mostly_rate():
    """Or the two properties above would hold for want of anything to try."""
    books = [Generated(seed) for seed in range(12)]
    kinds = Counter(key for each in books for name in each.outputs for key in each.steps[name])
    assert min(kinds[key] for key in ("what_if", "pick", "solve")) >= 2
    rulebooks = [each.catalog().load("sketch@1") for each in books]
    rated = [
        rated_alone(rulebook, each.case(), each.outputs)
        for each, rulebook in zip(books, rulebooks, strict=True)
        for _ in range(3)
    ]
    assert 18 <= sum(map(bool, rated)) < len(rated)
