"""Where a version's approval stands, for `list` and the workbench."""

from dataclasses import dataclass, field

from notchwork.catalog.catalog import Catalog
from notchwork.catalog.editions import Edition
from notchwork.governance.approvals import judging
from notchwork.governance.approvals.events import Event, events_in
from notchwork.governance.approvals.gate import next_step
from notchwork.governance.approvals.gathering import dossier_of
from notchwork.governance.approvals.judging import unkept_terms
from notchwork.governance.approvals.policy import Policy
from notchwork.governance.approvals.statements import PUBLICATION
from notchwork.governance.approvals.verifying import problems_of_deeds


@dataclass(frozen=True)
class ApprovalState:
    """`approvers` have signed so far. `problems` say why it is not approved, and `command` is the next one that signs.

    `effective`, `note` and `consultation_ends` are the proposal's terms, and are empty where it leaves them open.
    """

    needed: int
    approvers: list[str] = field(default_factory=list)
    approved_by: list[str] = field(default_factory=list)
    events: list[Event] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    command: str = ""
    effective: str = ""
    note: str = ""
    consultation_ends: str = ""
    is_consulting: bool = False

    @property
    def can_publish(self) -> bool:
        return not self.problems and not self.is_consulting


def state_of(catalog: Catalog, edition: Edition, policy: Policy) -> ApprovalState:
    # A draft is judged as `publish` would judge it, when the keys must still hold.
    dossier = dossier_of(catalog, edition, policy, judging.now() if edition.status == "draft" else None)
    decision = dossier.publication
    terms = decision.proposal.statement if decision.proposal else None
    is_void = terms is not None and dossier.was_edited_since(terms)
    terms = None if is_void else terms
    moment = judging.now().isoformat()
    return ApprovalState(
        needed=decision.needed,
        approvers=[dossier.signer(each).name for each in decision.approvals],
        approved_by=dossier.approved_by,
        events=events_in(dossier),
        problems=[*decision.problems, *problems_of_deeds(dossier)],
        command=next_step(edition, PUBLICATION, decision, is_void) if decision.problems else "",
        effective=terms.effective if terms else "",
        note=terms.note if terms else "",
        consultation_ends=terms.consultation_ends if terms else "",
        is_consulting=terms is not None and any(unkept_terms(terms, terms.effective, terms.note, moment)),
    )
