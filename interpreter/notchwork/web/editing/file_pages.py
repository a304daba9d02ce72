"""The editor of one file, and the requests that its script makes."""

from dataclasses import asdict, dataclass
from typing import Any

from fastapi import APIRouter
from fastapi.responses import JSONResponse, Response

from notchwork.api import editing
from notchwork.api.editing import Answer, Draft, Grid, OpenFile, UnansweredError
from notchwork.language.findings import NotchworkError, UnreadableError
from notchwork.web.editing.draft_pages import draft_page
from notchwork.web.responses import REFUSED
from notchwork.web.workbench import Bench, Writable

router = APIRouter(include_in_schema=False)


@dataclass
class Save:
    file: str
    fingerprint: str
    content: Grid | str
    answer: Answer | None = None


@dataclass
class RetypedHeading:
    headings: list[str]
    at: int
    was: str


def _for_the_script(opened: OpenFile, as_grid: bool) -> dict[str, Any]:
    content = asdict(opened.grid) if as_grid and opened.grid else opened.text
    return {"file": opened.file.key, "fingerprint": opened.fingerprint, "content": content}


@router.get("/drafts/{reference}/edit")
def editor(_: Writable, bench: Bench, reference: str, file: str, text: bool = False) -> Response:
    draft = Draft.named(bench.catalog(), reference)
    opened = editing.open_file(draft, file)
    grid = None if text else opened.grid
    state = _for_the_script(opened, grid is not None)
    return draft_page("file.html", draft, opened=opened, grid=grid, state=state, baseline=editing.baseline_of(draft))


@router.post("/drafts/{reference}/save")
async def save(workspace: Writable, bench: Bench, reference: str, body: Save) -> Response:
    def work() -> Response:
        try:
            saved = editing.save_file(workspace, reference, body.file, body.fingerprint, body.content, body.answer)
        except UnansweredError as error:
            return JSONResponse({"claims": [finding.message for finding in error.findings]}, REFUSED)
        except NotchworkError as error:
            return JSONResponse({"findings": [finding.to_dict() for finding in error.findings]}, REFUSED)
        return JSONResponse(_for_the_script(saved, isinstance(body.content, Grid)))

    return await bench.run(work)


@router.post("/boundaries")
def move_boundary(body: RetypedHeading) -> Response:
    """It only works out the neighbours' headings, and writes nothing."""
    if not 0 <= body.at < len(body.headings):
        return JSONResponse({"problem": "there is no such heading"}, REFUSED)
    try:
        return JSONResponse({"headings": editing.with_neighbours_moved(body.headings, body.at, body.was)})
    except UnreadableError as error:
        return JSONResponse({"problem": "; ".join(filter(None, [error.message, error.hint]))}, REFUSED)
