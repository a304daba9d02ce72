"""Which corrections explain the differences between a record and today's result."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from notchwork.catalog.catalog import Catalog
from notchwork.governance.record_footprints import record_footprint
from notchwork.governance.records import Record
from notchwork.governance.rerunning import Difference, Rerun, run_again
from notchwork.language.exact import Array
from notchwork.language.release import VERSION
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Input
from notchwork.register.entries import Correction, Register
from notchwork.register.matching import Footprint, calculating_rules
from notchwork.register.mechanisms import CHOICES_OF_VERSION, varied_by


def can_show_in_replay(correction: Correction) -> bool:
    """A record holds its own rules, so only a mend in the code, and one that this release has, can change it."""
    is_mended_here = bool(correction.releases) and VERSION not in correction.releases
    return is_mended_here and CHOICES_OF_VERSION.isdisjoint(correction.concerned("mechanisms"))


@dataclass
class Inquiry:
    """A record, which is run again only if a question needs that, and then once."""

    record: Record
    catalog: Catalog | None = None

    @cached_property
    def rerun(self) -> Rerun:
        return run_again(self.record)

    @cached_property
    def footprint(self) -> Footprint:
        return record_footprint(self.record, lambda: self.rerun, self.catalog)

    def explained_by(self, correction: Correction) -> Iterator[Difference]:
        """The differences in cases that drew on the correction, which can be followed back to its fault."""
        if not can_show_in_replay(correction) or not correction.applies_to(self.record.versions, self.record["engine"]):
            return
        drawing = self.footprint.cases_drawing_on(correction)
        if not drawing.any():
            return
        rulebook = self.record.rulebook
        faulty = self.footprint.faulty_rules(correction) | dict.fromkeys(_table_readers(rulebook, correction), drawing)
        calculating = calculating_rules(correction, self.footprint.run).union(_table_readers(rulebook, correction))
        calculating -= {name for name, rule in rulebook.rules.items() if isinstance(rule, Input) and not rule.derive}
        # Many cases of a book differ in the same way.
        paths: dict[tuple[frozenset[str], frozenset[str]], _Path] = {}
        for case, differences in self._by_case.items():
            if not _holds(drawing, case):
                continue
            sources = frozenset(name for name, cases in faulty.items() if _holds(cases, case))
            key = sources, self._unchanged(case, differences)
            if key not in paths:
                paths[key] = _Path(rulebook, *key, sources & calculating, correction)
            unclaimed = (each for each in differences if correction.id in self._claims.get(each, [correction.id]))
            yield from filter(paths[key].explains, unclaimed)

    @cached_property
    def _claims(self) -> dict[Difference, list[str]]:
        """The refusals that some corrections know by their words. No other correction explains those."""
        candidates = Register().applying_to(self.record.versions, self.record["engine"])
        refusals = (each for each in self.rerun.differences if each.is_refusal)
        claims = {each: [found.id for found in candidates if found.gives_refusal(each.text)] for each in refusals}
        return {refusal: ids for refusal, ids in claims.items() if ids}

    @cached_property
    def _by_case(self) -> dict[int | None, list[Difference]]:
        grouped: dict[int | None, list[Difference]] = {}
        for difference in self.rerun.differences:
            grouped.setdefault(difference.case, []).append(difference)
        return grouped

    def _unchanged(self, case: int | None, differences: Sequence[Difference]) -> frozenset[str]:
        if case is None or any(difference.is_refusal for difference in differences):
            return frozenset()
        return self.rerun.compared(case).difference(*(difference.rules for difference in differences))


def _holds(cases: Array, case: int | None) -> bool:
    return bool(cases.any() if case is None or len(cases) == 1 else cases[case])


def _table_readers(rulebook: Rulebook, correction: Correction) -> list[str]:
    needs = {f"{kind}:{name}" for name in correction.concerned("tables") for kind in ("table", "parameter")}
    return [rule.name for rule in (*rulebook.rules.values(), *rulebook.checks) if rule.needs & needs]


@dataclass
class _Path:
    """How far a fault in `sources` can have spread. A rule whose value is `unchanged` passes nothing on."""

    rulebook: Rulebook
    sources: frozenset[str]
    unchanged: frozenset[str]
    # The sources that work a value out, and do not only read one.
    calculations: frozenset[str]
    correction: Correction

    @cached_property
    def reached(self) -> set[str]:
        rules = [
            rule for rule in (*self.rulebook.rules.values(), *self.rulebook.checks) if rule.name not in self.unchanged
        ]
        # A what-if works out afresh all that lies under it, where the case's own values show nothing.
        under = {rule.name: self.rulebook.upstream([rule.name]) for rule in rules if varied_by(rule)}
        needs = {rule.name: {*under.get(rule.name, rule.needs), rule.collection} for rule in rules}
        reached = {*(self.sources - self.unchanged), *(name for name in under if under[name] & self.calculations)}
        while more := {name for name in needs if name not in reached and needs[name] & reached}:
            reached |= more
        return reached

    def explains(self, difference: Difference) -> bool:
        moves_ratings = self.correction.moved != "neither"
        if self.correction.mended_in.get("by_refusal"):
            if not difference.is_refusal:
                return False
            if difference.rules:
                return self.sources.issuperset(difference.rules)
        if difference.rules:
            is_a_rating = not difference.is_refusal and not set(self.rulebook.rated).isdisjoint(difference.rules)
            return self.reached.issuperset(difference.rules) and (moves_ratings or not is_a_rating)
        if difference.in_reading:
            return bool(self.sources - self.calculations)
        # What a result cites, and a refusal that names no rule, follow any changed value, or a fault in citing.
        return bool(self.reached or (self.calculations and not moves_ratings))
