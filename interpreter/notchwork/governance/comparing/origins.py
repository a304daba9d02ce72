"""Whether a live rating was made on the version that an impact study starts from."""

import numpy as np

from notchwork.catalog.editions import Edition
from notchwork.governance.comparing.studying import Versions
from notchwork.governance.records import Record
from notchwork.language.columns import spread
from notchwork.language.exact import Array
from notchwork.language.rulebook import Identity, name_in


class Origins:
    def __init__(self, versions: Versions) -> None:
        self.rules = versions.before.rulebook.identity, versions.after.rulebook.identity
        self.diff = versions.study.comparison.diff
        self.is_of_sets = bool(versions.before.rulebook.swap)
        catalog = versions.after.catalog
        self.later: Edition = catalog.find("tables" if self.is_of_sets else "rules", str(self.diff.after))
        history = [str(each) for each in catalog.history(self.later.kind, self.later.name) if each.status != "draft"]
        # The published versions that replace the later one. A study of a past change is not about their ratings.
        since = history[history.index(str(self.later)) + 1 :] if str(self.later) in history else []
        self.successors = set(since) - {str(self.diff.before)}

    def is_studied(self, methodology: str) -> bool:
        return methodology in (rules.name for rules in self.rules)

    def of_cases(self, record: Record, cases: list[int]) -> list[tuple[str | None, bool]]:
        """For each case: why it is left out, if it is, and whether the change is not meant for it."""
        reason = _other_rules(record, self.rules[0])
        if not self.is_of_sets:
            return [(reason, record.reference in self.successors)] * len(cases)
        read = self._sets_read(record)
        found = []
        for case in cases:
            own = read.get(case, set())
            others = sorted(own - {str(self.diff.before)})
            other_set = f"rated with {others[0]}, not {self.diff.before}" if others else None
            found.append((reason or other_set, own <= self.successors))
        return found

    def _sets_read(self, record: Record) -> dict[int, set[str]]:
        """The versions of the earlier set that each case drew on."""
        size = len(record.verdicts)
        drawing: dict[str, Array] = {}
        for cell in record["usage"]["cells"]:
            reference = cell["table_set"]
            if name_in(reference) == self.diff.before.name:
                drawing[reference] = spread(record.cases_of(cell), size) | drawing.get(reference, False)
        read: dict[int, set[str]] = {}
        for reference, mask in drawing.items():
            for case in np.flatnonzero(mask).tolist():
                read.setdefault(case, set()).add(reference)
        return read


def _other_rules(record: Record, earlier: Identity) -> str | None:
    if record["digest"] == earlier.digest:
        return None
    if record.reference == str(earlier):
        return f"rated on other rules that were also named {earlier}"
    return f"rated on {record.reference}, not {earlier}"
