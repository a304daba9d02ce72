"""Every public verb says what it takes, and has an example that runs."""

import doctest
import inspect

import pytest

import notchwork
from notchwork.language.conditions import Expression

VERBS = [item for name in notchwork.__all__ if inspect.isfunction(item := getattr(notchwork, name))]


@pytest.mark.parametrize("item", [*VERBS, Expression], ids=lambda item: item.__name__)
def test_its_example_runs(item, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("NOTCHWORK_WORKSPACE", raising=False)
    example = doctest.DocTestParser().get_doctest(item.__doc__, {item.__name__: item}, item.__name__, None, 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(example)
    assert (outcome.failed, outcome.attempted > 0) == (0, True)


@pytest.mark.parametrize("verb", VERBS, ids=lambda verb: verb.__name__)
def test_it_describes_its_required_arguments(verb):
    required = [name for name, each in inspect.signature(verb).parameters.items() if each.default is each.empty]
    described = verb.__doc__.partition("Args:")[2]
    assert described and [name for name in required if name not in described] == []
