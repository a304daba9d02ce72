"""What the cases of a record drew on.

A record lists the rules and cells that each case used. One written by release 0.1.0 lists only the cells, and for a
single case holds a trace, so it is run again to find the rest.
"""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date
from functools import cache, partial
from typing import TYPE_CHECKING, Any

import numpy as np

from notchwork.cases.binding import Binding
from notchwork.catalog.catalog import Catalog
from notchwork.engine.interpreter import start_run
from notchwork.engine.usage import GIVEN, CellKey, Usage, has_own_formula, may_not_apply
from notchwork.governance.records import Record
from notchwork.governance.rerunning import Rerun
from notchwork.language.columns import EVERY_ROW, NO_ROW, both, spread
from notchwork.language.exact import Array
from notchwork.language.findings import NotchworkError
from notchwork.language.rules import Input
from notchwork.register.conditions import When, cases_meeting
from notchwork.register.matching import Footprint, any_of
from notchwork.register.mechanisms import Circumstances, varied_by
from notchwork.register.readers import Readers, readers_of_case, readers_of_table

if TYPE_CHECKING:
    from notchwork.books.parts import Part


def record_footprint(record: Record, rerun: Callable[[], Rerun], catalog: Catalog | None = None) -> Footprint:
    """`catalog` holds the versions that the record was not rated with."""

    @cache
    def accounts() -> list[Mapping[str, Array]]:
        return list(_accounts_of_rules(record, rerun))

    def rules(names: Collection[str]) -> dict[str, Array]:
        known = {*record.rulebook.rules, *(check.name for check in record.rulebook.checks)}
        keys = [key for name in names if name in known for key in (name, GIVEN + name)]
        return {key: any_of(account.get(key, NO_ROW) for account in accounts()) for key in keys}

    run = Circumstances(record.rulebook, record.is_book, record.selection, _had_withdrawal_ahead(record, catalog))
    return Footprint(run, rules, lambda names: _cells(record), partial(_readers, record), partial(_meeting, record))


def _had_withdrawal_ahead(record: Record, catalog: Catalog | None) -> bool:
    """For the methodology, unless it was named or dated, and for each set that it does not pin."""
    if catalog is None:
        return False
    took_the_latest = not record.selection or record.selection.startswith("latest")
    for used in record.catalog.editions:
        is_chosen = took_the_latest if used.kind == "rules" else str(used) not in record.pins
        history = catalog.history(used.kind, used.name) if is_chosen else []
        versions = [each.version for each in history]
        later = history[versions.index(used.version) + 1 :] if used.version in versions else history
        for other in later:
            with suppress(NotchworkError):  # a damaged draft was never a candidate
                if (other.standing.withdrawn_on or date.min) > record.written_on:
                    return True
    return False


def _accounts_of_rules(record: Record, rerun: Callable[[], Rerun]) -> Iterator[Mapping[str, Array]]:
    """A case drew on a rule if any of these says so."""
    is_listed = "rules" in record["usage"]
    if is_listed:
        yield {entry["name"]: record.cases_of(entry) for entry in record["usage"]["rules"]}
        if not any(verdict.failed for verdict in record.verdicts):
            return
    today = _joined(rerun().usages)
    yield today
    unaccounted = ~any_of(today.values())
    if record.is_book:
        # Nothing is known of a case that does not run, so it may have drawn on anything.
        was_rated = np.array([not verdict.failed for verdict in record.verdicts])
        yield dict.fromkeys(record.rulebook.rules, both(unaccounted, ~was_rated if is_listed else was_rated))
    else:
        yield dict.fromkeys(rules_traced(record, with_what_ifs=bool(unaccounted.any())), EVERY_ROW)


def _joined(usages: Sequence[Usage]) -> dict[str, Array]:
    names = {name for usage in usages for name in usage.rules}
    return {
        name: np.concatenate([spread(usage.rules.get(name, NO_ROW), usage.size) for usage in usages]) for name in names
    }


def rules_traced(record: Record, with_what_ifs: bool) -> Iterator[str]:
    rulebook = record.rulebook
    for entry in record["result"]["trace"]:
        rule = rulebook.rules[entry["name"]]
        if has_own_formula(rule) and entry["origin"] in ("given", "overridden") and not entry["formula"]:
            yield from [GIVEN + rule.name] if isinstance(rule, Input) else []
            continue
        if may_not_apply(rule) and rule.is_a_value and rule.type.kind != "structure" and _is_blank(entry["value"]):
            continue
        yield rule.name
        # A trace does not go inside a what-if.
        if with_what_ifs and varied_by(rule):
            yield from rulebook.upstream([rule.name])


def _is_blank(value: Any) -> bool:
    return all(item is None for item in value) if isinstance(value, list) else value is None


def _cells(record: Record) -> dict[CellKey, Array]:
    return {
        (each["table_set"], each["table"], each["cell"]): record.cases_of(each) for each in record["usage"]["cells"]
    }


def _meeting(record: Record, when: When) -> Array:
    """The record's inputs are read again. A case that can no longer be read is not ruled out."""
    rulebook = record.rulebook
    if not record.is_book:
        binding = Binding(rulebook, record.case()).bind(record["request"]["inputs"])
        return EVERY_ROW if binding.findings else cases_meeting(when, start_run(rulebook, binding.facts))
    from notchwork.books.opening import open_book

    def in_parts(parts: Iterator["Part"]) -> Array:
        masks = []
        for prepared in (part.prepared(0, rulebook) for part in parts):
            cases = spread(cases_meeting(when, start_run(rulebook, prepared.facts)), prepared.facts.size).copy()
            cases[list(prepared.errors)] = True
            masks.append(cases)
        return np.concatenate(masks)

    with suppress(NotchworkError):
        cases = open_book(record.book_files(), [rulebook]).consume(in_parts)
        if len(cases) == len(record.verdicts):
            return cases
    return EVERY_ROW


def _readers(record: Record) -> dict[str, dict[str, Array]]:
    by_case = _readers_by_case(record)
    found: dict[str, dict[str, Array]] = {}
    for case, readers in enumerate(by_case):
        for reader, fed in readers.items():
            for name in fed:
                found.setdefault(reader, {}).setdefault(name, np.zeros(len(by_case), dtype=bool))[case] = True
    return found


def _readers_by_case(record: Record) -> list[Readers]:
    """One entry for each case, or one that holds for them all."""
    if not record.is_book:
        return [readers_of_case(record.rulebook, record.case(), record["request"]["inputs"])]
    files = record.book_files()
    if "cases" not in record["book"]:
        return [readers_of_table(record.rulebook, files.main, files.lists)]
    by_case: list[Readers] = [{} for _ in files.main.parts]
    for readers, part in zip(by_case, files.main.parts, strict=True):
        with suppress(NotchworkError):  # a case that cannot be parsed went through no reader
            readers.update(readers_of_case(record.rulebook, part.case()))
    return by_case
