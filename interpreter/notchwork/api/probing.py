"""Probe a version's rules."""

from collections.abc import Callable, Mapping
from typing import Any

from notchwork.api.arguments import PathLike, located
from notchwork.api.books import Columns, book_files
from notchwork.books.opening import open_book
from notchwork.catalog.catalog import Catalog
from notchwork.governance.probing.answers import Probe, ProbeFinding
from notchwork.governance.probing.budget import Budget
from notchwork.governance.probing.cases import examples_of
from notchwork.governance.probing.probing import probe_rules
from notchwork.language.findings import refusal

__all__ = ["Probe", "ProbeFinding", "probe"]


def probe(
    methodology: str,
    cases: Any = None,
    *,
    collections: Mapping[str, Any] | None = None,
    columns: Columns = None,
    effort: float = 1,
    progress: Callable[[float], None] | None = None,
    workspace: PathLike | None = None,
) -> Probe:
    """Search a version for worse inputs that give better ratings, and for slips that improve a rating in silence.

    Args:
        methodology: `ID` or `ID@V`. A draft is probed by naming its version.
        cases: A case file, a folder of cases or a book, as `batch` takes it. Left out, the version's examples.
        collections: Lists to join to a book. They and the column map, `columns`, are as for `batch`.
        effort: Multiplies the budget of trials, rows and cases.
        progress: Called with the share of the work that is done.
        workspace: A folder with its own `rules/` and `tables/`.

    Returns:
        The findings, each with the smallest change that shows it; those that the rules accept; the counts of
        slips; and what was not tried, with the reason.

    Raises:
        NotchworkError: The version has errors, or no case gives a rating.

    >>> import notchwork
    >>> found = notchwork.probe("scope-real-estate@2025", "example:corporate-recovery-1")
    >>> first = found.findings[0]
    >>> first.kind, first.input, first.output
    ('inversion', 'issuer_rating', 'debt.rating')
    """
    budget, catalog = Budget(effort), Catalog.open(workspace)
    rulebook = catalog.load(methodology)
    if cases is not None:
        book = open_book(book_files(located(catalog, cases, methodology), collections, columns, {}), [rulebook])
    elif collections or columns:
        raise refusal("usage", "lists and a column map belong to a book, and none is named")
    else:
        book = examples_of(catalog.find("rules", methodology))
    return probe_rules(rulebook, book, budget, progress)
