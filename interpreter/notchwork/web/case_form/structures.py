"""Boxes and grids for a structure, such as a priority of payments, drawn from its input's schema.

A field's name is its path: `call.date`; `steps.#0.pay` in a list; `accounts.@0.opening` in a mapping whose keys the
case chooses, with `accounts.@0.@` for the key; and `notes.*` for several words in one box.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any
from urllib.parse import quote, unquote

from notchwork.language.findings import UnreadableError, quoted
from notchwork.language.types import as_text
from notchwork.web.case_form.controls import Box, Grid, as_written, grouped, in_one_line, numbered_rows

LISTED, NAMED, WORDS = "#", "@", "*"
_UNITS = {"percent": "with %", "amount": "amount", "formula": "formula"}
_DEEPEST = 8
Fields = Mapping[str, str]


@dataclass
class Group:
    """A mapping with fixed keys. A grid stands in a group of its own."""

    key: str
    label: str
    is_filled: bool
    boxes: list[Box] = field(default_factory=list)
    groups: list["Group"] = field(default_factory=list)
    grid: Grid | None = None


def step_of(key: str) -> str:
    return quote(key, safe="").replace(".", "%2E")


def _under(fields: Fields, prefix: str) -> dict[str, str]:
    return {key.removeprefix(prefix): value for key, value in fields.items() if key.startswith(prefix)}


def value_of(fields: Fields, where: Sequence[str] = ()) -> Any:
    """The structure that filled fields spell."""
    if len(where) > _DEEPEST or (len(fields) > 1 and fields.keys() & {"", WORDS}):
        raise UnreadableError("the form's fields do not fit together")
    if "" in fields:
        return as_written(fields[""])
    if WORDS in fields:
        return [word.strip() for word in re.split("[,;]", fields[WORDS]) if word.strip()]
    if all(key.startswith(LISTED) for key in fields) and fields:
        return [value_of(row, (*where, LISTED)) for row in numbered_rows(_under(fields, LISTED)).values()]
    if not all(key.startswith(NAMED) for key in fields):
        return {unquote(key): value_of(inner, (*where, unquote(key))) for key, inner in grouped(fields).items()}
    named = {}
    for row in numbered_rows(_under(fields, NAMED)).values():
        name = row.pop(NAMED, "")
        if not name or name in named:
            fault = f"two rows are called {quoted(name)}" if name else "a row has no name"
            raise UnreadableError(f"at {' > '.join(where)}, {fault}", "give each row a name of its own", "structure")
        named[name] = value_of(row, (*where, name))
    return named


@dataclass(frozen=True)
class Structure:
    root: Mapping[str, Any]

    def _schema(self, schema: Any) -> Mapping[str, Any]:
        schema = schema if isinstance(schema, Mapping) else {}
        shared = self.root.get("$defs", {}).get(str(schema.get("$ref", "")).removeprefix("#/$defs/"), {})
        return {**(shared if isinstance(shared, Mapping) else {}), **schema}

    def _shape(self, schema: Mapping[str, Any]) -> tuple[str, Mapping[str, Any]]:
        """The mark that its fields take, and the schema of each of its rows."""
        if schema.get("type") == "array":
            item = self._schema(schema.get("items"))
            return LISTED if "properties" in item else WORDS, item
        item = self._schema(schema.get("additionalProperties"))
        return NAMED if "properties" in item and "properties" not in schema else "", item

    def _properties(self, schema: Mapping[str, Any]) -> Iterator[tuple[str, Mapping[str, Any]]]:
        return ((key, self._schema(inner)) for key, inner in schema.get("properties", {}).items())

    def _box(self, key: str, name: str, schema: Mapping[str, Any]) -> Box | None:
        mark = self._shape(schema)[0]
        if mark in (LISTED, NAMED) or "properties" in schema or schema.get("type") == "object":
            return None
        options = [(as_text(choice), as_text(choice)) for choice in schema.get("enum", ()) if choice is not None]
        options += [("true", "yes"), ("false", "no")] if schema.get("type") == "boolean" else []
        return Box(
            f"{key}.{WORDS}" if mark else key,
            _label(name, schema),
            "a, b, c" if mark else _UNITS.get(schema.get("format", ""), ""),
            str(schema.get("description", "")),
            options=options,
            is_figure=schema.get("type") in ("number", "integer"),
        )

    def _spelt(self, value: Any, schema: Mapping[str, Any], key: str) -> Iterator[tuple[str, str]]:
        mark, item = self._shape(schema)
        if isinstance(value, list) and mark == LISTED:
            for at, row in enumerate(value):
                yield from self._spelt(row, item, f"{key}.{LISTED}{at}")
        elif isinstance(value, list):
            yield f"{key}.{WORDS}", ", ".join(in_one_line(word) or "" for word in value)
        elif isinstance(value, Mapping) and mark == NAMED:
            for at, (name, row) in enumerate(value.items()):
                yield f"{key}.{NAMED}{at}.{NAMED}", name
                yield from self._spelt(row, item, f"{key}.{NAMED}{at}")
        elif isinstance(value, Mapping):
            known = dict(self._properties(schema))
            for name, inner in value.items():
                yield from self._spelt(inner, known.get(name, {}), f"{key}.{step_of(name)}")
        else:
            yield key, in_one_line(value) or ""

    def fields_for(self, value: Any, key: str, label: str) -> dict[str, str] | None:
        """The fields that spell this value. There are none if the form would lose any part of it."""
        fields = {name: text for name, text in self._spelt(value, self._schema(self.root), key) if text}
        group = self.group(key, label, fields)
        try:
            is_same = value is None or (bool(fields) and value_of(_under(fields, f"{key}.")) == value)
        except UnreadableError:
            is_same = False
        shown = set(_keys_in(group))
        return fields if shown and is_same and fields.keys() <= shown else None

    def group(self, key: str, label: str, fields: Fields, schema: Mapping[str, Any] | None = None) -> Group:
        schema = self._schema(self.root) if schema is None else schema
        group = Group(key, label, bool(_under(fields, f"{key}.")))
        mark, item = self._shape(schema)
        if mark in (LISTED, NAMED):
            boxes = [self._box(step_of(name), name, inner) for name, inner in self._properties(item)]
            columns = [*([Box(NAMED, "Name")] if mark == NAMED else []), *filter(None, boxes)]
            rows = list(numbered_rows(_under(fields, f"{key}.{mark}")).values())
            group.grid = Grid(f"{key}.{mark}", label, columns, rows, is_ordered=mark == LISTED)
        for name, inner in self._properties(schema):
            here = f"{key}.{step_of(name)}"
            if box := self._box(here, name, inner):
                value = fields.get(box.key, "")
                others = [(value, value)] if box.options and value and value not in dict(box.options) else []
                group.boxes.append(replace(box, value=value, options=[*box.options, *others]))
            elif here.count(".") < _DEEPEST:  # a schema may refer to itself
                group.groups.append(self.group(here, _label(name, inner), fields, inner))
        # Its lists of steps are what a structure is mostly about.
        group.groups.sort(key=lambda each: not (each.grid and each.grid.is_ordered))
        return group


def _label(name: str, schema: Mapping[str, Any]) -> str:
    return str(schema.get("title") or name.replace("_", " ").capitalize())


def _keys_in(group: Group) -> Iterator[str]:
    yield from (box.key for box in group.boxes)
    if grid := group.grid:
        yield from (f"{grid.prefix}{at}.{column.key}" for at in range(len(grid.rows)) for column in grid.columns)
    for inner in group.groups:
        yield from _keys_in(inner)
