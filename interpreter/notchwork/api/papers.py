"""The paper on a rated case, with what it is to be compared with."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from notchwork.api.arguments import located
from notchwork.cases.rating import Rated
from notchwork.catalog.catalog import Catalog
from notchwork.sheets.atomic import keep_apart

if TYPE_CHECKING:
    from notchwork.reports.peers import Peers
    from notchwork.reports.summary import Summary


@dataclass(frozen=True)
class PaperRequest:
    """`peers` is a book, as `batch` takes it."""

    peers: Any = None
    trace: bool = True

    @property
    def is_plain(self) -> bool:
        return self.peers is None and self.trace


def paper_of(catalog: Catalog, rated: Rated, request: PaperRequest, outputs: Sequence[Path | None] = ()) -> str:
    """`outputs` are the files that the caller will write, which may not replace any that this reads."""
    from notchwork.reports.html.rating_report import RatingView, rating_report

    view = RatingView(rated)
    peers = None if request.peers is None else _peers(catalog, view, request.peers, outputs)
    return rating_report(view, peers, request.trace)


def _peers(catalog: Catalog, summary: "Summary", given: Any, outputs: Sequence[Path | None]) -> "Peers":
    from notchwork.books.opening import BookFiles, as_source, open_book
    from notchwork.reports.peers import peers_of

    given = located(catalog, given, str(summary.rulebook.identity))
    book = open_book(BookFiles(as_source(given)), [summary.rulebook])
    keep_apart(outputs, book.paths())
    return peers_of(summary, book, Path(given).name if isinstance(given, str | Path) else "the book")
