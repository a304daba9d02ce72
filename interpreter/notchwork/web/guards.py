"""Turn away a request with the wrong Host, Origin, token or size, before any route sees it."""

import hashlib
import hmac
import ipaddress
import re
from collections.abc import Callable
from dataclasses import dataclass

from starlette.datastructures import MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from notchwork.language.findings import refusal
from notchwork.web import limits

COOKIE = "notchwork_access"
SIGN_IN = "/sign-in"
SHORTEST_TOKEN = 16
_OPEN_PATHS = (SIGN_IN, "/static/workbench.css")
_SIGN_IN_BYTES = 4096
_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([a-z0-9._-]+))(?::[0-9]{1,5})?")
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; "
    "img-src data:; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def _address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None


def is_loopback(host: str) -> bool:
    address = _address(host)
    return address.is_loopback if address else host.lower() == "localhost"


@dataclass(frozen=True)
class Access:
    """Who may use the server. `names` are further host names by which it may be reached."""

    host: str = "127.0.0.1"
    token: str = ""
    names: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if not self.token and (self.names or not is_loopback(self.host)):
            reached = self.names[0] if self.names else self.host or "every address"
            hint = "give --token, or set NOTCHWORK_TOKEN"
            raise refusal("usage", f"others can reach {reached}, so the workbench needs a token", hint=hint)
        if self.token and not re.fullmatch(f"[!-~]{{{SHORTEST_TOKEN},}}", self.token):
            raise refusal("usage", f"a token needs at least {SHORTEST_TOKEN} ASCII characters, with no spaces")

    def knows_host(self, header: str) -> bool:
        """A hostile page can point its own name at this server. It cannot do that with a bare address."""
        parts = _HOST.fullmatch(header.lower())
        host = (parts[1] or parts[2]) if parts else ""
        is_named = host in (name.lower() for name in (self.host, *self.names) if name)
        return is_loopback(host) or is_named or (bool(_address(host)) and not is_loopback(self.host))

    @property
    def cookie(self) -> str:
        return hmac.new(self.token.encode(), COOKIE.encode(), hashlib.sha256).hexdigest()

    def is_token(self, offered: str) -> bool:
        return hmac.compare_digest(offered.encode(errors="replace"), self.token.encode())

    def admits(self, request: Request) -> bool:
        scheme, _, offered = request.headers.get("authorization", "").partition(" ")
        has_cookie = hmac.compare_digest(request.cookies.get(COOKIE, "").encode(), self.cookie.encode())
        return not self.token or has_cookie or (scheme.lower() == "bearer" and self.is_token(offered))


def _too_large(most: int) -> HTTPException:
    size = f"{most // limits.MB} MB" if most >= limits.MB else f"{most:,} bytes"
    return HTTPException(413, f"A request may hold {size}. The command line takes larger files.")


@dataclass
class Guard:
    app: ASGIApp
    access: Access
    answer: Callable[[Request, HTTPException], Response]

    def _objection(self, request: Request, most_bytes: int) -> HTTPException | None:
        host, origin = request.headers.get("host", ""), request.headers.get("origin")
        if not self.access.knows_host(host):
            return HTTPException(400, "The workbench does not go by this host name. See --allow-host.")
        is_foreign = origin is not None and origin.lower() not in (f"http://{host.lower()}", f"https://{host.lower()}")
        # Another site may link to a page. It may not post to one, or load one unseen.
        is_link = request.method == "GET" and request.headers.get("sec-fetch-dest") == "document"
        if is_foreign or (request.headers.get("sec-fetch-site") in ("cross-site", "same-site") and not is_link):
            return HTTPException(403, "The request comes from another site.")
        if request.scope["path"] not in _OPEN_PATHS and not self.access.admits(request):
            return HTTPException(401, "This workbench needs its token.", {"WWW-Authenticate": "Bearer"})
        length = request.headers.get("content-length", "0")
        return _too_large(most_bytes) if length.isdecimal() and int(length[:20]) > most_bytes else None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        request, received = Request(scope), 0
        most_bytes = _SIGN_IN_BYTES if scope["path"] in _OPEN_PATHS else limits.REQUEST_BYTES

        async def counted() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received > most_bytes:  # a body sent in chunks states no length
                raise _too_large(most_bytes)
            return message

        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        objection = self._objection(request, most_bytes)
        await (self.answer(request, objection) if objection else self.app)(scope, counted, with_headers)
