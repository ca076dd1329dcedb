"""The words for what an order asks beyond side, size and limit."""

from msgspec.structs import astuple

from .commands import Enter
from .terms import Side

_WORDS = {
    **{name: name for name in ("zuruf", "iw", "ca", "kt", "fest", "ioc", "fok", "mtl", "hidden", "oco")},
    "accept_surplus": "accept-surplus",
    "peak": "peak",
    "trail": "trail",
    **{name: name for name in ("on", "midpoint", "maq", "discover", "block")},
    "best": "executor",
}
_OPTIONS = slice(Enter.__struct_fields__.index("zuruf"), None)
_NO_OPTIONS = astuple(Enter(0, "", Side.BUY, 1))[_OPTIONS]


def is_plain(terms: Enter) -> bool:
    return astuple(terms)[_OPTIONS] == _NO_OPTIONS


def option_words(terms: Enter) -> tuple[str, ...]:
    if is_plain(terms):
        return ()
    return (
        *(word for field, word in _WORDS.items() if getattr(terms, field)),
        *([terms.dealing] if terms.dealing else []),
        *([f"only-{terms.only}"] if terms.only else []),
    )
