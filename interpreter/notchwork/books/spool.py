"""Keep a long table out of memory, and read it back a part at a time."""

import io
import tempfile
import threading
import weakref
from collections.abc import Iterable, Iterator
from typing import Any

import polars as pl

from notchwork.language.findings import Place, refusal

_BYTES_IN_MEMORY = 8 * 2**20  # of compressed rows, so that an ordinary book never touches the disk
_ROWS_IN_A_PART = 100_000
_FRAMES_IN_A_PART = 500  # a folder of cases gives a tiny frame for each
EVERY_ROW = pl.lit(True)


class Spool:
    """Rows in the order in which they were added. Its file has no name, so even a kill leaves nothing behind."""

    def __init__(self, schema: pl.Schema, frames: Iterable[pl.DataFrame] = ()) -> None:
        """`schema` serves until the first frame is added. All frames have the same columns."""
        self.blank = pl.DataFrame(schema=schema)
        self._file = tempfile.SpooledTemporaryFile(_BYTES_IN_MEMORY)  # noqa: SIM115
        weakref.finalize(self, self._file.close)
        self._lock = threading.Lock()
        self._places: list[tuple[int, int]] = []
        self._waiting: list[pl.DataFrame] = []
        self._rows_waiting = 0
        self._whole: pl.DataFrame | None = None
        for frame in frames:
            self.add(frame)

    def __reduce__(self) -> tuple[Any, ...]:
        return Spool, (self.blank.schema, [self.whole()])

    def add(self, frame: pl.DataFrame) -> None:
        if not (self._places or self._waiting):
            self.blank = frame.clear()
        self._whole = None
        self._waiting.append(frame)
        self._rows_waiting += frame.height
        if self._rows_waiting >= _ROWS_IN_A_PART or len(self._waiting) >= _FRAMES_IN_A_PART:
            self._store(pl.concat(self._waiting, rechunk=True))
            self._waiting, self._rows_waiting = [], 0

    def _store(self, part: pl.DataFrame) -> None:
        content = io.BytesIO()
        part.write_ipc(content, compression="lz4")
        try:
            start = self._file.seek(0, io.SEEK_END)
            size = self._file.write(content.getbuffer())
            self._file.flush()
        except OSError as error:
            message = f"cannot keep the rows of results here: {error.strerror or error}"
            hint = "make room, or set TMPDIR to another folder"
            raise refusal("file", message, Place(tempfile.gettempdir()), hint) from None
        self._places.append((start, size))

    def parts(self, where: pl.Expr = EVERY_ROW) -> Iterator[pl.DataFrame]:
        """There is always at least one, though it may have no rows."""
        for start, size in self._places:
            with self._lock:
                self._file.seek(start)
                content = self._file.read(size)
            yield pl.read_ipc(content).filter(where)
        yield pl.concat([self.blank, *self._waiting], rechunk=True).filter(where)

    def whole(self) -> pl.DataFrame:
        if self._whole is None:
            self._whole = pl.concat(self.parts())
        return self._whole

    def matching(self, where: pl.Expr) -> pl.DataFrame:
        return pl.concat(self.parts(where))

    def first(self, count: int, where: pl.Expr) -> pl.DataFrame:
        found = self.blank
        for part in self.parts(where) if count else ():
            found = pl.concat([found, part.head(count - found.height)])
            if found.height == count:
                break
        return found

    def largest(self, count: int, where: pl.Expr, size: pl.Expr) -> pl.DataFrame:
        """Rows of equal size keep their order."""
        found = self.blank
        for part in self.parts(where):
            found = pl.concat([found, part]).sort(size, descending=True, maintain_order=True).head(count)
        return found
