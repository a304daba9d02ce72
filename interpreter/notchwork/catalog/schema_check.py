"""Check a parsed file against its JSON Schema."""

from typing import Any

from notchwork.catalog.yaml_reader import place_of
from notchwork.language.findings import Finding, Place
from notchwork.language.validation import bundled_schema, explain_schema_errors

SchemaPath = tuple[str | int, ...]


def schema_findings(document: Any, schema: str, file: str) -> list[tuple[SchemaPath, Finding]]:
    """Each breach, with the path of the part that it spoils."""
    found = []
    for path, message, hint in explain_schema_errors(document, bundled_schema(schema)):
        place = place_of(document, *path)
        names = [step for step in path if isinstance(step, str)]
        subject = names[-2:-1] if message.startswith("unknown key") else names[-1:]
        text = ": ".join([*subject, message])
        found.append((path, Finding("schema", text, place if place.file else Place(file, 1), hint)))
    return found


def only_lacks_description(finding: Finding) -> bool:
    """A part that lacks only these can still be built, so that its other faults show in the same run."""
    return finding.message.endswith(tuple(f"{key} is missing" for key in ("source", "basis", "label", "title")))
