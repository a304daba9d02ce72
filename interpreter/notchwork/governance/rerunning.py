"""Run a record again from nothing but itself, and find where today's result departs from the recorded one."""

import math
import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from notchwork.cases.doubts.doubt import PREFIX as DOUBT_PREFIX
from notchwork.cases.rating import Request, rate_case
from notchwork.engine.trace import ROWS_TRACED
from notchwork.engine.usage import Usage, usage_of
from notchwork.governance.record_format import DamagedRecordError, unpack
from notchwork.governance.recording import usage_claims
from notchwork.governance.records import Record
from notchwork.governance.usage_claims import false_claims, overrides_by_case
from notchwork.language.findings import Finding, NotchworkError
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Collection, ListedCollection, qualified

# Mathematical libraries differ between machines in the last digits.
REPLAY_TOLERANCE = 1e-9
_FIGURE = re.compile(r"(\d+\.\d+(?:e[+-]?\d+)?)")
_LEADING_NAME = re.compile(r"[\w.]*\w")

Path = tuple[str | int, ...]


@dataclass(frozen=True)
class Difference:
    """`rules` are those whose values differ, or that now refuse the case. It is empty where that cannot be told.

    `case` is None for a whole book. `in_reading` marks a refusal that came before anything was worked out.
    """

    text: str
    case: int | None = 0
    rules: tuple[str, ...] = ()
    is_refusal: bool = False
    in_reading: bool = False


@dataclass(frozen=True)
class Rerun:
    """`compared` gives, for a case, the rules whose values, if no difference names them, are known to be the same."""

    differences: list[Difference]
    usages: Sequence[Usage] = ()
    compared: Callable[[int], frozenset[str]] = field(default=lambda case: frozenset())


def run_again(record: Record) -> Rerun:
    rulebook = None
    try:
        rulebook = record.rulebook
        rerun = _rerun_book(record) if record.is_book else _rerun_case(record)
        return replace(rerun, differences=[*rerun.differences, *_claim_differences(record, rerun)])
    except DamagedRecordError:
        raise
    except NotchworkError as error:
        case = None if record.is_book else 0
        return Rerun([_refusal(finding, case, rulebook) for finding in error.findings])


def _claim_differences(record: Record, rerun: Rerun) -> Iterator[Difference]:
    """What `audit` relies on must be true too. A case whose result differs may well have drawn on other things."""
    stated = {"rated": record["rated"], "draft": record["status"] == "draft"}
    found = {"rated": record.rulebook.rated, "draft": record.edition.status == "draft"}
    for _, text in _differences(stated, found, ()):
        yield Difference(text, None, ("(digest)",))
    if not rerun.usages:
        return
    usage, differing = usage_claims(rerun.usages), {difference.case for difference in rerun.differences}
    claims = list(false_claims(record, usage))
    then, now = overrides_by_case(record["usage"]), overrides_by_case(usage)
    for case in sorted(then | now):
        claims += [(case, text) for _, text in _differences(then.get(case, []), now.get(case, []), ("overrides",))]
    for case, text in claims:
        if case not in differing:
            yield Difference(f"{record.verdicts[case].id}: {text}" if record.is_book else text, case)


def _refusal(finding: Finding, case: int | None, rulebook: Rulebook | None) -> Difference:
    rules = _rule_named(rulebook, finding.message)
    in_reading = finding.code not in ("calculation", "missing", "requirement", "strict")
    return Difference(f"it no longer runs: {finding}", case, rules, is_refusal=True, in_reading=in_reading)


def _rule_named(rulebook: Rulebook | None, message: str) -> tuple[str, ...]:
    """A message about one input or step begins with its name. One that is missing is not where the change lies."""
    name = _LEADING_NAME.match(message)
    if not rulebook or not name or name[0] not in rulebook.rules or message.startswith(f"{name[0]} is missing"):
        return ()
    return (name[0],)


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


def _rerun_case(record: Record) -> Rerun:
    rulebook, request = record.rulebook, record["request"]
    rated = rate_case(rulebook, record.case(), Request(request["only"], request["inputs"], request["strict"]))
    results = record["result"], rated.result.to_dict()
    then, now = ({entry["name"]: entry for entry in result["trace"]} for result in results)
    traced = [name for name in then if name in now]
    recorded, replayed = (
        _substance(result) | {"trace": {name: trace[name]["value"] for name in traced}}
        for result, trace in zip(results, (then, now), strict=True)
    )
    differences = [
        Difference(text, rules=_rules_at(path, rulebook, recorded, replayed))
        for path, text in _differences(recorded, replayed, ())
    ]
    # A change too small to report can still carry a value over a threshold, so only an equal value is unchanged.
    same = (name for name in traced if all(then[name][key] == now[name][key] for key in ("origin", "value")))
    compared = frozenset(name for name in same if _is_whole(rulebook, then[name]))
    return Rerun(differences, [usage_of(rated.outcome)], lambda case: compared)


def _is_whole(rulebook: Rulebook, entry: Mapping[str, Any]) -> bool:
    """A trace holds only the first rows of a long list, and nothing of a structure or of a model's run."""
    rule = rulebook.rules[entry["name"]]
    if isinstance(rule, Collection):
        return isinstance(rule, ListedCollection)
    is_cut_short = bool(rule.collection) and len(entry["value"]) >= ROWS_TRACED
    return rule.type.kind not in ("results", "structure") and not is_cut_short


def _rules_at(
    path: Path, rulebook: Rulebook, recorded: Mapping[str, Any], replayed: Mapping[str, Any]
) -> tuple[str, ...]:
    section, *within = path
    if section == "flags":
        return tuple(set(recorded["flags"]) ^ set(replayed["flags"]))
    if section == "overrides" and within:
        return (recorded["overrides"][within[0]][0],)
    if section in ("outputs", "trace", "table sets") and within:
        in_a_row = qualified(str(within[0]), str(within[-1]))
        return (in_a_row if in_a_row in rulebook.rules else str(within[0]),)
    # No correction can explain another digest, and no rule has this name.
    return ("(digest)",) if section == "digest" else ()


def _is_close(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=REPLAY_TOLERANCE, abs_tol=REPLAY_TOLERANCE**1.5)


def _differences(recorded: Any, replayed: Any, path: Path) -> Iterator[tuple[Path, str]]:
    if isinstance(recorded, dict) and isinstance(replayed, dict):
        for key in recorded | replayed:
            yield from _differences(recorded.get(key, "(absent)"), replayed.get(key, "(absent)"), (*path, key))
    elif isinstance(recorded, list) and isinstance(replayed, list) and len(recorded) == len(replayed):
        for at, pair in enumerate(zip(recorded, replayed, strict=True)):
            yield from _differences(pair[0], pair[1], (*path, at))
    elif recorded != replayed and not (
        isinstance(recorded, float) and isinstance(replayed, float) and _is_close(recorded, replayed)
    ):
        place = " ".join(f"[{step + 1}]" if isinstance(step, int) else step for step in path)
        yield path, f"{place}: recorded {str(recorded)[:200]}, now {str(replayed)[:200]}"


def _rerun_book(record: Record) -> Rerun:
    from notchwork.books.batching import BookRequest, rate_book
    from notchwork.books.opening import open_book
    from notchwork.books.workers import PortableRules, Workers
    from notchwork.governance.book_records import ResultsCopy, read_results

    rulebook, copy = record.rulebook, ResultsCopy()
    request = BookRequest(record["request"]["only"], record["request"]["strict"], wants_usage=True)
    book = open_book(record.book_files(), [rulebook])
    sink = copy.around(lambda frames: deque(frames, 0).clear())
    _, usages = rate_book(PortableRules(record.catalog, rulebook), book, sink, request, Workers())
    recorded, replayed = read_results(unpack(record["results"], record.name)), read_results(copy.content.getvalue())
    if recorded.height != replayed.height or not set(recorded.columns) <= set(replayed.columns):
        old_shape, new_shape = (f"{each.height:,} rows of {', '.join(each.columns)}" for each in (recorded, replayed))
        return Rerun([Difference(f"recorded {old_shape}; now {new_shape}", None, is_refusal=True, in_reading=True)])

    rules = {column: column.removeprefix("output.") for column in recorded.columns}
    rules = {column: name for column, name in rules.items() if name in rulebook.rules}
    compared = frozenset(name for name in rules.values() if not rulebook.rules[name].collection)
    return Rerun(list(_row_differences(recorded, replayed, rulebook, rules)), usages, lambda case: compared)


def _row_differences(
    recorded: Any, replayed: Any, rulebook: Rulebook, rules: Mapping[str, str]
) -> Iterator[Difference]:
    # The status is no part of a result, and the wording of the doubts, in the last column, may improve.
    for column in (column for column in recorded.columns if column not in ("status", replayed.columns[-1])):
        old, new = (each[column].is_null() if column == "error" else each[column] for each in (recorded, replayed))
        for row in old.ne_missing(new).arg_true():
            then, now = recorded[column][row], replayed[column][row]
            flags = _flag_names(then) ^ _flag_names(now) if column == "flags" else set()
            if _same_cell(then, now) or (column == "flags" and not flags):
                continue
            text = f"{recorded['id'][row]} {column}: recorded {then}, now {now}"
            if error := replayed["error"][row] or recorded["error"][row]:
                yield Difference(text, row, _rule_named(rulebook, error), is_refusal=True)
            elif flags:
                yield Difference(text, row, tuple(flags))
            else:
                yield Difference(text, row, (rules.get(column, f"({column})"),))


def _flag_names(cell: str | None) -> set[str]:
    return set(_lasting_flags((cell or "").split("; ")))


def _same_cell(recorded: str | None, replayed: str | None) -> bool:
    """A cell may hold several figures among its words, as in `A: 0.01; B: 0.2`."""
    old, new = (_FIGURE.split(cell or "") for cell in (recorded, replayed))
    return old[::2] == new[::2] and all(
        _is_close(float(a), float(b)) for a, b in zip(old[1::2], new[1::2], strict=True)
    )
