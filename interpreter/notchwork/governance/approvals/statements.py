"""What people sign: short readable files in a version's `approvals` folder. None is ever changed or removed."""

import hashlib
import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields
from datetime import date, datetime
from pathlib import Path

from notchwork.catalog.decoding import read_bytes
from notchwork.catalog.yaml_reader import read_yaml
from notchwork.catalog.yaml_writer import write_yaml
from notchwork.governance.approvals.openssh import Signed, as_signed
from notchwork.governance.signature_names import SIGNATURE_SUFFIX
from notchwork.language.findings import NotchworkError, Place, refusal
from notchwork.sheets.atomic import replacing

FOLDER = "approvals"
SUFFIX = ".txt"
PUBLICATION, WITHDRAWAL = "publication", "withdrawal"
PROPOSED, APPROVED, PUBLISHED, WITHDRAWN = "proposed", "approved", "published", "withdrawn"
_MARK, _FORMAT = "notchwork_statement", "1"
_MAX_BYTES, _MOST_FILES = 2**20, 1000

# Statements and their signatures, by file name.
Files = Mapping[str, bytes]


@dataclass(frozen=True)
class Statement:
    """`subject` is the publication or the withdrawal of `version`, which is written as its folder.

    `effective` and `note` are the terms: for a withdrawal, its day and its reason. `texts` has a digest of the very
    words of each draft, comments included. An approval repeats its proposal, and names it by a digest in `proposal`.
    A proposal names the one that it `follows` in the same way, since two people's clocks may disagree on which is the
    later. `login` stands in for a name where nobody signed.
    """

    action: str
    subject: str
    version: str
    digest: str
    at: str = ""
    effective: str = ""
    note: str = ""
    consultation_ends: str = ""
    approvals_needed: str = ""
    table_sets: dict[str, str] = field(default_factory=dict)
    texts: dict[str, str] = field(default_factory=dict)
    follows: str = ""
    proposal: str = ""
    login: str = ""

    def as_bytes(self) -> bytes:
        stated = {key: value for key, value in asdict(self).items() if value}
        return write_yaml({_MARK: _FORMAT, **stated}, width=110).encode(errors="backslashreplace")


@dataclass(frozen=True)
class Entry:
    """A statement as it was found. Its signature is empty where it has none."""

    file: str
    statement: Statement
    signed: Signed

    @property
    def id(self) -> str:
        return digest_of_bytes(self.signed.message)


def digest_of_bytes(content: bytes) -> str:
    return "sha256:" + hashlib.sha256(content).hexdigest()


def files_in(version_folder: Path) -> dict[str, bytes]:
    paths = (version_folder / FOLDER).glob("[!.]*")
    wanted = [path for path in paths if path.name.endswith((SUFFIX, SUFFIX + SIGNATURE_SUFFIX))]
    if len(wanted) > _MOST_FILES:
        message = f"it holds more than {_MOST_FILES:,} files of statements and signatures"
        raise refusal("limit", message, Place(str(version_folder / FOLDER)))
    return {path.name: as_signed(read_bytes(path, str(path), _MAX_BYTES)) for path in sorted(wanted)}


def entries_in(files: Files) -> tuple[list[Entry], list[str]]:
    """The statements, oldest first; and the names of the files that cannot be read as one."""
    entries, unreadable = [], []
    for name in (name for name in files if name.endswith(SUFFIX)):
        try:
            statement = _read_statement(files[name], name)
            at = datetime.fromisoformat(statement.at).astimezone()
        except (NotchworkError, ValueError, TypeError, OverflowError):
            unreadable.append(name)
            continue
        entries.append(Entry(name, statement, Signed(files[name], files.get(name + SIGNATURE_SUFFIX, b""), at)))
    return sorted(entries, key=lambda entry: entry.signed.at), unreadable


def _read_statement(content: bytes, name: str) -> Statement:
    """It raises on a key that it does not know, which might be a condition that would otherwise be passed over."""
    document = dict(read_yaml(content.decode(), name))
    if document.pop(_MARK, None) != _FORMAT:
        raise ValueError(name)
    statement = Statement(**document)
    for each in fields(statement):
        if not isinstance(getattr(statement, each.name), str if each.type is str else dict):
            raise TypeError(each.name)
    for day in filter(None, (statement.effective, statement.consultation_ends)):
        date.fromisoformat(day)
    int(statement.approvals_needed or 0)
    return statement


def write_statement(version_folder: Path, statement: Statement, signature: bytes, name: str) -> Path:
    """The signature comes first, and alone it means nothing, so a kill leaves both or in effect neither."""
    folder = version_folder / FOLDER
    folder.mkdir(exist_ok=True)
    content = statement.as_bytes()
    # The digest keeps names apart when several people sign in their own copies of a workspace.
    parts = [statement.at[:10], statement.action, re.sub(r"[^A-Za-z0-9.@-]+", "_", name)[:60]]
    path = folder / ("-".join([*parts, digest_of_bytes(content)[-8:]]) + SUFFIX)
    files = {
        folder / ".gitattributes": b"# A signature covers line ends too, so git must not convert them.\n* -text\n",
        path.with_name(path.name + SIGNATURE_SUFFIX): signature,
        path: content,
    }
    for file, data in files.items():
        if data and not file.exists():
            with replacing(file) as draft:
                draft.write_bytes(data)
    return path
