"""A plugin that asks for an integer gets one, whatever the type of the formula."""

import pytest

from notchwork import Plugin
from notchwork.catalog.plugin_registry import bundled_plugins
from support import refusal_of, sketch

RULES = "inputs: {x: number}\nsteps: {y: {plugin: add_up, with: {count: x}}}"


@pytest.fixture(autouse=True)
def registered(monkeypatch):
    plugin = Plugin("add_up", "Adds the numbers below one.", "fictional:add_up", {"count": "integer"}, "number")
    monkeypatch.setitem(bundled_plugins(), "add_up", plugin)
    monkeypatch.setattr(Plugin, "load", lambda self: lambda count: sum(range(count)))


def test_a_whole_number_arrives_as_an_int():
    assert sketch(RULES).value("y", x=5) == 10


def test_a_fraction_is_refused():
    assert "count must be a whole number, not 2.5" in refusal_of(sketch(RULES).value, "y", x=2.5)
