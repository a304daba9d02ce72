"""A result on the terminal."""

from notchwork.api.cases import Rated
from notchwork.cli.terminal import Terminal
from notchwork.engine.result import Assumption, CorrectionNote, Flag, TraceEntry
from notchwork.reports.correction_text import note_words
from notchwork.reports.scorecard import Section, given_by_hand, sections_of, status_words, verdicts

_MARKS = {"interpreted": "(i)", "assumed": "(a)", "overridden": "(overridden)", "given": "(given)"}


def print_result(rated: Rated, explain: bool) -> None:
    out, result = Terminal(), rated.result
    out.line(result.name or rated.case.file or "Unnamed case", "bold")
    out.line(f"{rated.rulebook.identity.title}: {result.methodology}@{result.version}")
    out.line(f"{status_words(result.status, result.sealed)}; {result.selection}")
    out.line(result.digest)
    for chosen in result.table_sets:
        draft = " (DRAFT)" if chosen.status == "draft" else ""
        out.line(f"{chosen.slot}: {chosen.name}@{chosen.version}{draft} {chosen.digest}")
    _print_sections(out, sections_of(rated))
    out.line()
    for label, value, is_given in verdicts(rated):
        marks = "  (given)" * is_given + "  (DRAFT)" * (result.status == "draft")
        out.line(f"{label}: {value}{marks}", "bold")
    for flag in result.flags:
        if flag.kind == "doubt":
            _print_doubt(out, flag)
        elif flag.prominent:
            out.line(f"! {flag.message}", "bold")
    print_warnings(out, result.warnings)
    if given := given_by_hand(rated):
        out.line(f"Values given by hand, and not derived: {'; '.join(given)}")
    print_corrections(out, dict.fromkeys(result.corrections, 0))
    _print_notes(out, rated)
    if explain:
        out.heading("Trace")
        for entry in result.trace:
            _print_entry(out, entry)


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
    out.line(f"? Doubt: {doubt.message}", "" if doubt.answer else "bold")
    answer = f"Answered: {doubt.answer}" if doubt.answer else f"If it is right, say why under answers, as {doubt.name}"
    out.line(f"{doubt.source}. {answer}" if doubt.source else answer, indent=2)


def _print_sections(out: Terminal, sections: list[Section]) -> None:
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
            _print_lines(out, rows)
            rows = []


def _print_lines(out: Terminal, rows: list[list[str]]) -> None:
    headers = ["", "Value", "Band", "Score" if any(row[4] for row in rows) else "Result", "Weight", ""]
    kept = [at for at in range(len(headers)) if any(row[at] for row in rows)]
    out.line()
    out.table(
        [headers[at] for at in kept],
        [[row[at] for at in kept] for row in rows],
        right=[kept.index(at) for at in (1, 3, 4) if at in kept],
        bold=[at for at, row in enumerate(rows) if not row[0].startswith(" ")],
    )


def _print_notes(out: Terminal, rated: Rated) -> None:
    result = rated.result
    if result.overrides:
        out.heading("Overrides")
    for override in result.overrides:
        show = rated.rulebook.rules[override.name].type.show
        model = (
            "the model has no value"
            if override.model_value is None
            else f"the model gives {show(override.model_value)}"
        )
        where = f"{override.name} [{override.row}]" if override.row else override.name
        effect = "" if override.used else " No output drew on it."
        out.line(f"{where}: {show(override.value)}; {model}. {override.reason}{effect}", indent=2)
    if flags := [flag for flag in result.flags if not flag.prominent]:
        out.heading("Flags")
    for flag in sorted(flags, key=lambda flag: flag.status != "raised"):
        lead = f"{flag.name} not checked: " if flag.status == "not checked" else ""
        out.line(f"{lead}{flag.message}" + (f" ({flag.source})" if flag.source else ""), indent=2)
    print_assumptions(out, dict.fromkeys(result.assumptions, 0))


def print_assumptions(out: Terminal, assumptions: dict[Assumption, int]) -> None:
    """Each with its count of cases, where there is a book."""
    for basis, title in (("assumed", "(a) Assumed: our stand-ins"), ("interpreted", "(i) Interpreted: our readings")):
        by_note: dict[str, list[str]] = {}
        for item in (item for item in assumptions if item.basis == basis):
            cases = f"; cases: {assumptions[item]:,}" if assumptions[item] else ""
            by_note.setdefault(item.note, []).append(f"{item.label} ({item.source}{cases})")
        if by_note:
            out.heading(f"{title}, not the publisher's")
        for note, labels in by_note.items():
            out.line(f"- {'; '.join(dict.fromkeys(labels))}: {note}", indent=2)


def _print_entry(out: Terminal, entry: TraceEntry) -> None:
    provenance = "; ".join(filter(None, [entry.origin, entry.source, entry.basis]))
    out.line(f"{entry.name} = {entry.shown}  [{provenance}]", indent=2)
    if entry.formula:
        out.line(entry.formula, "dim", indent=6)
    for cell in entry.cells:
        argument = f"{cell.argument} in " if cell.argument and cell.argument != cell.cell else ""
        rows = f", {cell.rows:,} rows" if cell.rows > 1 else ""
        out.line(
            f"{cell.table}: {argument}{cell.cell} -> {cell.shown}{rows}  [{cell.source}; {cell.basis}]", "dim", indent=6
        )
