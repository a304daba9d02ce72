"""Find the statements that bear on a version."""

from contextlib import suppress
from datetime import datetime

from notchwork.catalog.catalog import Catalog
from notchwork.catalog.contents import SEAL
from notchwork.catalog.editions import Edition
from notchwork.governance.approvals.judging import Dossier
from notchwork.governance.approvals.policy import Policy
from notchwork.governance.approvals.statements import APPROVED, PROPOSED, entries_in, files_in
from notchwork.governance.signature_names import SIGNATURE_SUFFIX
from notchwork.language.findings import NotchworkError


def dossier_of(catalog: Catalog, edition: Edition, policy: Policy, at: datetime | None = None) -> Dossier:
    return Dossier(catalog, edition, _files_about(catalog, edition), policy, at)


def _files_about(catalog: Catalog, edition: Edition) -> dict[str, bytes]:
    """Its own. A sealed set also has those of each published methodology whose approval covers it."""
    files = files_in(edition.folder) if edition.folder else {}
    if edition.kind == "tables" and SEAL in edition.heading.texts:
        for other in catalog.editions:
            with suppress(NotchworkError):  # a damaged methodology vouches for nothing
                files |= _files_covering(catalog, other, edition)
    return files


def _files_covering(catalog: Catalog, methodology: Edition, table_set: Edition) -> dict[str, bytes]:
    if methodology.kind != "rules" or not methodology.folder or not catalog.owns(methodology) or not methodology.seal:
        return {}
    files = files_in(methodology.folder)
    entries, _ = entries_in(files)
    covering = [
        entry.file
        for entry in entries
        if entry.statement.action in (PROPOSED, APPROVED) and str(table_set) in entry.statement.table_sets
    ]
    return {name: content for name, content in files.items() if name.removesuffix(SIGNATURE_SUFFIX) in covering}
