"""`replay`: run a record again, say what differs, and name the corrections that explain it."""

from dataclasses import dataclass, field
from typing import Any

from notchwork.governance.inquiries import Inquiry
from notchwork.governance.record_format import DamagedRecordError, read_record
from notchwork.governance.records import Record, shaped_as_a_record
from notchwork.governance.rerunning import Difference
from notchwork.language.findings import NotchworkError
from notchwork.language.release import VERSION
from notchwork.register.entries import Register
from notchwork.sheets.attachments import Source

_DIFFERENCES_LISTED = 50


@dataclass(frozen=True)
class Replay:
    """`damage` is what is wrong with the file; `differences` is where today's result departs from the recorded one.

    `corrections` are the ids of those that explain a difference, and `unexplained` the differences that none does.
    `status`, `sealed` and `warnings` tell where the versions stood when the record was written.
    """

    methodology: str = ""
    version: str = ""
    digest: str = ""
    status: str = ""
    created: str = ""
    recorded_engine: str = ""
    engine: str = VERSION
    cases: int = 0
    rating: str = ""
    outputs: dict[str, Any] = field(default_factory=dict)
    damage: list[str] = field(default_factory=list)
    differences: list[str] = field(default_factory=list)
    corrections: list[str] = field(default_factory=list)
    unexplained: list[str] = field(default_factory=list)
    sealed: bool = False
    warnings: list[str] = field(default_factory=list)

    @property
    def reproduced(self) -> bool:
        return not self.damage and not self.differences


def replay_record(source: Source, register: Register) -> Replay:
    try:
        record = Record(read_record(source), source.name)
        with shaped_as_a_record(source.name):
            return _replay(record, register)
    except DamagedRecordError as error:
        return Replay(damage=[finding.message for finding in error.findings])


def _replay(record: Record, register: Register) -> Replay:
    inquiry = Inquiry(record)
    differences = inquiry.rerun.differences
    explained: dict[str, set[Difference]] = {}
    sealed, warnings = False, list[str]()
    try:
        sealed = bool(record.edition.seal)
        warnings = record.warnings(record.chosen_sets)
        for correction in register.applying_to(record.versions, record["engine"]) if differences else ():
            explained[correction.id] = set(inquiry.explained_by(correction))
    except NotchworkError:
        # Rules that no longer load are a difference already, and nothing explains it.
        if not differences:
            raise
    accounted_for = set[Difference]().union(*explained.values())
    return Replay(
        **{key: record[key] for key in ("methodology", "version", "digest", "status", "created")},
        recorded_engine=record["engine"],
        cases=len(record.verdicts),
        rating="" if record.is_book else record.verdicts[0].rating,
        outputs={} if record.is_book else record["result"]["outputs"],
        differences=_listed(differences),
        corrections=[correction_id for correction_id, found in explained.items() if found],
        unexplained=_listed([difference for difference in differences if difference not in accounted_for]),
        sealed=sealed,
        warnings=[*warnings, *(register.warnings if differences else ())],
    )


def _listed(differences: list[Difference]) -> list[str]:
    return [difference.text for difference in differences[:_DIFFERENCES_LISTED]]
