"""The results of a book, as its page holds them."""

from collections.abc import Iterator

import polars as pl

from notchwork.api.books import BookResult
from notchwork.engine.result import CorrectionNote
from notchwork.language.findings import Finding
from notchwork.language.rulebook import Identity, Rulebook
from notchwork.reports.readings import Reading, grouped_by_note
from notchwork.reports.result_rows import Heading
from notchwork.web.book_uploads import HeldBook
from notchwork.web.file_store import FileStore
from notchwork.web.held_rows import Held, hold_table

# No output can have this name.
OUTCOME = "#outcome"
_OUTCOMES = ("failed", "doubted", "flagged", "clean")
_STAMPS = ("methodology", "version", "status", "digest")


class RatedBook(Held):
    """`results` is the key of the file to download. The other fields are as in a `BookResult`."""

    book: str
    upload: HeldBook
    results: str
    identity: Identity
    selection: str
    approved_by: list[str]
    warnings: list[str]
    counted_corrections: list[tuple[CorrectionNote, int]]
    cases: int
    failed: int
    doubted: int
    unanswered: int
    first_errors: list[tuple[str, str]]
    strays: list[Finding]
    notices: list[Finding]
    ratings: dict[str, dict[str, int]]
    flags: dict[str, int]
    readings: list[Reading]

    @property
    def corrections(self) -> dict[CorrectionNote, int]:
        return dict(self.counted_corrections)

    def label_of(self, output: str) -> str:
        return next((each.label for each in self.headings if each.name == output), output)


def _with_outcomes(table: pl.DataFrame) -> pl.DataFrame:
    doubts = "flags.doubts" if "flags.doubts" in table.columns else "doubts"
    outcome: pl.Expr = pl.lit(_OUTCOMES[-1])
    for name, word in reversed(list(zip(("error", doubts, "flags"), _OUTCOMES, strict=False))):
        outcome = pl.when(pl.col(name).is_not_null()).then(pl.lit(word)).otherwise(outcome)
    return table.with_columns(outcome.alias(OUTCOME))


def _heading(rulebook: Rulebook, result: BookResult, name: str) -> Heading:
    if name == "flags":
        return Heading(name, "Flags", choices=sorted(result.flags), is_filter=True, has_items=True)
    is_own = name in ("id", "name", "error")
    rule = None if is_own else rulebook.rules.get(name.removeprefix("output."))
    if rule is None:
        return Heading(name, name.rpartition(".")[2].capitalize())
    is_plain = not rule.collection and rule.type.kind in ("number", "boolean", "date")
    return Heading(
        name,
        rule.label,
        type=rule.type.name if is_plain else "text",
        unit=rule.type.unit,
        choices=list(rule.type.labels),
        is_filter=rule.name in rulebook.rated and bool(rule.type.labels),
        has_items=bool(rule.collection),
    )


def _headings(rulebook: Rulebook, result: BookResult, table: pl.DataFrame) -> Iterator[Heading]:
    """The ratings and the outcome come first. Columns that are empty, or only repeat the version, are left out."""
    names = [each.name for each in table if each.null_count() < table.height or each.name == "id"]
    first = [name for name in ("id", "name", *rulebook.rated) if name in names]
    yield from (_heading(rulebook, result, name) for name in first)
    yield Heading(OUTCOME, "Outcome", choices=list(_OUTCOMES), is_filter=True)
    yield from (_heading(rulebook, result, name) for name in names if name not in (*first, *_STAMPS))


def rated_book(
    store: FileStore, rulebook: Rulebook, result: BookResult, book: str, upload: HeldBook, stem: str, results: str
) -> RatedBook:
    assert result.table is not None
    shared = RatedBook.model_fields.keys() & vars(result).keys()
    return RatedBook(
        stem=stem,
        rows=hold_table(store, _with_outcomes(result.table)),
        headings=list(_headings(rulebook, result, result.table)),
        book=book,
        upload=upload,
        results=results,
        identity=rulebook.identity,
        counted_corrections=list(result.corrections.items()),
        readings=grouped_by_note(result.assumptions),
        **{name: getattr(result, name) for name in shared},
    )
