"""Sort a version's likely slips into those that it adds, and those that were already released."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from notchwork.catalog.catalog import Catalog
from notchwork.catalog.editions import Edition
from notchwork.catalog.slips.finding import slips_of_rulebook, slips_of_set
from notchwork.catalog.slips.slip import Slip
from notchwork.language.findings import Finding, NotchworkError


def sort_slips(catalog: Catalog, edition: Edition) -> tuple[list[Finding], list[Finding]]:
    """The slips that stop it from publishing, as errors; and those that it took over unchanged, as warnings."""
    slips = _slips_of(catalog, edition)
    if not slips or edition.seal:
        return [], [slip.finding for slip in slips]
    released = [*_forebears(catalog, edition), *(each for each in catalog.sets_of(edition) if each.seal)]
    added = _not_among(catalog, slips, released)
    errors = [replace(slip.finding, severity="error") for slip in added]
    return errors, [slip.finding for slip in slips if slip not in added]


def slip_warnings(catalog: Catalog, edition: Edition) -> list[str]:
    """For a result. What is wrong with the bundled rules is in the register of corrections, so it is left out."""
    slips = _slips_of(catalog, edition)
    bundled = [each for each in (*_forebears(catalog, edition), *catalog.sets_of(edition)) if each.bundled]
    own = _not_among(catalog, slips, bundled) if slips else []
    if not own:
        return []
    others = f" (and {len(own) - 1} more)" if len(own) > 1 else ""
    return [f"the rules may hold a slip{others}, which check explains: {own[0].finding.message}"]


def _slips_of(catalog: Catalog, edition: Edition) -> list[Slip]:
    if edition.kind == "tables":
        return slips_of_set(catalog.table_set(edition))
    rulebook = catalog.build(edition)
    return rulebook.remembered("slips", lambda: slips_of_rulebook(rulebook))


def _not_among(catalog: Catalog, slips: list[Slip], editions: list[Edition]) -> list[Slip]:
    known: list[Slip] = []
    for edition in editions:
        with suppress(NotchworkError):  # a version that no longer loads excuses nothing
            known += _slips_of(catalog, edition)
    return [slip for slip in slips if not any(map(slip.is_same_as, known))]


def _forebears(catalog: Catalog, edition: Edition) -> Iterator[Edition]:
    """The released versions that it was drafted from, directly or through others."""
    seen = {edition}
    while origin := edition.manifest.get("based_on"):
        try:
            edition = catalog.find(edition.kind, str(origin))
        except NotchworkError:
            return
        if edition in seen:
            return
        seen.add(edition)
        if edition.status != "draft":
            yield edition
