"""Read a case back from the fields of its form."""

from collections.abc import Mapping
from typing import Any

from notchwork.api.saved_cases import SavedAs
from notchwork.catalog.yaml_reader import read_yaml
from notchwork.language.findings import NOWHERE, NotchworkError, Place, UnreadableError, listing, refusal
from notchwork.web.case_form.case_text import comments_in, comments_of_field
from notchwork.web.case_form.controls import as_written, grouped, numbered_rows
from notchwork.web.case_form.draft import Draft, Incoming
from notchwork.web.case_form.structures import LISTED, NAMED, value_of
from notchwork.web.file_store import FileStore
from notchwork.web.posts import Post

REST = "Other entries"
WORDS = ("name", "analyst", "rationale")
_SECTIONS = ("inputs", "sources", "overrides", "answers")


def _yaml_in(draft: Draft, post: Post, key: str, title: str, within: tuple[str, ...], mapping: bool = False) -> Any:
    text = post.fields.get(key, "")
    try:
        value = read_yaml(text, title)
        if mapping and not isinstance(value, Mapping | None):
            raise refusal("schema", "write a mapping, as in a case file", Place(title))
    except NotchworkError as error:
        draft.unread[key] = text
        draft.findings += error.findings
        return None
    draft.comments += [each for each in comments_in(text, value, within) if each not in draft.comments]
    return value


def _rows_in(draft: Draft, post: Post, prefix: str) -> dict[str, list[dict[str, Any]]]:
    """From fields named PREFIX.GROUP.NUMBER.FIELD. A row with nothing in it is no row."""
    lists = {}
    for name, fields in grouped(post.under(prefix)).items():
        rows = numbered_rows(fields)
        draft.row_numbers[f"{prefix}{name}."] = list(rows)
        lists[name] = [{key: as_written(text) for key, text in row.items()} for row in rows.values()]
    return lists


def _options_in(fields: Mapping[str, str]) -> dict[str, Any]:
    """How a list's file is read. Its columns are mapped by fields named map.NUMBER.header and map.NUMBER.input."""
    groups = grouped(fields)
    rows = numbered_rows(groups.pop("map", {})).values()
    columns = {row["header"]: row["input"] for row in rows if "header" in row and "input" in row}
    options: dict[str, Any] = {key: group[""] for key, group in groups.items() if "" in group}
    return options | ({"columns": columns} if columns else {})


def _files_in(draft: Draft, post: Post, written: Mapping[str, Any]) -> dict[str, Any]:
    """`written` holds the boxes of YAML, in which a file has the options that have no field."""
    lists = {}
    for name, fields in grouped(post.under("read.")).items():
        options, further = _options_in(fields), written.get(name) or {}
        if not isinstance(further, Mapping) or further.keys() & options.keys():
            draft.unread[f"yaml.{name}"] = post.fields[f"yaml.{name}"]
            message = "the further options must be a mapping, and may not repeat one that has a field"
            draft.findings += refusal("schema", message, Place(name)).findings
            further = {}
        options |= further
        lists[name] = options["file"] if options.keys() == {"file"} else options
    return lists


def _structures_in(draft: Draft, post: Post) -> dict[str, Any]:
    structures = {}
    for name, fields in grouped(post.under("part.")).items():
        for mark in (LISTED, NAMED):
            for prefix in {key[: key.index(mark) + 1] for key in fields if mark in key}:
                inner = {key.removeprefix(prefix): text for key, text in fields.items() if key.startswith(prefix)}
                draft.row_numbers[f"part.{name}.{prefix}"] = list(numbered_rows(inner))
        try:
            structures[name] = value_of(fields)
        except UnreadableError as error:
            draft.unread |= {f"part.{name}.{key}": text for key, text in fields.items()}
            draft.findings.append(error.at(NOWHERE, name))
    return structures


def _incoming_in(post: Post) -> dict[str, Incoming]:
    incoming = {}
    options = grouped(post.under("new."))
    for name, fields in grouped(post.under("paste.")).items():
        # Blank cells at the start of a paste count, so its text is not trimmed.
        text = post.fields[f"paste.{name}.text"] if "text" in fields else ""
        if text or "file" in fields:
            incoming[name] = Incoming(
                text,
                fields.get("file", ""),
                fields.get("at", ""),
                fields.get("mode", ""),
                fields.get("unit", ""),
                fields.get("headers", ""),
                _options_in(options.get(name, {})),
                fields.get("costs", ""),
            )
    return incoming


def _merged(document: Mapping[str, Any], rest: Mapping[str, Any]) -> dict[str, Any]:
    """The fields' entries with the other ones. Neither may replace the other."""
    merged = dict(document)
    for key, value in rest.items():
        if value is None:
            continue
        if key in _SECTIONS and isinstance(value, Mapping):
            if twice := [name for name in value if name in document.get(key, ())]:
                raise refusal("duplicate", f"{listing(twice)} is also given in a field", Place(REST))
            merged[key] = {**document.get(key, {}), **value}
        elif key in _SECTIONS:
            raise refusal("schema", f"{key} must be a mapping of names to values", Place(REST))
        elif key in ("methodology", "version", "name") or key in document:
            raise refusal("duplicate", f"{key} has a field of its own", Place(REST))
        else:
            merged[key] = value
    return merged


def posted_draft(post: Post, store: FileStore) -> Draft:
    """A file that the store has let go is simply absent, and rating then asks for it by name."""
    draft = Draft({}, comments=comments_of_field(post.text("comments")), incoming=_incoming_in(post))
    draft.files = dict(filter(None, map(store.find, post.under("held."))))
    draft.columns = {name: order.split() for name, order in post.under("columns.").items()}
    if post.text("saved"):
        draft.saved = SavedAs(post.text("saved"), post.text("stamp"))

    boxes = {name: _yaml_in(draft, post, f"yaml.{name}", name, ("inputs", name)) for name in post.under("yaml.")}
    inputs: dict[str, Any] = {name: as_written(text) for name, text in post.under("in.").items()}
    inputs |= _rows_in(draft, post, "row.") | _structures_in(draft, post) | boxes | _files_in(draft, post, boxes)
    overrides: dict[str, list[Any]] = {}
    for row in _rows_in(draft, post, "override.").get("all", ()):
        overrides.setdefault(row.pop("step", ""), []).append(row)

    methodology, _, version = post.text("using").partition("@")
    document = {
        "methodology": methodology,
        "version": version,
        **{key: post.text(key) for key in WORDS},
        "inputs": inputs,
        "sources": post.under("source."),
        "overrides": {step: rows[0] if len(rows) == 1 else rows for step, rows in overrides.items()},
        "answers": post.under("answer."),
    }
    draft.document = {key: value for key, value in document.items() if value}
    try:
        draft.document = _merged(draft.document, _yaml_in(draft, post, "rest", REST, (), mapping=True) or {})
    except NotchworkError as error:
        draft.unread["rest"] = post.fields["rest"]
        draft.findings += error.findings
    return draft
