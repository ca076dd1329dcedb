"""What is left out while a screen starts."""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module


@contextmanager
def starting_up() -> Iterator[None]:
    """No search for garbage until `has_started`."""
    gc.disable()
    _load_asyncio_without_tls()
    try:
        yield
    finally:
        gc.enable()


def has_started() -> None:
    """What the start has made stays, or the first search would walk it all just as the first keys come."""
    if not gc.isenabled():
        gc.freeze()
    gc.enable()


def _load_asyncio_without_tls() -> None:
    """It does without OpenSSL where that is missing. Nothing here speaks TLS, and it is slow to load."""
    if "ssl" not in sys.modules:
        sys.modules["ssl"] = None  # type: ignore[assignment]
        try:
            import_module("asyncio")
        finally:
            del sys.modules["ssl"]
