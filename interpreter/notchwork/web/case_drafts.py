"""A case as the form holds it: opened from a file or an example, or read back from the form's fields."""

import io
import zipfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import PureWindowsPath
from typing import Any

from notchwork.api.versions import examples_of
from notchwork.cases.reading import Case, parse_case, read_case
from notchwork.catalog.catalog import Catalog
from notchwork.catalog.yaml_reader import read_yaml
from notchwork.catalog.yaml_writer import write_yaml
from notchwork.language.findings import Finding, NotchworkError, Place, listing, refusal, suggestion
from notchwork.sheets.attachments import Attachments
from notchwork.web.file_store import FileStore
from notchwork.web.posts import Post

CASE_FILE, REST = "case.yaml", "Other entries"


@dataclass
class Draft:
    """`unread` keeps the text of each box that is not valid YAML, so that the form can give it back."""

    document: dict[str, Any]
    files: dict[str, bytes] = field(default_factory=dict)
    unread: dict[str, str] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)

    def text(self) -> str:
        return write_yaml(self.document, width=120)

    def case(self) -> Case:
        """It can open the files that came with it, and no others."""
        if self.findings:
            raise NotchworkError(*self.findings)
        return parse_case(self.text(), CASE_FILE, Attachments(None, self.files))

    def as_file(self, stem: str) -> tuple[str, bytes]:
        """The case, or an archive of it with its files."""
        text = self.text().encode(errors="replace")
        if not self.files:
            return f"{stem}.yaml", text
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            archive.writestr(f"{stem}.yaml", text)
            for name, data in self.files.items():
                archive.writestr(PureWindowsPath(name).name, data)
        return f"{stem}.zip", content.getvalue()


def _texts_in(value: Any) -> Iterator[str]:
    if isinstance(value, Mapping | list):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from _texts_in(item)
    elif isinstance(value, str):
        yield value


def draft_of(case: Case, files: Mapping[str, bytes]) -> Draft:
    if case.findings:
        raise NotchworkError(*case.findings)
    return Draft(dict(case.document), dict(files))


def example_draft(catalog: Catalog, reference: str, name: str) -> Draft:
    """With the files beside it that it names."""
    paths = examples_of(catalog, reference)
    if name not in paths:
        raise refusal("unknown name", f"{reference} has no example {name}", hint=suggestion(name, paths))
    case = read_case(paths[name])
    named = set(_texts_in(case.document))
    beside = (path for path in paths[name].parent.iterdir() if path.name in named and path.is_file())
    return draft_of(case, {path.name: path.read_bytes() for path in beside})


def _yaml_in(draft: Draft, post: Post, key: str, title: str, mapping: bool = False) -> Any:
    try:
        value = read_yaml(post.fields.get(key, ""), title)
        if mapping and not isinstance(value, Mapping | None):
            raise refusal("schema", "write a mapping, as in a case file", Place(title))
        return value
    except NotchworkError as error:
        draft.unread[key] = post.fields[key]
        draft.findings += error.findings
        return None


def _rows_in(post: Post, prefix: str) -> dict[str, list[dict[str, str]]]:
    """From fields named PREFIX.GROUP.NUMBER.FIELD. A row with nothing in it is no row."""
    groups: dict[str, dict[str, dict[str, str]]] = {}
    for key, value in post.under(prefix).items():
        group, _, rest = key.partition(".")
        number, _, name = rest.partition(".")
        groups.setdefault(group, {}).setdefault(number, {})[name] = value
    return {group: list(rows.values()) for group, rows in groups.items()}


def _merged(document: Mapping[str, Any], rest: Mapping[str, Any]) -> dict[str, Any]:
    """The fields' entries with the other ones. Neither may replace the other."""
    merged = dict(document)
    for key, value in ((key, value) for key, value in rest.items() if value is not None):
        if key in ("inputs", "overrides") and isinstance(value, Mapping):
            if twice := [name for name in value if name in document.get(key, ())]:
                raise refusal("duplicate", f"{listing(twice)} is also given in a field", Place(REST))
            merged[key] = {**document.get(key, {}), **value}
        elif key in ("inputs", "overrides"):
            raise refusal("schema", f"{key} must be a mapping of names to values", Place(REST))
        elif key in ("methodology", "version", "name"):
            raise refusal("duplicate", f"{key} has a field of its own", Place(REST))
        else:
            merged[key] = value
    return merged


def posted_draft(post: Post, store: FileStore) -> Draft:
    draft = Draft({})
    inputs: dict[str, Any] = {**post.under("in."), **_rows_in(post, "row.")}
    inputs |= {name: _yaml_in(draft, post, f"yaml.{name}", name) for name in post.under("yaml.")}
    overrides: dict[str, Any] = {}
    for row in _rows_in(post, "override.").get("all", ()):
        overrides.setdefault(row.pop("step", ""), []).append(row)
    overrides = {step: rows[0] if len(rows) == 1 else rows for step, rows in overrides.items()}
    methodology, _, version = post.text("using").partition("@")
    outline = {"methodology": methodology, "version": version, "name": post.text("name"), "inputs": inputs}
    draft.document = {key: value for key, value in (outline | {"overrides": overrides}).items() if value}
    try:
        draft.document = _merged(draft.document, _yaml_in(draft, post, "rest", REST, mapping=True) or {})
    except NotchworkError as error:
        draft.unread["rest"] = post.fields["rest"]
        draft.findings += error.findings
    _attach(draft, post, store)
    return draft


def _attach(draft: Draft, post: Post, store: FileStore) -> None:
    """A file that the store has let go is simply absent, and rating then asks for it by name."""
    draft.files = dict(filter(None, map(store.find, post.under("held."))))
    draft.files |= {source.name: source.content for sources in post.files.values() for source in sources}
    for key, sources in post.files.items():
        if key.startswith("file."):
            inputs, name = draft.document.setdefault("inputs", {}), key.removeprefix("file.")
            options = inputs.get(name)
            inputs[name] = {**options, "file": sources[0].name} if isinstance(options, Mapping) else sources[0].name
