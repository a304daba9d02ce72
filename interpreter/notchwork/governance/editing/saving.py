"""Save one file of a draft. The caller holds the workspace's lock."""

import re
import shutil
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from notchwork.catalog.decoding import decode
from notchwork.catalog.yaml_reader import read_yaml
from notchwork.governance.editing.claims import (
    PUBLISHED,
    Answer,
    UnansweredError,
    answered,
    rule_claims,
    table_claims,
)
from notchwork.governance.editing.drafts import DraftFile, fingerprint_of
from notchwork.governance.editing.file_bytes import as_read, rewritten
from notchwork.governance.editing.grid_documents import document_of
from notchwork.governance.editing.grids import Grid, grid_of, laid_out, written_rows
from notchwork.governance.editing.printed_bands import with_bands_respelt
from notchwork.governance.editing.typed_figures import misread_figures
from notchwork.governance.editing.yaml_patching import patched
from notchwork.language.findings import Finding, NotchworkError, Place, quoted, refusal
from notchwork.sheets.atomic import replacing

_SET_BY_PUBLISHING = ("status", "withdrawn_on", "withdrawal_reason")
_LEADS_OUTSIDE = re.compile(r"^[\\/]|^[A-Za-z]:\S|(^|[\\/])\.\.([\\/]|$)")  # a root, a drive, or a step up


def parsed(text: str) -> Any:
    """None where it is not valid YAML."""
    with suppress(NotchworkError):
        return read_yaml(text, "")
    return None


def save_grid(file: DraftFile, fingerprint: str, grid: Grid, answer: Answer | None) -> None:
    data = unchanged_bytes(file, fingerprint)
    text = decode(data, file.key)
    old = parsed(text)
    if file.role != "table" or (opened := grid_of(old)) is None:
        raise refusal("schema", "this file cannot be edited as a grid", Place(file.key), "edit it as text")
    grid = with_bands_respelt(opened, grid)
    new = document_of(grid, old, file.key)
    if misread := list(misread_figures(opened, grid, file.key)):
        raise NotchworkError(*misread)
    settled = _with_claims_answered(file, old, new, laid_out(new), answer)
    _write(file, data, _patched_table(text, settled, file))


def save_text(file: DraftFile, fingerprint: str, typed: str, answer: Answer | None) -> None:
    data = unchanged_bytes(file, fingerprint)
    old, text = parsed(decode(data, file.key)), as_read(typed)
    new = read_yaml(text, file.key)
    if file.role == "table":
        settled = _with_claims_answered(file, old, new, grid_of(new), answer)
        text = text if settled is new else _patched_table(text, settled, file)
    elif file.role == "example":
        _refuse_outside_files(file, old, new)
    elif file.role == "manifest":
        _refuse_another_status(file, old, new)
    elif (claims := list(rule_claims(old, new))) and not (answer and answer.basis == PUBLISHED):
        raise _unanswered(file, claims)
    _write(file, data, text)


def unchanged_bytes(file: DraftFile, fingerprint: str) -> bytes:
    data = file.read()
    if fingerprint_of(data) != fingerprint:
        hint = "open the file again in another tab, and make your changes there"
        raise refusal("conflict", "the file has changed on disk since you opened it", Place(file.key), hint)
    return data


def _with_claims_answered(file: DraftFile, old: Any, new: Any, grid: Grid | None, answer: Answer | None) -> Any:
    """A file that is no table yet claims nothing. All that it holds is asked about once it is one."""
    if grid is None:
        return new
    claims = table_claims(grid_of(old), grid, (old, new))
    if not claims.words:
        return new
    if answer is None:
        raise _unanswered(file, claims.words)
    return document_of(answered(grid, claims, answer), new, file.key)


def _unanswered(file: DraftFile, changes: list[str]) -> UnansweredError:
    return UnansweredError(*(Finding("basis", change, Place(file.key)) for change in changes))


def _patched_table(text: str, document: Mapping[str, Any], file: DraftFile) -> str:
    result = patched(text, document, file.key)
    # Rows that come by a merge are read last, wherever they were wanted.
    orders = [[row.headings for row in written_rows(each)] for each in (document, read_yaml(result, file.key))]
    if orders[0] != orders[1]:
        raise refusal("layout", "the rows cannot be put in this order", Place(file.key), "edit the file as text")
    return result


def _refuse_another_status(file: DraftFile, old: Any, new: Any) -> None:
    """Typing `published` would put a version in force with no check, no approval and no seal."""
    was, now = (each if isinstance(each, Mapping) else {} for each in (old, new))
    for key in _SET_BY_PUBLISHING:
        if now.get(key) not in (was.get(key), None, "draft"):
            raise refusal("seal", f"{key} is set by publishing or withdrawing", Place(file.key), "leave it as it was")


def _refuse_outside_files(file: DraftFile, old: Any, new: Any) -> None:
    """`check` opens the files that an example names, and its findings quote them."""
    for text in sorted(set(_texts_in(new)) - set(_texts_in(old))):
        if _LEADS_OUTSIDE.search(text.strip()):
            message = f"{quoted(text)} could name a file outside the examples"
            raise refusal("file", message, Place(file.key), "name a file that lies beside the example")


def _texts_in(written: Any) -> Iterator[str]:
    if isinstance(written, str):
        yield written
    elif isinstance(written, list | Mapping):
        for each in written.values() if isinstance(written, Mapping) else written:
            yield from _texts_in(each)


def _write(file: DraftFile, data: bytes, text: str) -> None:
    new = rewritten(data, text, file.key)
    if new == data:
        return
    with replacing(file.path) as hidden:
        hidden.write_bytes(new)
        shutil.copymode(file.path, hidden)
        # A text editor takes no lock, so look once more at the last moment.
        unchanged_bytes(file, fingerprint_of(data))
