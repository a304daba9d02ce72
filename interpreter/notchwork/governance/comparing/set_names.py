"""Find the rules that read which table set a slot has taken, and not only what the set holds."""

import ast

from notchwork.language.formulas import Formula, dotted_name
from notchwork.language.references import RuleValue
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Check, formulas_of


def readers_of_the_choice(rulebook: Rulebook, slot: str, is_another_name: bool) -> list[str]:
    """Spelt as `diff` spells items. `set_name()` drops the version, so it sees only a set of another name."""
    readers = [slot] if slot in (*rulebook.outputs, *rulebook.further_outputs) else []
    for rule in (*rulebook.rules.values(), *rulebook.checks):
        quoted = rule.quotes.values() if isinstance(rule, Check) else ()  # a message only shows it
        formulas = (formula for formula in formulas_of(rule) if formula not in quoted)
        if any(_reads(formula, slot, is_another_name) for formula in formulas):
            readers.append(f"check:{rule.name}" if isinstance(rule, Check) else rule.name)
    return readers


def _reads(formula: Formula, slot: str, is_another_name: bool) -> bool:
    calls = (node for node in ast.walk(formula.tree) if isinstance(node, ast.Call))
    by_name_only = [argument for call in calls if dotted_name(call.func) == "set_name" for argument in call.args]
    return any(
        isinstance(meaning, RuleValue) and meaning.name == slot and (is_another_name or node not in by_name_only)
        for node, meaning in formula.references.items()
    )
