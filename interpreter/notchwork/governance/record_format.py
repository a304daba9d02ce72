"""The record file: one JSON document that holds a run whole, under a format number and a digest."""

import base64
import binascii
import hashlib
import json
import secrets
import zlib
from collections import deque
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any

from notchwork.catalog.contents import digest_of
from notchwork.language.findings import NotchworkError, Place, refusal
from notchwork.language.release import VERSION
from notchwork.sheets.attachments import Source

MARK = "notchwork_record"  # the first key, whose value is the format number
RECORD_FORMAT = 1
MAX_RECORD_BYTES = 2**30
MAX_UNPACKED_BYTES = 2**31  # all the files of one record together

_CANONICAL = json.JSONEncoder(sort_keys=True, separators=(",", ":"), check_circular=False)
# Where the rules begin and end in the text that `record_text` writes.
_RULES_KEY, _RULES_END = b'\n "rules": ', b"\n }"
_MOST_RULE_BYTES_KEPT = 2**22
# No file can hold it, so finding it under `rules` proves that the right text was cut out.
_PLACEHOLDER = secrets.token_hex()
# The parts that many readers take on trust. A list holds the kind of its items. Not every record has every part.
_OUTLINE: dict[str, Any] = {
    **dict.fromkeys(("engine", "created", "kind", "methodology", "version", "status", "digest"), str),
    **dict.fromkeys(("rules", "files", "usage", "book", "results"), dict),
    "created_microsecond": int,
    "rated": [str],
    "request": {"only": [str], "inputs": dict},
    "case": {"file": str, "text": str},
    "result": {"name": str, "outputs": dict},
}


class DamagedRecordError(NotchworkError):
    """The file is a record, and is not as it was written."""


def damaged(file: str, reason: str) -> DamagedRecordError:
    return DamagedRecordError(*refusal("damaged", reason, Place(file)).findings)


def pack(content: bytes) -> dict[str, Any]:
    data = base64.b64encode(zlib.compress(content, 3)).decode()
    return {"size": len(content), "sha256": hashlib.sha256(content).hexdigest(), "zlib_base64": data}


def unpack(packed: Mapping[str, Any], file: str) -> bytes:
    """It never expands past the stated size, which `read_record` has held to the limit."""
    try:
        content = zlib.decompressobj().decompress(base64.b64decode(packed["zlib_base64"]), packed["size"] + 1)
    except (zlib.error, binascii.Error):
        raise damaged(file, "a file inside it cannot be unpacked") from None
    if len(content) != packed["size"] or hashlib.sha256(content).hexdigest() != packed["sha256"]:
        raise damaged(file, "a file inside it does not match its digest")
    return content


def _unpacked_size(value: Any) -> int:
    if isinstance(value, dict) and "zlib_base64" in value:
        return abs(int(value["size"]))
    return (
        sum(map(_unpacked_size, value.values() if isinstance(value, dict) else value))
        if isinstance(value, dict | list)
        else 0
    )


def record_text(content: Mapping[str, Any]) -> str:
    now = datetime.now(UTC)
    # The microsecond tells which of two records of the same second is the later.
    created = {"created": now.isoformat(timespec="seconds"), "created_microsecond": now.microsecond}
    record = {MARK: RECORD_FORMAT, "engine": VERSION, **created, **content}
    text = json.dumps({**record, "record_digest": digest_of(record)}, indent=1, allow_nan=False) + "\n"
    if len(text) > MAX_RECORD_BYTES or _unpacked_size(record) > MAX_UNPACKED_BYTES:
        raise refusal("limit", "the record would be too large to replay", hint="rate the book in parts")
    return text


def looks_like_a_record(source: Source) -> bool:
    """By its first key, or by its last, so that damage at either end does not hide it."""
    with source.open() as file:
        head = file.read(200)
        file.seek(max(source.size - 400, 0))
        ends = (head + file.read()).replace(b"\0", b"")  # an editor may have saved it as UTF-16
    return MARK.encode() in ends or b'"record_digest"' in ends


class _Rules(dict[str, str]):
    """A record's rules, with the `text` they were parsed from. Records share them, so nothing may change them."""

    def __init__(self, text: bytes) -> None:
        super().__init__(json.loads(text))
        self.text, self.canonical, self.size = text, _CANONICAL.encode(self).encode(), _unpacked_size(self)


_recent_rules = deque[_Rules](maxlen=16)


def _rules_at(content: bytes, start: int) -> _Rules:
    for rules in tuple(_recent_rules):
        if content.startswith(rules.text, start):
            return rules
    end = content.index(_RULES_END, start, start + _MOST_RULE_BYTES_KEPT) + len(_RULES_END)
    rules = _Rules(content[start:end])
    _recent_rules.appendleft(rules)
    return rules


def _parse(content: bytes) -> Any:
    """The rules are most of a record and the same in thousands, so the very same bytes are parsed only once."""
    with suppress(ValueError, KeyError, TypeError):
        start = content.index(_RULES_KEY + b"{") + len(_RULES_KEY)
        rules = _rules_at(content, start)
        record = json.loads(b'%b"%b"%b' % (content[:start], _PLACEHOLDER.encode(), content[start + len(rules.text) :]))
        if record["rules"] == _PLACEHOLDER:
            record["rules"] = rules
            return record
    return json.loads(content)  # it is laid out in another way, or damaged


def _digest_and_size(record: Mapping[str, Any]) -> tuple[str, int]:
    """What `digest_of` and `_unpacked_size` give, worked out key by key so that shared rules cost less."""
    digest, size = hashlib.sha256(b"{"), 0
    for at, key in enumerate(sorted(record.keys() - {"record_digest"})):
        value = record[key]
        if isinstance(value, _Rules):
            canonical = value.canonical
            size += value.size
        else:
            canonical = _CANONICAL.encode(value).encode()
            size += _unpacked_size(value) if b'"zlib_base64":' in canonical else 0
        digest.update(f"{',' if at else ''}{_CANONICAL.encode(key)}:".encode())
        digest.update(canonical)
    digest.update(b"}")
    return f"sha256:{digest.hexdigest()}", size


def _misshapen(value: Any, outline: Any, path: str = "") -> Iterator[str]:
    """The parts that are not of the kind that the outline has."""
    kind: Any = outline if isinstance(outline, type) else type(outline)
    if not isinstance(value, kind):
        yield path.lstrip(".")
    elif isinstance(outline, dict):
        for key in (key for key in outline if key in value):
            yield from _misshapen(value[key], outline[key], f"{path}.{key}")
    elif isinstance(outline, list):
        for item in value:
            yield from _misshapen(item, outline[0], path)


def read_record(source: Source) -> dict[str, Any]:
    if not looks_like_a_record(source):
        raise refusal("file", "this is not a Notchwork record", Place(source.name))
    if source.size > MAX_RECORD_BYTES:
        raise refusal("limit", f"the record is larger than {MAX_RECORD_BYTES // 2**20:,} MB", Place(source.name))
    try:
        record: dict[str, Any] = _parse(source.read())
        if isinstance(record[MARK], int) and record[MARK] > RECORD_FORMAT:
            raise refusal("format", f"the record has format {record[MARK]}", Place(source.name), "upgrade Notchwork")
        digest, size = _digest_and_size(record)
        intact = record["record_digest"] == digest
    except (ValueError, KeyError, TypeError, RecursionError, OverflowError):
        raise damaged(source.name, "it is cut short, or is no longer JSON of the right shape") from None
    if not intact:
        raise damaged(source.name, "its content does not match its digest, so it was changed after it was written")
    if part := next(_misshapen(record, _OUTLINE), ""):
        raise damaged(source.name, f"it does not have the shape of a record (its part {part} is of the wrong kind)")
    if size > MAX_UNPACKED_BYTES:
        raise refusal("limit", f"it unpacks to more than {MAX_UNPACKED_BYTES // 2**20:,} MB", Place(source.name))
    return record


def rating_in(record: Mapping[str, Any]) -> str:
    """The rated outputs of a single case's record, like `BB; Bonds: BB-`."""
    outputs, words = record["result"]["outputs"], list[str]()
    for collection, _, field in (rated.rpartition(".") for rated in record["rated"]):
        words += [str(outputs[field])] if not collection and field in outputs else []
        words += [f"{row['name']}: {row[field]}" for row in outputs.get(collection, ()) if field in row]
    return "; ".join(words)
