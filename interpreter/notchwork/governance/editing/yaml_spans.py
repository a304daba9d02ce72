"""Where each part of a YAML document stands in its text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

import yaml

_ANCHOR_AND_TAG = re.compile(r"(?:[&!]\S*(?:\s+|\Z))*")


@dataclass
class Span:
    """`start` is where its anchor stands, and `body` where its content does. An alias has its target as `anchor`.

    A block collection runs to the end of its last line, so it holds that line's comment.
    """

    kind: Literal["scalar", "alias", "mapping", "sequence"]
    start: int
    body: int
    end: int
    anchor: str = ""
    style: str = ""
    is_block: bool = False
    text: str = ""
    entries: list["Entry"] = field(default_factory=list)


@dataclass
class Entry:
    """One item of a collection, from its key or its dash."""

    start: int
    end: int
    key: Span | None
    value: Span

    @property
    def name(self) -> str:
        return self.key.text.strip() if self.key else ""


def spans_of(text: str) -> Span:
    """The text must be one that `read_yaml` takes. Only the parser in Python counts positions in characters."""
    events = iter(yaml.parse(text, Loader=yaml.SafeLoader))
    first = next(event for event in events if isinstance(event, yaml.NodeEvent))
    return _span(text, first, events)


def column_of(text: str, position: int) -> int:
    return position - text.rfind("\n", 0, position) - 1


def _span(text: str, event: Any, events: Iterator[Any]) -> Span:
    start, end, anchor = event.start_mark.index, event.end_mark.index, event.anchor or ""
    if isinstance(event, yaml.AliasEvent):
        return Span("alias", start, start, end, anchor)
    if isinstance(event, yaml.ScalarEvent):
        end = start + len(text[start:end].rstrip())  # a block of text takes in the blank lines after it
        marks = _ANCHOR_AND_TAG.match(text, start, end)
        return Span("scalar", start, marks.end() if marks else start, end, anchor, event.style or "", text=event.value)
    is_mapping, is_block = isinstance(event, yaml.MappingStartEvent), not event.flow_style
    span = Span("mapping" if is_mapping else "sequence", start, end, end, anchor, is_block=is_block)
    while not isinstance(event := next(events), yaml.CollectionEndEvent):
        first = _span(text, event, events)
        key, value = (first, _span(text, next(events), events)) if is_mapping else (None, first)
        after = span.entries[-1].end if span.entries else start
        opens = _dash_after(text, after) if is_block and not is_mapping else first.start
        span.entries.append(Entry(opens, _end_of_line(text, value.end) if is_block else value.end, key, value))
    span.body = span.entries[0].start if span.entries else span.body
    closing: Any = event
    span.end = span.entries[-1].end if is_block else closing.end_mark.index
    return span


def _dash_after(text: str, position: int) -> int:
    passed_over = re.compile(r"(?:\s|#.*|[&!]\S*)*").match(text, position)
    return passed_over.end() if passed_over else position


def _end_of_line(text: str, position: int) -> int:
    end = text.find("\n", position)
    return len(text) if end < 0 else end
