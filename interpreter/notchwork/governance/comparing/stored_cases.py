"""What stops a stored case or book from being read as before, although every formula and figure is the same."""

from collections.abc import Iterator, Mapping

from notchwork.cases.binding import givable
from notchwork.governance.comparing.renames import Item, Renames
from notchwork.language.numbers import CURRENCY_CODES
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Check, Collection, Input, ListedCollection, Rule, Step, qualified
from notchwork.sheets.headers import Heading, Vocabulary


def why_its_name_matters(item: Item) -> str:
    """Nothing, for an item that only the rules refer to."""
    if isinstance(item, Input | ListedCollection):
        return "a stored case or book may give it by its old name"
    if isinstance(item, Check) and item.is_doubt:
        return "a stored case or book may answer or expect it by its old name"
    if isinstance(item, Check):
        return "" if item.refuses else "a stored case may expect it by its old name"
    if isinstance(item, Collection):
        return "a stored case may override or expect its rows by its old name"
    if isinstance(item, Step) and item.is_a_value:
        return "a stored case or book may override, expect or answer it by its old name"
    return ""


def why_a_part_matters(part: str, old: Rule, new: Rule) -> str:
    """For a part of a rule that alters no calculation."""
    if part == "doubt" and isinstance(old, Check) and old.is_doubt:
        return "a stored case or book may answer it, and only a doubt takes an answer"
    if part in ("type", "unit") and isinstance(old, Step) and old.type.kind == new.type.kind == "number":
        loses_a_suffix = not old.type.suffixes <= new.type.suffixes
        loses_currencies = old.type.name in ("amount", "number") and new.type.name not in ("amount", "number")
        limits_the_unit = old.type.unit != new.type.unit and (old.type.unit or new.type.unit in CURRENCY_CODES)
        if loses_a_suffix or (loses_currencies if part == "type" else limits_the_unit):
            return "a stored override or expectation is read by its type and unit"
    return ""


def lost_labels(before: Rulebook, after: Rulebook, renames: Renames) -> dict[str, str]:
    """By its later name: each input or list that its old label stops leading to, with the reason.

    The label may have changed, or another input may have come to share it or to have it as its name.
    """
    lost = {}
    for collection, old_rules, new_rules in _sets_of_headers(before, after, renames):
        old_words, new_words = Vocabulary(old_rules), Vocabulary(new_rules)
        for name, rule in old_rules.items():
            later = renames(rule.name)
            was, now = old_words.match(rule.label), new_words.match(rule.label)
            if later not in after.rules or was is None or was.name != name:
                continue
            if now == Heading(later.rpartition(".")[2], was.unit):
                continue
            place = "sheet or key" if isinstance(rule, Collection) else "column or key"
            if now is None:
                fate = "is no longer read"
            elif qualified(collection, now.name) == later:
                fate = f"is now read in the unit {now.unit}"
            else:
                fate = f"is now read as {qualified(collection, now.name)}"
            lost[later] = f"a {place} named {rule.label!r} in a stored book or case {fate}"
    return lost


_Headers = Mapping[str, Rule]


def _sets_of_headers(before: Rulebook, after: Rulebook, renames: Renames) -> Iterator[tuple[str, _Headers, _Headers]]:
    """The keys of a case, the columns of a book, its sheets, and the columns of each list."""
    yield "", givable(before), givable(after)
    yield "", before.inputs(), after.inputs()
    yield "", _lists(before), _lists(after)
    for name in _lists(before):
        yield renames(name), before.inputs(name), after.inputs(renames(name))


def _lists(rulebook: Rulebook) -> _Headers:
    return {name: rule for name, rule in rulebook.collections.items() if isinstance(rule, ListedCollection)}
