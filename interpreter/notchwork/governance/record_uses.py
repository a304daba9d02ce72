"""Which cases of a record drew on a step, or raised a flag or a doubt."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from notchwork.cases.doubts.doubt import PREFIX
from notchwork.engine.usage import GIVEN
from notchwork.governance.audit_queries import ANY_NAME
from notchwork.governance.inquiries import Inquiry
from notchwork.governance.record_footprints import rules_traced
from notchwork.governance.records import Record
from notchwork.language.columns import EVERY_ROW, spread
from notchwork.language.exact import Array
from notchwork.language.types import fold


def cases_in(record: Record, mask: Array) -> list[int]:
    cases: list[int] = np.flatnonzero(spread(mask, len(record.verdicts))).tolist()
    return cases


def cases_using(record: Record, step: str) -> set[int]:
    """Whether they worked it out, gave it or overrode it."""
    overrides = record["usage"]["overrides"]
    cases = {each["case"] for each in overrides if each["name"] == step and each["used"]}
    for mask in _masks_of(record, step):
        cases.update(cases_in(record, mask))
    return cases


def _masks_of(record: Record, step: str) -> Iterator[Array]:
    names = (step, GIVEN + step)
    if "rules" in record["usage"]:
        yield from (record.cases_of(entry) for entry in record["usage"]["rules"] if entry["name"] in names)
    elif record.is_book:
        # Release 0.1.0 did not list the steps of a book, so the book is run again.
        yield from Inquiry(record).footprint.rules([step]).values()
    elif any(name in names for name in rules_traced(record, with_what_ifs=True)):
        yield EVERY_ROW


def raised(record: Record, wanted: str, are_doubts: bool) -> dict[int, list[str]]:
    """For each case that raised the flag or doubt: its name, and its message where the record keeps one apart."""
    found = defaultdict(list)
    for case, name, is_doubt, words in _in_book(record) if record.is_book else _in_case(record):
        # A flag that the rules declare as a doubt may be asked for by name as either.
        is_of_the_kind = is_doubt if are_doubts else not name.startswith(PREFIX)
        is_wanted = is_doubt == are_doubts if wanted == ANY_NAME else is_of_the_kind and is_called(name, wanted)
        if is_wanted:
            found[case].append(words)
    return found


def is_called(name: str, wanted: str) -> bool:
    return fold(wanted) in (fold(name), fold(name.removeprefix(PREFIX)))


def _in_case(record: Record) -> Iterator[tuple[int, str, bool, str]]:
    for flag in record["result"]["flags"]:
        if flag["status"] == "raised":
            answer = f" Answered: {flag['answer']}" if flag.get("answer") else ""
            yield 0, flag["name"], flag.get("kind") == "doubt", f"{flag['name']}: {flag['message']}{answer}"


def _in_book(record: Record) -> Iterator[tuple[int, str, bool, str]]:
    """A book's column of flags also marks overrides and missing ratings, which are no flags."""
    checks = {check.name: check.is_doubt for check in record.rulebook.checks}
    cells = record.results["flags"]
    for case, cell in zip(cells.is_not_null().arg_true(), cells.drop_nulls(), strict=True):
        for name in cell.split("; "):
            if name in checks or name.startswith(PREFIX):
                yield case, name, checks.get(name, True), name
