"""An impact study on the terminal, and as JSON."""

import json
import sys
from collections.abc import Iterator, Mapping
from typing import Any

import polars as pl

from notchwork.api.impact import FigureMoves, Impact, Matrix, ReviewList, lazy_document
from notchwork.cli.result_view import print_warnings
from notchwork.cli.terminal import Terminal
from notchwork.engine.result import as_json
from notchwork.reports.diff_text import diff_heading

_ROWS_LISTED = 25


def print_impact_json(study: Impact) -> None:
    """What `say_json` would print of `to_dict()`, without holding the long lists in memory."""

    def write(lead: str, value: Any, indent: str) -> None:
        text = json.dumps(as_json(value), indent=2, allow_nan=False)
        sys.stdout.write(lead + text.replace("\n", f"\n{indent}"))

    for at, (key, value) in enumerate(lazy_document(study).items()):
        sys.stdout.write(f'{"," if at else "{"}\n  "{key}": ')
        if not isinstance(value, Iterator):
            write("", value, "  ")
            continue
        is_empty = True
        for row in value:
            write("[\n    " if is_empty else ",\n    ", row, "    ")
            is_empty = False
        sys.stdout.write("[]" if is_empty else "\n  ]")
    sys.stdout.write("\n}\n")


def print_impact(study: Impact) -> None:
    out, rows = Terminal(), study.rows
    ratings = sum(count for row in study.migration.values() for count in row.values())
    out.line(diff_heading(study.diff) + (f", under {study.using}" if study.using else ""), "bold")
    print_warnings(out, study.diff.warnings)
    if study.review:
        review, left_out = study.review, sum(study.review.reasons.values())
        out.line(f"Records: {review.records:,}. Live cases: {review.live:,}. Cases left out: {left_out:,}.")
    out.line(f"Cases: {study.cases:,}. Ratings under both: {ratings:,}. Not rated by both: {rows.unrated:,}.")
    out.line(_counts(study))
    for matrix in study.matrices:
        _print_matrix(out, matrix, with_counts=len(study.matrices) > 1)
    if study.causes:
        out.heading("Causes")
        causes = list(study.causes.items())[:_ROWS_LISTED]
        out.table(["Ratings", "Changes"], [[f"{count:,}", cause] for cause, count in causes], right=(0,))
    if study.review:
        _print_review(out, study.review)  # every rating that moved is among these
    elif rows.moved:
        _print_ratings(out, "Moved", rows.first_moved(_ROWS_LISTED).to_dicts(), "causes")
        _print_rows_left(out, rows.moved)
    if rows.unrated:
        _print_ratings(out, "Not rated by both", rows.first_unrated(_ROWS_LISTED).to_dicts(), "error")
        _print_rows_left(out, rows.unrated)
    for moves in study.followed:
        _print_figure(out, study, moves)
    if study.review:
        _print_left_out(out, study.review)


def _counts(moves: Impact | Matrix) -> str:
    return f"Upgrades: {moves.upgrades:,}. Downgrades: {moves.downgrades:,}. Unchanged: {moves.unchanged:,}."


def _print_matrix(out: Terminal, matrix: Matrix, with_counts: bool) -> None:
    out.heading(f"Migration: {matrix.label} (before down the side, after along the top)")
    if with_counts:
        out.line(_counts(matrix))
    rows = [
        [old, *(f"{row[new]:,}" if new in row else "." for new in matrix.scale)]
        for old, row in matrix.migration.items()
    ]
    out.table(["", *matrix.scale], rows, right=range(1, len(matrix.scale) + 1), dense=True)


def _print_ratings(out: Terminal, title: str, rows: list[dict[str, Any]], last: str) -> None:
    def cells(row: Mapping[str, Any]) -> list[str]:
        notches = f"{row['notches']:+}" if row["notches"] else ""
        return [_case_name(row), row["before"] or "", row["after"] or "", notches, row[last]]

    out.heading(title)
    out.table(["Case", "Before", "After", "Notches", last.capitalize()], map(cells, rows))


def _print_review(out: Terminal, review: ReviewList) -> None:
    out.heading(f"Ratings to review: {review.ratings.height:,}")
    if review.ratings.height:
        out.line(review.note)
        _print_beside_the_record(out, review.ratings, ["left_out", "error", "causes"])


def _print_left_out(out: Terminal, review: ReviewList) -> None:
    if review.left_out.height:
        out.heading("Left out of the counts")
        for reason, cases in review.reasons.items():
            out.line(f"{cases:,}: {reason}", indent=2)
    if review.left_out_to_list.height:
        _print_beside_the_record(out, review.left_out_to_list, ["left_out", "error"])
    if review.damaged:
        out.heading(f"Records that cannot be read: {len(review.damaged):,}")
        out.line("Their cases are missing from this study, or an earlier record stands in for them.")
    for finding in review.damaged:
        out.line(str(finding), indent=2)


def _print_beside_the_record(out: Terminal, ratings: pl.DataFrame, reasons: list[str]) -> None:
    def cells(row: Mapping[str, Any]) -> list[str]:
        why = "; ".join(row[key] for key in reasons if row[key])
        return [_case_name(row), *(row[key] or "" for key in ("recorded", "before", "after")), why]

    out.table(["Case", "Recorded", "Before", "After", "Why"], map(cells, ratings.head(_ROWS_LISTED).to_dicts()))
    _print_rows_left(out, ratings.height)


def _print_figure(out: Terminal, study: Impact, moves: FigureMoves) -> None:
    out.heading(moves.label)
    counts = f"Higher: {moves.higher:,}. Lower: {moves.lower:,}. Unchanged: {moves.unchanged:,}."
    out.line(counts + (f" Under one version only: {moves.one_sided:,}." if moves.one_sided else ""))
    if moves.median_change is not None:
        median, largest = moves.shown_change(moves.median_change), moves.shown_change(moves.largest_change)
        out.line(f"Median change of those that moved: {median}. Largest: {largest}.")
    rows = [
        [
            _case_name(row),
            moves.shown(row["before"]),
            moves.shown(row["after"]),
            moves.shown_change(row["change"]),
            row["causes"],
        ]
        for row in study.rows.largest_changes(moves.output, _ROWS_LISTED).iter_rows(named=True)
    ]
    if rows:
        out.table(["Case", "Before", "After", "Change", "Causes"], rows, right=(1, 2, 3))
    _print_rows_left(out, moves.moved)


def _case_name(row: Mapping[str, Any]) -> str:
    name = f"({row['name']})" if row.get("name") not in (None, row["id"]) else ""
    case = " ".join(filter(None, [row["id"], name]))
    return " / ".join(filter(None, [case, row["item"]]))


def _print_rows_left(out: Terminal, count: int) -> None:
    if count > _ROWS_LISTED:
        out.line(f"and {count - _ROWS_LISTED:,} more; -o FILE writes them all")
