"""Gather the cases to probe, and say why any of them cannot be."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from notchwork.books.opening import Book, CaseBook
from notchwork.books.parts import CasePart, Part, Prepared
from notchwork.books.results import PartOutcome
from notchwork.cases.rating import wanted_outputs
from notchwork.catalog.editions import Edition
from notchwork.engine.outcome import Outcome
from notchwork.governance.examples import example_paths
from notchwork.headroom.trials import targets_of
from notchwork.language.findings import refusal
from notchwork.language.rulebook import Rulebook


@dataclass
class Gathered:
    """`rated` holds each case as `rate` would work it out. `beyond` counts those past the limit."""

    rated: dict[str, Outcome] = field(default_factory=dict)
    not_probed: dict[str, str] = field(default_factory=dict)
    beyond: int = 0


def examples_of(edition: Edition) -> Book:
    paths: list[Path] = example_paths(edition)
    if not paths:
        raise refusal("usage", f"{edition} has no examples to probe from", hint="name a case, a book or a folder")
    return CaseBook([CasePart.of_file(path, path.stem, ({},), 0) for path in paths], paths)


def gather(rulebook: Rulebook, book: Book, most: int) -> Gathered:
    def consume(parts: Iterator[Part]) -> Gathered:
        found = Gathered()
        for part in parts:
            _add(found, rulebook, part.prepared(0, rulebook), most)
        return found

    return book.consume(consume)


def _add(found: Gathered, rulebook: Rulebook, prepared: Prepared, most: int) -> None:
    whole = PartOutcome(rulebook, prepared)
    required, allowed = wanted_outputs(rulebook, (), prepared.expected)
    for case, written in enumerate(prepared.ids.to_list()):
        name = _unused_name(found, str(written))
        if case in whole.errors:
            found.not_probed[name] = whole.errors[case]
        elif len(found.rated) >= most:
            found.beyond += 1
        else:
            start = whole.outcome.run if whole.size == 1 else prepared.facts.subset(np.array([case]))
            outcome = Outcome(rulebook, start, required, allowed)
            if outcome.refused.any():
                found.not_probed[name] = "; ".join(each.in_one_line() for each in outcome.findings(0))
            elif targets_of(outcome):
                found.rated[name] = outcome
            else:
                found.not_probed[name] = "it gives no rating"


def _unused_name(found: Gathered, name: str) -> str:
    """Two cases may share an id, and neither may hide the other."""
    unused, count = name, 1
    while unused in found.rated or unused in found.not_probed:
        count += 1
        unused = f"{name} ({count})"
    return unused
