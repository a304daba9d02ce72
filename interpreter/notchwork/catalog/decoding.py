"""Turn a file's bytes into text, whichever way an editor or a spreadsheet saved it."""

import codecs
from pathlib import Path

from notchwork.language.findings import Place, refusal

# UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
WESTERN_CODE_PAGE = "cp1252"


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


def decode(data: bytes, name: str) -> str:
    """Text with plain line ends. What is not Unicode is read as the Western Windows code page."""
    marked = marked_encoding(data)
    for encoding in [marked] if marked else ["utf-8", WESTERN_CODE_PAGE]:
        try:
            return data.decode(encoding).lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
        except UnicodeError:
            continue
    raise refusal("encoding", "this is not a text file", Place(name), "save it as UTF-8")


def read_bytes(path: Path, name: str, limit: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise refusal("file", f"cannot read it: {reason}", Place(name)) from None
    if len(data) > limit:
        raise refusal("limit", f"the file is larger than {limit // 2**20} MB", Place(name))
    return data
