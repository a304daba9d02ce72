"""A probe's findings on a terminal."""

from notchwork.api.probing import Probe, ProbeFinding
from notchwork.cli.application import version_words
from notchwork.cli.terminal import Terminal
from notchwork.language.findings import listing

_CASES_LISTED, _NAMES_LISTED = 20, 50


def print_probe(found: Probe) -> None:
    out = Terminal()
    out.line(f"Probe of {version_words(found)}", "bold")
    out.line(f"Cases: {len(found.cases):,}. Trials: {found.trials:,}.")
    for notice in found.notices:
        out.line(notice)
    inversions = [each for each in found.findings if each.kind == "inversion"]
    slips = [each for each in found.findings if each.kind != "inversion"]
    for title, findings in (("Inversions", inversions), ("Silent slips", slips), ("Accepted", found.accepted)):
        if findings:
            out.heading(title)
        for finding in findings:
            _print_finding(out, finding)
    if found.unmatched:
        out.heading("Acceptances that match no finding")
    for each in found.unmatched:
        out.line(f"{each.place}: {each.input}, {each.kind}" + (f", for {each.output}" if each.output else ""))
    _print_what_was_left(out, found)
    out.line()
    out.line(_slips_in_words(found))
    out.line(f"Inversions: {len(inversions)}. Silent slips: {len(slips)}. Accepted: {len(found.accepted)}.", "bold")


def _print_finding(out: Terminal, finding: ProbeFinding) -> None:
    example = finding.example
    cases = f", in {len(finding.cases):,} cases" if len(finding.cases) > 1 else ""
    out.line(f"{finding.label} ({finding.input}): {finding.kind}, lifts {finding.output}{cases}")
    moves = (f"{move.item or finding.output} rises from {move.before} to {move.after}" for move in example.moves)
    out.line(f"In {example.case}, {example.change}; {listing(moves)}.", indent=2)
    if finding.reason:
        out.line(f"Reason: {finding.reason}", indent=2)


def _print_what_was_left(out: Terminal, found: Probe) -> None:
    if found.not_probed:
        out.heading("Cases not probed")
    for name, reason in list(found.not_probed.items())[:_CASES_LISTED]:
        out.line(f"{name}: {reason}")
    if len(found.not_probed) > _CASES_LISTED:
        out.line(f"and {len(found.not_probed) - _CASES_LISTED:,} more; --json names them all")
    if found.not_tried:
        out.heading("Limits of this probe")
    for reason, names in found.not_tried.items():
        out.line(f"{reason}:")
        more = f" and {len(names) - _NAMES_LISTED:,} more, which --json names" if len(names) > _NAMES_LISTED else ""
        out.line(", ".join(names[:_NAMES_LISTED]) + more, indent=2)


def _slips_in_words(found: Probe) -> str:
    slips = found.slips
    counts = f"Slips tried: {slips.tried:,}. Refused: {slips.refused:,}. Improving a rating: {slips.improving:,}."
    if not slips.silent:
        return f"{counts} Silent: 0."
    share = f"{slips.silent / slips.improving:.0%} of those improving"
    return f"{counts} Silent: {slips.silent:,} ({share}), of which {slips.accepted:,} accepted."
