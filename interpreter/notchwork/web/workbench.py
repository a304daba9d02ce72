"""What every route shares: the catalog as it now stands on disk, the store, and the threads that do the work."""

import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Annotated, TypeVar

import anyio
from fastapi import Depends, HTTPException, Request

from notchwork.api.versions import CheckReport, check_version
from notchwork.catalog.catalog import Catalog
from notchwork.language.findings import refusal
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
    def __init__(self, workspace: Path | None, access: Access, edit: bool = False) -> None:
        self.workspace, self.access, self.store = workspace, access, FileStore()
        self._checks: dict[str, tuple[FileStamps, CheckReport]] = {}
        in_use = self.catalog().workspace  # refuses a workspace that is no folder
        if edit and in_use is None:
            raise refusal("usage", "--edit needs a workspace to write in", hint="give --workspace DIR")
        self.can_edit = edit
        if edit:
            self.workspace = in_use  # the environment may be what names it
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


async def _workspace_to_write(bench: Bench) -> Path:
    if not bench.can_edit or bench.workspace is None:
        raise HTTPException(403, "This workbench only reads. Start it with --edit and --workspace to let it write.")
    return bench.workspace


# Every route that writes takes this, and gets the workspace from it.
Writable = Annotated[Path, Depends(_workspace_to_write)]
