"""The plain HTTP side of the host: whom it answers, and the files of the page."""

from collections.abc import Collection
from functools import cache
from http import HTTPStatus
from pathlib import Path
from urllib.parse import urlsplit

from websockets.datastructures import Headers
from websockets.http11 import Request, Response

from .addresses import is_private
from .parts.generated import generated_files

PAGE = Path(__file__).parent / "page"
SOCKET_PATH = "/ws"
TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
POLICY = "default-src 'self'; connect-src 'self' ws://{host}; frame-ancestors 'none'; base-uri 'none'"


@cache
def page_files() -> dict[str, tuple[str, bytes]]:
    """By path. Nothing else is ever read for a request."""
    files = {f"/{p.name}": (TYPES[p.suffix], p.read_bytes()) for p in PAGE.iterdir() if p.suffix in TYPES}
    return files | generated_files() | {"/": files["/index.html"]}


def answer_request(request: Request, names: Collection[str]) -> Response | None:
    """None lets it become a WebSocket."""
    hosts, origins = request.headers.get_all("Host"), request.headers.get_all("Origin")
    if len(hosts) != 1 or not _is_ours(hosts[0], names) or origins not in ([], [f"http://{hosts[0]}"]):
        return _response(HTTPStatus.FORBIDDEN)
    path = request.path.partition("?")[0]
    if path == SOCKET_PATH:
        return None
    if file := page_files().get(path):
        return _response(HTTPStatus.OK, *file, policy=POLICY.format(host=hosts[0]))
    return _response(HTTPStatus.NOT_FOUND)


def _is_ours(host: str, names: Collection[str]) -> bool:
    try:
        parts = urlsplit(f"//{host}")
        name, port = parts.hostname or "", parts.port
    except ValueError:
        return False
    is_bare = host.casefold().replace("[", "").replace("]", "") in (name, f"{name}:{port}")
    return is_bare and (name in names or is_private(name))


def _response(status: HTTPStatus, kind: str = "text/plain", body: bytes = b"", policy: str = "") -> Response:
    body = body or f"{status.value} {status.phrase}\n".encode()
    headers = {
        "Content-Type": f"{kind}; charset=utf-8",
        "Content-Length": str(len(body)),
        "Content-Security-Policy": policy or "default-src 'none'",
        "Cache-Control": "no-store",
        "Referrer-Policy": "no-referrer",
        "X-Content-Type-Options": "nosniff",
        "Connection": "close",
    }
    return Response(status.value, status.phrase, Headers(headers), body)
