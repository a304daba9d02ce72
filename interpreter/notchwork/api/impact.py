"""Rate a book, or the live ratings in a folder of records, under two versions."""

import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from notchwork.api.arguments import PathLike, as_names, as_path, is_html, located, report_path
from notchwork.api.books import Columns, book_files
from notchwork.books.batching import Progress
from notchwork.books.opening import BookFiles
from notchwork.books.workers import Workers
from notchwork.catalog.catalog import Catalog
from notchwork.governance.comparing.diffing import Side, open_side
from notchwork.governance.comparing.figures import FigureMoves
from notchwork.governance.comparing.folder_kinds import records_in
from notchwork.governance.comparing.impact import Impact, lazy_document, stamped_parts
from notchwork.governance.comparing.live_impact import study_records
from notchwork.governance.comparing.migration import Matrix
from notchwork.governance.comparing.review_list import ReviewList
from notchwork.governance.comparing.studying import rate_under_both, summed_up, versions_for_impact
from notchwork.sheets.atomic import keep_apart, write_text
from notchwork.sheets.writers import check_output_name, write_table

__all__ = ["FigureMoves", "Impact", "Matrix", "ReviewList", "impact", "impact_of", "lazy_document"]


def impact_of(
    before: Side,
    after: Side,
    files: BookFiles,
    *,
    using: str | None = None,
    follow: Sequence[str] = (),
    outputs: Sequence[Path | None] = (),
    workers: Workers | None = None,
    progress: Progress | None = None,
) -> Impact:
    """`outputs` are the files that the caller will write, which may not replace the book's own."""
    versions = versions_for_impact(before, after, using, follow)
    if records := records_in(files):
        keep_apart(outputs, records)
        return study_records(versions, files.main, workers or Workers(), progress)
    book = versions.open(files)
    keep_apart(outputs, [*book.paths(), files.map_path])
    return summed_up(versions, rate_under_both(versions, book, workers or Workers(), progress))


def impact(
    before: PathLike,
    after: PathLike,
    book: Any,
    *,
    using: str | None = None,
    follow: str | Sequence[str] | None = None,
    output: PathLike | None = None,
    report: PathLike | None = None,
    collections: Mapping[str, Any] | None = None,
    columns: Columns = None,
    sheet: str | None = None,
    decimal: str | None = None,
    dates: str | None = None,
    encoding: str | None = None,
    totals: str | None = None,
    regional: bool = False,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: Callable[[float], None] | None = None,
    workspace: PathLike | None = None,
) -> Impact:
    """Rate a book under two versions, and find the changes that moved each rating.

    Args:
        before: The earlier version, as `ID[@V]` or a folder. `after` is the later one.
        book: A book, as `batch` takes it. The options for reading it and sharing it out are also as for `batch`.
            Or a folder of records, whose live cases are rated again.
        using: The methodology, where the two versions are table sets.
        follow: Numeric outputs to follow beside the ratings, and beside those that the versions list as `followed`.
        output: A file for a row for each rating, and for each followed figure.
        report: An HTML file to write.

    Returns:
        The counts of upgrades and downgrades, the causes, `matrices` with the migration of each rated output, and the
        frame `table`. `followed` sums up each numeric output, and the frame `figures` has its values. For a folder of
        records, `review` has the ratings to review, their date, and what was left out.

    >>> import notchwork
    >>> versions = "ethifinance-reic@2024-11", "ethifinance-reic@illustrative"
    >>> notchwork.impact(*versions, "example:reic-book.csv").cases
    60
    """
    if is_html(output) and not report:
        output, report = None, output
    catalog, path, page = Catalog.open(workspace), as_path(output), report_path(report)
    if path:
        check_output_name(path)
    earlier, later = open_side(catalog, str(before)), open_side(catalog, str(after))
    conventions = {"sheet": sheet, "decimal": decimal, "dates": dates, "encoding": encoding, "totals": totals}
    files = book_files(located(catalog, book, using or str(before)), collections, columns, conventions)
    workers = Workers(jobs, scheduler or "")
    study = impact_of(
        earlier,
        later,
        files,
        using=using,
        follow=as_names(follow),
        outputs=[path, page],
        workers=workers,
        progress=progress,
    )
    if path:
        study.notices.extend(write_table(path, stamped_parts(study), regional))
    if page:
        from notchwork.reports.html.impact_report import impact_report

        write_text(page, impact_report(study, Path(book).name if isinstance(book, str | os.PathLike) else ""))
    return study
