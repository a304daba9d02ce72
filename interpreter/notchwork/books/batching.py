"""Rate a whole book."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial

import polars as pl

from notchwork.books.opening import Book
from notchwork.books.parts import CasePart, Part, Prepared
from notchwork.books.results import PartOutcome, Tally
from notchwork.books.workers import PortableRules, Workers
from notchwork.engine.facts import Facts
from notchwork.engine.result import Assumption, CorrectionNote
from notchwork.engine.usage import Usage, usage_of
from notchwork.language.findings import Finding
from notchwork.register.entries import Correction, own_versions
from notchwork.register.matching import footprint_of
from notchwork.register.mechanisms import Circumstances
from notchwork.register.notes import note_of, warnings_of
from notchwork.register.readers import Readers, readers_of_case

Progress = Callable[[float], None]
Sink = Callable[[Iterator[pl.DataFrame]], None]


@dataclass(frozen=True)
class BookResult:
    """`ratings` counts the values of each rated output, best first. `table` holds the rows, unless a file does.

    `notices` tell how the files were read. `strays` are rows of a collection that belong to no case.
    `doubted` counts the cases with a doubt, and `unanswered` those of them with one that they do not answer.
    `corrections` counts the cases that drew on each. `sealed`, `selection`, `warnings`, `approved_by` and
    `sets_approved_by` are as in a single result.
    """

    methodology: str
    version: str
    digest: str
    status: str
    cases: int
    failed: int
    ratings: dict[str, dict[str, int]]
    assumptions: dict[Assumption, int]
    flags: dict[str, int]
    notices: list[Finding]
    strays: list[Finding]
    first_errors: list[tuple[str, str]]
    table: pl.DataFrame | None = field(default=None, repr=False)
    doubted: int = 0
    unanswered: int = 0
    sealed: bool = False
    selection: str = ""
    corrections: dict[CorrectionNote, int] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    approved_by: list[str] = field(default_factory=list)
    sets_approved_by: dict[str, list[str]] = field(default_factory=dict)

    @property
    def is_complete(self) -> bool:
        return not self.failed and not self.strays


@dataclass(frozen=True)
class BookRequest:
    only: Sequence[str] = ()
    strict: bool = False
    # Whether to gather what each case used, for a record.
    wants_usage: bool = False
    # How the version was chosen, and the corrections that its cases may draw on.
    selection: str = ""
    corrections: Sequence[Correction] = ()
    # For a table: the inputs that each reader fed. A whole case has readers of its own.
    readers: Readers = field(default_factory=dict)


def _rate_part(rules: PortableRules, request: BookRequest, part: Part) -> tuple[pl.DataFrame, Tally, Usage | None]:
    rated = PartOutcome(rules.rulebook, part.prepared(0, rules.rulebook), request.only, request.strict)
    frame, tally = rated.frame(), rated.tally()
    if request.corrections and rated.rated.any():
        tally.corrections = _corrections_drawn_on(rated, request, part)
    return frame, tally, usage_of(rated.outcome, rated.rated) if request.wants_usage else None


def _corrections_drawn_on(rated: PartOutcome, request: BookRequest, part: Part) -> Counter[str]:
    def readers() -> Readers:
        return readers_of_case(rated.rulebook, part.case()) if isinstance(part, CasePart) else request.readers

    run = Circumstances(rated.rulebook, is_book=True, selection=request.selection)
    footprint = footprint_of(rated.outcome, run, readers)
    return Counter({each.id: rated.count(footprint.cases_drawing_on(each)) for each in request.corrections})


def rate_book(
    rules: PortableRules,
    book: Book,
    sink: Sink,
    request: BookRequest,
    workers: Workers,
    progress: Progress | None = None,
    vet_sets: Callable[[list[str]], object] | None = None,
) -> tuple[BookResult, list[Usage]]:
    """Hand the rows of results to `sink`. It may be called again, and must then start afresh.

    `vet_sets` is told which sets the cases chose before `sink` ends, so that if it refuses, nothing is written.
    """
    rulebook = rules.rulebook

    def consume(parts: Iterator[Part]) -> tuple[Tally, list[Usage]]:
        total, usages = Tally(), list[Usage]()

        def frames() -> Iterator[pl.DataFrame]:
            for (frame, tally, usage), done in workers.map(partial(_rate_part, rules, request), parts):
                total.add(tally)
                usages.extend([usage] if usage else [])
                yield frame
                if progress:
                    progress(done)
            if vet_sets:
                vet_sets(list(map(str, total.chosen_sets)))
            if not total.cases:
                blank = Prepared(pl.Series([""]), None, Facts(1))
                yield PartOutcome(rulebook, blank, request.only).frame().clear()

        sink(frames())
        return total, usages

    tally, usages = book.consume(consume)
    ratings = {
        name: {label: count for label in rulebook.rules[name].type.labels if (count := tally.ratings[name, label])}
        for name in rulebook.rated
    }
    identity, chosen = rulebook.identity, sorted(tally.chosen_sets, key=str)
    versions = [*own_versions(rulebook), *map(str, chosen)]
    result = BookResult(
        *(identity.name, identity.version, identity.digest, identity.status, tally.cases, tally.failed),
        ratings={name: counts for name, counts in ratings.items() if counts},
        assumptions=dict(tally.assumptions),
        flags=dict(tally.flags),
        notices=list(dict.fromkeys([*book.notices, *tally.notices])),
        strays=book.strays,
        first_errors=tally.first_errors,
        doubted=tally.doubted,
        unanswered=tally.unanswered,
        sealed=identity.sealed,
        selection=request.selection,
        corrections={
            note_of(each, versions): count for each in request.corrections if (count := tally.corrections[each.id])
        },
        warnings=warnings_of(rulebook, chosen),
    )
    return result, usages
