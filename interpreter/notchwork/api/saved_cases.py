"""Cases that are kept in a workspace, each in a folder of its own under `cases/`, with the files that it names."""

import hashlib
import re
import threading
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from itertools import count
from pathlib import Path
from typing import Any

from notchwork.cases.reading import Case, read_case
from notchwork.language.findings import NotchworkError, Place, refusal
from notchwork.sheets.atomic import replacing, write_text

FOLDER, CASE_FILE = "cases", "case.yaml"
_LONGEST_NAME = 200
_SAVING = threading.Lock()


@dataclass(frozen=True)
class SavedAs:
    """A saved case's folder, and a digest of the case and its files as they were last seen."""

    folder: str
    stamp: str


@dataclass(frozen=True)
class SavedCase:
    """A line of the list of cases. `problem` says why its file cannot be read."""

    folder: str
    changed: datetime
    name: str = ""
    reference: str = ""
    analyst: str = ""
    problem: str = ""


def _texts_in(value: Any) -> Iterator[str]:
    if isinstance(value, Mapping):
        for item in value.values():
            yield from _texts_in(item)
    elif isinstance(value, str):
        yield value


def file_names_in(document: Mapping[str, Any]) -> list[str]:
    """Each text of a case that stands where the name of a file can. Most of them are ordinary values."""
    return list(dict.fromkeys(_texts_in({key: document.get(key) for key in ("inputs", "import")})))


def plain_path(name: str) -> str:
    """The name with forward slashes, if it stays inside its folder on any system; otherwise nothing."""
    parts = [part for part in name.replace("\\", "/").split("/") if part != "."]
    is_plain = all(part.strip(". ") and not re.search(r'[\0-\x1f:*?"<>|]', part) for part in parts)
    return "/".join(parts) if is_plain and len(name.encode(errors="replace")) <= _LONGEST_NAME else ""


def _inside(workspace: Path, *names: str) -> Path:
    """A path under `cases/`. A link could lead anywhere, even into a sealed version, so none is followed."""
    path = workspace.resolve().joinpath(FOLDER, *map(plain_path, names))
    if not all(map(plain_path, names)) or "/" in plain_path(names[0]) or path.resolve() != path:
        raise refusal("file", f"{'/'.join(names)} is not inside the workspace's {FOLDER} folder")
    return path


def _files_of(workspace: Path, folder: str, document: Mapping[str, Any]) -> dict[str, bytes]:
    files = {}
    for name in filter(plain_path, file_names_in(document)):
        if (_inside(workspace, folder) / plain_path(name)).is_file():
            files[name] = _inside(workspace, folder, name).read_bytes()
    return files


def open_saved(workspace: Path | None, folder: str) -> tuple[Case, dict[str, bytes], SavedAs]:
    """The case, those of its files that lie in its folder, and what a later save must show."""
    if workspace is None or not _inside(workspace, folder, CASE_FILE).is_file():
        raise refusal("file", f"no case is saved as {folder}")
    case = read_case(_inside(workspace, folder, CASE_FILE))
    files = _files_of(workspace, folder, case.document)
    digest = hashlib.sha256(case.text.encode(errors="replace"))
    for content in files.values():
        digest.update(hashlib.sha256(content).digest())
    return case, files, SavedAs(folder, digest.hexdigest())


def names_taken(workspace: Path | None, saved: SavedAs | None) -> list[str]:
    """The names that a new file of the case may not have."""
    if workspace is None or saved is None:
        return [CASE_FILE]
    folder = _inside(workspace, saved.folder)
    return [CASE_FILE, *(path.relative_to(folder).as_posix() for path in folder.rglob("*"))]


def saved_cases(workspace: Path | None) -> list[SavedCase]:
    """The latest first. A case that cannot be read is listed with its problem."""
    found = []
    for path in (workspace / FOLDER).glob(f"*/{CASE_FILE}") if workspace else ():
        assert workspace
        folder, changed = path.parent.name, datetime.fromtimestamp(path.lstat().st_mtime).astimezone()
        try:
            case = read_case(_inside(workspace, folder, CASE_FILE))
            found.append(SavedCase(folder, changed, case.word("name"), case.reference, case.word("analyst")))
        except NotchworkError as error:
            found.append(SavedCase(folder, changed, problem=error.findings[0].message))
    return sorted(found, key=lambda each: each.changed, reverse=True)


def _new_folder(workspace: Path, stem: str) -> str:
    for folder in (stem if number == 1 else f"{stem}-{number}" for number in count(1)):
        try:
            _inside(workspace, folder).mkdir(parents=True)
        except FileExistsError:
            if not (workspace / FOLDER).is_dir():
                raise
            continue
        return folder
    raise AssertionError


def _changed_on_disk(place: str) -> NotchworkError:
    hint = "nothing was written; save yours as a new case, or open the saved one in another tab and compare"
    return refusal("conflict", "it has changed on disk since it was opened", Place(place), hint)


def _refuse_if_changed(workspace: Path, saved: SavedAs) -> None:
    try:
        is_same = open_saved(workspace, saved.folder)[2] == saved
    except NotchworkError:  # it was removed, or is being edited by hand
        is_same = False
    if not is_same:
        raise _changed_on_disk(f"{FOLDER}/{saved.folder}")


def save_case(workspace: Path, stem: str, text: str, files: Mapping[str, bytes], saved: SavedAs | None) -> SavedAs:
    """Write over the case that was `saved`, or else into a new folder called after `stem`.

    No attached file is ever replaced, and the case is written last and whole. So a save that fails half way leaves the
    earlier case as it was, with all its files.
    """
    with _SAVING:
        try:
            if saved:
                _refuse_if_changed(workspace, saved)
            folder = saved.folder if saved else _new_folder(workspace, stem)
            _write(workspace, folder, text, files)
        except OSError as error:
            raise refusal("file", f"cannot save the case: {error.strerror}", Place(FOLDER)) from None
        return open_saved(workspace, folder)[2]


def _write(workspace: Path, folder: str, text: str, files: Mapping[str, bytes]) -> None:
    case_path = _inside(workspace, folder, CASE_FILE)
    paths = {_inside(workspace, folder, name): content for name, content in files.items()}
    for path, content in paths.items():
        if path == case_path or (path.exists() and path.read_bytes() != content):
            message = "another file of this name is in the case's folder"
            raise refusal("conflict", message, Place(path.name), "nothing was written; upload yours again")
    for path, content in paths.items():
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            with replacing(path) as part:
                part.write_bytes(content)
    write_text(case_path, text)
