"""`diff`: every difference in meaning between two versions, and what each can reach."""

import json
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from notchwork.catalog.assembly import assemble
from notchwork.catalog.catalog import KINDS, Catalog, editions_in
from notchwork.catalog.contents import MANIFESTS
from notchwork.catalog.editions import Edition
from notchwork.catalog.standing import withdrawn_set_warnings
from notchwork.governance.comparing.bases import cites_its_own_basis, other_lines_are_assumed, provenance_changes
from notchwork.governance.comparing.changes import NO_UNIT, OUTPUTS, STRICT, Change, Diff
from notchwork.governance.comparing.reach import Reach
from notchwork.governance.comparing.renames import Item, Renames, items_of
from notchwork.governance.comparing.rule_aspects import LINE_BASES, Aspect, aspects_of
from notchwork.governance.comparing.set_names import readers_of_the_choice
from notchwork.governance.comparing.stored_cases import lost_labels, why_a_part_matters, why_its_name_matters
from notchwork.governance.comparing.table_changes import (
    TableUse,
    parameter_changes,
    table_changes,
    words,
)
from notchwork.language.findings import Finding, NotchworkError, Place, UnreadableError, listing, refusal
from notchwork.language.rulebook import Identity, Rulebook, TableSet, name_in
from notchwork.language.rules import (
    Check,
    Collection,
    Input,
    PickStep,
    RangedCollection,
    RowKey,
    Rule,
    branches_of,
    formulas_of,
)
from notchwork.language.tables import Cell, Table

# These stop a version from rating, and leave its meaning clear. Comparing a tampered version shows what was done.
_HARMLESS_TO_COMPARE = ("seal", "order", "unused", "bare threshold", "basis", "weights")
_PROSE_KEYS = ("title", "description", "publisher", "document")


@dataclass(frozen=True)
class Side:
    """One of the two versions. A table set on its own is held as a rulebook with no rules."""

    catalog: Catalog
    rulebook: Rulebook

    @property
    def identity(self) -> Identity:
        """What is under comparison: the rules, or the set that is swapped into them."""
        swap = self.rulebook.swap
        return self.catalog.table_set(self.catalog.find("tables", swap[1])).identity if swap else self.rulebook.identity

    def compared_set(self, rule: Rule) -> "Side | None":
        """For a slot: the set that is swapped in, if it fits there, or else the default."""
        if isinstance(rule, Input) and rule.slot:
            for reference in filter(None, [self.rulebook.swap and self.rulebook.swap[0], rule.default]):
                with suppress(UnreadableError):
                    return Side(self.catalog, _of_set(self.catalog, self.rulebook.choose_set(rule, reference)))
        return None


def open_side(catalog: Catalog, reference: str) -> Side:
    """`ID[@V]`, or the folder of a version; its sets are looked for beside it first."""
    folder = Path(reference)
    if name_in(reference) in (*catalog.names("rules"), *catalog.names("tables")) or not folder.is_dir():
        edition = catalog.find(catalog.kind_of(reference), reference)
    else:
        catalog, edition = _in_folder(catalog, folder)
    rulebook = catalog.build(edition) if edition.kind == "rules" else _of_set(catalog, catalog.table_set(edition))
    if findings := [finding for finding in rulebook.findings if finding.code not in _HARMLESS_TO_COMPARE]:
        raise NotchworkError(Finding("rules", f"{edition} has errors, so it cannot be compared"), *findings)
    return Side(catalog, rulebook)


def _in_folder(catalog: Catalog, folder: Path) -> tuple[Catalog, Edition]:
    whole = folder.resolve()
    kinds = [kind for kind in KINDS if (folder / MANIFESTS[kind]).is_file() or whole.parent.parent.name == kind]
    nearby = list(editions_in(whole.parent.parent.parent if kinds else folder))
    if kinds:
        edition = Edition(kinds[0], whole.parent.name, whole.name, folder.as_posix(), folder)
    elif len(inside := [each for each in nearby if each.kind == "rules"]) == 1:
        edition = inside[0]
    else:
        hint = "name the folder of one version, such as rules/ID/VERSION"
        raise refusal("file", f"it holds {len(inside)} versions of rules", Place(str(folder)), hint)
    by_path = {each.path: each for each in (*catalog.editions, *nearby, edition)}
    return Catalog(by_path.values()), edition


def _of_set(catalog: Catalog, table_set: TableSet) -> Rulebook:
    rulebook = Rulebook(identity=table_set.identity, manifest={}, pinned=[table_set], choose_set=catalog.choose_set)
    return assemble(rulebook, [], set())


def kind_word(item: Item) -> str:
    if isinstance(item, Check):
        return "requirement" if item.refuses else "flag"
    kinds = {Cell: "parameter", Table: "table", Input: "input", Collection: "collection"}
    return next((word for kind, word in kinds.items() if isinstance(item, kind)), "step")


class Comparison:
    def __init__(self, before: Side, after: Side) -> None:
        self.sides, self.before, self.after = (before, after), before.rulebook, after.rulebook
        if bool(self.before.manifest) != bool(self.after.manifest):
            raise refusal("usage", "a methodology cannot be compared with a table set")
        self.old, self.new = items_of(self.before), items_of(self.after)
        self.renames = Renames(self.old, self.new)
        self.reach = Reach(self.before, self.after, self.renames)
        self.lost_labels = lost_labels(self.before, self.after, self.renames)
        self.earlier_names = {self.renames(name): name for name in self.old}

    @cached_property
    def diff(self) -> Diff:
        changes = [*self._manifest_changes()]
        for name in dict.fromkeys([*self.new, *self.earlier_names]):
            earlier = self.earlier_names.get(name, "")
            found = list(self._item_changes(name, self.old.get(earlier), self.new.get(name)))
            changes += (self.reach.weighed(change, earlier, name) for change in found)
        before, after = (side.identity for side in self.sides)
        sets = (each.identity for side in self.sides for each in side.rulebook.pinned)
        warnings = list(dict.fromkeys(withdrawn_set_warnings(sets)))
        return Diff(before, after, sorted(changes, key=lambda change: not change.material), warnings)

    def _manifest_changes(self) -> Iterator[Change]:
        before, after = self.before, self.after
        for key in _PROSE_KEYS:
            if (old := words(before.manifest.get(key))) != (new := words(after.manifest.get(key))):
                yield Change("manifest", key, "", old, new, material=False)
        pins = [
            {each.identity.name: each.identity.version for each in book.pinned if book.manifest}
            for book in (before, after)
        ]
        for name in (name for name in pins[0] | pins[1] if pins[0].get(name) != pins[1].get(name)):
            yield Change("pin", name, "", pins[0].get(name, ""), pins[1].get(name, ""), material=False)
        for key in ("outputs", "further_outputs", "rated"):
            old_names, new_names = getattr(before, key), getattr(after, key)
            if moved := set(map(self.renames, old_names)) ^ set(new_names):
                old, new = ", ".join(old_names), ", ".join(new_names)
                yield Change("manifest", key, "", old, new, True, tuple(sorted(moved)), reason=OUTPUTS)
        if list(map(self.renames, before.key_drivers)) != after.key_drivers:
            old, new = ", ".join(before.key_drivers), ", ".join(after.key_drivers)
            yield Change("manifest", "key_drivers", "", old, new, material=False)
        for key in ("followed", "layout", "charts"):
            old, new = (json.dumps(book.manifest.get(key, []), sort_keys=True) for book in (before, after))
            for earlier, later in self.renames.pairs.items():
                old = old.replace(f'"{earlier}"', f'"{later}"')
            if old != new:
                yield Change("manifest", key, "", "as it was", "rearranged", material=False)

    def _item_changes(self, key: str, old: Item | None, new: Item | None) -> Iterator[Change]:
        item, name = new or old, key.rpartition(":")[2]
        assert item
        kind = kind_word(item)
        if isinstance(item, RowKey) or (isinstance(item, Input) and not item.written and not (old and new)):
            return
        if old is None or new is None:
            reason = why_its_name_matters(old) if old else ""
            yield Change(kind, name, "removed" if old else "added", "", _outline(item), material=True, reason=reason)
            return
        if earlier := self.renames.pairs.get(self.earlier_names[key]) and self.earlier_names[key]:
            reason = why_its_name_matters(old) if self.after.manifest else "rules refer to a set's items by name"
            yield Change(kind, name, "renamed", earlier.rpartition(":")[2], name, material=False).mattering(reason)
        if isinstance(old, Cell) and isinstance(new, Cell):
            yield from parameter_changes(name, old, new)
        elif isinstance(old, Table) and isinstance(new, Table):
            yield from table_changes(old, new, self.renames.pairs, self._use_of(name))
        elif isinstance(old, Rule) and isinstance(new, Rule):
            yield from self._rule_changes(kind, key, old, new)

    def _use_of(self, table: str) -> TableUse:
        rules = [rule for rule in self.new.values() if isinstance(rule, Rule)]
        texts = (formula.text.replace(" ", "") for rule in rules for formula in formulas_of(rule))
        lists = [
            rule.entries.written for rule in rules if isinstance(rule, PickStep | RangedCollection) and rule.entries
        ]
        return TableUse(reads_labels=any(f"cell_label({table}," in text for text in texts), runs_through=table in lists)

    def _rule_changes(self, kind: str, key: str, old: Rule, new: Rule) -> Iterator[Change]:
        unit, nothing = ("rule", key, ""), Aspect(None, "", material=False)
        if kind_word(old) != kind:
            yield Change(kind, new.name, "kind", kind_word(old), kind, material=True, unit=unit)
        before, after = aspects_of(old, self.renames), aspects_of(new, str)
        sets = [side.compared_set(rule) for side, rule in zip(self.sides, (old, new), strict=True)]
        swaps_set = all(sets)
        for part in before | after:
            was, now = before.get(part, nothing), after.get(part, nothing)
            if was.meaning == now.meaning or not (was.shown or now.shown):
                continue
            change = Change(kind, new.name, part, was.shown, now.shown, was.material or now.material, unit=unit)
            if swaps_set and part == "default":
                yield self._other_default_set(change)
            else:
                yield change.mattering(self._why_it_matters(part, old, new))
        if key in self.lost_labels and before["label"].meaning == after["label"].meaning:
            yield Change(kind, new.name, "header", old.label, "", material=False).mattering(self.lost_labels[key])
        is_cited = cites_its_own_basis(old) or cites_its_own_basis(new)
        yield from provenance_changes(kind, new.name, "", old.provenance, new.provenance, is_cited)
        if sets[0] and sets[1]:
            for inner in Comparison(sets[0], sets[1]).diff.changes:
                # What is only about --strict is no cause of a move, in a slot's set as anywhere else.
                own_unit = NO_UNIT if inner.reason == STRICT else unit
                yield replace(inner, name=f"{new.name}.{inner.name}", unit=own_unit)

    def _why_it_matters(self, part: str, old: Rule, new: Rule) -> str:
        if part == "label":
            return self.lost_labels.get(new.name, "")
        if part == LINE_BASES:
            return STRICT if other_lines_are_assumed(old, new) else ""
        return why_a_part_matters(part, old, new)

    def _other_default_set(self, change: Change) -> Change:
        """The contents of the two sets are compared on their own, so only what reads the set's name counts here."""
        readers = readers_of_the_choice(self.after, change.name, name_in(change.before) != name_in(change.after))
        if not readers:
            return replace(change, material=False)
        reason = f"the name of the set is read by {listing(each.rpartition(':')[2] for each in readers)}"
        return replace(change, reason=reason, reaches=self.reach.of_later(readers))


def _outline(item: Item) -> str:
    if isinstance(item, Cell):
        return item.shown()
    if isinstance(item, Table):
        return item.title
    return item.condition.text if isinstance(item, Check) else "; ".join(map(str, branches_of(item))) or item.label
