"""Pages, downloads and refusals, as responses."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Any
from urllib.parse import quote

from fastapi import Request
from fastapi.responses import HTMLResponse, JSONResponse, Response
from jinja2 import ChoiceLoader, Environment, PackageLoader
from starlette.exceptions import HTTPException

from notchwork.language.findings import Finding
from notchwork.reports.html import rendering
from notchwork.web import limits
from notchwork.web.field_names import with_field_names

REFUSED = 422


@cache
def environment() -> Environment:
    reports = rendering.environment()
    assert reports.loader
    pages = reports.overlay(loader=ChoiceLoader([PackageLoader(__package__), reports.loader]))
    pages.filters = {**reports.filters, "worded": with_field_names}
    return pages


def page(template: str, status: int = 200, **values: Any) -> HTMLResponse:
    text = environment().get_template(template).render(values, limits=limits.stated())
    return HTMLResponse(text.encode(errors="replace"), status)


def file_stem(name: str) -> str:
    return re.sub(r"\W+", "-", name.lower()).strip("-")[:60] or "case"


def download(name: str, content: bytes | str) -> Response:
    """Never shown in the browser. The name may be a user's, so it is encoded."""
    plain = re.sub(r"[^A-Za-z0-9._-]+", "_", name)
    disposition = f"attachment; filename=\"{plain}\"; filename*=UTF-8''{quote(name, safe='', errors='replace')}"
    body = content.encode(errors="replace") if isinstance(content, str) else content
    return Response(body, media_type="application/octet-stream", headers={"Content-Disposition": disposition})


def own_address(address: str) -> str:
    """The address, if it is a page of this workbench, and otherwise the first page."""
    # A browser reads // and /\ as the start of another site's name.
    return address if re.fullmatch(r"/(?![/\\])[!-~]*", address) else "/"


def _asked_for(request: Request) -> str:
    """Where to go after signing in. A post cannot be repeated by a link, so it goes back to the page with its form."""
    if request.method == "GET":
        query = request.scope["query_string"].decode("latin-1")
        return own_address(quote(request.scope["path"], safe="/@") + (f"?{query}" if query else ""))
    site = f"{request.url.scheme}://{request.headers.get('host', '')}"
    return own_address(request.headers.get("referer", "").removeprefix(site))


def refused(request: Request, findings: Sequence[Finding], status: int = REFUSED) -> Response:
    if request.scope["path"].startswith("/api/"):
        return JSONResponse({"findings": [finding.to_dict() for finding in findings]}, status)
    if status == 401:
        return page("sign_in.html", status, failed=False, asked_for=_asked_for(request))
    return page("refusal.html", status, findings=findings)


def turned_away(request: Request, error: HTTPException) -> Response:
    response = refused(request, [Finding("request", error.detail)], error.status_code)
    response.headers.update(error.headers or {})
    return response
