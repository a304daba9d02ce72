"""What a result is told of its version: where that stands, and the corrections that the case drew on."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date

from notchwork.cases.rating import Rated
from notchwork.catalog.standing import standing_warnings
from notchwork.engine.result import CorrectionNote
from notchwork.engine.summary import sets_chosen
from notchwork.language.release import VERSION
from notchwork.language.rulebook import Identity, Rulebook, name_in
from notchwork.register.entries import Correction, Register, own_versions


def warnings_of(rulebook: Rulebook, chosen: Iterable[Identity]) -> list[str]:
    pinned = [table_set.identity for table_set in rulebook.pinned]
    return standing_warnings(rulebook.identity, pinned, chosen, rulebook.as_of or date.today())


def note_of(correction: Correction, versions: Iterable[str]) -> CorrectionNote:
    """A correction may be mended in several methodologies. The note gives only those that the result used."""
    names = set(map(name_in, versions))
    mends = [mend for mend in correction.mends if name_in(mend) in names] or correction.mends
    return CorrectionNote(correction.id, correction.title, correction.moved, ", ".join(mends))


def with_notes(rated: Rated, register: Register) -> Rated:
    rulebook, result = rated.rulebook, rated.result
    chosen = [identity for _, identity in sets_chosen(rated.outcome)]
    versions = [*own_versions(rulebook), *map(str, chosen)]
    candidates = register.applying_to(versions, VERSION)
    notes = [note_of(each, versions) for each in _drawn_on(rated, candidates)] if candidates else []
    warnings = [*warnings_of(rulebook, chosen), *register.warnings]
    return replace(rated, result=replace(result, corrections=notes, warnings=warnings))


def _drawn_on(rated: Rated, candidates: list[Correction]) -> list[Correction]:
    # Most results have no candidate, and need not wait for these to load.
    from notchwork.register.matching import footprint_of
    from notchwork.register.mechanisms import Circumstances

    run = Circumstances(rated.rulebook, is_book=False, selection=rated.result.selection)
    footprint = footprint_of(rated.outcome, run, lambda: _readers(rated))
    return [each for each in candidates if footprint.cases_drawing_on(each).any()]


def _readers(rated: Rated) -> dict[str, set[str]]:
    # The readers need libraries that rating a scorecard does not.
    from notchwork.register.readers import readers_of_case

    return readers_of_case(rated.rulebook, rated.case, rated.request.settings)
