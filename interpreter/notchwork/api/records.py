"""Replay, search and compare records."""

from collections.abc import Callable
from datetime import date
from pathlib import Path

from notchwork.api.arguments import PathLike, as_date, workspace_path
from notchwork.catalog.catalog import Catalog
from notchwork.governance.audit_queries import ANY_NAME, Query
from notchwork.governance.auditing import Audit, Match, audit_folder
from notchwork.governance.replaying import Replay, replay_record
from notchwork.governance.reviews.answers import Explanation
from notchwork.register.entries import Register
from notchwork.sheets.attachments import Source

__all__ = ["Audit", "Explanation", "Match", "Replay", "audit", "explain", "explain_sources", "replay"]


def replay(record: PathLike, *, workspace: PathLike | None = None) -> Replay:
    """Run a record again from nothing but itself.

    Args:
        record: A file that `rate` or `batch` wrote.
        workspace: A folder whose own `corrections/` may explain a difference. Its rules are not read.

    Returns:
        Whether it was `reproduced`; and if not, the `damage` to the file or the `differences` in the result, with the
        `corrections` that explain them and those that remain `unexplained`.

    >>> import notchwork
    >>> _ = notchwork.rate("example:reic-offices", record="offices.json")
    >>> notchwork.replay("offices.json").reproduced
    True
    """
    return replay_record(Source.at(Path(record)), Register(workspace_path(workspace)))


def audit(
    folder: PathLike,
    *,
    version: str | None = None,
    table: str | None = None,
    band: str | None = None,
    overrides: bool = False,
    by_hand: bool = False,
    correction: str | None = None,
    step: str | None = None,
    flag: str | bool | None = None,
    doubt: str | bool | None = None,
    since: date | str | None = None,
    until: date | str | None = None,
    live: bool = False,
    today: date | str | None = None,
    workspace: PathLike | None = None,
    progress: Callable[[float], None] | None = None,
) -> Audit:
    """Find the recorded results that meet every condition given.

    Args:
        folder: A folder of records, which is searched with its subfolders.
        version: A methodology or table set that the result used, as `ID` or `ID@V`.
        table: A table or parameter that it read. `band` narrows that to a band, range, value or label.
        overrides: Only results with an override.
        by_hand: Only results in which a required step was given by hand.
        correction: Only results that this correction affects, by its id. `workspace` may register it.
        step: A step or input that it drew on. With `overrides` or `by_hand`, the step that was overridden or given.
        flag: A flag that it raised, or True for any. `doubt` is the same for a doubt.
        since: The first day on which it may have been recorded, in UTC. `until` is the last.
        live: Only the latest result of each case id, with its `age_days` and whether it is `overdue` for review.
        today: With `live`, the day to answer for. Later records are set aside.
        progress: Called with the share of the folder that is done. What it raises ends the audit.

    Returns:
        The `matches`, the records that are `damaged`, and `warnings` about a question that nothing could match or a
        version with two digests. With `live`, also the results that were `set_aside`.

    >>> import notchwork
    >>> _ = notchwork.rate("example:reic-offices", record="offices.json")
    >>> [match.methodology for match in notchwork.audit(".", table="capitalisation").matches]
    ['ethifinance-reic']
    """
    registered = Register(workspace_path(workspace)).find(correction) if correction else None
    needs_versions = registered and "withdrawal-ahead" in registered.concerned("mechanisms")
    catalog = Catalog.open(workspace) if needs_versions else None
    query = Query(
        version=version or "",
        table=table or "",
        band=band or "",
        overrides=overrides,
        by_hand=by_hand,
        correction=registered,
        catalog=catalog,
        step=(step or "").strip(),
        flag=ANY_NAME if flag is True else (flag or "").strip(),
        doubt=ANY_NAME if doubt is True else (doubt or "").strip(),
        since=as_date(since),
        until=as_date(until),
        live=live,
        today=as_date(today),
    )
    return audit_folder(Path(folder), query, progress)


def explain_sources(
    before: Source, after: Source, case_id: str | None = None, workspace: PathLike | None = None
) -> Explanation:
    """`explain`, for records that may be held in memory, such as an upload or the text that `record_of` gives."""
    from notchwork.governance.reviews.explanation import explain_records

    return explain_records(before, after, (case_id or "").strip(), Register(workspace_path(workspace)))


def explain(
    before: PathLike, after: PathLike, *, id: str | int | None = None, workspace: PathLike | None = None
) -> Explanation:
    """Say why a rating moved between two reviews, from nothing but their records.

    Args:
        before: The record of the earlier review, of one case or of a book.
        after: The record of the later review.
        id: The id or name of the case, where both records are of books.
        workspace: A folder whose own `corrections/` may explain a part of the move. Its rules are not read.

    Returns:
        The `moves` of the ratings, each with `parts` that add up to its `notches`; all the `changes` of inputs,
        overrides and rules, whether or not they moved a rating; and `warnings`.

    >>> import notchwork
    >>> _ = notchwork.rate("example:reic-offices", record="first.json")
    >>> _ = notchwork.rate("example:reic-offices", inputs={"net_debt_to_ebitda": 14}, record="second.json")
    >>> [(part.kind, part.names) for part in notchwork.explain("first.json", "second.json").moves[0].parts]
    [('input', ['net_debt_to_ebitda'])]
    """
    case_id = None if id is None else str(id)
    return explain_sources(Source.at(Path(before)), Source.at(Path(after)), case_id, workspace)
