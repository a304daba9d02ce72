"""What every route shares: the catalog as it now stands on disk, the store, and the threads that do the work."""

import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Annotated, TypeVar

import anyio
from fastapi import Depends, Request

from notchwork.api.versions import CheckReport, check_version
from notchwork.catalog.catalog import Catalog
from notchwork.web import limits
from notchwork.web.file_store import FileStore
from notchwork.web.guards import Access

Answer = TypeVar("Answer")
FileStamps = list[tuple[str, int, int, int]]


def _file_stamps(catalog: Catalog) -> FileStamps:
    stamps = []
    for folder in (edition.folder for edition in catalog.editions if edition.folder):
        for root, _, names in os.walk(folder):
            for name in names:
                with suppress(OSError):  # an editor may be replacing it
                    found = Path(root, name).stat()
                    stamps.append((f"{root}/{name}", found.st_mtime_ns, found.st_ctime_ns, found.st_size))
    return stamps


class Workbench:
    def __init__(self, workspace: Path | None, access: Access) -> None:
        self.workspace, self.access, self.store = workspace, access, FileStore()
        self._checks: dict[str, tuple[FileStamps, CheckReport]] = {}
        self.catalog()  # refuses a workspace that is no folder
        self._cases = anyio.CapacityLimiter(limits.CASES_AT_ONCE)
        self._long_jobs = anyio.CapacityLimiter(limits.LONG_JOBS_AT_ONCE)

    def catalog(self) -> Catalog:
        return Catalog.open(self.workspace)

    def check(self, catalog: Catalog, reference: str) -> CheckReport:
        """Checking rates every example, so the report is kept until a file changes."""
        stamps, kept = _file_stamps(catalog), self._checks.get(reference)
        if kept is None or kept[0] != stamps:
            kept = self._checks[reference] = stamps, check_version(catalog, reference)
        return kept[1]

    async def run(self, work: Callable[[], Answer], long: bool = False) -> Answer:
        return await anyio.to_thread.run_sync(work, limiter=self._long_jobs if long else self._cases)


async def _workbench_of(request: Request) -> Workbench:
    found: Workbench = request.app.state.workbench
    return found


Bench = Annotated[Workbench, Depends(_workbench_of)]
