"""The way into a class: with the token of last time, or else with the code and a name."""

from collections.abc import Callable
from urllib.parse import urlsplit

from skontro.core.files.faults import Fault

from .host import USUAL_PORT
from .join_faults import JoinFault
from .mirror import Mirror
from .remote import Remote
from .tokens import Kept, keep_token, kept_token


def read_link(link: str) -> tuple[str, str]:
    """Host and port, and the code if it is there. Raises a Fault."""
    try:
        parts = urlsplit(link.strip() if "://" in link else f"http://{link.strip()}")
        host, port = parts.hostname, USUAL_PORT if parts.port is None else parts.port
    except ValueError as error:
        raise JoinFault("bad-link", link=link) from error
    if not (host and port) or " " in host or parts.scheme not in ("http", "ws"):
        raise JoinFault("bad-link", link=link)
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}", parts.fragment


def join_class(address: str, lang: str, name: str | None, introduce: Callable[[], tuple[str, str]]) -> Remote:
    """`introduce` gives the code and the name, and is called only if they are needed. Raises a Fault."""

    def enter(known_as: str, /, **join: str) -> Remote:
        def welcomed(token: str) -> None:
            keep_token(Kept(address, known_as, token))

        return Remote(Mirror(address, {"lang": lang, **join}, welcomed))

    if kept := kept_token(address, name):
        try:
            return enter(kept.name, token=kept.token)
        except Fault as fault:
            if fault.code != "unknown-token":
                raise
    code, name = introduce()
    return enter(name, code=code, name=name)
