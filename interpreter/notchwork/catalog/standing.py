"""Where a version stands: what a reader must be told before relying on its results."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date

from notchwork.catalog.catalog import Catalog
from notchwork.catalog.editions import Edition
from notchwork.language.findings import Finding, NotchworkError
from notchwork.language.rulebook import Identity


def withdrawal_words(identity: Identity) -> str:
    """Such as `was withdrawn on 2026-01-31: A limit is wrong.`; or nothing, where there is no withdrawal."""
    if identity.status != "withdrawn" and not identity.withdrawn_on:
        return ""
    verb = "was withdrawn" if identity.status == "withdrawn" else "will be withdrawn"
    when = f" on {identity.withdrawn_on}" if identity.withdrawn_on else ""
    reason = f": {identity.withdrawal_reason}" if identity.withdrawal_reason else ""
    return f"{verb}{when}{reason}"


def withdrawn_set_warnings(sets: Iterable[Identity]) -> list[str]:
    return [f"the table set {each} {words}" for each in sets if (words := withdrawal_words(each))]


def withdrawn_set_findings(catalog: Catalog, edition: Edition) -> Iterator[Finding]:
    """For a methodology that is still in use."""
    with suppress(NotchworkError):  # building it reports what is damaged or lost
        for pin, place in catalog.pins(edition) if edition.kind == "rules" and edition.status != "withdrawn" else ():
            table_set = catalog.find("tables", pin).standing
            if table_set.status == "withdrawn":
                message = f"{edition} uses the table set {table_set}, which {withdrawal_words(table_set)}"
                hint = "publish a version that pins another set, and withdraw this one"
                yield Finding("withdrawn", message, place, hint, "warning")


def standing_warnings(version: Identity, pinned: Iterable[Identity], chosen: Iterable[Identity], on: date) -> list[str]:
    """For a result as of `on`. The version's own seal and date cover the sets that it pins, but not a chosen one."""
    warnings = [*_own_warnings(version, str(version), on), *withdrawn_set_warnings(pinned)]
    for each in chosen:
        warnings += _own_warnings(each, f"the table set {each}", on)
    return list(dict.fromkeys(warnings))


def _own_warnings(identity: Identity, subject: str, on: date) -> Iterator[str]:
    if identity.status == "draft":  # every result marks a draft as one
        return
    if not identity.sealed:
        yield f"{subject} is not sealed"
    if identity.effective and identity.effective > on:
        yield f"{subject} is not in force until {identity.effective}"
    if words := withdrawal_words(identity):
        yield f"{subject} {words}"
