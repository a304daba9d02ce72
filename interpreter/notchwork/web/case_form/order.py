"""The order in which a form asks: that of the methodology's scorecard, with what each line draws on before it."""

from collections.abc import Iterator, Mapping
from statistics import median
from typing import Any

from notchwork.cases.binding import givable
from notchwork.catalog.editions import Edition
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Input, ListedCollection, Rule
from notchwork.reports.html.manual import chapter_of

BY_HAND = "The rating itself, if it is given by hand"


def _shown(layout: Any) -> Iterator[str]:
    """Each name in a layout, whatever the kind of its section."""
    if isinstance(layout, Mapping | list):
        for item in layout.values() if isinstance(layout, Mapping) else layout:
            yield from _shown(item)
    elif isinstance(layout, str):
        yield layout


def _as_written(rule: Rule) -> tuple[str, int]:
    return rule.place.file, rule.place.line or 0


def _ranks(rulebook: Rulebook) -> dict[str, int]:
    """For each rule, the first line of the scorecard that draws on it. The rating draws on all, so it comes last."""
    lines = [name for name in _shown(rulebook.manifest.get("layout")) if name in rulebook.rules]
    names = list(dict.fromkeys([*lines, *rulebook.further_outputs, *rulebook.outputs]))
    ranks: dict[str, int] = {}
    # A line that sums up others, as one of a path printed first does, stands after them.
    for name in names:
        parts = [other for other in names if other in rulebook.sources_of(name)]
        for line in [*sorted(parts, key=lambda part: len(rulebook.sources_of(part) & set(parts))), name]:
            rank = len(ranks)
            ranks |= {source: rank for source in (line, *rulebook.sources_of(line)) if source not in ranks}
    return ranks


def _is_essential(rule: Rule) -> bool:
    if isinstance(rule, Input):
        return not rule.optional and not rule.derive and rule.default is None
    return isinstance(rule, ListedCollection) and not rule.optional and not rule.empty_by_default


def chapters_of(edition: Edition, rulebook: Rulebook) -> dict[str, list[Rule]]:
    """What a case may give, by the title of its file. Within a file, the author's order stands."""
    ranks = _ranks(rulebook)
    chapters: dict[str, list[Rule]] = {}
    for rule in sorted(givable(rulebook).values(), key=_as_written):
        is_the_answer = rule.name in rulebook.rated and isinstance(rule, Input) and bool(rule.derive)
        chapters.setdefault(BY_HAND if is_the_answer else chapter_of(edition, rule), []).append(rule)

    def rank(title: str) -> tuple[bool, float, float]:
        """Where its first input that only the analyst can supply is used; or else where most of them are."""
        places = {rule: ranks.get(rule.name, len(ranks)) for rule in chapters[title]}
        middle = median(places.values())
        return title == BY_HAND, min((at for rule, at in places.items() if _is_essential(rule)), default=middle), middle

    return {title: chapters[title] for title in sorted(chapters, key=rank)}
