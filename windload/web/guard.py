"""Who may ask. With a token, whoever shows it; without, only this machine, and no other site's page in its browser."""

from __future__ import annotations

import hashlib
import hmac
import ipaddress
import re

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from windload.web.limits import RefusalError

# Inline styles and data: fonts are for the report, which the page shows in a frame that can run nothing.
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
    "font-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)
_HEADERS = {
    "Content-Security-Policy": _POLICY,
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_HOST = re.compile(r"(?:\[(.+)\]|([^:]+))(?::\d+)?")


def is_loopback(host: str) -> bool:
    try:
        address = ipaddress.ip_address(host)
    except ValueError:
        return host.lower() == "localhost"
    return (getattr(address, "ipv4_mapped", None) or address).is_loopback


def refusal_response(refusal: RefusalError) -> JSONResponse:
    headers = {401: {"WWW-Authenticate": "Bearer"}, 429: {"Retry-After": "2"}, 408: {"Connection": "close"}}
    return JSONResponse(refusal.to_dict(), refusal.status, headers.get(refusal.status))


class Guard:
    """The page itself and the health route hold nothing, and need no token."""

    def __init__(self, app: ASGIApp, token: str | None) -> None:
        self._app = app
        self._digest = None if token is None else _digest(token)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                for name, value in _HEADERS.items():
                    MutableHeaders(scope=message).setdefault(name, value)
            await send(message)

        headers = Headers(scope=scope)
        refusal = _stranger(scope, headers) if self._digest is None else self._unknown(scope, headers)
        await (self._app if refusal is None else refusal_response(refusal))(scope, receive, send_with_headers)

    def _unknown(self, scope: Scope, headers: Headers) -> RefusalError | None:
        is_public = scope["path"] in ("/", "/health") or scope["path"].startswith("/static/")
        scheme, _, token = headers.get("authorization", "").partition(" ")
        # Digests are of one length, so the time taken tells nothing of the token's.
        is_known = hmac.compare_digest(_digest(token.strip()), self._digest or b"") and scheme.lower() == "bearer"
        if is_known or (is_public and scope["method"] in ("GET", "HEAD")):
            return None
        return RefusalError(401, "token", 'this service needs its token: send "Authorization: Bearer TOKEN"')


def _stranger(scope: Scope, headers: Headers) -> RefusalError | None:
    host = headers.get("host", "")
    origin = headers.get("origin")
    named = _HOST.fullmatch(host)
    # Another name for this address is how a foreign page would pass for ours (DNS rebinding).
    is_local = named and is_loopback(named[1] or named[2]) and is_loopback((scope.get("client") or ("",))[0])
    if not is_local or "forwarded" in headers or "x-forwarded-for" in headers:
        return RefusalError(403, "not-local", "without a token, the service answers only as localhost, to this machine")
    if origin is not None and origin.lower() != f"{scope['scheme']}://{host}".lower():
        return RefusalError(403, "foreign-origin", "without a token, the service answers no page but its own")
    return None


def _digest(token: str) -> bytes:
    return hashlib.sha256(token.encode()).digest()
