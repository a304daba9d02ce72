"""The result of one case, as plain data."""

from dataclasses import asdict, dataclass, field
from datetime import date
from typing import Any


@dataclass(frozen=True)
class Assumption:
    """An interpreted or assumed item that the case drew on. `cell` is the band or parameter within a table."""

    name: str
    cell: str
    table_set: str
    label: str
    basis: str
    source: str
    note: str


@dataclass(frozen=True)
class AppliedOverride:
    """`model_value` is None where the rules could not compute one. `used` is false if no output drew on the step."""

    name: str
    row: str
    value: Any
    model_value: Any
    reason: str
    used: bool


@dataclass(frozen=True)
class Flag:
    """`status` is `raised`, `not checked` when an input was lacking, or `note` for what was read or left out.

    `kind` is `doubt` where an input is probably wrong, and `answer` is then the case's reason why it is right.
    """

    name: str
    status: str
    message: str
    source: str = ""
    prominent: bool = False
    kind: str = "flag"
    answer: str = ""


@dataclass(frozen=True)
class CellRead:
    """A band or cell that a step read. `rows` counts the rows that read it."""

    table: str
    table_set: str
    kind: str
    cell: str
    value: Any
    shown: str
    argument: str
    source: str
    basis: str
    rows: int = 1


@dataclass(frozen=True)
class TraceEntry:
    """`origin` is given, default, derived, computed or overridden. In a collection, `value` lists the first rows."""

    name: str
    label: str
    value: Any
    shown: str
    origin: str
    formula: str
    source: str
    basis: str
    cells: list[CellRead]
    required_step: bool = False


@dataclass(frozen=True)
class ChosenSet:
    """The table set that the case chose for a slot."""

    slot: str
    name: str
    version: str
    digest: str
    status: str


@dataclass(frozen=True)
class CorrectionNote:
    """A registered fault that the case drew on. `mended_in` is empty until some version mends it."""

    id: str
    title: str
    moved: str
    mended_in: str


@dataclass(frozen=True)
class Expectation:
    name: str
    expected: Any
    found: Any
    met: bool


@dataclass(frozen=True)
class Result:
    """Percentages are fractions, n/a is None, and a collection is a list of mappings that each have a `name`.

    `unused` names the inputs, lists and fields that the case gave and nothing used. `warnings` tell of a version or
    table set that is not sealed, not yet in force, withdrawn, or not approved. `approved_by` names those whose
    signatures approve the version under the workspace's policy, and `sets_approved_by` those of each set that the case
    chose.
    """

    name: str
    methodology: str
    version: str
    digest: str
    status: str
    sealed: bool
    selection: str
    outputs: dict[str, Any]
    assumptions: list[Assumption]
    overrides: list[AppliedOverride]
    flags: list[Flag]
    table_sets: list[ChosenSet]
    trace: list[TraceEntry] = field(repr=False)
    expectations: list[Expectation] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)
    corrections: list[CorrectionNote] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    approved_by: list[str] = field(default_factory=list)
    sets_approved_by: dict[str, list[str]] = field(default_factory=dict)

    @property
    def doubts(self) -> list[Flag]:
        return [flag for flag in self.flags if flag.kind == "doubt"]

    def to_dict(self) -> dict[str, Any]:
        """As `rate --json` prints it."""
        plain: dict[str, Any] = as_json(asdict(self))
        return plain


def as_json(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: as_json(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [as_json(item) for item in value]
    return value.isoformat() if isinstance(value, date) else value
