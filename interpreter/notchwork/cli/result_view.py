"""A result on the terminal. It ends with the rating, which is then the last thing on the screen."""

from notchwork.api.cases import Rated
from notchwork.cli.terminal import Terminal
from notchwork.engine.result import Assumption, CorrectionNote, Flag, TraceEntry
from notchwork.language.findings import listing
from notchwork.reports.correction_text import note_words
from notchwork.reports.scorecard import Section, status_words
from notchwork.reports.summary import Summary
from notchwork.reports.wording import TRACE_DIGITS, Wording, counted, spaced

_MARKS = {"interpreted": "(i)", "assumed": "(a)", "overridden": "(overridden)", "given": "(given)"}
_WIDTH, _COLUMN_GAP = 100, 3
# A scorecard of more lines than this is cut to its main drivers and the path to the rating.
_MOST_LINES = 24


def print_result(rated: Rated, full: bool = False, explain: bool = False) -> None:
    out, summary, full = Terminal(), Summary(rated), full or explain
    if not full:
        out.width = min(out.width, _WIDTH)
    _print_version(out, rated)
    is_long = sum(section.length for section in summary.sections) > _MOST_LINES
    is_cut = is_long and bool(summary.verdicts) and not full and not rated.request.only
    details = summary.drivers if is_cut else summary.details
    _print_sections(out, [*details, *summary.paths], is_cut)
    if full:
        _print_notes(out, summary)
    if explain:
        out.heading("Trace")
        for entry in rated.result.trace:
            _print_entry(out, summary.wording, entry)
    out.line()
    if not full:
        _print_counts(out, summary, len(summary.details) - len(details))
    _print_cautions(out, summary)
    if summary.verdicts:
        out.line()
    for line in summary.other_ratings:
        out.line(f"{line.label}: {line.result}  {' '.join(_MARKS[mark] for mark in line.marks)}")
    for verdict in summary.verdicts:
        marks = "".join(f"  {_MARKS[mark]}" for mark in verdict.marks) + "  (DRAFT)" * (rated.result.status == "draft")
        out.line(f"{verdict.label}: {verdict.value}{marks}", "bold")


def _print_version(out: Terminal, rated: Rated) -> None:
    result = rated.result
    out.line(result.name or rated.case.file or "Unnamed case", "bold")
    out.line(f"{rated.rulebook.identity.title}: {result.methodology}@{result.version}")
    approval = f"; approved by {listing(result.approved_by)}" if result.approved_by else ""
    out.line(f"{status_words(result.status, result.sealed)}; {result.selection}{approval}")
    out.line(result.digest)
    for chosen in result.table_sets:
        draft = " (DRAFT)" if chosen.status == "draft" else ""
        reference = f"{chosen.name}@{chosen.version}"
        approvers = result.sets_approved_by.get(reference)
        approval = f"; approved by {listing(approvers)}" if approvers else ""
        out.line(f"{rated.rulebook.rules[chosen.slot].label}: {reference}{draft} {chosen.digest[:19]}{approval}")


def _print_counts(out: Terminal, summary: Summary, sections_left_out: int) -> None:
    bases = [reading.basis for reading in summary.readings]
    counts = [
        (sections_left_out, "more section", ""),
        (bases.count("interpreted"), "reading", " of ours (i)"),
        (bases.count("assumed"), "stand-in", " of ours (a)"),
        (len(summary.notes), "note", ""),
    ]
    if parts := [counted(count, noun) + rest for count, noun, rest in counts if count]:
        out.line(f"--full prints {', '.join(parts)}.")


def _print_cautions(out: Terminal, summary: Summary) -> None:
    """All that bears on how far the rating can be trusted. None of it is ever cut to a count."""
    result = summary.result
    if summary.given:
        labels = dict.fromkeys(entry.label for entry in summary.given)
        out.line(f"Values given by hand, and not derived: {'; '.join(labels)}")
    for name, stand_ins in summary.stand_ins_under.items():
        if stand_ins:
            out.line(f"{summary.rulebook.rules[name].label} rests on {counted(len(stand_ins), 'stand-in')} of ours.")
    for override in result.overrides:
        out.line(f"Override: {summary.override_words(override)}")
    for flag in summary.flags:
        out.line(f"- {summary.flag_words(flag)}")
    print_corrections(out, dict.fromkeys(result.corrections, 0))
    print_warnings(out, result.warnings)
    for flag in summary.alerts:
        out.line(f"! {summary.wording.flag(flag)}", "bold")
    for doubt in result.doubts:
        _print_doubt(out, doubt)


def print_warnings(out: Terminal, warnings: list[str]) -> None:
    for warning in warnings:
        out.line(f"Warning: {warning}", "bold")


def print_corrections(out: Terminal, corrections: dict[CorrectionNote, int]) -> None:
    """Each with its count of cases, where there is a book."""
    if corrections:
        out.heading("Corrections: registered faults that this drew on")
    for note, count in corrections.items():
        cases = f" (cases: {count:,})" if count else ""
        out.line(f"- {note.id}{cases}: {note_words(note)}", indent=2)


def _print_doubt(out: Terminal, doubt: Flag) -> None:
    # It keeps the names of the inputs, which the analyst must find in the case to mend it.
    out.line(f"? Doubt: {doubt.message}", "" if doubt.answer else "bold")
    answer = f"Answered: {doubt.answer}" if doubt.answer else f"If it is right, say why under answers, as {doubt.name}"
    out.line(f"{doubt.source}. {answer}" if doubt.source else answer, indent=2)


def _print_sections(out: Terminal, sections: list[Section], is_cut: bool) -> None:
    """Sections of lines that follow each other share one table, so that their columns align."""
    rows: list[list[str]] = []
    for at, section in enumerate(sections):
        if not section.lines:
            out.heading(section.title)
            out.table(section.headers, section.rows, right=range(1, len(section.headers)))
            if section.rows_left_out:
                out.line(f"and {section.rows_left_out:,} more rows")
            continue
        rows.append([section.title, "", "", "", "", ""])
        for line in section.lines:
            marks = " ".join(_MARKS[mark] for mark in line.marks)
            weight = f"{_MARKS['assumed']} {line.weight}" if line.weight_is_assumed else line.weight
            value = f"{_MARKS['given']} {line.value}" if line.value_is_given else line.value
            rows.append([f"  {line.label}", value, line.band, line.result, weight, marks])
        if at + 1 == len(sections) or not sections[at + 1].lines:
            _print_lines(out, rows, is_cut)
            rows = []


def _print_lines(out: Terminal, rows: list[list[str]], is_cut: bool) -> None:
    headers = ["", "Value", "Band", "Score" if any(row[4] for row in rows) else "Result", "Weight", ""]
    kept = [at for at in range(len(headers)) if any(row[at] for row in rows)]
    width = sum(max(len(row[at]) for row in [headers, *rows]) + _COLUMN_GAP for at in kept) - _COLUMN_GAP
    if is_cut and width > out.width:
        # The bands are the least needed, and without them each line stays whole.
        kept = [at for at in kept if headers[at] != "Band"]
    out.line()
    out.table(
        [headers[at] for at in kept],
        [[row[at] for at in kept] for row in rows],
        right=[kept.index(at) for at in (1, 3, 4) if at in kept],
        bold=[at for at, row in enumerate(rows) if not row[0].startswith(" ")],
    )


def _print_notes(out: Terminal, summary: Summary) -> None:
    if summary.notes:
        out.heading("Notes")
    for note in summary.notes:
        out.line(f"- {summary.flag_words(note)}", indent=2)
    print_assumptions(out, dict.fromkeys(summary.result.assumptions, 0))


def print_assumptions(out: Terminal, assumptions: dict[Assumption, int]) -> None:
    """Each with its count of cases, where there is a book."""
    for basis, title in (("assumed", "(a) Assumed: our stand-ins"), ("interpreted", "(i) Interpreted: our readings")):
        by_note: dict[str, list[str]] = {}
        for item in (item for item in assumptions if item.basis == basis):
            cases = f"; cases: {assumptions[item]:,}" if assumptions[item] else ""
            by_note.setdefault(item.note, []).append(f"{spaced(item.label)} ({item.source}{cases})")
        if by_note:
            out.heading(f"{title}, not the publisher's")
        for note, labels in by_note.items():
            out.line(f"- {'; '.join(dict.fromkeys(labels))}: {note}", indent=2)


def _print_entry(out: Terminal, wording: Wording, entry: TraceEntry) -> None:
    provenance = "; ".join(filter(None, [entry.origin, entry.source, entry.basis]))
    out.line(f"{entry.name} = {wording.entry(entry, TRACE_DIGITS)}  [{provenance}]", indent=2)
    if entry.formula:
        out.line(entry.formula, "dim", indent=6)
    for cell in entry.cells:
        argument = (
            f"{wording.argument(entry, cell, TRACE_DIGITS)} in " if cell.argument and cell.argument != cell.cell else ""
        )
        rows = f", {cell.rows:,} rows" if cell.rows > 1 else ""
        out.line(
            f"{cell.table}: {argument}{cell.cell} -> {cell.shown}{rows}  [{cell.source}; {cell.basis}]", "dim", indent=6
        )
