"""Diagnostics: what is wrong, where, and how to mend it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Place:
    """A position in a file. `cell` locates it where a line does not, as in a workbook."""

    file: str = ""
    line: int | None = None
    cell: str = ""

    def __str__(self) -> str:
        position = self.file if self.line is None else f"{self.file}:{self.line}"
        return f"{position} ({self.cell})".strip() if self.cell else position


NOWHERE = Place()


@dataclass(frozen=True)
class Finding:
    """One diagnostic. An error stops a version or a case from being rated; a warning does not."""

    code: str
    message: str
    place: Place = NOWHERE
    hint: str = ""
    severity: Literal["error", "warning"] = "error"

    def __str__(self) -> str:
        head = ": ".join(part for part in (str(self.place), self.code, self.message) if part)
        return f"{head}\n  {self.hint}" if self.hint else head

    def in_one_line(self) -> str:
        return f"{self.message} ({self.hint})" if self.hint else self.message

    def to_dict(self) -> dict[str, object]:
        place = {"file": self.place.file, "line": self.place.line, "cell": self.place.cell}
        return {"code": self.code, "severity": self.severity, **place, "message": self.message, "hint": self.hint}


class NotchworkError(Exception):
    """Input that cannot be used. `findings` lists every reason."""

    def __init__(self, *findings: Finding) -> None:
        super().__init__(*findings)
        self.findings = findings

    def __str__(self) -> str:
        return "\n".join(map(str, self.findings))


class UnreadableError(ValueError):
    """A value or formula that cannot be read. The caller knows its place and adds it."""

    def __init__(self, message: str, hint: str = "", code: str = "value") -> None:
        super().__init__(message)
        self.message, self.hint, self.code = message, hint, code

    def at(self, place: Place, subject: str = "") -> Finding:
        return Finding(self.code, f"{subject}: {self.message}" if subject else self.message, place, self.hint)


def refusal(code: str, message: str, place: Place = NOWHERE, hint: str = "") -> NotchworkError:
    return NotchworkError(Finding(code, message, place, hint))


def closest(name: str, known: Iterable[str], closeness: float = 0.7) -> str:
    """The closest known spelling, or nothing when none is close."""
    from difflib import get_close_matches

    spellings = {candidate.casefold(): candidate for candidate in known}
    close = get_close_matches(name.casefold()[:200], spellings, n=1, cutoff=closeness)
    return spellings[close[0]] if close else ""


def suggestion(name: str, known: Iterable[str]) -> str:
    close = closest(name, known)
    return close and f"did you mean {close}?"


def listing(items: Iterable[object], joiner: str = "and", most: int = 25) -> str:
    """`a, b and c`, cut short after `most` items."""
    words = [str(item) for item in items]
    if len(words) > most:
        return f"{', '.join(words[:most])} {joiner} {len(words) - most:,} more"
    return f" {joiner} ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def quoted(value: object) -> str:
    """A user's value inside a message, short enough to read."""
    text = str(value)
    return repr(text if len(text) <= 60 else text[:57] + "...")


def with_article(noun: str) -> str:
    return f"an {noun}" if noun[:1] in "aeiou" else f"a {noun}"
