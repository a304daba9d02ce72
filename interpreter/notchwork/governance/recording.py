"""What goes into a record: all that a run read, and all that it gave."""

import io
import json
import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np

from notchwork.cases.rating import Rated
from notchwork.cases.reading import Case, parse_case
from notchwork.catalog.catalog import Catalog
from notchwork.engine.result import as_json
from notchwork.engine.usage import Usage, usage_of
from notchwork.governance.approvals.in_use import vetting_of
from notchwork.governance.record_format import pack
from notchwork.governance.software import software_of
from notchwork.language.columns import NO_ROW, spread
from notchwork.language.exact import Array
from notchwork.language.findings import NotchworkError, UnreadableError
from notchwork.language.rulebook import Rulebook
from notchwork.language.types import as_text
from notchwork.sheets.attachments import Attachments, Source

SEED = "seed"


def frame_source(frame: Any, name: str) -> Source:
    """A data frame as a file, which a record can hold."""
    from notchwork.sheets.frames import read_frame

    content = io.BytesIO()
    read_frame(frame, name).frame()[0].write_parquet(content)
    return Source(f"{name}.parquet", content=content.getvalue())


def as_written(value: Any, files: dict[str, bytes], name: str = "") -> Any:
    """A caller's values as JSON holds them. Each data frame among them becomes one of `files`."""
    if isinstance(value, Mapping):
        # A frame under `file` is named for its list, so that two of them stay apart.
        return {str(key): as_written(item, files, name if key == "file" else str(key)) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [as_written(item, files) for item in value]
    if value is None or isinstance(value, bool) or (isinstance(value, float) and np.isnan(value)):
        return value if isinstance(value, bool) else None
    with suppress(UnreadableError):
        return os.fspath(value) if isinstance(value, os.PathLike) else as_text(value)
    source = frame_source(value, name)
    files[source.name] = source.content
    return source.name


def recordable(case: Case, settings: Mapping[str, Any]) -> tuple[Case, dict[str, Any]]:
    """The case and settings as text and files, so that what is rated is exactly what is recorded."""
    files = dict(case.attachments.contents)
    settings = as_written(settings, files)
    text = case.text or json.dumps(as_written(case.document, files), ensure_ascii=False, indent=1)
    same = parse_case(text, case.file, Attachments(case.attachments.folder, files))
    same.findings, same.notices = case.findings, case.notices
    return same, settings


def dated(rulebook: Rulebook) -> dict[str, str]:
    """The date that chose the versions, as a part of the request."""
    return {"as_of": str(rulebook.as_of)} if rulebook.as_of else {}


def run_facts(catalog: Catalog, rulebook: Rulebook, usages: Sequence[Usage]) -> dict[str, Any]:
    identity = rulebook.identity
    editions = [catalog.find("rules", str(identity))]
    for reference in sorted({name for usage in usages for name in usage.named_sets}):
        with suppress(NotchworkError):  # the case that named it has failed, and its record says so
            editions.append(catalog.find("tables", reference, rulebook.as_of))
    return {
        "methodology": identity.name,
        "version": identity.version,
        "status": identity.status,
        "digest": identity.digest,
        "software": software_of(rulebook),
        "usage": usage_claims(usages),
        "rules": catalog.texts_of(editions),
    }


def usage_claims(usages: Sequence[Usage]) -> dict[str, Any]:
    def cases(masks: list[Array]) -> dict[str, Any]:
        every = np.concatenate([spread(mask, usage.size) for mask, usage in zip(masks, usages, strict=True)])
        # For one case the list itself says it; for a book, a bit for each case does.
        return {} if len(every) == 1 else {"cases": pack(np.packbits(every).tobytes())}

    starts = np.cumsum([0, *(usage.size for usage in usages)]).tolist()
    cells = dict.fromkeys(key for usage in usages for key, mask in usage.cells.items() if mask.any())
    rules = dict.fromkeys(name for usage in usages for name, mask in usage.rules.items() if mask.any())
    by_hand = dict.fromkeys(name for usage in usages for name, mask in usage.by_hand.items() if mask.any())
    return {
        "cells": [
            {
                "table_set": key[0],
                "table": key[1],
                "cell": key[2],
                **cases([each.cells.get(key, NO_ROW) for each in usages]),
            }
            for key in cells
        ],
        "rules": [{"name": name, **cases([each.rules.get(name, NO_ROW) for each in usages])} for name in rules],
        "by_hand": [{"name": name, **cases([each.by_hand.get(name, NO_ROW) for each in usages])} for name in by_hand],
        "overrides": [
            {"case": start + case, **as_json(asdict(override))}
            for start, usage in zip(starts, usages, strict=False)
            for case, override in usage.overrides
        ],
    }


def case_record(catalog: Catalog, rated: Rated) -> dict[str, Any]:
    """For a case that `recordable` prepared, or that was read from text."""
    request, seed = rated.request, rated.outcome.run.evaluations.get(SEED)
    return {
        "kind": "case",
        "seed": seed.column.value(0, seed.rule.type) if seed else None,
        "request": {
            "only": list(request.only),
            "inputs": dict(request.settings),
            "strict": request.strict,
            **dated(rated.rulebook),
        },
        "case": {"file": Path(rated.case.file).name, "text": rated.case.text},
        "result": rated.result.to_dict(),
        "rated": rated.rulebook.rated,
        **run_facts(catalog, rated.rulebook, [usage_of(rated.outcome)]),
        **vetting_of(catalog, rated.result).for_a_record(),
        "files": {name: pack(source.read()) for name, source in rated.case.attachments.used.items()},
    }
