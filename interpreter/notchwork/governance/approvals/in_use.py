"""What a policy asks of a rating: that it says who approved its rules, and perhaps that somebody did."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from notchwork.catalog.catalog import Catalog
from notchwork.catalog.editions import Edition
from notchwork.engine.result import Result
from notchwork.governance.approvals.gathering import dossier_of
from notchwork.governance.approvals.openssh import NoOpenSSHError
from notchwork.governance.approvals.policy import POLICY, policy_of
from notchwork.language.findings import Place, refusal


@dataclass
class Vetting:
    """`statements` are the files about each version that was found approved, by that version's folder."""

    catalog: Catalog
    methodology: str
    approved_by: list[str] = field(default_factory=list)
    sets_approved_by: dict[str, list[str]] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    statements: dict[str, dict[str, str]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.policy = policy_of(self.catalog.workspace)
        if self.policy:
            self.approved_by = self._vet(self.catalog.find("rules", self.methodology))

    def add_sets(self, chosen: Iterable[str]) -> "Vetting":
        """The sets that cases chose. Those that the methodology pins stand or fall with its own approval."""
        if self.policy:
            pinned = self.catalog.sets_of(self.catalog.find("rules", self.methodology))
            for reference in sorted(set(chosen) - set(map(str, pinned))):
                edition = self.catalog.find("tables", reference)
                if approvers := self._vet(edition):
                    self.sets_approved_by[str(edition)] = approvers
            self.warnings = list(dict.fromkeys(self.warnings))  # a book may be read twice
        return self

    def for_a_record(self) -> dict[str, Any]:
        approvals = {"approvals": {"statements": self.statements, "warnings": self.warnings}} if self.policy else {}
        return {"approved_by": self.approved_by, "sets_approved_by": self.sets_approved_by, **approvals}

    def _vet(self, edition: Edition) -> list[str]:
        assert self.policy
        if not self.catalog.owns(edition):
            return []
        dossier = dossier_of(self.catalog, edition, self.policy)
        try:
            problems = dossier.publication.problems
        except NoOpenSSHError:
            problems = ["its signatures cannot be checked without OpenSSH's ssh-keygen"]
        if not problems:
            self.statements[edition.path] = {
                name: data.decode(errors="replace") for name, data in dossier.files.items()
            }
            return dossier.approved_by
        message = f"{edition} is not approved: {'; '.join(problems)}"
        if self.policy.refuses_unapproved:
            place = Place(f"{self.catalog.workspace}/{POLICY}")
            raise refusal("approval", message, place, "the policy allows ratings only on approved versions")
        if edition.status != "draft":  # every result marks a draft as one
            self.warnings.append(message)
        return []


def vetting_of(catalog: Catalog, result: Result) -> Vetting:
    chosen = (f"{each.name}@{each.version}" for each in result.table_sets)
    return Vetting(catalog, f"{result.methodology}@{result.version}").add_sets(chosen)
