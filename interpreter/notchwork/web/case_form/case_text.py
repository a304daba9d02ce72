"""Write a case as YAML, with a line for each input and each row, and with the comments that its file had."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import yaml

from notchwork.catalog.yaml_reader import place_of
from notchwork.catalog.yaml_writer import write_yaml
from notchwork.language.findings import refusal

# A row is known by what it holds, so that its comment stays with it when rows above it come and go.
Step = str | dict[str, str]
Position = tuple[str | int, ...]
_ONE_LINE = 2**30


@dataclass(frozen=True)
class Comment:
    """It stands beside or above the entry at `path`. With no path, it stands first, or last if it `is_beside`."""

    path: tuple[Step, ...]
    text: str
    is_beside: bool


@lru_cache(maxsize=20_000, typed=True)
def _scalar(value: Any) -> str:
    text = write_yaml([value], default_flow_style=True, width=_ONE_LINE).rstrip("\n")[1:-1]
    if len(text.splitlines()) > 1:
        return write_yaml(value, default_style='"', width=_ONE_LINE).rstrip("\n")
    return text


def _flow(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_scalar(key)}: {_flow(item)}" for key, item in value.items()) + "}"
    return "[" + ", ".join(map(_flow, value)) + "]" if isinstance(value, list) else _scalar(value)


def _lines(mapping: Mapping[str, Any], at: Position = ()) -> Iterator[tuple[Position, str]]:
    indent = "  " * len(at)
    for key, value in mapping.items():
        head, here = f"{indent}{_scalar(key)}:", (*at, key)
        if value and isinstance(value, Mapping):
            yield here, head
            yield from _lines(value, here)
        elif isinstance(value, list) and any(isinstance(item, Mapping) for item in value):
            yield here, head
            yield from (((*here, number), f"{indent}  - {_flow(item)}") for number, item in enumerate(value))
        else:
            yield here, head if value is None else f"{head} {_flow(value)}"


def _row_step(row: Any) -> Step:
    return {key: _flow(value) for key, value in row.items()} if isinstance(row, Mapping) else _flow(row)


def _row_like(step: Step, rows: Sequence[Any]) -> int | None:
    """The row that has most in common with the one that was commented on, and still has its first value."""
    if not isinstance(step, dict) or not step:
        return next((at for at, row in enumerate(rows) if _row_step(row) == step), None)
    first, shared = next(iter(step.items())), {}
    for at, row in enumerate(map(_row_step, rows)):
        if isinstance(row, dict) and first in row.items():
            shared[at] = len(row.items() & step.items())
    return max(shared, key=shared.__getitem__, default=None)


def position_of(document: Any, comment: Comment) -> Position | None:
    """Where the entry that it is about now stands, if it still does."""
    position: list[str | int] = []
    for step in comment.path:
        if isinstance(document, list) and (row := _row_like(step, document)) is not None:
            position.append(row)
        elif isinstance(document, Mapping) and isinstance(step, str) and step in document:
            position.append(step)
        else:
            return None
        document = document[position[-1]]
    return tuple(position)


def _labelled(steps: Sequence[Step | int], text: str) -> str:
    names = [next(iter(step.values()), "") if isinstance(step, dict) else str(step) for step in steps]
    # A line break would end the comment, and let the rest be read as YAML.
    words = f" {' > '.join(names)}:{text}" if names else text
    return "#" + "".join(sign if sign.isprintable() else " " for sign in words).rstrip()


def case_text(document: Mapping[str, Any], comments: Sequence[Comment] = ()) -> str:
    """A comment on an entry that is gone stands last, under that entry's name."""
    lines = dict(_lines(document))
    first, last = list[str](), list[str]()
    above, beside = dict[Position, list[str]](), dict[Position, list[str]]()
    for comment in comments:
        position = position_of(document, comment)
        if not position:
            is_first = not comment.path and not comment.is_beside
            (first if is_first else last).append(_labelled(comment.path, comment.text))
            continue
        # A row is written on one line, so a comment on one of its fields names the field.
        depth = next(depth for depth in range(len(position), 0, -1) if position[:depth] in lines)
        placed = beside if comment.is_beside else above
        placed.setdefault(position[:depth], []).append(_labelled(comment.path[depth:], comment.text))
    written = first
    for position, line in lines.items():
        indent = line[: len(line) - len(line.lstrip())]
        written += (indent + text for text in above.get(position, ()))
        written.append("   ".join([line, *beside.get(position, ())]))
    return "".join(f"{line}\n" for line in [*written, *last])


def _entries(value: Any, path: tuple[Step, ...]) -> Iterator[tuple[int, tuple[Step, ...]]]:
    """Each entry with its line, the outer before the inner."""
    items = value.items() if isinstance(value, Mapping) else enumerate(value) if isinstance(value, list) else ()
    for key, item in items:
        here = (*path, _row_step(item) if isinstance(key, int) else key)
        yield place_of(value, key).line or 0, here
        yield from _entries(item, here)


def _comment_starts(text: str) -> Iterator[int]:
    """A # starts a comment unless it lies inside a value."""
    start = 0
    tokens = (token for token in yaml.scan(text, Loader=yaml.SafeLoader) if isinstance(token, yaml.ScalarToken))
    for token in [*tokens, None]:
        end = token.start_mark.index if token else len(text)
        if token and token.style in ("|", ">"):  # its first line may end in a comment
            end = text.find("\n", end)
        while (found := text.find("#", start, end)) >= 0:
            yield found
            start = text.find("\n", found)
        start = token.end_mark.index if token else start


def comments_in(text: str, document: Any, within: tuple[Step, ...] = ()) -> list[Comment]:
    """`document` is what was read from `text`, which is the part of a case that stands at `within`."""
    if "#" not in text:
        return []
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\t", " ") + "\n"
    entries: dict[int, tuple[Step, ...]] = {}
    for line, path in _entries(document, within):
        entries.setdefault(line, path)
    try:
        starts = list(_comment_starts(text))
    except yaml.YAMLError:  # JSON that is not also YAML, and so has no comments
        return []
    comments = []
    for start in starts:
        line = text.count("\n", 0, start) + 1
        words = text[start + 1 : text.find("\n", start)].rstrip()
        earlier = max((each for each in entries if each <= line), default=None)
        later = min((each for each in entries if each > line), default=None)
        if earlier is None:
            comments.append(Comment(within, words, False))
        elif text[text.rfind("\n", 0, start) + 1 : start].strip():
            comments.append(Comment(entries[earlier], words, True))
        else:
            comments.append(Comment(entries[later], words, False) if later else Comment(within, words, True))
    return comments


def comments_as_field(comments: Sequence[Comment]) -> str:
    return json.dumps([[each.path, each.text, each.is_beside] for each in comments]) if comments else ""


def comments_of_field(text: str) -> list[Comment]:
    def step_of(step: Any) -> Step:
        return {key: str(value) for key, value in step.items()} if isinstance(step, dict) else str(step)

    try:
        kept = json.loads(text or "[]")
        return [Comment(tuple(map(step_of, path)), str(words), bool(is_beside)) for path, words, is_beside in kept]
    except (ValueError, TypeError, RecursionError):
        raise refusal(
            "schema", "the form's copy of the case's comments is damaged", hint="open the case again"
        ) from None
