"""Find the records that a request may use: those of a folder in the workspace, or those that it brought."""

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path, PurePosixPath

from notchwork.governance.record_format import looks_like_a_record
from notchwork.governance.signature_names import WAITING_SUFFIX
from notchwork.language.findings import NotchworkError, Place, refusal
from notchwork.sheets.archives import MAX_UNPACKED_BYTES, ZIP_MAGIC, open_archive
from notchwork.sheets.attachments import Source

_LEFT_BY_A_SYSTEM = re.compile(r"(?i)(?:.*/)?(?:__MACOSX/.*|\.DS_Store|thumbs\.db|desktop\.ini)")
_MOST_FILES, _MOST_OF_ONE_NAME, _DEEPEST = 100_000, 100, 40


def is_record(path: Path) -> bool:
    """An empty or unreadable JSON file may have been one, so it counts, and is reported when it is read."""
    source = Source(str(path), path)
    with suppress(NotchworkError, OSError):
        return path.is_file() and (looks_like_a_record(source) or (source.suffix == ".json" and not source.size))
    return source.suffix == ".json"


def _is_inside(path: Path, workspace: Path) -> bool:
    return Path(os.path.realpath(path)).is_relative_to(workspace.resolve())


def folders_of_records(workspace: Path) -> list[str]:
    """Each folder that holds a record, with the folders above it. A dot stands for the workspace itself."""
    holding = set()
    for parent, folders, names in os.walk(workspace):
        folders[:] = [name for name in folders if not name.startswith(".")]
        paths = (Path(parent, name) for name in names if name.lower().endswith(".json") and name[0] != ".")
        if any(_is_inside(path, workspace) and is_record(path) for path in paths):
            holding.add(Path(parent).relative_to(workspace))
    found = holding | {above for folder in holding for above in folder.parents}
    # With every record under one folder, the whole workspace would be a second name for it.
    if Path() not in holding and sum(len(folder.parts) == 1 for folder in found) == 1:
        found.remove(Path())
    return [folder.as_posix() for folder in sorted(found)]


def folder_in(workspace: Path | None, name: str) -> Path:
    """Only a folder that `folders_of_records` lists, and in which no link leads out of the workspace."""
    if workspace is None or name not in folders_of_records(workspace):
        raise refusal("file", f"the workspace has no folder of records named {name}")
    for parent, folders, names in os.walk(workspace / name):
        for path in (Path(parent, each) for each in (*folders, *names)):
            if path.is_symlink() and not _is_inside(path, workspace):
                place = Place(path.relative_to(workspace).as_posix())
                raise refusal("file", "this link leads out of the workspace", place, "choose another folder")
    return workspace / name


def _refuse_too_much(uploads: Sequence[Source]) -> None:
    """By what the archives state, so that nothing is unpacked in vain."""
    files = size = 0
    for upload in uploads:
        sizes = [each.file_size for each in open_archive(upload).infolist()] if _is_zip(upload) else [upload.size]
        files, size = files + len(sizes), size + sum(sizes)
        if files > _MOST_FILES or size > MAX_UNPACKED_BYTES:
            message = f"the uploads may unpack to {_MOST_FILES:,} files and {MAX_UNPACKED_BYTES // 2**20:,} MB"
            raise refusal("limit", message, hint="put the records in the workspace")


def _is_zip(upload: Source) -> bool:
    return upload.read(len(ZIP_MAGIC)) == ZIP_MAGIC


def _members(upload: Source) -> Iterator[tuple[str, bytes]]:
    """A ZIP archive becomes a folder of its name."""
    if not _is_zip(upload):
        yield upload.name, upload.read()
        return
    archive = open_archive(upload)
    for member in archive.infolist():
        name = member.filename.replace("\\", "/")
        if name.endswith("/") or _LEFT_BY_A_SYSTEM.fullmatch(name):
            continue
        try:
            content = archive.read(member)
        except Exception:  # each kind of compression fails in its own way
            raise refusal("file", "the archive is damaged, or has a password", Place(upload.name)) from None
        yield f"{upload.name}/{name}", content


def _safe(name: str) -> Path:
    """It cannot leave its folder, and is not hidden, since the readers pass over hidden files."""
    parts = [re.sub(r'[<>:"|?*\\\x00-\x1f]', "_", part) for part in PurePosixPath(name).parts if part != "/"]
    shown = [part if part.endswith(WAITING_SUFFIX) else re.sub(r"^[.~]", "_", part) for part in parts]
    return Path(*shown or ["_"])


def _write_apart(folder: Path, name: Path, content: bytes) -> None:
    """A second file of one name goes into a folder `copy 2`."""
    place = Place(name.as_posix())
    if len(name.parents) > _DEEPEST:
        raise refusal("limit", f"it lies more than {_DEEPEST} folders deep", place)
    for number in range(1, _MOST_OF_ONE_NAME + 1):
        path = folder / name if number == 1 else folder / f"copy {number}" / name
        with suppress(FileExistsError, NotADirectoryError):
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as file:
                file.write(content)
            return
    raise refusal("limit", f"the uploads hold more than {_MOST_OF_ONE_NAME} files of this name", place)


def unpack_uploads(uploads: Sequence[Source], folder: Path) -> None:
    _refuse_too_much(uploads)
    for upload in uploads:
        for name, content in _members(upload):
            try:
                _write_apart(folder, _safe(name), content)
            except (OSError, ValueError) as error:
                cause = getattr(error, "strerror", "") or "its name cannot be that of a file"
                raise refusal("file", f"it cannot be unpacked: {cause}", Place(name)) from None
