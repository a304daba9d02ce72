"""What every route shares: the catalog as it now stands on disk, the shelf, and the threads that do the work."""

import os
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Annotated, TypeVar

import anyio
from fastapi import Depends, Request

from notchwork.catalog.catalog import Catalog
from notchwork.governance.checking import CheckReport, check_editions
from notchwork.governance.comparing.diffing import Side, open_side
from notchwork.web import limits
from notchwork.web.guards import Access
from notchwork.web.shelf import Shelf

Answer = TypeVar("Answer")


def _file_stamps(catalog: Catalog) -> list[tuple[str, int, int, int]]:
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
        self.workspace, self.access, self.shelf = workspace, access, Shelf()
        self._catalog, self._lock = Catalog.open(workspace), threading.Lock()
        self._stamps = _file_stamps(self._catalog)
        self._checks: dict[tuple[Catalog, str], CheckReport] = {}
        self._cases = anyio.CapacityLimiter(limits.CASES_AT_ONCE)
        self._long_jobs = anyio.CapacityLimiter(limits.LONG_JOBS_AT_ONCE)

    def catalog(self) -> Catalog:
        """Read afresh whenever a file has changed."""
        fresh = Catalog.open(self.workspace)
        stamps = _file_stamps(fresh)
        with self._lock:
            if stamps != self._stamps:
                self._catalog, self._stamps, self._checks = fresh, stamps, {}
            return self._catalog

    def check(self, catalog: Catalog, reference: str) -> CheckReport:
        edition, checks = catalog.find(catalog.kind_of(reference), reference), self._checks
        if (key := (catalog, str(edition))) not in checks:
            checks[key] = check_editions(catalog, [edition])
        return checks[key]

    async def run(self, work: Callable[[], Answer], long: bool = False) -> Answer:
        return await anyio.to_thread.run_sync(work, limiter=self._long_jobs if long else self._cases)


def side_named(catalog: Catalog, reference: str) -> Side:
    """By name alone. The command line also takes a folder, which a request must not be able to name."""
    return open_side(catalog, str(catalog.find(catalog.kind_of(reference), reference)))


async def _workbench_of(request: Request) -> Workbench:
    found: Workbench = request.app.state.workbench
    return found


Bench = Annotated[Workbench, Depends(_workbench_of)]
