"""What an order asks beyond side, size and limit."""

from datetime import date

from msgspec import Struct

from .price import Distance, Price
from .terms import Dealing, MainPhase, PriceKind, Term

_WORDS = {
    **{name: name for name in ("zuruf", "iw", "ca", "kt", "fest", "ioc", "fok", "mtl", "hidden", "oco")},
    "accept_surplus": "accept-surplus",
    **{name: name for name in ("peak", "trail", "on", "midpoint", "maq", "discover", "block")},
    "best": "executor",
}


class Condition(Struct, frozen=True):
    """An instrument or an index reaches a level, from below (direction 1) or from above."""

    name: str
    direction: int
    level: Price


class Options(Struct, frozen=True, gc=False, kw_only=True):
    zuruf: bool = False
    only: PriceKind | MainPhase | None = None
    until: date | Term | None = None
    stop: Price | None = None
    dealing: Dealing | None = None
    iw: bool = False
    ca: bool = False
    kt: bool = False
    fest: bool = False
    ioc: bool = False
    fok: bool = False
    mtl: bool = False
    hidden: bool = False
    accept_surplus: bool = False
    arranged: bool = False
    peak: int | None = None
    trail: Distance | None = None
    oco: Price | None = None
    oco_limit: Price | None = None
    on: Condition | None = None
    midpoint: bool = False
    maq: int | None = None
    discover: Price | None = None
    block: bool = False
    best: str | None = None
    """The Best Executor to whom it goes first."""

    @property
    def words(self) -> tuple[str, ...]:
        """Those that a rulebook may or may not know."""
        if self is PLAIN:
            return ()
        return (
            *(word for field, word in _WORDS.items() if getattr(self, field)),
            *([self.dealing] if self.dealing else []),
            *([f"only-{self.only}"] if self.only else []),
        )


PLAIN = Options()
