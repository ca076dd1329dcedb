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


def is_plain(t: Enter) -> bool:
    """Spelt out, as it is asked of every order. A test keeps it in step with the fields."""
    return not (
        (t.zuruf or t.only or t.until or t.stop or t.dealing or t.iw or t.ca or t.kt or t.fest)
        or (t.ioc or t.fok or t.mtl or t.hidden or t.accept_surplus or t.arranged or t.peak or t.trail)
        or (t.oco or t.oco_limit or t.on or t.midpoint or t.maq or t.discover or t.block or t.best)
    )


def option_words(terms: Enter) -> tuple[str, ...]:
    if is_plain(terms):
        return ()
    return (
        *(word for field, word in _WORDS.items() if getattr(terms, field)),
        *([terms.dealing] if terms.dealing else []),
        *([f"only-{terms.only}"] if terms.only else []),
    )
