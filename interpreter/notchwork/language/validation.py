"""JSON Schema validation, with errors put in words that a non-programmer can act on."""

import json
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from notchwork.language.findings import listing, quoted, suggestion

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the rules, tables and schemas inside the package; a checkout has them at its root.
BUNDLED = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parents[1]

SchemaProblem = tuple[tuple[str | int, ...], str, str]  # path, message, hint
_TYPE_WORDS = {"object": "a mapping", "array": "a list", "string": "text", "boolean": "true or false"}


@cache
def bundled_schema(name: str) -> Mapping[str, Any]:
    schema: Mapping[str, Any] = json.loads((BUNDLED / "schemas" / f"{name}.schema.json").read_text(encoding="utf-8"))
    return schema


@cache
def _registry() -> Any:
    from referencing import Registry, Resource

    return Registry().with_resource("common.schema.json", Resource.from_contents(bundled_schema("common"))).crawl()


def explain_schema_errors(document: Any, schema: Mapping[str, Any]) -> Iterator[SchemaProblem]:
    from jsonschema import Draft202012Validator

    problems = (
        problem
        for error in Draft202012Validator(schema, registry=_registry()).iter_errors(document)
        for problem in _explain(error)
    )
    yield from dict.fromkeys(problems)


def _explain(error: Any) -> Iterator[SchemaProblem]:
    path, rule, value = tuple(error.absolute_path), error.validator_value, error.instance
    if error.validator == "additionalProperties":
        known = error.schema.get("properties", {})
        for key in (key for key in value if key not in known):
            close = suggestion(key, known)
            hint = close or f"the keys here are {listing(known)}"
            yield (*path, key), f"unknown key {quoted(key)}" + (f" ({close})" if close else ""), "" if close else hint
    elif error.validator == "required":
        for key in (key for key in rule if key not in value):
            yield path, f"{key} is missing", error.schema.get("properties", {}).get(key, {}).get("description", "")
    elif error.validator == "type":
        kinds = [rule] if isinstance(rule, str) else rule
        wanted = listing((_TYPE_WORDS.get(kind, f"a {kind}") for kind in kinds if kind != "null"), "or")
        yield path, f"{wanted} is needed here" + (", and it is empty" if value is None else ""), ""
    elif error.validator == "enum":
        yield path, f"{quoted(value)} is not {listing(rule, 'or')}", suggestion(str(value), map(str, rule))
    elif error.validator == "pattern":
        yield path, f"{quoted(value)} is not well formed", error.schema.get("description", "")
    elif error.validator in ("anyOf", "oneOf") and error.context:
        from jsonschema.exceptions import best_match

        yield from _explain(best_match(error.context))
    else:
        yield path, error.message[:200], ""
