"""Read a case file."""

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from notchwork.catalog.decoding import code_page_notices, decode, read_bytes
from notchwork.catalog.yaml_reader import MAX_YAML_BYTES, Map, place_of, read_yaml
from notchwork.language.findings import Finding, NotchworkError, Place, listing, refusal, suggestion
from notchwork.language.validation import bundled_schema
from notchwork.sheets.attachments import Attachments, Source
from notchwork.sheets.headers import name_key

CASE_SUFFIXES = (".yaml", ".yml", ".json")
_SECTIONS = ("inputs", "import", "sources", "overrides", "answers", "expect")
CaseLike = Mapping[str, Any] | str | os.PathLike[str]


@dataclass
class Case:
    """A case as written. `text` is its file's, where it has one. `findings` are faults in its outline."""

    document: Mapping[str, Any]
    file: str = ""
    attachments: Attachments = field(default_factory=Attachments)
    text: str = ""
    findings: list[Finding] = field(default_factory=list)
    notices: list[Finding] = field(default_factory=list)

    def word(self, key: str) -> str:
        value = self.document.get(key)
        return "" if value is None else str(value).strip()

    def section(self, key: str) -> Mapping[str, Any]:
        section = self.document.get(key)
        return section if isinstance(section, Mapping) else {}

    def place(self, *path: str | int) -> Place:
        place = place_of(self.document, *path)
        return place if place.file else Place(self.file)

    @property
    def reference(self) -> str:
        """The methodology, with its version if the case names one."""
        name, version = self.word("methodology"), self.word("version")
        return f"{name}@{version}" if version and "@" not in name else name


def read_case(case: CaseLike) -> Case:
    """From a path, or from a mapping, whose files are then relative to the working folder."""
    if isinstance(case, Mapping):
        return case_of(case, "", Attachments(Path()))
    source = Source.at(Path(case))
    content = read_bytes(Path(case), source.name, MAX_YAML_BYTES)
    parsed = parse_case(decode(content, source.name), source.name, Attachments(Path(case).parent))
    parsed.notices = code_page_notices(content, source.name)
    return parsed


def parse_case(text: str, file: str, attachments: Attachments, is_flat: bool = False) -> Case:
    """With `is_flat`, the inputs may stand beside `id` and `name`, as in a row of a book."""
    try:
        document = read_yaml(text, file)
    except NotchworkError as error:
        # JSON is YAML, apart from tabs between tokens and characters escaped as surrogate pairs.
        if error.findings[0].code != "syntax" or not text.lstrip().startswith("{"):
            raise
        document = read_yaml(_plain_json(text, file), file)
    if is_flat and isinstance(document, Mapping) and "inputs" not in document:
        outline = {key: value for key, value in document.items() if _is_outline(key, value)}
        document = outline | {"inputs": {key: value for key, value in document.items() if key not in outline}}
    case = case_of(document, file, attachments)
    case.text = text
    return case


def _is_outline(key: str, value: Any) -> bool:
    # A rulebook may have inputs with these names, and a line of a book may give them.
    if key in ("analyst", "rationale"):
        return False
    if key in ("answers", "sources"):
        return isinstance(value, Mapping) and (key == "answers" or "file" not in value)
    return key in bundled_schema("case")["properties"]


def _plain_json(text: str, file: str) -> str:
    def no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(dict(pairs)) < len(pairs):
            keys = [key for key, _ in pairs]
            raise refusal("duplicate", f"{max(keys, key=keys.count)!r} stands twice", Place(file))
        return dict(pairs)

    try:
        document = json.loads(text, object_pairs_hook=no_repeats, parse_float=str, parse_int=str)
    except json.JSONDecodeError as error:
        raise refusal("syntax", f"not valid JSON: {error.msg}", Place(file, error.lineno)) from None
    except RecursionError:
        raise refusal("limit", "nested too deeply", Place(file)) from None
    return json.dumps(document, ensure_ascii=False, indent=1)


def case_of(written: Any, file: str, attachments: Attachments) -> Case:
    if not isinstance(written, Mapping):
        what = "is empty" if written is None else "is not a mapping"
        raise refusal("schema", f"the case {what}", Place(file), "it needs methodology: and inputs:")
    known = bundled_schema("case")["properties"]
    document = Map()
    document.place, document.places = place_of(written), {}
    case = Case(document, file, attachments)
    for key, value in written.items():
        name, place = name_key(str(key)), place_of(written, key)
        is_section = name in _SECTIONS
        if str(key) == "$schema":
            continue
        if name not in known:
            hint = suggestion(str(key), known) or f"a case has {listing(known)}; its values go under inputs"
            case.findings.append(Finding("unknown name", f"a case has no {key}", place, hint))
        elif name in document:
            case.findings.append(Finding("duplicate", f"{name} stands twice", place))
        elif value is not None and (is_section != isinstance(value, Mapping) or isinstance(value, list)):
            wanted = "a mapping of names to values" if is_section else "a single value"
            case.findings.append(Finding("schema", f"{name} must be {wanted}", place))
        else:
            document[name], document.places[name] = value, place
    return case
