"""Put the workbench together, and serve it."""

import socket
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from importlib.resources import files
from pathlib import Path

import uvicorn
from fastapi import APIRouter, FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import RedirectResponse, Response
from starlette.exceptions import HTTPException

from notchwork.language.findings import Finding, NotchworkError, refusal
from notchwork.language.release import VERSION
from notchwork.web import api, book_pages, case_pages, catalog_pages, jobs, rule_pages
from notchwork.web.compliance import routes as compliance
from notchwork.web.editing import draft_pages, file_pages, review_pages
from notchwork.web.guards import COOKIE, SIGN_IN, Access, Guard
from notchwork.web.posts import Posted
from notchwork.web.responses import environment, own_address, page, refused, turned_away
from notchwork.web.workbench import Bench, Workbench

router = APIRouter(include_in_schema=False)
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css"}


@router.get("/static/workbench.css")
def styles() -> Response:
    return Response(environment().get_template("workbench.css").render(), media_type="text/css")


@router.get("/static/workbench.js")
def script() -> Response:
    return static_file("workbench.js")


@router.get("/static/{name}")
def static_file(name: str) -> Response:
    """The name is looked for among the files that are there, so it never becomes a path."""
    media_type = _MEDIA_TYPES.get(Path(name).suffix)
    for each in files(__package__).joinpath("static").iterdir():
        if media_type and each.name == name:
            return Response(each.read_bytes(), media_type=media_type)
    raise HTTPException(404, "The workbench has no such file.")


@router.get("/api")
def api_guide(request: Request) -> Response:
    return page("api.html", spec=request.app.openapi())


@router.post(SIGN_IN)
def sign_in(request: Request, bench: Bench, post: Posted) -> Response:
    asked_for = own_address(post.text("next"))
    if not bench.access.is_token(post.text("token")):
        return page("sign_in.html", 401, failed=True, asked_for=asked_for)
    response = RedirectResponse(asked_for, 303)
    response.set_cookie(
        COOKIE, bench.access.cookie, httponly=True, samesite="strict", secure=request.url.scheme == "https"
    )
    return response


def _on_error(request: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException):
        return turned_away(request, error)
    if isinstance(error, NotchworkError):
        return refused(request, error.findings)
    if isinstance(error, RequestValidationError):
        faults = [(".".join(map(str, fault["loc"])), fault["msg"]) for fault in error.errors()]
        return refused(request, [Finding("schema", f"{where}: {what}") for where, what in faults])
    return refused(request, [Finding("internal", "An internal error. The server's log has the details.")], 500)


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    yield
    app.state.jobs.close()


def create_app(workspace: Path | None = None, access: Access | None = None, edit: bool = False) -> FastAPI:
    # FastAPI's own pages for the API load their scripts from another site.
    app = FastAPI(
        title="Notchwork",
        version=VERSION,
        openapi_url="/api/openapi.json",
        docs_url=None,
        redoc_url=None,
        lifespan=_lifespan,
    )
    bench = app.state.workbench = Workbench(workspace, access or Access(), edit)
    app.state.jobs = jobs.Jobs(bench)
    for routes in (
        jobs.router,
        rule_pages.router,
        compliance.router,
        router,
        api.router,
        catalog_pages.router,
        case_pages.router,
        book_pages.router,
    ):
        app.include_router(routes)
    for authors in (draft_pages, file_pages, review_pages):
        app.include_router(authors.router)
    for kind in (HTTPException, NotchworkError, RequestValidationError, Exception):
        app.add_exception_handler(kind, _on_error)
    app.add_middleware(Guard, access=bench.access, answer=turned_away)
    return app


def serve(
    workspace: Path | None, access: Access, port: int, announce: Callable[[str], None], edit: bool = False
) -> None:
    """Until interrupted. Port 0 takes any free one."""
    app, is_six = create_app(workspace, access, edit), ":" in access.host
    try:
        listener = socket.create_server((access.host, port), family=socket.AF_INET6 if is_six else socket.AF_INET)
    except OSError as error:
        message = f"cannot listen on {access.host} port {port}: {error.strerror or error}"
        raise refusal("usage", message, hint="choose another --port or --host") from None
    announce(f"http://{f'[{access.host}]' if is_six else access.host}:{listener.getsockname()[1]}/")
    config = uvicorn.Config(app, log_level="warning", server_header=False, ws="none", timeout_graceful_shutdown=3)
    uvicorn.Server(config).run([listener])
