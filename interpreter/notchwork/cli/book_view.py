"""The summary of a book, and of an impact study, on the terminal."""

from collections.abc import Mapping
from typing import Any

from notchwork.api.books import BookResult, FigureMoves, Impact
from notchwork.cli.application import version_words
from notchwork.cli.result_view import print_assumptions, print_corrections, print_warnings
from notchwork.cli.terminal import Terminal
from notchwork.reports.diff_text import diff_heading
from notchwork.reports.scorecard import status_words

_ROWS_LISTED = 25


def print_book_summary(result: BookResult, stderr: bool) -> None:
    out = Terminal(stderr)
    counts_rated = f"{result.cases - result.failed:,} of {result.cases:,}"
    out.line(f"Rated {counts_rated} cases with {version_words(result)}", "bold")
    out.line(f"{status_words(result.status, result.sealed)}; {result.selection}")
    out.line(result.digest)
    print_warnings(out, result.warnings)
    for name, counts in result.ratings.items():
        total = sum(counts.values())
        out.line()
        out.table(
            [name, "Count", "Share"],
            [[label, f"{n:,}", f"{n / total:.1%}"] for label, n in counts.items()],
            right=(1, 2),
        )
    if result.doubted:
        out.line()
        out.line(f"Cases with a doubt: {result.doubted:,}. With one that is unanswered: {result.unanswered:,}.", "bold")
        out.line("The column doubts says what to check.")
    print_corrections(out, result.corrections)
    if result.flags:
        out.heading("Flags")
    for name, count in result.flags.items():
        out.line(f"{name}: {count:,}", indent=2)
    print_assumptions(out, result.assumptions)


def print_impact(study: Impact) -> None:
    out, moved, unrated = Terminal(), study.moved, study.unrated
    ratings = sum(count for row in study.migration.values() for count in row.values())
    out.line(diff_heading(study.diff) + (f", under {study.using}" if study.using else ""), "bold")
    print_warnings(out, study.diff.warnings)
    out.line(f"Cases: {study.cases:,}. Ratings under both: {ratings:,}. Not rated by both: {unrated.height:,}.")
    out.line(f"Upgrades: {study.upgrades:,}. Downgrades: {study.downgrades:,}. Unchanged: {study.unchanged:,}.")
    if study.migration:
        out.heading("Migration (before down the side, after along the top)")
        rows = [
            [old, *(f"{row[new]:,}" if new in row else "." for new in study.scale)]
            for old, row in study.migration.items()
        ]
        out.table(["", *study.scale], rows, right=range(1, len(study.scale) + 1), dense=True)
    if study.causes:
        out.heading("Causes")
        out.table(
            ["Ratings", "Changes"],
            [[f"{n:,}", cause] for cause, n in list(study.causes.items())[:_ROWS_LISTED]],
            right=(0,),
        )
    for title, frame, last in (("Moved", moved, "causes"), ("Not rated by both", unrated, "error")):
        if frame.height:
            out.heading(title)
            out.table(
                ["Case", "Before", "After", "Notches", last.capitalize()],
                [
                    [
                        _case_name(row),
                        row["before"] or "",
                        row["after"] or "",
                        f"{row['notches']:+}" if row["notches"] else "",
                        row[last],
                    ]
                    for row in frame.head(_ROWS_LISTED).iter_rows(named=True)
                ],
            )
        _print_rows_left(out, frame.height)
    for moves in study.followed:
        _print_figure(out, study, moves)


def _print_figure(out: Terminal, study: Impact, moves: FigureMoves) -> None:
    out.heading(moves.label)
    counts = f"Higher: {moves.higher:,}. Lower: {moves.lower:,}. Unchanged: {moves.unchanged:,}."
    out.line(counts + (f" Under one version only: {moves.one_sided:,}." if moves.one_sided else ""))
    if moves.median_change is not None:
        median, largest = moves.shown_change(moves.median_change), moves.shown_change(moves.largest_change)
        out.line(f"Median change of those that moved: {median}. Largest: {largest}.")
    moved = study.moved_figures(moves.output)
    rows = [
        [
            _case_name(row),
            moves.shown(row["before"]),
            moves.shown(row["after"]),
            moves.shown_change(row["change"]),
            row["causes"],
        ]
        for row in moved.head(_ROWS_LISTED).iter_rows(named=True)
    ]
    if rows:
        out.table(["Case", "Before", "After", "Change", "Causes"], rows, right=(1, 2, 3))
    _print_rows_left(out, moved.height)


def _case_name(row: Mapping[str, Any]) -> str:
    return " / ".join(filter(None, [row["id"], row["item"]]))


def _print_rows_left(out: Terminal, count: int) -> None:
    if count > _ROWS_LISTED:
        out.line(f"and {count - _ROWS_LISTED:,} more; -o FILE writes them all")
