"""The addresses of a draft's pages, and findings with a link to their line."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote, urlencode

from notchwork.api.editing import Draft
from notchwork.language.findings import Finding


def draft_address(reference: object) -> str:
    return f"/drafts/{quote(str(reference), safe='@')}"


def file_address(reference: object, key: str) -> str:
    return f"{draft_address(reference)}/edit?{urlencode({'file': key}, safe='/')}"


@dataclass(frozen=True)
class Located:
    """`key` and `address` are empty for a finding outside the files that can be edited."""

    finding: Finding
    where: str
    key: str = ""
    address: str = ""


def located(draft: Draft, findings: Iterable[Finding]) -> list[Located]:
    files = {file.path: file for file in draft.files}
    fixed = {edition for edition in draft.sets if draft.why_fixed(edition)}
    shown = []
    for finding in findings:
        file, line = files.get(Path(finding.place.file)), finding.place.line
        if file is None or file.edition in fixed:
            shown.append(Located(finding, str(finding.place)))
        else:
            address = f"{file_address(draft.edition, file.key)}#line-{line or 1}"
            shown.append(Located(finding, f"{file.name}, line {line}" if line else file.name, file.key, address))
    return shown
