"""Where a case stands among the cases of a book, rated under the same version."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np
import polars as pl

from notchwork.books.opening import Book
from notchwork.books.parts import Part
from notchwork.books.results import PartOutcome
from notchwork.language.columns import NO_ROW, either, spread
from notchwork.language.exact import Array
from notchwork.language.findings import Finding, listing, refusal
from notchwork.language.rules import Rule
from notchwork.reports.summary import Summary
from notchwork.reports.wording import counted

_MOST_FIGURES, _MOST_NEAREST, _MOST_NAMED = 5, 6, 3
# The columns of a peer beside its figures. No input or step has a space in its name.
_ID, _NAME, _ERROR, _RATING = "peer id", "peer name", "peer error", "peer rating"
_IS_DOUBTED = "peer is doubted"
_SCHEMA = {**dict.fromkeys([_ID, _NAME, _RATING, _ERROR], pl.String), _IS_DOUBTED: pl.Boolean}


@dataclass(frozen=True)
class Peers:
    """`counts` has each rating from the best that occurs to the worst. `rows` are named in their first cell.

    `notes` account for each case of the book that is not counted, and tell how the book was read.
    """

    book: str
    label: str
    rating: str
    better: int
    same: int
    worse: int
    counts: dict[str, int]
    headers: list[str]
    rows: list[list[str]]
    quartiles: list[list[str]]
    notes: list[str]

    @property
    def size(self) -> int:
        return self.better + self.same + self.worse


def peers_of(summary: Summary, book: Book, book_name: str) -> Peers:
    """By the case's first rating. Where that belongs to a row of a list, each peer is placed by its first row."""
    rule = _ranked_rule(summary)
    own = {entry.name: entry.value for entry in summary.result.trace}
    figures = _figures(summary, own)
    table, notices = book.consume(lambda parts: _rate_all(summary, rule, figures, parts))
    table, notes = _counted(summary, table, book_name)
    figures = [each for each in figures if table[each.name].count()]
    notes += map(_with_its_place, dict.fromkeys([*book.notices, *notices, *book.strays]))

    order = rule.type.order or rule.type.labels
    rating = own[rule.name][0] if rule.collection else own[rule.name]
    places = np.array([order.index(each) for each in table[_RATING]])
    own_place, show = order.index(rating), summary.wording.value
    span = range(min(places.min(), own_place), max(places.max(), own_place) + 1)
    nearest = table[_nearest(table, np.abs(places - own_place), {each.name: own[each.name] for each in figures})]

    def row(name: str, grade: str, values: dict[str, Any]) -> list[str]:
        return [name, show(rule.type, grade), *(show(each.type, values[each.name]) for each in figures)]

    rows = [row("This case", rating, own)]
    rows += [row(peer[_NAME] or peer[_ID], peer[_RATING], peer) for peer in nearest.iter_rows(named=True)]
    quartiles = []
    for title, share in (("Lower quartile", 0.25), ("Median", 0.5), ("Upper quartile", 0.75)):
        values = {each.name: table[each.name].quantile(share, "linear") for each in figures}
        quartiles.append([title, "", *(show(each.type, values[each.name]) for each in figures)])
    if any(table[each.name].null_count() for each in figures):
        quartiles.append(["Peers that have the figure", "", *(f"{table[each.name].count():,}" for each in figures)])
    return Peers(
        book=book_name,
        label=f"{rule.label} (first of {summary.rulebook.rules[rule.collection].label})"
        if rule.collection
        else rule.label,
        rating=show(rule.type, rating),
        better=int((places < own_place).sum()),
        same=int((places == own_place).sum()),
        worse=int((places > own_place).sum()),
        counts={show(rule.type, order[place]): int((places == place).sum()) for place in span},
        headers=["", rule.label, *(each.label for each in figures)],
        rows=rows,
        quartiles=quartiles if figures else [],
        notes=notes,
    )


def _with_its_place(finding: Finding) -> str:
    """Without its file, a note on a peer's rows would be taken for one on the case's own."""
    return ": ".join(filter(None, [str(finding.place), finding.in_one_line()]))


def _ranked_rule(summary: Summary) -> Rule:
    if not summary.verdicts or summary.verdicts[0].value == "n/a":
        raise refusal("peers", "the case gives no rating, so it cannot be placed among peers")
    rule = summary.rulebook.rules[summary.verdicts[0].name]
    if not rule.type.scale and not rule.type.order:
        raise refusal("peers", f"{rule.name} has no order from best to worst, so peers cannot be ranked by it")
    return rule


def _figures(summary: Summary, own: dict[str, Any]) -> list[Rule]:
    """Numbers that the main drivers show and the rating can draw on: scored values first, the heaviest first."""
    lines = [line for section in summary.drivers for line in section.lines]
    lines.sort(key=lambda line: -line.share)
    names = dict.fromkeys([*(line.scored for line in lines), *(line.name for line in lines)])
    feeding = summary.rulebook.sources_of(summary.verdicts[0].name)
    rules = (summary.rulebook.rules[name] for name in names if name in feeding and own.get(name) is not None)
    return [rule for rule in rules if rule.type.kind == "number" and rule.type.name != "integer"][:_MOST_FIGURES]


def _rate_all(
    summary: Summary, rule: Rule, figures: list[Rule], parts: Iterator[Part]
) -> tuple[pl.DataFrame, list[Finding]]:
    rulebook, frames, notices = summary.rulebook, [], list[Finding]()
    for part in parts:
        prepared = part.prepared(0, rulebook)
        rated = PartOutcome(rulebook, prepared, verdicts=[rule.name, *(each.name for each in figures)])
        cases, ratings = rated.values(rule.name)
        # Read backwards, each case's first row is the one that stays.
        firsts = dict(zip(cases.tolist()[::-1], ratings.to_list()[::-1], strict=True))
        errors = rated.without_verdict() | rated.errors
        cells = {
            _ID: prepared.ids.cast(pl.String).fill_null("a row with no id"),
            _NAME: [None] * rated.size if prepared.names is None else prepared.names,
            _RATING: [firsts.get(case) for case in range(rated.size)],
            _ERROR: [errors.get(case) for case in range(rated.size)],
            _IS_DOUBTED: spread(reduce(either, rated.doubted.values(), NO_ROW), rated.size),
        }
        frame = pl.DataFrame(cells, schema=_SCHEMA)
        frames.append(frame.with_columns(rated.values(each.name)[1].alias(each.name) for each in figures))
        notices += prepared.notices
    return pl.concat(frames) if frames else pl.DataFrame(schema=_SCHEMA), notices


def _counted(summary: Summary, table: pl.DataFrame, book_name: str) -> tuple[pl.DataFrame, list[str]]:
    """The peers, and a note on the cases that are left out."""
    case, notes = summary.rated.case, []
    own_id, own_name = ([case.word(key)] if case.word(key) else [] for key in ("id", "name"))
    is_itself = (pl.col(_ID).is_in(own_id) | pl.col(_NAME).is_in(own_name)).fill_null(False)
    if len(itself := table.filter(is_itself)):
        notes.append(f"Left out as this case itself, by its id or name: {', '.join(itself[_ID][:_MOST_NAMED])}.")
    table = table.filter(~is_itself)
    failed = table.filter(pl.col(_RATING).is_null())
    reasons = [
        f"{peer[_ID]}: {peer[_ERROR] or 'its rating is n/a'}" for peer in failed[:_MOST_NAMED].iter_rows(named=True)
    ]
    if len(failed) == len(table):
        version = summary.rulebook.identity
        raise refusal("peers", f"{book_name} holds no other case that {version} can rate", hint="; ".join(reasons))
    if reasons:
        others = ". The batch command gives every reason" if len(failed) > len(reasons) else ""
        why = summary.wording.sentence(". ".join(reasons))
        notes.insert(0, f"Left out as unrated: {counted(len(failed), 'case')}. {why}{others}.")
    table = table.filter(pl.col(_RATING).is_not_null())
    if len(doubted := table.filter(pl.col(_IS_DOUBTED))):
        notes.append(
            f"Counted, although a doubt was raised about their inputs: {listing(doubted[_ID], most=_MOST_NAMED)}."
        )
    return table, notes


def _nearest(table: pl.DataFrame, notches_away: Array, own: dict[str, float]) -> list[int]:
    """By rating, and then by how few peers lie between the two in each figure."""
    apart = np.zeros(len(table))
    for name, value in own.items():
        values = table[name].cast(pl.Float64).to_numpy()
        ranked = np.sort(values[~np.isnan(values)])
        between = np.abs(np.searchsorted(ranked, values) - np.searchsorted(ranked, value))
        apart += np.where(np.isnan(values), len(table), between)
    return [int(at) for at in np.lexsort((apart, notches_away))[:_MOST_NEAREST]]
