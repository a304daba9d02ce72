"""The paper on a rated case, with what it is to be compared with."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from notchwork.api.arguments import PathLike, located
from notchwork.cases.rating import Rated
from notchwork.catalog.catalog import Catalog
from notchwork.register.entries import Register
from notchwork.sheets.atomic import keep_apart
from notchwork.sheets.attachments import Source

if TYPE_CHECKING:
    from notchwork.reports.changes import Changes
    from notchwork.reports.peers import Peers
    from notchwork.reports.summary import Summary


@dataclass(frozen=True)
class PaperRequest:
    """`previous` is the record of the case's last rating. `peers` is a book, as `batch` takes it."""

    previous: PathLike | None = None
    peers: Any = None
    trace: bool = True
    # It is told the share of the search for headroom that is done.
    progress: Callable[[float], None] | None = None

    @property
    def is_plain(self) -> bool:
        return not self.previous and self.peers is None and self.trace


def paper_of(catalog: Catalog, rated: Rated, request: PaperRequest, outputs: Sequence[Path | None] = ()) -> str:
    """`outputs` are the files that the caller will write, which may not replace any that this reads."""
    from notchwork.reports.html.rating_report import rating_report
    from notchwork.reports.html.rating_view import RatingView

    view = RatingView(rated, progress=request.progress)
    peers = None if request.peers is None else _peers(catalog, view, request.peers, outputs)
    changes = _changes(catalog, view, Path(request.previous), outputs) if request.previous else None
    return rating_report(view, changes, peers, request.trace)


def _changes(catalog: Catalog, summary: "Summary", previous: Path, outputs: Sequence[Path | None]) -> "Changes":
    """The case must have been rated for a record."""
    from notchwork.governance.record_format import record_text
    from notchwork.governance.recording import case_record
    from notchwork.governance.reviews.explanation import explain_records
    from notchwork.reports.changes import changes_of

    keep_apart(outputs, [previous])
    # The paper names the file, and its readers have no use for the folder.
    before = replace(Source.at(previous), name=previous.name)
    now = Source("this rating", content=record_text(case_record(catalog, summary.rated)).encode())
    return changes_of(explain_records(before, now, "", Register(catalog.workspace)), summary.wording)


def _peers(catalog: Catalog, summary: "Summary", given: Any, outputs: Sequence[Path | None]) -> "Peers":
    from notchwork.books.opening import BookFiles, as_source, open_book
    from notchwork.reports.peers import peers_of

    given = located(catalog, given, str(summary.rulebook.identity))
    book = open_book(BookFiles(as_source(given)), [summary.rulebook])
    keep_apart(outputs, book.paths())
    return peers_of(summary, book, Path(given).name if isinstance(given, str | Path) else "the book")
