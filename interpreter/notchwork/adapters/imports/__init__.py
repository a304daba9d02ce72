"""Readers of reports that give many inputs at once, as a case's `import` section asks.

Each module here is one format, and offers `read(source, options) -> (inputs, notices)`. Beside the case's options
it gets `rulebook`, whose tables may say how the format is read.
"""

import pkgutil
from collections.abc import Mapping
from importlib import import_module
from typing import Any

from notchwork.language.findings import Finding, Place, listing, refusal
from notchwork.language.rulebook import Rulebook
from notchwork.sheets.attachments import Attachments


def import_inputs(
    name: str, reference: Any, attachments: Attachments, place: Place, rulebook: Rulebook
) -> tuple[Mapping[str, Any], list[Finding]]:
    formats = [module.name for module in pkgutil.iter_modules(__path__) if not module.name.startswith("_")]
    if name not in formats:
        raise refusal(
            "unknown name", f"no import format is named {name}", place, f"there is {listing(formats) or 'none'}"
        )
    options = dict(reference) if isinstance(reference, Mapping) else {"file": reference}
    if not isinstance(options.get("file"), str):
        raise refusal("schema", f"{name} needs a file", place)
    if "rulebook" in options:
        raise refusal("unknown name", f"{name} has no option rulebook", place)
    source = attachments.open(options.pop("file"), place)
    inputs, notices = import_module(f"{__name__}.{name}").read(source, options | {"rulebook": rulebook})
    return inputs, notices
