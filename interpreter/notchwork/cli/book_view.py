"""The summary of a book on the terminal."""

from notchwork.api.books import BookResult
from notchwork.cli.application import version_words
from notchwork.cli.result_view import print_assumptions, print_corrections, print_warnings
from notchwork.cli.terminal import Terminal
from notchwork.language.findings import listing
from notchwork.reports.scorecard import status_words


def print_book_summary(result: BookResult, stderr: bool) -> None:
    out = Terminal(stderr)
    counts_rated = f"{result.cases - result.failed:,} of {result.cases:,}"
    out.line(f"Rated {counts_rated} cases with {version_words(result)}", "bold")
    out.line(f"{status_words(result.status, result.sealed)}; {result.selection}")
    out.line(result.digest)
    if result.approved_by:
        out.line(f"Approved by {listing(result.approved_by)}")
    for reference, approvers in result.sets_approved_by.items():
        out.line(f"The table set {reference} is approved by {listing(approvers)}")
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
