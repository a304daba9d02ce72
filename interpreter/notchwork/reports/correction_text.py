"""Corrections in words."""

from notchwork.engine.result import CorrectionNote
from notchwork.register.entries import Correction

_MOVED = {
    "better": "It made ratings better than they should be.",
    "worse": "It made ratings worse than they should be.",
    "either": "It could move ratings either way.",
    "neither": "It moved no rating.",
}


def _mend_words(mended_in: str) -> str:
    return f"Mended in {mended_in}." if mended_in else "Not mended yet."


def note_words(note: CorrectionNote) -> str:
    """What a result says of a correction, after its id."""
    return f"{note.title.rstrip('.')}. {_MOVED[note.moved]} {_mend_words(note.mended_in)}"


def _affected(correction: Correction) -> str:
    releases = [f"Notchwork {release}" for release in correction.releases]
    return " under ".join(filter(None, [", ".join(correction.versions), ", ".join(releases)]))


def standing_words(correction: Correction) -> str:
    """What it affects, which way it moved ratings, and where it is mended."""
    return f"Affects {_affected(correction)}. {_MOVED[correction.moved]} {_mend_words(', '.join(correction.mends))}"


def correction_summary(correction: Correction) -> str:
    return f"{correction.id}: {correction.title}\n  {standing_words(correction)}"


def correction_facts(correction: Correction) -> dict[str, str]:
    facts = {kind.capitalize(): ", ".join(names) for kind, names in correction.concerns.items()}
    facts["Only when"] = "; ".join(f"{name} is {' or '.join(wanted)}" for name, wanted in correction.when.items())
    facts["Source"] = correction.source
    return {label: value for label, value in facts.items() if value}


def correction_in_full(correction: Correction) -> str:
    lines = [f"{label}: {value}" for label, value in correction_facts(correction).items()]
    return "\n".join([correction_summary(correction), "", correction.wrong, "", *lines])
