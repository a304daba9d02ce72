"""What a material change can reach, and so why it is material."""

from collections.abc import Iterable
from dataclasses import replace

from notchwork.governance.comparing.changes import FLAGS, REFUSAL, RESULT, STRICT, Change
from notchwork.governance.comparing.renames import Renames
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Check

# A case that breaks one of these is refused, whichever outputs it asks for.
_REFUSING_PARTS = (
    "type",
    "unit",
    "choices",
    "range",
    "schema",
    "holds",
    "unique",
    "key",
    "layouts",
    "removed",
    "renamed",
)


def _checks_on(rulebook: Rulebook, names: Iterable[str]) -> list[Check]:
    reached = rulebook.downstream(names)
    return [check for check in rulebook.checks if f"check:{check.name}" in reached or check.needs & reached]


class Reach:
    def __init__(self, before: Rulebook, after: Rulebook, renames: Renames) -> None:
        self.before, self.after, self.renames = before, after, renames
        earlier_outputs = map(renames, (*before.outputs, *before.further_outputs))
        self.outputs = tuple(dict.fromkeys([*after.outputs, *after.further_outputs, *earlier_outputs]))

    def of_later(self, names: list[str]) -> tuple[str, ...]:
        """From some rules and checks of the later version."""
        return self._outputs(self.after.downstream(names), _checks_on(self.after, names))[0]

    def weighed(self, change: Change, earlier: str, later: str) -> Change:
        """With its outputs and its reason. A table or a new step that nothing uses can alter no result."""
        if not change.material:
            return change
        if not self.after.manifest or change.reaches:
            return replace(change, reason=change.reason or RESULT)
        reached = set(map(self.renames, self.before.downstream([earlier]))) | self.after.downstream([later])
        is_unused = change.kind in ("table", "parameter") and reached <= {earlier, later, ""}
        # --strict looks at what the outputs rest on, and not at the checks.
        checks = (
            [] if change.reason == STRICT else [*_checks_on(self.before, [earlier]), *_checks_on(self.after, [later])]
        )
        limits_cases = change.kind in ("input", "collection") and change.part in _REFUSING_PARTS
        reaches, reason = self._outputs(reached, checks, limits_cases)
        if not reaches and (change.part == "added" or is_unused):
            return replace(change, material=False, reason="")
        return replace(change, reaches=reaches, reason=change.reason or reason)

    def _outputs(self, reached: set[str], checks: list[Check], refuses: bool = False) -> tuple[tuple[str, ...], str]:
        flags = ("flags",) if any(not check.refuses for check in checks) else ()
        if outputs := tuple(name for name in self.outputs if name in reached):
            return outputs + flags, RESULT
        if refuses or any(check.refuses for check in checks):
            return self.outputs + flags, REFUSAL  # a refused case loses them all
        return flags, FLAGS if flags else "it can alter a value that a case asks for by name"
