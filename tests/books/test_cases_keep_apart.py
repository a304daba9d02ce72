"""In a book, no kind of collection or step lets one case affect another."""

import random

import pytest

import notchwork
from notchwork.books.opening import BookFiles, open_book
from notchwork.books.results import PartOutcome
from notchwork.engine.summary import outputs_of
from notchwork.language.columns import both, pick
from notchwork.language.rules import CASE, Step
from support import sketch

RULES = """
    inputs:
      term: {type: integer, default: 1}
      option: {type: number, optional: true}
      level: {type: number, derive: 'mean(loans.size) if given(loans) else na'}
    collections:
      loans:
        inputs:
          size: {type: number, optional: true}
          kind: {type: text, optional: true}
          turn: {type: integer, default: 1}
          grade: {type: rating, default: B}
        steps:
          running: running_sum(size, order=turn, by=kind)
          earlier: previous(kind, order=turn)
          place: rank(size)
          share: size / kinds.total
          matched: match(turn, years.name, years.due)
          larger: {what_if: {loans.size: size + term}, formula: share}
      kinds: {group: loans, by: kind, steps: {total: sum(loans.size), weakest: worst(loans.grade)}}
      years:
        over: {from: 1, to: term}
        steps: {due: name * level, owed: 'sum(loans.size, where=loans.turn == 1) + sum_before(due)'}
      pairs: {over: loans, each: years, steps: {product: loans.size * years.due}}
    steps:
      top: top_share(loans.size, term, by=loans.kind)
      first_kind: first(kinds.name)
      either: sum(pairs.product) if given(option) else max(kinds.total)
      longer: {what_if: {term: term + 1}, formula: sum(years.due)}
      finest: {pick: {over: grades, as: entry, where: 'count(loans, where=loans.grade >= entry) > 0'}}
      last_but_one: last(loans.earlier, order=loans.turn)
      spread: stdev(loans.size) + effective_number(loans.size)
"""
INPUTS = {"term": [None, 0, 1, 2, 3], "option": [None, "n/a", 1], "level": [None, None, 2]}
FIELDS = {
    "size": [None, "n/a", 0, 1, 2, 3, -1, 5, 2.5],
    "kind": [None, "n/a", *"ppqqzz"],
    "turn": [None, 1, 2],
    "grade": [*"ABC"],
}


@pytest.fixture(scope="module")
def rater():
    return sketch(RULES)


def in_a_book(rater, cases, name):
    """Each case's outputs, or None where it is refused."""
    rows = [{"id": at, **case["inputs"]} for at, case in enumerate(cases)]
    loans = [{"id": at, **loan} for at, case in enumerate(cases) for loan in case["loans"]]
    (part,) = open_book(BookFiles(rows, {"loans": loans}), [rater.rulebook]).consume(list)
    rated = PartOutcome(rater.rulebook, part.prepared(0, rater.rulebook), [name])
    owners = rated.outcome.run.index(rater.rulebook.rules[name].collection, CASE)
    # A missing value that refused no case would be shown as n/a.
    assert not len(owners) or not both(rated.outcome.column(name).missing, pick(rated.rated, owners)).any()
    return [None if at in rated.errors else outputs_of(rated.outcome, at) for at in range(len(cases))]


def alone(rater, case, name):
    try:
        return rater.result(case["inputs"] | {"loans": case["loans"] or None}, name).outputs
    except notchwork.NotchworkError:
        return None


def test_the_first_row_does_not_inherit_a_gap_from_another_case(rater):
    cases = [{"inputs": {}, "loans": [{"kind": "p"}, {"kind": "q"}]}, {"inputs": {}, "loans": [{"size": 1}]}]
    assert in_a_book(rater, cases, "last_but_one") == [{"last_but_one": "p"}, None]


@pytest.mark.parametrize("seed", range(10))
def test_every_step_is_the_same_alone_and_in_a_book(rater, seed):
    draw = random.Random(seed)

    def drawn(choices):
        return {name: draw.choice(values) for name, values in choices.items()}

    cases = [
        {"inputs": drawn(INPUTS), "loans": [drawn(FIELDS) for _ in range(draw.choice([0, 1, 1, 2, 3]))]}
        for _ in range(1 + seed % 5)
    ]
    for name in (name for name, rule in rater.rulebook.rules.items() if isinstance(rule, Step)):
        assert in_a_book(rater, cases, name) == [alone(rater, case, name) for case in cases], name
