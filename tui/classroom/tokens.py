"""The tokens with which this user returns to a seat. Nobody else on the computer can read them."""

import os
from contextlib import suppress
from pathlib import Path
from tempfile import mkstemp

import msgspec
from msgspec import Struct

from skontro.core.files.home import home

TOKENS_FILE = "class-tokens.json"
TOKENS_KEPT = 50


class Kept(Struct, frozen=True):
    address: str
    name: str
    token: str


def kept_token(address: str, name: str | None) -> Kept | None:
    """The latest for this host. With a name only theirs, as two may share a computer."""
    own = (each for each in reversed(_read()) if each.address == address)
    return next((each for each in own if not name or each.name.casefold() == name.casefold()), None)


def keep_token(kept: Kept) -> None:
    """A folder that cannot be written keeps nobody out of the class."""
    tokens = [*(each for each in _read() if each != kept), kept][-TOKENS_KEPT:]
    with suppress(OSError):
        home().mkdir(parents=True, exist_ok=True)
        handle, draft = mkstemp(dir=home())  # It has the mode 600 from the start.
        with os.fdopen(handle, "wb") as file:
            file.write(msgspec.json.encode(tokens))
        Path(draft).replace(home() / TOKENS_FILE)


def _read() -> list[Kept]:
    try:
        return msgspec.json.decode((home() / TOKENS_FILE).read_bytes(), type=list[Kept])
    except (OSError, UnicodeError, msgspec.MsgspecError):
        return []
