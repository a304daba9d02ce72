"""Spell a new value on one line, so that it reads back as itself whatever a user typed."""

import textwrap
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from notchwork.catalog.yaml_reader import read_yaml
from notchwork.catalog.yaml_writer import write_yaml
from notchwork.language.findings import NotchworkError

_LINE_WIDTH = 120


def spelt(value: Any, in_flow: bool, style: str = "") -> str:
    """`in_flow` is true within brackets, where a comma ends a plain text. `style` is the quote to keep, if any."""
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{spelt_key(key, True)}: {spelt(each, True)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(spelt(each, True) for each in value) + "]"
    if not isinstance(value, str):
        return {True: "true", False: "false", None: "null"}[value]
    if style not in ("'", '"') and _can_be_plain(value, in_flow):
        return value
    return _quoted(value, style)


def spelt_key(key: str, in_flow: bool, style: str = "") -> str:
    """Keys are always text, so `true` needs no quotes there."""
    return key if key in ("true", "false") and not style else spelt(key, in_flow, style)


def can_be_folded(value: Any) -> bool:
    return isinstance(value, str) and value.isprintable() and bool(value) and value == " ".join(value.split())


def folded(value: str, indent: int) -> str:
    lines = textwrap.wrap(value, max(_LINE_WIDTH - indent, 40), break_long_words=False, break_on_hyphens=False)
    return f"\n{' ' * indent}".join([">-", *lines])


def _can_be_plain(text: str, in_flow: bool) -> bool:
    # The two parsers of PyYAML disagree on a question mark or a colon within brackets.
    if not text.isprintable() or text.startswith(("---", "...")) or (in_flow and set(text) & set("?:")):
        return False
    with suppress(NotchworkError):
        return bool(read_yaml(f"[{text}]" if in_flow else f"- {text}", "") == [text])
    return False


def _quoted(text: str, style: str) -> str:
    quote = "'" if style != '"' and text.isprintable() else '"'
    return write_yaml(text, default_style=quote, width=10**9).strip()
