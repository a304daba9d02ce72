"""A blank case, and a JSON Schema that lets an editor complete its inputs."""

import textwrap
from collections.abc import Iterator
from copy import deepcopy
from typing import Any

from notchwork.cases.binding import givable
from notchwork.language.findings import listing
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Input, Rule
from notchwork.language.validation import bundled_schema

_HOW_WRITTEN = {
    "percent": "a percentage, like 5.5% or 0.055",
    "amount": "an amount, like 2400000 or 2.4m",
    "multiple": "a multiple, like 3.4 or 3.4x",
    "integer": "a whole number",
    "boolean": "true or false",
    "date": "a date, like 2025-06-30",
    "list": "a list, like [1, 2, 3]",
    "tables": "a table set, as name or name@version",
    "text": "text",
}


def how_to_write(rule: Input) -> str:
    """The form, unit and range of an input, in one line."""
    value_type = rule.type
    if value_type.scale:
        return f"a rating from {value_type.labels[0]} to {value_type.labels[-1]}"
    form = listing(value_type.choices, "or") or _HOW_WRITTEN.get(value_type.name, f"a {value_type.name}")
    return "; ".join(filter(None, [form, value_type.unit and f"in {value_type.unit}", str(rule.range or "")]))


def when_left_out(rule: Input) -> str:
    if rule.default is not None:
        return f"Left out, it is {rule.type.show(rule.default, 12)}."
    if rule.derive:
        return "Left out, it is derived from other inputs" + (", if they are given." if rule.optional else ".")
    return "Optional." if rule.optional else ""


def guide_lines(rule: Input) -> list[str]:
    head = f"{rule.label} ({rule.provenance.source}): {how_to_write(rule)}. {when_left_out(rule)}".strip()
    return [head, *filter(None, [rule.description]), *(f"  {level}: {text}" for level, text in rule.guide.items())]


def _comments(lines: list[str], indent: str) -> Iterator[str]:
    for line in lines:
        yield from textwrap.wrap(line, 118, initial_indent=f"{indent}# ", subsequent_indent=f"{indent}#     ")


def blank_case(rulebook: Rulebook) -> str:
    identity = rulebook.identity
    lines = [
        f"# {identity.title}. Fill in what applies: an empty input is left out, and rating names any that it needs.",
        f"methodology: {identity.name}",
        f"version: {identity.version}" + ("    # a draft" if identity.status == "draft" else ""),
        "name:",
        "inputs:",
    ]
    for name, rule in givable(rulebook).items():
        if isinstance(rule, Input):
            lines += [*_comments(guide_lines(rule), "  "), f"  {name}:"]
            continue
        fields = rulebook.inputs(name)
        head = f"{rule.label}: a list of rows as below, or the path of a CSV file or workbook with these columns."
        lines += [*_comments([head, *filter(None, [rule.description])], "  "), f"  {name}:"]
        for at, (field, field_rule) in enumerate(fields.items()):
            lines.append(f"  # {'-' if at == 0 else ' '} {field}:    # {guide_lines(field_rule)[0]}")
    lines += ["# analyst:", "# rationale: Why the rating is right, in your own words."]
    lines += ["# sources:", "#   input_name: The report and page that it came from."]
    lines += ["# overrides:", "#   step_name: {value: 3, reason: Why the model's value does not hold.}"]
    return "\n".join(lines) + "\n"


def case_schema(rulebook: Rulebook) -> dict[str, Any]:
    def mapping_of(rules: dict[str, Any]) -> dict[str, Any]:
        return {
            "type": "object",
            "properties": {name: of(rule) for name, rule in rules.items()},
            "additionalProperties": False,
        }

    def of(rule: Rule) -> dict[str, Any]:
        if not isinstance(rule, Input):
            return {"description": rule.label, "items": mapping_of(rulebook.inputs(rule.name))}
        choices = [True, False] if rule.type.kind == "boolean" else list(rule.type.labels)
        return {"description": "\n".join(guide_lines(rule)), **({"enum": [*choices, "n/a", None]} if choices else {})}

    schema = deepcopy(dict(bundled_schema("case")))
    schema["title"] = f"A case for {rulebook.identity}"
    schema["properties"]["inputs"] = mapping_of(givable(rulebook))
    return schema
