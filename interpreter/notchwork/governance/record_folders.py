"""Read every record in a folder, one at a time, and keep account of what could not be read."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from notchwork.governance.record_format import damaged, looks_like_a_record, read_record
from notchwork.governance.records import Record, shaped_as_a_record
from notchwork.governance.signature_names import SIGNATURE_SUFFIX
from notchwork.language.findings import Finding, NotchworkError, Place, refusal
from notchwork.sheets.attachments import Source

_ARCHIVES = (".zip", ".gz", ".tgz", ".tar", ".bz2", ".xz", ".zst", ".7z")


@dataclass
class FolderReading:
    """`records` counts the `damaged` ones too. `other_files` are neither records nor signatures.

    `warnings` name the places that were not searched, and may hold records.
    """

    records: int = 0
    damaged: list[Finding] = field(default_factory=list)
    other_files: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def read_records(
    folder: Path, visit: Callable[[Record], None], progress: Callable[[float], None] | None = None
) -> FolderReading:
    """Hand each sound record to `visit`, in the order of the paths. Whatever `progress` raises ends the reading."""
    if not folder.is_dir():
        raise refusal("file", "there is no such folder", Place(str(folder)))
    reading = FolderReading()
    paths = files_under(folder, reading)
    for done, path in enumerate(paths, start=1):
        try:
            _read(Source(str(path), path), visit, reading)
        except NotchworkError as error:
            reading.damaged += error.findings
        if progress:
            progress(done / len(paths))
    return reading


def files_under(folder: Path, reading: FolderReading) -> list[Path]:
    def report(error: OSError) -> None:
        reading.damaged.append(Finding("file", f"cannot read it: {error.strerror}", Place(str(error.filename))))

    paths = sorted(
        Path(parent, name)
        for parent, folders, names in os.walk(folder, onerror=report)
        for name in (*folders, *names)
        if not name.startswith(".")
    )
    for path in paths:
        if reason := _why_it_is_not_searched(path, folder):
            reading.warnings.append(f"{path} was not searched, since {reason}")
    return list(filter(Path.is_file, paths))


def _why_it_is_not_searched(path: Path, folder: Path) -> str:
    if path.suffix.lower() in _ARCHIVES and path.is_file():
        return "it is an archive; unpack any records in it"
    if not path.is_symlink() or path.is_file():
        return ""
    if not path.is_dir():
        return "it is a link that leads nowhere"
    return "" if path.resolve().is_relative_to(folder.resolve()) else "it is a link to another folder"


def _read(source: Source, visit: Callable[[Record], None], reading: FolderReading) -> None:
    if not source.size and source.suffix == ".json":
        raise damaged(source.name, "it is empty, and may have been a record")
    if not looks_like_a_record(source):
        if source.suffix != SIGNATURE_SUFFIX:
            reading.other_files.append(source.name)
        return
    reading.records += 1
    record = Record(read_record(source), source.name)
    with shaped_as_a_record(source.name):
        visit(record)
