"""Turn a file's bytes into text, whichever way an editor or a spreadsheet saved it."""

import codecs
import os
import re
import unicodedata
from pathlib import Path

from notchwork.language.findings import Finding, Place, refusal

# UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
WESTERN_CODE_PAGE = "cp1252"
_FIRST_READ = 2**15
READ_AS_WESTERN = "not Unicode, so read as Western Windows text"


def marked_encoding(head: bytes) -> str:
    """The encoding that a byte-order mark, or the zero bytes of unmarked UTF-16, reveal."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    sample = head[:2000]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 > 4 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return ""


def refuse_damaged_utf8(data: bytes, name: str) -> None:
    """Text that is mostly sound UTF-8 is no code page, and reading it as one would garble all its accents."""
    text = data.decode(errors="replace")
    damaged = text.count("\ufffd")
    if damaged and len(text) - len(text.encode("ascii", errors="ignore")) > 3 * damaged:
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        raise refusal("encoding", "this line is not UTF-8, as the rest is", Place(name, line), "retype it, and save")


def decode(data: bytes, name: str) -> str:
    """Text with plain line ends and spaces. What is not Unicode is read as the Western Windows code page."""
    marked = marked_encoding(data)
    for encoding in [marked] if marked else ["utf-8", WESTERN_CODE_PAGE]:
        try:
            text = data.decode(encoding).lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
        except UnicodeError:
            if encoding == "utf-8":
                refuse_damaged_utf8(data, name)
            continue
        # No Western word has four accented letters in a row.
        if encoding != WESTERN_CODE_PAGE or not re.search(rb"[\x80-\xff]{4}", data):
            return text if text.isascii() else unicodedata.normalize("NFC", text).replace("\u00a0", " ")
    raise refusal("encoding", "this is neither Unicode nor Western Windows text", Place(name), "save it as UTF-8")


def code_page_notices(data: bytes, name: str) -> list[Finding]:
    """A notice if `decode` has to take the text for Western, since another code page would garble its names."""
    if marked_encoding(data) or data.decode(errors="ignore").encode() == data:
        return []
    return [Finding("encoding", READ_AS_WESTERN, Place(name), "if names look wrong, save it as UTF-8", "warning")]


def read_bytes(path: Path | str, name: str, limit: int) -> bytes:
    try:
        # Every rating reads dozens of small files, and a file object would double the time that each takes.
        descriptor = os.open(path, os.O_RDONLY | getattr(os, "O_BINARY", 0))
        try:
            data = b""
            while len(data) <= limit and (more := os.read(descriptor, max(len(data), _FIRST_READ))):
                data += more
        finally:
            os.close(descriptor)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise refusal("file", f"cannot read it: {reason}", Place(name)) from None
    if len(data) > limit:
        raise refusal("limit", f"the file is larger than {limit // 2**20} MB", Place(name))
    return data
