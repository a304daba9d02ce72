"""Keep account of what was tried, so that the probe can say what was not."""

from collections import Counter, defaultdict

from notchwork.governance.probing.ledger import Subject, subjects_of
from notchwork.governance.probing.spots import better_way, can_vary
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Input, qualified

NO_DIRECTION = "Not tried for inversions, because the rules do not say which way is better"
NOT_READ = "Not tried, because no rating of these cases reads them"
NO_SCALE = "Not tried, because text, structures and table sets have no scale to move along"
ALL_REFUSED = "Not tried for inversions, because no two of their values could be rated"
NO_SWEEP = "Not tried for inversions, because the budget ran out"
PART_SWEEP = "Tried for inversions at only some values or in only some cases, because the budget ran out"
PART_SLIPS = "Some or all slips not tried, because the budget ran out"
SOME_ROWS = "Tried as a whole column, and singly in only some rows"
SOME_RATINGS = "Followed in only the first rows"


class Coverage:
    """`turns` counts the slips and sweeps that each input has had, so that a later case can start with the others."""

    def __init__(self, rulebook: Rulebook) -> None:
        self.rulebook = rulebook
        self.read: set[str] = set()
        self.compared: set[str] = set()
        self.turns: Counter[tuple[str, str]] = Counter()
        self.short: dict[str, set[str]] = defaultdict(set)

    def not_tried(self) -> dict[str, list[str]]:
        rulebook, reasons = self.rulebook, defaultdict(list)
        feeding = rulebook.upstream(rulebook.rated)
        keys = {qualified(name, rule.key) for name, rule in rulebook.collections.items()}
        for rule in subjects_of(rulebook):
            is_row_name = rule.name in keys and rule.type.name == "text"
            if rule.name in feeding and not is_row_name and (reason := self._reason(rule)):
                reasons[reason].append(rule.name)
        for reason in (PART_SLIPS, SOME_ROWS, SOME_RATINGS):
            reasons[reason] = [name for name in rulebook.rules if name in self.short[reason]]
        return {reason: names for reason, names in sorted(reasons.items()) if names}

    def _reason(self, rule: Subject) -> str:
        if rule.name not in self.read:
            is_named_by_its_list = rule.collection and rule.collection not in self.read
            return "" if is_named_by_its_list else NOT_READ
        if not isinstance(rule, Input) or rule.better == "neither":
            return ""
        if not can_vary(rule):
            return NO_SCALE
        if not better_way(rule):
            return NO_DIRECTION
        if rule.name in self.short[PART_SWEEP]:
            return PART_SWEEP if rule.name in self.compared else NO_SWEEP
        return "" if rule.name in self.compared else ALL_REFUSED
