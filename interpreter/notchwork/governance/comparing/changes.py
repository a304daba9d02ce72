"""One difference between two versions."""

from dataclasses import dataclass, field, replace
from typing import Any

from notchwork.language.rulebook import Identity

# The least that can be applied on its own: (kind, the item's name in the later version, a part of it or nothing).
Unit = tuple[str, str, str]
NO_UNIT = ("", "", "")

# The reasons for which a change is material, beside those about stored cases.
RESULT = "it can alter a result"
REFUSAL = "it can decide whether a case is refused"
FLAGS = "it can alter which flags rise"
OUTPUTS = "it alters what a result holds"
STRICT = "--strict refuses a result that rests on an assumed item"


@dataclass(frozen=True)
class Change:
    """`kind` is table, parameter, input, step, collection, flag, requirement, pin or manifest.

    `part` is the band, cell or key that differs, or `added`, `removed` or `renamed`. A material change can alter a
    result, or how a stored case is read; `reason` says why, and `reaches` lists the outputs that it can alter.
    """

    kind: str
    name: str
    part: str
    before: str
    after: str
    material: bool
    reaches: tuple[str, ...] = ()
    unit: Unit = field(default=NO_UNIT, repr=False)
    # For a table: the keys of the cells concerned, in the earlier version and in the later.
    cells: tuple[tuple[str, ...], tuple[str, ...]] = field(default=((), ()), repr=False)
    reason: str = ""

    def mattering(self, reason: str) -> "Change":
        """Material for this reason, if there is one. It alters no calculation, so it is never the cause of a move."""
        return replace(self, material=True, reason=reason, unit=NO_UNIT) if reason and not self.material else self

    @property
    def detail(self) -> str:
        if self.part in ("added", "removed"):
            return ": ".join(filter(None, [self.part, self.before or self.after]))
        movement = f"{self.before or '(none)'} → {self.after or '(none)'}"
        return f"{self.part}: {movement}" if self.part else movement

    def __str__(self) -> str:
        return f"{self.name}: {self.detail}"

    def to_dict(self) -> dict[str, Any]:
        facts = {key: getattr(self, key) for key in ("kind", "name", "part", "before", "after", "detail", "material")}
        return {**facts, "reaches": list(self.reaches), "reason": self.reason}


def identity_dict(identity: Identity) -> dict[str, Any]:
    facts = {key: getattr(identity, key) for key in ("name", "version", "digest", "status", "sealed")}
    return {**facts, "effective": identity.effective and identity.effective.isoformat()}


@dataclass(frozen=True)
class Diff:
    """Material changes come first. `warnings` name the withdrawn table sets that either side uses."""

    before: Identity
    after: Identity
    changes: list[Change]
    warnings: list[str] = field(default_factory=list)

    @property
    def material(self) -> bool:
        return any(change.material for change in self.changes)

    def to_dict(self) -> dict[str, Any]:
        sides = {"before": identity_dict(self.before), "after": identity_dict(self.after)}
        changes = [change.to_dict() for change in self.changes]
        return {**sides, "material": self.material, "changes": changes, "warnings": self.warnings}
