"""Files that come packed: a zip, as downloads often are, or gzip."""

import gzip
import io
import re
import zipfile
import zlib

from notchwork.language.findings import NotchworkError, Place, listing, refusal
from notchwork.sheets.attachments import Source

MAX_UNPACKED_BYTES = 2**30
ZIP_MAGIC, _GZIP_MAGIC = b"PK\x03\x04", b"\x1f\x8b"
_WORKBOOK_PART = re.compile(r"(?i)\[content_types\]\.xml|mimetype|content\.xml|xl[/\\].*")
_LEFT_BY_A_SYSTEM = re.compile(r"(?i)__MACOSX/.*|.*/|(?:.*/)?(?:\.[^/]*|thumbs\.db|desktop\.ini)")
_FOR_PEOPLE = re.compile(
    r"(?i)(?:.*/)?(?:read[ _-]?me|lies[ _-]?mich|licen[cs]e|disclaimer)[^/]*|.*\.(?:md|pdf|docx?|rtf|html?|png|jpe?g)"
)


def _too_large(source: Source) -> NotchworkError:
    return refusal("limit", f"it unpacks to more than {MAX_UNPACKED_BYTES // 2**20:,} MB", Place(source.name))


def open_archive(source: Source) -> zipfile.ZipFile:
    """Python reads no more of a member than its stated size, so the stated sizes bound the work."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(source.read()))
    except (zipfile.BadZipFile, OSError, ValueError, NotImplementedError):
        raise refusal("file", "the file is damaged or cut short", Place(source.name)) from None
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise _too_large(source)
    return archive


def unzipped(source: Source) -> Source:
    """The one table inside a zip or a gzip; any other file as it is."""
    magic = source.read(4)
    if magic.startswith(_GZIP_MAGIC):
        return _gunzipped(source)
    if magic != ZIP_MAGIC:
        return source
    archive = open_archive(source)
    names = [name for name in archive.namelist() if not _LEFT_BY_A_SYSTEM.fullmatch(name)]
    if len(names) > 1 and any(map(_WORKBOOK_PART.fullmatch, names)):
        return source
    tables = [name for name in names if not _FOR_PEOPLE.fullmatch(name)] or names
    if len(tables) > 1:  # beside a table of another kind, a .txt is a note
        tables = [name for name in tables if not name.lower().endswith(".txt")] or tables
    if len(tables) != 1:
        held = listing(tables, most=5) or "no file"
        raise refusal("file", f"the zip holds {held}, and one table is needed", Place(source.name), "unpack it first")
    try:
        content = archive.read(tables[0])
    except Exception:  # each kind of compression fails in its own way
        raise refusal("file", "the archive is damaged, or has a password", Place(source.name)) from None
    beside = tuple(name for name in names if name != tables[0])
    return Source(f"{source.name}/{tables[0]}", content=content, packed_with=beside)


def _gunzipped(source: Source) -> Source:
    content = io.BytesIO()
    try:
        with source.open() as packed, gzip.open(packed) as file:
            while block := file.read(2**24):
                if content.tell() + len(block) > MAX_UNPACKED_BYTES:
                    raise _too_large(source)
                content.write(block)
    except (OSError, EOFError, zlib.error):
        raise refusal("file", "the file is damaged or cut short", Place(source.name)) from None
    return Source(source.name, content=content.getvalue())
