"""Check what a record says that it drew on, which is what `audit` searches, against a fresh run."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from notchwork.governance.records import Record
from notchwork.language.columns import NO_ROW, spread
from notchwork.language.exact import Array

_WORDS = {"cells": "read {table}: {cell} in {table_set}", "rules": "drew on {name}", "by_hand": "gave {name} by hand"}


def false_claims(record: Record, usage: Mapping[str, Any]) -> Iterator[tuple[int, str]]:
    """Each case of which the record says what the run does not bear out, or leaves out what it shows."""
    size = len(record.verdicts)
    for section, words in _WORDS.items():
        # Release 0.1.0 did not record the rules.
        if section == "rules" and section not in record["usage"] and record["engine"] == "0.1.0":
            continue
        then, now = (_cases_by_claim(record, each.get(section, ()), words) for each in (record["usage"], usage))
        for claim in then | now:
            claimed, found = (spread(each.get(claim, NO_ROW), size) for each in (then, now))
            for case in np.flatnonzero(claimed != found).tolist():
                says = "says" if claimed[case] else "does not say"
                yield case, f"the record {says} that it {claim}, and now it {'does' if found[case] else 'does not'}"


def _cases_by_claim(record: Record, entries: Any, words: str) -> dict[str, Array]:
    return {words.format_map(entry): record.cases_of(entry) for entry in entries}


def overrides_by_case(usage: Mapping[str, Any]) -> dict[int, list[list[Any]]]:
    found: dict[int, list[list[Any]]] = {}
    for each in usage["overrides"]:
        found.setdefault(each["case"], []).append(
            [each[key] for key in ("name", "row", "value", "model_value", "reason")]
        )
    return found
