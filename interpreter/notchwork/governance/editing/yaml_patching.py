"""Bring a YAML text to hold a new document, and keep every character that need not change."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from itertools import pairwise
from typing import Any

import yaml

from notchwork.catalog.yaml_reader import read_yaml
from notchwork.governance.editing.yaml_spans import Entry, Span, column_of, spans_of
from notchwork.governance.editing.yaml_spelling import can_be_folded, folded, spelt, spelt_key
from notchwork.language.findings import NotchworkError, Place, refusal

MERGE = "<<"
Piece = tuple[int | None, str]  # the old entry that it stands for, if any, and its text


def patched(text: str, wanted: Any, file: str) -> str:
    """The result is read back, so a layout that defeats the patch is refused and never miswritten."""
    try:
        root = spans_of(text)
        result = text[: root.start] + _Patch(text).value(root, read_yaml(text, file), wanted) + text[root.end :]
        if read_yaml(result, file) == wanted:
            return result
    except (yaml.YAMLError, NotchworkError):
        pass
    raise refusal("layout", "this change cannot be fitted into the file's layout", Place(file), "edit it as text")


def _in_order(value: Any) -> str:
    """For comparing, since the order of rows matters and that of a dictionary's keys does not."""
    return json.dumps(value)


def _origins(old: Sequence[str], new: Sequence[str]) -> list[int | None]:
    """For each new item, the old one that it is: the same in its place, the same elsewhere, or the one it replaces."""
    if len(old) == len(new):
        found = {at: at for at in range(len(new)) if old[at] == new[at]}
    else:
        blocks = SequenceMatcher(None, old, new, autojunk=False).get_matching_blocks()
        found = {block.b + step: block.a + step for block in blocks for step in range(block.size)}
    free = [at for at in range(len(old)) if at not in found.values()]
    for at in (at for at in range(len(new)) if at not in found):
        if (moved := next((other for other in free if old[other] == new[at]), None)) is not None:
            found[at] = moved
            free.remove(moved)
    previous = -1
    for at in range(len(new)):
        if at not in found and previous + 1 in free:
            found[at] = previous + 1
            free.remove(previous + 1)
        previous = found.get(at, previous)
    return [found.get(at) for at in range(len(new))]


@dataclass
class _Patch:
    """`anchors` holds what each anchor stands for in the new text so far.

    An alias stays only if it still gives the wanted value. So an edit to one cell never reaches another.
    """

    text: str
    anchors: dict[str, Any] = field(default_factory=dict)

    def value(self, span: Span, old: Any, new: Any, in_flow: bool = False, indent: int = 0) -> str:
        if span.kind == "alias":
            holds = span.anchor in self.anchors and self.anchors[span.anchor] == new
            return self.text[span.start : span.end] if holds else spelt(new, in_flow)
        if span.kind == "scalar":
            written = self._scalar(span, old, new, in_flow, indent)
        elif not _keeps_its_form(span, new):
            return spelt(new, in_flow)
        elif span.kind == "mapping":
            written = self._joined(span, self._mapping(span, old, new))
        else:
            written = self._joined(span, self._sequence(span, old, new))
        if span.anchor:
            self.anchors[span.anchor] = new
        return written

    def _scalar(self, span: Span, old: Any, new: Any, in_flow: bool, indent: int) -> str:
        if old == new:
            return self.text[span.start : span.end]
        written = folded(new, indent) if span.style == ">" and can_be_folded(new) else spelt(new, in_flow, span.style)
        return self.text[span.start : span.body] + written

    def _sequence(self, span: Span, old: list[Any], new: list[Any]) -> list[Piece]:
        origins = _origins(list(map(_in_order, old)), list(map(_in_order, new)))
        pieces: list[Piece] = []
        for origin, item in zip(origins, new, strict=True):
            if origin is None:
                pieces.append((None, f"- {spelt(item, False)}" if span.is_block else spelt(item, True)))
            else:
                pieces.append((origin, self._entry(span, span.entries[origin], "", old[origin], item)))
        return pieces

    def _mapping(self, span: Span, old: Mapping[str, Any], new: Mapping[str, Any]) -> list[Piece]:
        names = [entry.name for entry in span.entries]
        if MERGE in names:
            return self._merging(span, old, new)
        pieces: list[Piece] = []
        for origin, key in zip(_origins(names, list(new)), new, strict=True):
            if origin is None:
                pieces.append((None, self._new_entry(span, key, new[key])))
            else:
                pieces.append((origin, self._entry(span, span.entries[origin], key, old[names[origin]], new[key])))
        return pieces

    def _merging(self, span: Span, old: Mapping[str, Any], new: Mapping[str, Any]) -> list[Piece]:
        """A merge stays unless it brings a key that is not wanted. What it no longer gives is written out."""
        pieces: list[Piece] = []
        given: dict[str, Any] = {}
        for at, entry in enumerate(span.entries):
            if entry.name == MERGE:
                merged = self._merged(entry.value)
                if merged is not None and merged.keys() <= new.keys():
                    pieces.append((at, self.text[entry.start : entry.end]))
                    given = {**merged, **given}
                    self.anchors |= {entry.value.anchor: merged} if entry.value.anchor else {}
            elif entry.name in new:
                pieces.append((at, self._entry(span, entry, entry.name, old[entry.name], new[entry.name])))
                given[entry.name] = new[entry.name]
        lacking = [key for key in new if key not in given or given[key] != new[key]]
        return [*pieces, *((None, self._new_entry(span, key, new[key])) for key in lacking)]

    def _merged(self, source: Span) -> Mapping[str, Any] | None:
        if source.kind == "alias":
            found = self.anchors.get(source.anchor)
            return found if isinstance(found, Mapping) else None
        if source.kind == "sequence":
            parts = [self._merged(entry.value) for entry in reversed(source.entries)]
            return None if None in parts else {key: each for part in parts for key, each in (part or {}).items()}
        start = source.body if source.is_block else source.start
        return dict(read_yaml(" " * column_of(self.text, start) + self.text[start : source.end], ""))

    def _entry(self, owner: Span, entry: Entry, key: str, old: Any, new: Any) -> str:
        span, in_flow = entry.value, not owner.is_block
        value = self.value(span, old, new, in_flow, column_of(self.text, entry.start) + 2)
        head_end = entry.key.end if entry.key else entry.start
        head, gap = self.text[entry.start : head_end], self.text[head_end : span.start]
        tail = self.text[span.end : entry.end]
        if span.is_block and not _keeps_its_form(span, new) and "\n" in gap:
            # A value on one line moves up beside its key, and any comment there goes after it.
            comment = gap[1:].split("\n")[0]
            gap, tail = gap[0] + " ", comment if comment.strip() else ""
        if span.start == span.end and value:
            gap = gap.rstrip() + " "
        if entry.key and key != entry.name:
            old_head, head = head, spelt_key(key, in_flow, entry.key.style)
            if gap.startswith(" "):  # the colons are what is lined up
                gap = _refitted(gap, old_head, head)
            elif gap.strip(" ") == ":":
                gap = self._gap_after(owner, head)
        line = head + gap + value
        return line + _refitted(tail, self.text[entry.start : span.end], line) if tail.strip() else line + tail

    def _new_entry(self, owner: Span, key: str, value: Any) -> str:
        head = spelt_key(key, not owner.is_block)
        return head + self._gap_after(owner, head) + spelt(value, not owner.is_block)

    def _gap_after(self, owner: Span, key: str) -> str:
        """The colon, and the spaces that bring a value to the column of the others, if they are lined up."""
        widths = [
            entry.value.start - entry.start
            for entry in owner.entries
            if entry.key and self.text[entry.key.end : entry.value.start].startswith(":  ")
            if "\n" not in self.text[entry.start : entry.value.start]
        ]
        return ":" + " " * max(1, max(widths, key=widths.count, default=0) - len(key) - 1)

    def _joined(self, span: Span, pieces: list[Piece]) -> str:
        entries = span.entries
        leads = ["", *(self.text[one.end : other.start] for one, other in pairwise(entries))]
        join = self._block if span.is_block else self._flow
        return self.text[span.start : span.body] + join(span, pieces, leads) + self.text[entries[-1].end : span.end]

    def _block(self, span: Span, pieces: list[Piece], leads: list[str]) -> str:
        """Comment lines go with the entry below them. Those above a removed entry stay, as they may head a group."""
        usual = "\n" + " " * column_of(self.text, span.body)
        kept = {origin for origin, _ in pieces}
        above, carried = dict[int | None, str](), ""
        for at, lead in enumerate(leads):
            carried += lead.rpartition("\n")[0]
            if at in kept:
                above[at], carried = carried, ""
        return "".join(above.get(origin, "") + usual + text for origin, text in pieces).lstrip() + carried.rstrip()

    def _flow(self, span: Span, pieces: list[Piece], leads: list[str]) -> str:
        """Separators keep their places, and with them the line breaks, comments and columns between the items."""
        between = leads[1:]
        while len(between) >= len(pieces):
            plain = [at for at, lead in enumerate(between) if "#" not in lead] or [0]
            del between[min(reversed(plain), key=lambda at: "\n" in between[at])]
        written = pieces[0][1]
        for at, (_, text) in enumerate(pieces[1:]):
            if at < len(between):
                before = self.text[span.entries[at].start : span.entries[at].end]
                written += _refitted(between[at], before, pieces[at][1]) + text
            else:
                written += f", {text}"
        return written


def _keeps_its_form(span: Span, new: Any) -> bool:
    return isinstance(new, Mapping if span.kind == "mapping" else list) and bool(new) and bool(span.entries)


def _refitted(following: str, old: str, new: str) -> str:
    """What follows a changed text stays in its column, where spaces had brought it there."""
    comma = "," if following.startswith(",") else ""
    rest = following.removeprefix(comma).lstrip(" ")
    spaces = len(following) - len(comma) - len(rest)
    usual = 2 if rest.startswith("#") else 1
    if spaces <= usual or "\n" in old + new:
        return following
    return comma + " " * max(usual, spaces + len(old) - len(new)) + rest
