"""A program written against a release keeps working: nothing that it could name is lost, or newly required."""

import re
from pathlib import Path

import pytest

from notchwork.cli import command_line
from released.surface import surface

RELEASED = (Path(__file__).parent / "surface-format-1.txt").read_text(encoding="utf-8").splitlines()


@pytest.fixture(scope="module")
def today():
    return surface(command_line())


def subject_of(line):
    """The function, command or route that a line belongs to."""
    words = line.split()
    return tuple(words[1:3]) if words[0] in ("route", "query", "body") else words[1]


def test_nothing_released_is_lost_or_changed(today):
    # What was required may become optional, which breaks no caller.
    relaxed = {re.sub(r": default .*", ": required", line) for line in today}
    relaxed |= {f"{line}, required" for line in today}
    assert [line for line in RELEASED if line not in today and line not in relaxed] == []


def test_nothing_released_has_a_new_required_argument(today):
    released = set(map(subject_of, RELEASED))
    added = [line for line in today if line not in RELEASED and subject_of(line) in released]
    assert [line for line in added if line.endswith("required")] == []
