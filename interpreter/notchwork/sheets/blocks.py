"""A text file in blocks of whole lines, so that memory does not grow with the file."""

import codecs
from collections.abc import Iterator
from contextlib import suppress

from notchwork.catalog.decoding import WESTERN_CODE_PAGE, marked_encoding, refuse_damaged_utf8
from notchwork.language.findings import Place, refusal
from notchwork.sheets.attachments import Source

BLOCK_BYTES = 16 * 2**20
MAX_LINE_BYTES = 2**20


def encoding_of(source: Source, stated: str = "") -> str:
    """What the file's own mark says; else what the user does; else UTF-8 if it is, and the Western code page if not."""
    known = marked_encoding(source.read(2000)) or stated or ("utf-8" if _is_utf8(source) else "")
    if not known:
        refuse_damaged_utf8(source.read(BLOCK_BYTES), source.name)
    return known or WESTERN_CODE_PAGE


def _is_utf8(source: Source) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    with source.open() as file, suppress(UnicodeDecodeError):
        while block := file.read(BLOCK_BYTES):
            if not block.isascii() or decoder.getstate()[0]:
                decoder.decode(block)
        decoder.decode(b"", final=True)
        return True
    return False


def text_blocks(source: Source, encoding: str, size: int = 0) -> Iterator[tuple[bytes, float]]:
    """Whole records as UTF-8 with plain line ends, and the share of the file read so far."""
    decoder, rest = codecs.getincrementaldecoder(encoding)(), b""
    with source.open() as file:
        while True:
            raw = file.read(size or BLOCK_BYTES)
            try:
                is_plain = encoding == "utf-8" and raw.isascii() and not decoder.getstate()[0]
                data = rest + (raw if is_plain else decoder.decode(raw, final=not raw).encode())
            except UnicodeError:
                raise refusal(
                    "encoding", f"the text is not {encoding}", Place(source.name), "state its encoding"
                ) from None
            held = b"\r" if raw and data.endswith(b"\r") else b""  # its line feed may come with the next block
            if b"\r" in data:
                data = data.removesuffix(held).replace(b"\r\n", b"\n").replace(b"\r", b"\n")
            _refuse_long_line(data, source)
            if not raw:
                data = data.rstrip(b"\x1a\0")  # old tools mark the end of a file
                yield from [(data.removesuffix(b"\n") + b"\n", 1.0)] if data else []
                return
            end = _end_of_records(data)
            yield from [(data[:end], file.tell() / source.size)] if end else []
            rest = data[end:] + held


def _refuse_long_line(data: bytes, source: Source) -> None:
    start = 0
    while len(data) - start > MAX_LINE_BYTES:
        start = data.rfind(b"\n", start, start + MAX_LINE_BYTES + 1) + 1
        if not start:
            raise refusal("limit", f"a line is longer than {MAX_LINE_BYTES // 2**20} MB", Place(source.name))


def _end_of_records(data: bytes) -> int:
    """Just past the last line end that is not inside quotes. A stray quote mark cannot hold back a whole block."""
    last = end = data.rfind(b"\n") + 1
    quotes = data.count(b'"', 0, end) if b'"' in data else 0
    while quotes % 2 and end and last - end < MAX_LINE_BYTES:
        earlier = data.rfind(b"\n", 0, end - 1) + 1
        quotes, end = quotes - data.count(b'"', earlier, end), earlier
    return last if quotes % 2 else end
