"""Search the rules and tables by their names, words, formulas, figures and sources."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from notchwork.catalog.catalog import Catalog
from notchwork.language.findings import NotchworkError
from notchwork.language.rules import Rule
from notchwork.language.tables import Table
from notchwork.reports.html.manual import Manual, manual_of

_EXCERPT_CHARACTERS = 200
_MOST_WORDS = 20


@dataclass(frozen=True)
class Match:
    """`excerpt` is the passage that holds the most of the words. A lower `rank` is a better match."""

    reference: str
    item: Rule | Table
    kind: str
    title: str
    excerpt: str
    rank: int


def _plain(text: str) -> str:
    return " ".join(text.casefold().replace("_", " ").split())


def _passages(manual: Manual) -> Iterator[tuple[Rule | Table, str, str, list[str]]]:
    """Each item with its kind, its title and all that is said of it."""
    for printed in manual.tables:
        table = printed.table
        rows = "; ".join(f"{row[0].text}: {', '.join(cell.text for cell in row[1:])}" for row in printed.rows)
        notes = [each.note for each in (table.provenance, *printed.notes)]
        yield table, "table", table.title, [table.written.get("description", ""), rows, *printed.headers, *notes]
    for entry in (entry for entries in manual.chapters.values() for entry in entries):
        rule = entry.rule
        notes = [rule.provenance.note, *(own.note for _, own in entry.lines if own)]
        lines = [text for text, _ in entry.lines]
        yield rule, entry.kind, rule.label, [rule.description, *lines, entry.words, *entry.guide.values(), *notes]


def _pattern(word: str) -> re.Pattern[str]:
    """A word matches the start of another, and a number only itself, so Table 1 does not find Table 16."""
    return re.compile(r"(?<![^\W_])" * word[0].isalnum() + re.escape(word) + r"(?!\d)" * word[-1].isdigit())


def _excerpt(passages: list[str], patterns: list[re.Pattern[str]]) -> str:
    best = max(filter(None, passages), key=lambda text: sum(bool(p.search(_plain(text))) for p in patterns), default="")
    text = " ".join(best.split())
    first = min((found.start() for each in patterns if (found := each.search(_plain(text)))), default=0)
    start = 0 if first < _EXCERPT_CHARACTERS * 0.7 else first - _EXCERPT_CHARACTERS // 3
    end = start + _EXCERPT_CHARACTERS
    return "…" * (start > 0) + text[start:end] + "…" * (end < len(text))


def _matches(manual: Manual, query: str) -> Iterator[Match]:
    patterns, phrase = [_pattern(word) for word in query.split()[:_MOST_WORDS]], _pattern(query)
    for item, kind, title, passages in _passages(manual):
        names, source = [_plain(title), _plain(item.name)], _plain(item.provenance.source)
        heading = " ".join(names)
        everything = " ".join([heading, source, *(_plain(str(each)) for each in passages)])
        if all(each.search(everything) for each in patterns):
            is_in_heading = all(each.search(heading) for each in patterns)
            tests = [query in names, phrase.search(heading), phrase.search(source), is_in_heading]
            rank = next((at for at, holds in enumerate([*tests, phrase.search(everything)]) if holds), len(tests) + 1)
            yield Match(str(manual.identity), item, kind, title, _excerpt(passages, patterns), rank)


def search(catalog: Catalog, references: Sequence[str], query: str) -> tuple[list[Match], list[str]]:
    """What holds every word, best first; and the versions that could not be searched, because they have errors."""
    matches, broken = list[Match](), []
    for reference in references if _plain(query) else ():
        try:
            matches += _matches(manual_of(catalog, reference), _plain(query))
        except NotchworkError:
            broken.append(reference)
    return sorted(matches, key=lambda match: match.rank), broken
