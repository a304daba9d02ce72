"""Where the analyst says that each input came from."""

from collections.abc import Mapping

from notchwork.cases.reading import Case
from notchwork.engine.facts import Facts
from notchwork.language.columns import every
from notchwork.language.findings import Finding, UnreadableError, suggestion
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Rule, Step
from notchwork.language.types import as_text
from notchwork.sheets.headers import Vocabulary
from notchwork.sheets.values import is_blank


def read_sources(
    rulebook: Rulebook, givable: Mapping[str, Rule], case: Case, findings: list[Finding]
) -> dict[str, str]:
    """By the name of an input, a list or a `list.field`. Each fault is added to `findings`."""
    sources: dict[str, str] = {}
    for key, written in case.section("sources").items():
        try:
            name = _named(rulebook, givable, str(key))
            if name in sources:
                raise UnreadableError("it has two sources", "join them in one text", "duplicate")
            if not is_blank(written):
                sources[name] = " ".join(as_text(written).split())
        except UnreadableError as error:
            findings.append(error.at(case.place("sources", key), f"the source of {key}"))
    return sources


def _named(rulebook: Rulebook, givable: Mapping[str, Rule], key: str) -> str:
    fields = [
        field.name for name in rulebook.collections if name in givable for field in rulebook.inputs(name).values()
    ]
    if key in givable or key in fields:
        return key
    # An input may be named here in any way that it may under inputs.
    if heading := Vocabulary(givable).match(key):
        return heading.name
    if isinstance(rulebook.rules.get(key), Step):
        raise UnreadableError("this is a step, which the rules compute", "name one of its inputs", "unknown name")
    hint = suggestion(key, [*givable, *fields]) or f"notchwork template {rulebook.identity} lists the inputs"
    raise UnreadableError(f"{rulebook.identity} has no such input", hint, "unknown name")


def is_given(facts: Facts, name: str) -> bool:
    return name in facts.rows or (name in facts.columns and not every(facts.columns[name].missing))
