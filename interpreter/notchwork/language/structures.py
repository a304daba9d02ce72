"""Nested values for plugins, such as a priority of payments, read against a JSON Schema."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from notchwork.language.conditions import Expression
from notchwork.language.findings import UnreadableError, listing
from notchwork.language.numbers import read_number
from notchwork.language.types import BOOLEAN, ValueType, as_text
from notchwork.language.validation import explain_schema_errors

_NUMERIC_KEYWORDS = {"minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"}
_UNITS = ("amount", "percent")  # formats under which 2.5% is no amount, and 2m no percentage
_COUNT_KEYWORDS = {"minItems", "maxItems", "minProperties", "maxProperties", "minLength", "maxLength"}


@dataclass(frozen=True)
class StructureType(ValueType):
    """The type of an input that is read against its `schema`."""

    def read(self, written: object) -> Any:
        return read_structure(written, self.schema or {})


def read_structure(written: object, schema: Mapping[str, Any]) -> Any:
    """Plain lists, dicts and scalars, with figures such as `5%` turned into numbers."""
    value = _typed(written, schema, schema, ())
    problems = [f"{_where(path)}{message}" for path, message, _ in explain_schema_errors(value, schema)]
    if problems:
        raise UnreadableError(listing(problems, "and", most=10), code="structure")
    return value


def read_schema(written: Any) -> Any:
    """A JSON Schema written in a rule file, where every scalar arrives as text."""
    if isinstance(written, list):
        return [read_schema(item) for item in written]
    if not isinstance(written, Mapping):
        return written
    schema = {key: read_schema(value) for key, value in written.items()}
    for key, value in schema.items():
        if isinstance(value, str) and key in _NUMERIC_KEYWORDS | _COUNT_KEYWORDS:
            schema[key] = read_number(value) if key in _NUMERIC_KEYWORDS else int(read_number(value))
        if isinstance(value, str) and key == "$ref" and not value.startswith("#/$defs/"):
            raise UnreadableError("a structure's schema can refer only to its own #/$defs/", code="schema")
    return schema


def _where(path: tuple[str | int, ...]) -> str:
    steps = [f"item {step + 1}" if isinstance(step, int) else step for step in path]
    return f"at {' > '.join(steps)}, " if steps else ""


def _typed(written: object, schema: Any, root: Mapping[str, Any], path: tuple[str | int, ...]) -> Any:
    schema = schema if isinstance(schema, Mapping) else {}
    if "$ref" in schema:
        schema = root.get("$defs", {}).get(schema["$ref"].removeprefix("#/$defs/"), {})
    if isinstance(written, Mapping):
        fields, others = schema.get("properties", {}), schema.get("additionalProperties")
        return {str(key): _typed(item, fields.get(key, others), root, (*path, key)) for key, item in written.items()}
    if isinstance(written, list | tuple):
        return [_typed(item, schema.get("items"), root, (*path, index)) for index, item in enumerate(written)]
    if written is None:
        return None
    text, wanted = as_text(written), schema.get("type")
    try:
        if schema.get("format") == "formula":
            return Expression(text, schema.get("names")).text
        if wanted == "number" and schema.get("format") in _UNITS:
            return ValueType(schema["format"]).read(text)
        if wanted in ("number", "integer"):
            number = read_number(text)
            return int(number) if wanted == "integer" and number.is_integer() else number
        if wanted == "boolean" or (isinstance(written, bool) and wanted != "string"):
            return BOOLEAN.read(text)
    except UnreadableError as error:
        raise UnreadableError(_where(path) + error.message, error.hint, error.code) from None
    if wanted != "string" and "enum" not in schema:
        with suppress(UnreadableError):
            return read_number(text)
    return text
