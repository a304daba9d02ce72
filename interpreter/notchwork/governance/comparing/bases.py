"""Changes of basis, source and note. `--strict` refuses what rests on an assumed item, so that basis is material."""

from collections.abc import Iterator

from notchwork.governance.comparing.changes import STRICT, Change
from notchwork.language.provenance import Provenance
from notchwork.language.rules import Check, Input, Rule, branches_of

_ASSUMED = "assumed"


def provenance_changes(
    kind: str, name: str, prefix: str, before: Provenance, after: Provenance, is_cited: bool = True
) -> Iterator[Change]:
    """`is_cited` says whether a result can rest on this provenance."""
    alters_strict = is_cited and (before.basis == _ASSUMED) != (after.basis == _ASSUMED)
    for key in ("basis", "source", "note"):
        old, new = getattr(before, key), getattr(after, key)
        if old != new:
            change = Change(kind, name, f"{prefix} {key}".strip(), old, new, material=False)
            yield change.mattering(STRICT if key == "basis" and alters_strict else "")


def cites_its_own_basis(rule: Rule) -> bool:
    """A check gives no value, a given value is the case's own, and a line may state a basis of its own."""
    if lines := branches_of(rule):
        return any(line.provenance is None for line in lines)
    return rule.default is not None if isinstance(rule, Input) else not isinstance(rule, Check)


def other_lines_are_assumed(before: Rule, after: Rule) -> bool:
    """Lines that were added or removed are a change of formula, which is material in any case."""
    old, new = (
        [(line.provenance or rule.provenance).basis == _ASSUMED for line in branches_of(rule)]
        for rule in (before, after)
    )
    return len(old) == len(new) and old != new
