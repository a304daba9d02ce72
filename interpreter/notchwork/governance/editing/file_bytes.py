"""Put an edited text back in its file's own encoding and line ends."""

import codecs
import re
import unicodedata
from contextlib import suppress
from difflib import SequenceMatcher

from notchwork.catalog.decoding import WESTERN_CODE_PAGE, decode, marked_encoding
from notchwork.language.findings import NotchworkError

_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")
# These keep a byte-order mark as a character, so that it is written back as it was.
_BYTE_ORDERS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


def as_read(typed: str) -> str:
    """A typed text as it will be read from the file."""
    text = typed.encode(errors="replace").decode().lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    return unicodedata.normalize("NFC", text).replace("\u00a0", " ")


def rewritten(data: bytes, text: str, name: str) -> bytes:
    """`text` is the new text, as `decode` would give it. Each line that it keeps has the bytes that it had."""
    encoding = _encoding_of(data)
    raw = data.decode(encoding)
    mark = "\ufeff" if raw.startswith("\ufeff") else ""
    raw_lines, old, new = _LINE.findall(raw.lstrip("\ufeff")), _LINE.findall(decode(data, name)), _LINE.findall(text)
    ends = re.findall(r"\r\n|\r|\n", raw) or ["\n"]
    usual_end = max(dict.fromkeys(ends), key=ends.count)
    lines = [line.replace("\n", usual_end) for line in new]
    for block in SequenceMatcher(None, old, new, autojunk=False).get_matching_blocks():
        lines[block.b : block.b + block.size] = raw_lines[block.a : block.a + block.size]
    with suppress(UnicodeError, NotchworkError):
        if decode(same_way := (mark + "".join(lines)).encode(encoding), name) == text:
            return same_way
    return text.replace("\n", usual_end).encode()  # the old code page cannot hold what was typed


def _encoding_of(data: bytes) -> str:
    marked = next((encoding for mark, encoding in _BYTE_ORDERS.items() if data.startswith(mark)), marked_encoding(data))
    return marked or ("utf-8" if data.decode(errors="ignore").encode() == data else WESTERN_CODE_PAGE)
