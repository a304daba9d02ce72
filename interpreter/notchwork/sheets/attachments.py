"""The files that a case or a book names, whether they lie on disk or came with a record or an upload."""

import io
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import BinaryIO

from notchwork.language.findings import NOWHERE, NotchworkError, Place, refusal


@dataclass(frozen=True)
class Source:
    """A file's name for messages, with its path or its content. `packed_with` names the other files of its zip."""

    name: str
    path: Path | None = None
    content: bytes = b""
    packed_with: tuple[str, ...] = ()

    @classmethod
    def at(cls, path: Path, named_at: Place = NOWHERE) -> "Source":
        try:
            is_file, is_folder = path.is_file(), path.is_dir()
        except (OSError, ValueError):
            is_file = is_folder = False
        if not is_file:
            raise refusal(
                "file", f"{path} is a folder, not a file" if is_folder else f"there is no file {path}", named_at
            )
        return cls(str(path), path)

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.name.lower().removesuffix(".gz")).suffix

    @property
    def size(self) -> int:
        return self.path.stat().st_size if self.path else len(self.content)

    def open(self) -> BinaryIO:
        try:
            return self.path.open("rb") if self.path else io.BytesIO(self.content)
        except OSError as error:
            raise refusal("file", f"cannot read it: {error.strerror}", Place(self.name)) from None

    def read(self, size: int = -1) -> bytes:
        with self.open() as file:
            return file.read(size)


@dataclass
class Attachments:
    """With no `folder`, only `contents` can be named. `used` keeps what was opened, by the name written."""

    folder: Path | None = None
    contents: Mapping[str, bytes] = field(default_factory=dict)
    used: dict[str, Source] = field(default_factory=dict)

    def existing(self, names: Iterable[str]) -> dict[str, Path]:
        """Those of the names that are files in the folder."""
        found = {}
        for name in names if self.folder else ():
            with suppress(NotchworkError):
                found[name] = Attachments(self.folder).open(name).path
        return {name: path for name, path in found.items() if path}

    def open(self, name: str, named_at: Place = NOWHERE) -> Source:
        if name in self.contents:
            source = Source(name, content=self.contents[name])
        elif self.folder is not None:
            # A case written on Windows names its files with backslashes.
            source = Source.at(self.folder / name.replace("\\", "/"), named_at)
        else:
            raise refusal("file", f"no file named {name} came with this case", named_at, "attach it, or list its rows")
        self.used[name] = source
        return source
