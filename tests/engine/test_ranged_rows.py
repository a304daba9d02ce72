"""A collection over whole numbers has a row for each from the first to the last, and none if they cross."""

import pytest

from support import sketch

RULES = """
    inputs: {start: integer, end: integer}
    collections:
      years: {over: {from: start, to: end}, key: year, steps: {square: year * year}}
    steps:
      total: sum(years.square)
"""


@pytest.mark.parametrize(
    ("start", "end", "total"), [(3, 4, 9 + 16), (3, 3, 9), (3, 2, 0), (3, -5, 0), (-2, 1, 4 + 1 + 1)]
)
def test_a_range_holds_both_its_ends_and_may_be_empty(start, end, total):
    assert sketch(RULES).value("total", start=start, end=end) == total
