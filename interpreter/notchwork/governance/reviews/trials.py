"""Rate the earlier case with only some of the edits applied."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, partial

import numpy as np

from notchwork.engine.facts import Facts
from notchwork.engine.interpreter import without_numpy_warnings
from notchwork.engine.outcome import Outcome
from notchwork.governance.comparing.diffing import Comparison
from notchwork.governance.comparing.hybrids import Hybrid
from notchwork.governance.reviews.edits import Edit, Given, find_edits, measures_alike, overrides_by_key
from notchwork.governance.reviews.recorded_cases import Values, values_in_words
from notchwork.language.columns import MISSING, Column, column_of, some, state_where
from notchwork.language.findings import UnreadableError, listing
from notchwork.language.rulebook import Rulebook, TableSet
from notchwork.language.rules import Input, ListedCollection, Rule

# Each edit costs a rating, which takes seconds where a model runs.
_MOST_IDLE_RULES = 12


@dataclass(frozen=True)
class Trial:
    """`values` go by each output's later name. An output is absent where inputs are missing or the case is refused."""

    values: dict[str, Values] = field(default_factory=dict)
    refusal: str = ""
    stand_ins: tuple[str, ...] = ()


@without_numpy_warnings()
def rate_outputs(rulebook: Rulebook, facts: Facts, ratings: Mapping[str, str], figures: Mapping[str, str]) -> Trial:
    """The mappings lead from each output's later name to its name in this rulebook."""
    outcome = Outcome(rulebook, facts, [], list(ratings.values()))
    if some(outcome.refused):
        return Trial(refusal=listing(finding.message for finding in outcome.findings(0)))
    values = _values(outcome, ratings)
    # Worked out apart, so that a figure that fails cannot cost the case its rating.
    beside = Outcome(rulebook, outcome.run, [], list(figures.values()))
    if not some(beside.refused):
        values |= _values(beside, figures)
    assumed = (f"{item.name} {item.cell}".strip() for item in outcome.cited if item.provenance.basis == "assumed")
    return Trial(values, stand_ins=tuple(dict.fromkeys(assumed)))


def _values(outcome: Outcome, names: Mapping[str, str]) -> dict[str, Values]:
    found = {}
    for label, name in names.items():
        if some(outcome.available[name]):
            rule = outcome.rulebook.rules[name]
            size = outcome.run.size(rule.collection)
            rows = outcome.run.row_names(rule.collection, np.arange(size)) if rule.collection else [""]
            values = outcome.column(name).reported().values(size, rule.type)
            found[label] = values_in_words(zip(rows, values, strict=True), rule.type)
    return found


class Trials:
    """`ratings` and `figures` lead from each output's later name to its earlier one."""

    def __init__(
        self, comparison: Comparison, old: Given, new: Given, ratings: Mapping[str, str], figures: Mapping[str, str]
    ) -> None:
        self.comparison, self.old, self.new, self.ratings, self.figures = comparison, old, new, ratings, figures
        self.edits = find_edits(comparison, old, new)
        self._hybrid = cache(partial(Hybrid, comparison))
        self.first = rate_outputs(old.rulebook, old.facts, ratings, figures)
        self.last = self._under_later_rules(new.rulebook, new.facts)
        self._tried = {frozenset[Edit](): self.first}
        self._rule_units = frozenset(unit for edit in self.edits if edit.kind == "rule" for unit in edit.units)
        self._join_idle_rules()

    def _join_idle_rules(self) -> None:
        """Many changes of rules become one edit, where they move a rating neither of the earlier case nor the later."""
        rules = [edit for edit in self.edits if edit.kind == "rule"]
        others = [edit for edit in self.edits if edit.kind != "rule"]
        if len(rules) <= _MOST_IDLE_RULES:
            return
        sides = f"{self.old.rulebook.identity} → {self.new.rulebook.identity}"
        words = f"{sides}: {len(rules)} changes, which together move no rating of this case"
        joined = Edit("rule", "rules", words, units=self._rule_units)
        pairs = (self.first, self.applying([joined])), (self.applying(others), self.last)
        if all(one.values.get(name) == other.values.get(name) for one, other in pairs for name in self.ratings):
            self.edits = [*others, joined]

    def _under_later_rules(self, rulebook: Rulebook, facts: Facts) -> Trial:
        ratings, figures = ({name: name for name in names} for names in (self.ratings, self.figures))
        return rate_outputs(rulebook, facts, ratings, figures)

    def applying(self, edits: Collection[Edit]) -> Trial:
        key = frozenset(edits)
        if key not in self._tried:
            self._tried[key] = self._try(key)
        return self._tried[key]

    def _try(self, edits: frozenset[Edit]) -> Trial:
        inputs = {name for edit in edits for name in edit.inputs}
        units = frozenset(unit for edit in edits for unit in edit.units)
        has_every_rule = bool(self._rule_units) and units >= self._rule_units
        rulebook = self.new.rulebook if has_every_rule else self.old.rulebook
        facts = self._facts_for(rulebook, inputs)
        if units and not has_every_rule and self.old.rulebook.identity.digest != self.new.rulebook.identity.digest:
            hybrid = self._hybrid(units)
            if hybrid.rulebook is None or not hybrid.gives([*self.ratings.values(), *self.figures.values()]):
                return Trial(refusal="the rules make no sense without other changes")
            rulebook, facts = hybrid.rulebook, hybrid.facts([facts, self._facts_for(self.new.rulebook, inputs)])
        self._add_overrides(facts, rulebook, edits)

        def choose_set(slot: Input, reference: str) -> TableSet:
            """Each record holds only the sets that its own case named."""
            is_later = self.comparison.renames(slot.name) in inputs
            first, second = (self.new, self.old) if is_later else (self.old, self.new)
            try:
                return first.rulebook.choose_set(slot, reference)
            except UnreadableError:
                return second.rulebook.choose_set(slot, reference)

        rulebook = replace(rulebook, choose_set=choose_set)
        if has_every_rule:
            return self._under_later_rules(rulebook, facts)
        return rate_outputs(rulebook, facts, self.ratings, self.figures)

    def _facts_for(self, rulebook: Rulebook, later_inputs: Collection[str]) -> Facts:
        """Under one version's names: the later case's values of `later_inputs`, and the earlier case's of the rest."""
        facts = Facts(1)
        for name, rule in rulebook.rules.items():
            later = self.comparison.renames(name) if rulebook is self.old.rulebook else name
            is_edited = later in later_inputs or later.rpartition(".")[0] in later_inputs
            side = self.new if is_edited else self.old
            own_name = later if is_edited else self.comparison.earlier_names.get(later, "")
            if isinstance(rule, ListedCollection) and own_name in side.facts.rows:
                facts.rows[name] = side.facts.rows[own_name]
            elif isinstance(rule, Input) and (default := side.other_default(own_name, rule)):
                facts.columns[name] = column_of([default], rule.type)
            elif isinstance(rule, Input) and own_name in side.facts.columns:
                source = side.rulebook.rules[own_name]
                if measures_alike(source, rule):
                    facts.columns[name] = _on_scale(side.facts.columns[own_name], source, rule)
        return facts

    def _add_overrides(self, facts: Facts, rulebook: Rulebook, edits: Collection[Edit]) -> None:
        earlier, later = overrides_by_key(self.comparison, self.old.facts, self.new.facts)
        edited = {key for edit in edits for key in edit.overrides}
        facts.overrides = []
        for key in earlier | later:
            override = (later if key in edited else earlier).get(key)
            # Mixed rules hold a renamed step under both its names.
            names = {key[0], self.comparison.earlier_names.get(key[0], "")} & rulebook.rules.keys()
            facts.overrides += [replace(override, step=name) for name in sorted(names)] if override else []


def _on_scale(column: Column, source: Rule, rule: Rule) -> Column:
    """A rating is held as its place on a scale, and the other version's scale may differ."""
    if not rule.type.scale or source.type.scale == rule.type.scale:
        return column
    moved = replace(column, labels=source.type.labels).relabelled(rule.type.labels)
    return Column(moved.data.clip(0), moved.state).blanked(state_where(moved.data < 0, MISSING))
