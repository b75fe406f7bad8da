"""Starting the service."""

from __future__ import annotations

import os
import re
import socket
from collections.abc import Callable

from windload.core.errors import InputError
from windload.web.limits import Limits

SHORTEST_TOKEN = 16
_MAKE_TOKEN = 'python -c "import secrets; print(secrets.token_urlsafe())" makes one'


def serve(
    host: str, port: int, *, workers: int, token: str | None, limits: Limits, announce: Callable[[str], None]
) -> None:
    """Answer until interrupted. `announce` is given the address, once it is ours."""
    try:
        import python_multipart  # noqa: F401
        import uvicorn

        from windload.web.app import create_app
        from windload.web.guard import is_loopback
    except ModuleNotFoundError as error:
        raise InputError(f"the service needs {error.name}: install windload with its web extra") from None
    if token is None and not is_loopback(host):
        message = f'"{host}" can be reached from other machines, so set a token in WINDLOAD_TOKEN; {_MAKE_TOKEN}'
        raise InputError(message, key="--host")
    if token is not None and not re.fullmatch(rf"[!-~]{{{SHORTEST_TOKEN},}}", token):
        raise InputError(f"a token is {SHORTEST_TOKEN} or more ASCII characters, with no spaces; {_MAKE_TOKEN}")
    os.environ.pop("WINDLOAD_TOKEN", None)  # the workers have no need of it
    with _listener(host, port) as listener:
        app = create_app(workers=workers, token=token, limits=limits)
        options = {"proxy_headers": False, "server_header": False, "ws": "none", "timeout_graceful_shutdown": 5}
        config = uvicorn.Config(app, log_level="warning", lifespan="on", **options)  # type: ignore[arg-type]
        announce(f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}")
        uvicorn.Server(config).run([listener])


def _listener(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, TypeError) as error:
        number = getattr(error, "errno", None) or 0
        cause = os.strerror(number) if number > 0 else "no such address"
        raise InputError(f"cannot listen on {host}, port {port}: {cause}; give another --host or --port") from None
    # Connections inherit this. Without it, a small answer waits 40 ms behind its own headers.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
