"""Read YAML with positions and no surprises.

Every scalar stays text, apart from `true`, `false` and null. The type that the rules declare decides later what
it means, so `NO` is Norway, `2025.10` keeps its zero, `1e5` can be a number and `010` is ten.
"""

from collections.abc import Iterable, Iterator
from typing import Any

import yaml

from notchwork.language.findings import NOWHERE, Finding, NotchworkError, Place, quoted, refusal

MAX_YAML_BYTES = 10 * 2**20
MAX_DEPTH = 40
MAX_VALUES = 1_000_000  # counted with every alias expanded

_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_PLAIN_WORDS = {
    **dict.fromkeys(["", "~", "null", "Null", "NULL"]),
    **dict.fromkeys(["true", "True", "TRUE"], True),
    **dict.fromkeys(["false", "False", "FALSE"], False),
}
_HINTS = {
    "\t": "indent with spaces, not tabs",
    ": ": "check the indentation, and put quotes around text that holds a colon or starts with a sign",
}


class Map(dict[str, Any]):
    """A mapping that remembers where it and each of its keys stand."""

    place = NOWHERE
    places: dict[str, Place]


class Seq(list[Any]):
    place = NOWHERE
    places: dict[int, Place]


def place_of(container: object, *path: str | int) -> Place:
    """The position of the deepest part of `path` that is known."""
    place: Place = getattr(container, "place", NOWHERE)
    for step in path:
        if not isinstance(container, Map | Seq) or step not in container.places:
            break
        place, container = container.places[step], container[step]  # type: ignore[index]
    return place


def read_yaml(text: str, file: str) -> Any:
    if len(text) > MAX_YAML_BYTES:
        raise refusal("limit", f"the file is larger than {MAX_YAML_BYTES // 2**20} MB", Place(file))
    try:
        return _Builder(yaml.parse(text, Loader=_Loader), file).document()
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line if error.problem_mark else 0
        culprit = "".join(text.split("\n")[line : line + 1])
        hint = next((hint for sign, hint in _HINTS.items() if sign in culprit), "")
        raise refusal("syntax", f"not valid YAML: {error.problem}", Place(file, line + 1), hint) from None
    except (yaml.YAMLError, UnicodeError):
        raise refusal("syntax", "not valid YAML: it holds characters that are not text", Place(file)) from None


class _Builder:
    def __init__(self, events: Iterable[Any], file: str) -> None:
        self.events: Iterator[Any] = iter(events)
        self.file = file
        self.anchors: dict[str, tuple[Any, int, int]] = {}  # value, size, height
        self.size = 0
        self.deepest = 0
        self.duplicates: list[Finding] = []

    def document(self) -> Any:
        content = None
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                value = self.value(next(self.events), depth=0)
                if value is not None and content is not None:
                    raise refusal("syntax", "a second document starts here", self.place(event), "keep one to a file")
                content = content if value is None else value
        if self.duplicates:
            raise NotchworkError(*self.duplicates)
        return content

    def place(self, event: Any) -> Place:
        return Place(self.file, event.start_mark.line + 1)

    def grow(self, event: Any, size: int, depth: int) -> None:
        self.size += size
        self.deepest = max(self.deepest, depth)
        if depth > MAX_DEPTH:
            raise refusal("limit", f"nested more than {MAX_DEPTH} deep", self.place(event))
        if self.size > MAX_VALUES:
            raise refusal("limit", f"more than {MAX_VALUES:,} values, with anchors expanded", self.place(event))

    def value(self, event: Any, depth: int) -> Any:
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise refusal("syntax", f"no finished anchor is named {event.anchor}", self.place(event))
            value, size, height = self.anchors[event.anchor]
            self.grow(event, size, depth + height)
            return value
        if event.tag not in (None, "!", "tag:yaml.org,2002:str"):
            raise refusal("syntax", f"tags such as {quoted(event.tag)} are not read", self.place(event))
        size_before, deepest_before, self.deepest = self.size, self.deepest, 0
        self.grow(event, 1, depth)
        if isinstance(event, yaml.ScalarEvent):
            is_plain = not event.style and event.tag is None
            value = _PLAIN_WORDS.get(event.value, event.value) if is_plain else event.value
        else:
            value = self.mapping(depth) if isinstance(event, yaml.MappingStartEvent) else self.sequence(depth)
            value.place = self.place(event)
        if event.anchor:
            self.anchors[event.anchor] = (value, self.size - size_before, self.deepest - depth)
        self.deepest = max(self.deepest, deepest_before)
        return value

    def sequence(self, depth: int) -> Seq:
        items = Seq()
        items.places = {}
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            items.places[len(items)] = self.place(event)
            items.append(self.value(event, depth + 1))
        return items

    def mapping(self, depth: int) -> Map:
        entries = Map()
        entries.places = {}
        merged: list[Any] = []
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                raise refusal("syntax", "a key must be plain text", self.place(event))
            key, place = event.value.strip(), self.place(event)
            value = self.value(next(self.events), depth + 1)
            if key == "<<":
                merged += value if isinstance(value, list) else [value]
                if not all(isinstance(other, Map) for other in merged):
                    raise refusal("syntax", "<< merges mappings only", place)
            elif key in entries:
                first = entries.places[key].line
                self.duplicates.append(Finding("duplicate", f"{quoted(key)} is also on line {first}", place))
            else:
                entries[key], entries.places[key] = value, place
        for other in merged:
            for key in (key for key in other if key not in entries):
                entries[key], entries.places[key] = other[key], other.places[key]
        return entries
