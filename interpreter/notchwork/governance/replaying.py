"""`replay`: run a record again from nothing but itself, and say what differs."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from notchwork.cases.doubts.doubt import PREFIX as DOUBT_PREFIX
from notchwork.cases.rating import Request, rate_case
from notchwork.cases.reading import parse_case
from notchwork.catalog.catalog import Catalog
from notchwork.governance.record_format import DamagedRecordError, damaged, rating_in, read_record, unpack
from notchwork.language.findings import NotchworkError
from notchwork.language.release import VERSION
from notchwork.language.rulebook import Rulebook
from notchwork.sheets.attachments import Attachments, Source

# Mathematical libraries differ between machines in the last digits.
REPLAY_TOLERANCE = 1e-9
_DIFFERENCES_LISTED = 50
_FIGURE = re.compile(r"(\d+\.\d+(?:e[+-]?\d+)?)")


@dataclass(frozen=True)
class Replay:
    """`damage` is what is wrong with the file; `differences` is where today's result departs from the recorded one."""

    methodology: str = ""
    version: str = ""
    digest: str = ""
    status: str = ""
    created: str = ""
    recorded_engine: str = ""
    engine: str = VERSION
    cases: int = 0
    rating: str = ""
    outputs: dict[str, Any] = field(default_factory=dict)
    damage: list[str] = field(default_factory=list)
    differences: list[str] = field(default_factory=list)

    @property
    def reproduced(self) -> bool:
        return not self.damage and not self.differences


def replay_record(source: Source) -> Replay:
    try:
        record = read_record(source)
        try:
            return _replay(record, source.name)
        except (KeyError, TypeError, AttributeError, ValueError, IndexError) as error:
            raise damaged(source.name, f"it does not have the shape of a record ({error!r})") from None
    except DamagedRecordError as error:
        return Replay(damage=[finding.message for finding in error.findings])


def _replay(record: Mapping[str, Any], name: str) -> Replay:
    facts = {key: record[key] for key in ("methodology", "version", "digest", "status", "created")}
    catalog, cases = Catalog.of_texts(record["rules"]), 1
    try:
        rulebook = catalog.load(f"{record['methodology']}@{record['version']}")
        if rulebook.identity.digest != record["digest"]:
            raise damaged(name, "the rules inside it do not have the digest that it states")
        if record["kind"] == "case":
            differences = list(_case_differences(record, rulebook, name))
        else:
            cases, differences = _book_differences(record, catalog, rulebook, name)
    except DamagedRecordError:
        raise
    except NotchworkError as error:
        differences = [f"it no longer runs: {finding}" for finding in error.findings]
    outputs = record.get("result", {}).get("outputs", {})
    facts["rating"] = rating_in(record) if record["kind"] == "case" else ""
    return Replay(**facts, recorded_engine=record["engine"], cases=cases, outputs=outputs, differences=differences)


def _lasting_flags(names: Iterable[str]) -> list[str]:
    """Without the doubts that no rulebook declared. A later release may doubt more, and that moves no result."""
    return sorted(name for name in names if name and not name.startswith(DOUBT_PREFIX))


def _substance(result: Mapping[str, Any]) -> dict[str, Any]:
    """A result without its wording, which a later release may improve."""
    return {
        "digest": result["digest"],
        "outputs": result["outputs"],
        "assumptions": sorted({f"{each['name']} {each['cell']} ({each['basis']})" for each in result["assumptions"]}),
        "overrides": [
            [each[key] for key in ("name", "row", "value", "model_value", "reason")] for each in result["overrides"]
        ],
        "flags": _lasting_flags(flag["name"] for flag in result["flags"] if flag["status"] == "raised"),
        "table sets": {each["slot"]: each["digest"] for each in result["table_sets"]},
    }


def _case_differences(record: Mapping[str, Any], rulebook: Rulebook, name: str) -> Iterator[str]:
    attachments = Attachments(contents={file: unpack(packed, name) for file, packed in record["files"].items()})
    case, request = parse_case(record["case"]["text"], record["case"]["file"], attachments), record["request"]
    result = rate_case(rulebook, case, Request(request["only"], request["inputs"], request["strict"])).result.to_dict()
    recorded, replayed = (
        {entry["name"]: entry["value"] for entry in each["trace"]} for each in (record["result"], result)
    )
    traced = [{key: values[key] for key in recorded if key in replayed} for values in (recorded, replayed)]
    sides = [
        _substance(each) | {"trace": values} for each, values in zip((record["result"], result), traced, strict=True)
    ]
    return islice(_differences(sides[0], sides[1], ""), _DIFFERENCES_LISTED)


def _is_close(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=REPLAY_TOLERANCE, abs_tol=REPLAY_TOLERANCE**1.5)


def _differences(recorded: Any, replayed: Any, path: str) -> Iterator[str]:
    if isinstance(recorded, dict) and isinstance(replayed, dict):
        for key in recorded | replayed:
            yield from _differences(
                recorded.get(key, "(absent)"), replayed.get(key, "(absent)"), f"{path} {key}".strip()
            )
    elif isinstance(recorded, list) and isinstance(replayed, list) and len(recorded) == len(replayed):
        for at, pair in enumerate(zip(recorded, replayed, strict=True), start=1):
            yield from _differences(pair[0], pair[1], f"{path} [{at}]")
    elif recorded != replayed and not (
        isinstance(recorded, float) and isinstance(replayed, float) and _is_close(recorded, replayed)
    ):
        yield f"{path}: recorded {str(recorded)[:200]}, now {str(replayed)[:200]}"


def _book_differences(
    record: Mapping[str, Any], catalog: Catalog, rulebook: Rulebook, name: str
) -> tuple[int, list[str]]:
    from collections import deque

    from notchwork.books.batching import BookRequest, rate_book
    from notchwork.books.opening import open_book
    from notchwork.books.workers import PortableRules, Workers
    from notchwork.governance.book_records import ResultsCopy, read_results, recorded_book

    copy, request = ResultsCopy(), BookRequest(record["request"]["only"], record["request"]["strict"])
    book = open_book(recorded_book(record["book"], name), [rulebook])
    rate_book(
        PortableRules(catalog, rulebook), book, copy.around(lambda frames: deque(frames, 0).clear()), request, Workers()
    )
    recorded, replayed = read_results(unpack(record["results"], name)), read_results(copy.content.getvalue())
    if recorded.height != replayed.height or not set(recorded.columns) <= set(replayed.columns):
        old_shape, new_shape = (f"{each.height:,} rows of {', '.join(each.columns)}" for each in (recorded, replayed))
        return recorded.height, [f"recorded {old_shape}; now {new_shape}"]

    def differences() -> Iterator[str]:
        for column in recorded.columns:
            if column == replayed.columns[-1]:  # the wording of the doubts
                continue
            old, new = (each[column].is_null() if column == "error" else each[column] for each in (recorded, replayed))
            for row in old.ne_missing(new).arg_true():
                if not (_same_flags if column == "flags" else _same_cell)(recorded[column][row], replayed[column][row]):
                    case = f"{recorded['id'][row]} {column}"
                    yield f"{case}: recorded {recorded[column][row]}, now {replayed[column][row]}"

    return recorded.height, list(islice(differences(), _DIFFERENCES_LISTED))


def _same_flags(recorded: str | None, replayed: str | None) -> bool:
    return _lasting_flags((recorded or "").split("; ")) == _lasting_flags((replayed or "").split("; "))


def _same_cell(recorded: str | None, replayed: str | None) -> bool:
    """A cell may hold several figures among its words, as in `A: 0.01; B: 0.2`."""
    old, new = (_FIGURE.split(cell or "") for cell in (recorded, replayed))
    return old[::2] == new[::2] and all(
        _is_close(float(a), float(b)) for a, b in zip(old[1::2], new[1::2], strict=True)
    )
