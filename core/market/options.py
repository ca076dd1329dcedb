"""The words for what an order asks beyond side, size and limit."""

from .commands import Enter

_WORDS = {
    **{name: name for name in ("zuruf", "iw", "ca", "kt", "fest", "ioc", "fok", "mtl", "hidden", "oco")},
    "accept_surplus": "accept-surplus",
    "peak": "peak",
    "trail": "trail",
    **{name: name for name in ("on", "midpoint", "maq", "discover", "block")},
    "best": "executor",
}


def option_words(terms: Enter) -> tuple[str, ...]:
    return (
        *(word for field, word in _WORDS.items() if getattr(terms, field)),
        *([terms.dealing] if terms.dealing else []),
        *([f"only-{terms.only}"] if terms.only else []),
    )
