"""Replay or verify every record of a set: a folder in the workspace, or uploaded files."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from notchwork.api.approvals import Signers, Verification, verify_upload
from notchwork.api.arguments import PathLike, workspace_path
from notchwork.books.batching import Progress
from notchwork.governance.record_files import signatures_of
from notchwork.governance.record_folders import FolderReading, files_under
from notchwork.governance.record_sets import folder_in, folders_of_records, is_record, unpack_uploads
from notchwork.governance.replaying import Replay, replay_record
from notchwork.governance.signature_names import SIGNATURE_SUFFIX
from notchwork.language.findings import NotchworkError, listing, refusal
from notchwork.register.entries import Register
from notchwork.sheets.attachments import Source

__all__ = ["RecordSet", "folder_in", "folders_of_records", "unpack_uploads"]


def _ignore(share: float) -> None:
    pass


@dataclass(frozen=True)
class RecordSet:
    """`other_files` are neither records nor signatures."""

    folder: Path
    records: list[Path]
    signatures: list[Path]
    other_files: list[str]

    @classmethod
    def of(cls, folder: Path) -> "RecordSet":
        found, reading = cls(folder, [], [], []), FolderReading()
        for path in files_under(folder, reading):
            if is_record(path):
                found.records.append(path)
            elif path.suffix.lower() == SIGNATURE_SUFFIX:
                found.signatures.append(path)
            else:
                found.other_files.append(str(path))
        if reading.damaged:
            raise NotchworkError(*reading.damaged)
        if not found.records:
            given = f": {listing(found.other_files, most=5)}" if found.other_files else ""
            raise refusal("file", f"none of the files is a record{given}", hint="a case or a book can download its own")
        return found

    def named(self, name: str) -> Source:
        """The name is looked for among the records, so it never becomes a path."""
        for path in self.records:
            if str(path) == name:
                return Source.at(path)
        raise refusal("file", f"there is no record {name} among these records")

    def _each(self, progress: Callable[[float], None]) -> Iterator[Path]:
        for done, path in enumerate(self.records, start=1):
            yield path
            progress(done / len(self.records))

    def replayed(self, workspace: PathLike | None, progress: Progress = _ignore) -> dict[str, Replay]:
        """A record that cannot be read is damaged, and does not stop the others."""
        register, found = Register(workspace_path(workspace)), {}
        for path in self._each(progress):
            try:
                found[str(path)] = replay_record(Source.at(path), register)
            except NotchworkError as error:
                found[str(path)] = Replay(damage=[each.in_one_line() for each in error.findings])
        return found

    def verified(
        self, signers: Signers, approvals: int | None, progress: Progress = _ignore
    ) -> dict[str, Verification]:
        """Uploads of one name may come in any order, so a record is also tried with each signature named for it."""
        named_for, found = defaultdict(list), {}
        for path in self.signatures:
            named_for[path.stem].append(path.with_suffix(""))
        for path in self._each(progress):
            source, own = Source.at(path), signatures_of(path)
            found[str(path)] = verify_upload(source, own, signers, approvals)
            others = [each for each in named_for[path.name] if each != path]
            if others and not found[str(path)].signed_by:
                signatures = [*own, *(each for other in others for each in signatures_of(other))]
                again = verify_upload(source, signatures, signers, approvals)
                found[str(path)] = again if again.signed_by else found[str(path)]
        return found
