"""All that differs between two reviews of a case, cut into edits that can each be applied alone."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from notchwork.cases.binding import givable
from notchwork.engine.facts import Facts, Override
from notchwork.governance.comparing.changes import Change, Unit
from notchwork.governance.comparing.diffing import Comparison
from notchwork.language.columns import spread
from notchwork.language.findings import listing
from notchwork.language.rulebook import Identity, Rulebook
from notchwork.language.rules import Input, ListedCollection, Rule, qualified

OverrideKey = tuple[str, str]  # a step, by its later name, and a row
_NOT_GIVEN = object()
_ITEMS_SHOWN = 3
# Each edit costs a rating, so a list in which more fields changed is taken as a whole.
_MOST_FIELDS = 12


@dataclass(frozen=True)
class Edit:
    """`kind` is input, list, table set, override or rule. `inputs` are those it takes from the later case."""

    kind: str
    name: str
    words: str
    inputs: frozenset[str] = frozenset()
    overrides: frozenset[OverrideKey] = frozenset()
    units: frozenset[Unit] = frozenset()


@dataclass(frozen=True)
class Given:
    """What one review's case gave."""

    rulebook: Rulebook
    facts: Facts

    def row_count(self, collection: str) -> int | None:
        """None for a list that was not given, which is not the same as an empty one."""
        rows = self.facts.rows.get(collection)
        return len(rows.owner) if rows and rows.listed[0] else None

    def values(self, name: str, size: int = 1) -> list[Any]:
        column = self.facts.columns.get(name)
        if column is None:
            return [_NOT_GIVEN] * size
        values = column.reported().values(size, self.rulebook.rules[name].type)
        missing = spread(column.missing, size).tolist()
        return [_NOT_GIVEN if is_missing else value for value, is_missing in zip(values, missing, strict=True)]

    def shown(self, name: str, value: Any) -> str:
        return "not given" if value is _NOT_GIVEN else self.rulebook.rules[name].type.show(value, digits=11)

    def other_default(self, name: str, rule: Input) -> str:
        """The table set that the case took by default, where the slot `rule` would take another."""
        own = self.rulebook.rules.get(name)
        if not rule.slot or not isinstance(own, Input) or own.default == rule.default:
            return ""
        return (own.default or "") if self.values(name) == [_NOT_GIVEN] else ""

    def chosen_set(self, name: str) -> Identity | None:
        slot, (value,) = self.rulebook.rules.get(name), self.values(name)
        if not isinstance(slot, Input) or not slot.slot:
            return None
        reference = slot.default if value is _NOT_GIVEN else value
        return self.rulebook.choose_set(slot, reference).identity if reference else None


def measures_alike(old: Rule, new: Rule) -> bool:
    """Whether a value that was given for one means the same for the other."""
    return (old.type.kind, old.type.unit, old.type.period) == (new.type.kind, new.type.unit, new.type.period)


def find_edits(comparison: Comparison, old: Given, new: Given) -> list[Edit]:
    inputs = list(_input_edits(comparison, old, new))
    return [*inputs, *_override_edits(comparison, old, new), *_rule_edits(comparison, inputs)]


def _input_edits(comparison: Comparison, old: Given, new: Given) -> Iterator[Edit]:
    """An input that the later rules lack is no edit: it stops counting with the rule that read it."""
    for name, rule in givable(new.rulebook).items():
        earlier = comparison.earlier_names.get(name, "")
        if isinstance(rule, ListedCollection):
            edits = _list_edits(comparison, old, new, rule)
        elif isinstance(rule, Input) and rule.slot:
            edits = _set_edits(old.chosen_set(earlier), new.chosen_set(name), rule)
        else:
            edits = _value_edits(old, new, earlier, rule)
        for edit in edits:
            yield _with_its_definitions(edit, comparison)


def _with_its_definitions(edit: Edit, comparison: Comparison) -> Edit:
    """A value in another unit makes sense only under the rule that declares that unit."""
    names = (name for name in comparison.after.rules if {name, name.rpartition(".")[0]} & edit.inputs)
    pairs = ((comparison.before.rules.get(comparison.earlier_names.get(name, "")), name) for name in names)
    retyped = {name for was, name in pairs if was and not measures_alike(was, comparison.after.rules[name])}
    return replace(edit, units=edit.units | {("rule", name, "") for name in retyped})


def _value_edits(old: Given, new: Given, earlier: str, rule: Rule) -> Iterator[Edit]:
    (was,), (now,) = old.values(earlier), new.values(rule.name)
    is_remeasured = was is not _NOT_GIVEN and not measures_alike(old.rulebook.rules[earlier], rule)
    if was != now or is_remeasured:
        shown = old.shown(earlier, was), new.shown(rule.name, now)
        words = " → ".join(shown) if shown[0] != shown[1] else "changed"
        yield Edit("input", rule.name, f"{rule.name}: {words}", frozenset([rule.name]))


def _set_edits(was: Identity | None, now: Identity | None, slot: Input) -> Iterator[Edit]:
    """The case may name the same set both times, and get a newer version of it."""
    if (was and (str(was), was.digest)) != (now and (str(now), now.digest)):
        words = f"{was or 'not given'} → {now or 'not given'}" if str(was) != str(now) else f"{now} has other contents"
        units = frozenset([("rule", slot.name, "")])
        yield Edit("table set", slot.name, f"{slot.name}: {words}", frozenset([slot.name]), units=units)


def _list_edits(comparison: Comparison, old: Given, new: Given, rule: ListedCollection) -> Iterator[Edit]:
    earlier = comparison.earlier_names.get(rule.name, "")
    counts = old.row_count(earlier), new.row_count(rule.name)
    old_size, new_size = (count or 0 for count in counts)

    def both_sides(field: str) -> tuple[list[Any], list[Any]]:
        return old.values(comparison.earlier_names.get(field, ""), old_size), new.values(field, new_size)

    key = qualified(rule.name, rule.key)
    old_keys, new_keys = both_sides(key)
    if counts[0] != counts[1] or old_keys != new_keys:
        gone = [old.shown(comparison.earlier_names[key], each) for each in _only_in(old_keys, new_keys)]
        added = [new.shown(key, each) for each in _only_in(new_keys, old_keys)]
        yield Edit("list", rule.name, f"{rule.name}: {_rows_in_words(counts, gone, added)}", frozenset([rule.name]))
        return

    def cell_in_words(field: str, row: int, was: Any, now: Any) -> str:
        name = f"row {row + 1}" if new_keys[row] is _NOT_GIVEN else new.shown(key, new_keys[row])
        return f"{name} {old.shown(comparison.earlier_names.get(field, ''), was)} → {new.shown(field, now)}"

    edits = []
    for field in (each.name for each in new.rulebook.inputs(rule.name).values()):
        was, now = both_sides(field)
        earlier_rule = old.rulebook.rules.get(comparison.earlier_names.get(field, ""))
        is_remeasured = earlier_rule and not measures_alike(earlier_rule, new.rulebook.rules[field])
        if rows := [row for row in range(new_size) if was[row] != now[row] or is_remeasured]:
            cells = [cell_in_words(field, row, was[row], now[row]) for row in rows[:_ITEMS_SHOWN]]
            more = [f"and {len(rows) - len(cells):,} more"] if len(rows) > len(cells) else []
            edits.append(Edit("list", field, f"{field}: {', '.join([*cells, *more])}", frozenset([field])))
    if len(edits) <= _MOST_FIELDS:
        yield from edits
    else:
        fields = listing(edit.name.rpartition(".")[2] for edit in edits)
        yield Edit("list", rule.name, f"{rule.name}: other values of {fields}", frozenset([rule.name]))


def _only_in(keys: Sequence[Any], others: Sequence[Any]) -> list[Any]:
    known = {_NOT_GIVEN, *others}
    return [key for key in keys if key not in known]


def _rows_in_words(counts: tuple[int | None, int | None], gone: list[str], added: list[str]) -> str:
    sizes = ["not given" if count is None else "1 row" if count == 1 else f"{count:,} rows" for count in counts]
    words = [" → ".join(sizes)]
    words += [f"{listing(added, most=_ITEMS_SHOWN)} added"] if added else []
    words += [f"{listing(gone, most=_ITEMS_SHOWN)} removed"] if gone else []
    return "; ".join(words) + " (the list is taken as a whole)"


def overrides_by_key(comparison: Comparison, old: Facts, new: Facts) -> list[dict[OverrideKey, Override]]:
    return [
        {(comparison.renames(each.step), each.row): each for each in old.overrides},
        {(each.step, each.row): each for each in new.overrides},
    ]


def _override_edits(comparison: Comparison, old: Given, new: Given) -> Iterator[Edit]:
    earlier, later = overrides_by_key(comparison, old.facts, new.facts)
    for key in earlier | later:
        was, now = earlier.get(key), later.get(key)
        if was and now and was.value == now.value:
            continue
        shown = [side.shown(each.step, each.value) if each else "none" for side, each in ((old, was), (new, now))]
        reason = f" ({now.reason})" if now else ""
        words = f"{' '.join(filter(None, key))}: {' → '.join(shown)}{reason}"
        yield Edit("override", key[0], words, overrides=frozenset([key]))


def _rule_edits(comparison: Comparison, inputs: list[Edit]) -> list[Edit]:
    """Those that can reach a rating or a followed figure, and that no edit of an input takes with it."""
    taken = {unit for edit in inputs for unit in edit.units}
    wanted = {*comparison.after.rated, *comparison.after.followed}
    by_unit: dict[Unit, list[Change]] = {}
    for change in comparison.diff.changes:
        is_a_check = change.kind in ("flag", "requirement")
        if change.material and change.unit[0] and change.unit not in taken and not is_a_check:
            by_unit.setdefault(change.unit, []).append(change)
    return [
        Edit("rule", changes[0].name, listing(changes, most=_ITEMS_SHOWN), units=frozenset([unit]))
        for unit, changes in by_unit.items()
        if any(wanted.intersection(change.reaches) for change in changes)
    ]
