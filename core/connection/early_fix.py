"""A `fix` that is sent while the floor still has its time to react. It waits, and costs nothing."""

from msgspec import Struct

from ..market.commands import Fix
from ..market.moment import Moment
from ..market.terms import Stage
from ..room.room import Room


class EarlyFix(Struct, frozen=True):
    fix: Fix
    ready_at: Moment
    seconds: float
    book: tuple[object, ...]

    def is_overtaken(self, room: Room) -> bool:
        """Then the person has not seen the book that it would be judged by."""
        return _book(room, self.fix.symbol) != self.book


def early_fix(room: Room, name: str, fix: Fix, seconds: float) -> EarlyFix | None:
    """None where it is not early, or by more than a moment. Raises a Fault if it is not theirs to give."""
    view = room.public_view(fix.symbol)
    if view.stage is not Stage.SPANNE or not 0 < view.ready_at - room.now <= room.day.rules.time_to_react:
        return None
    room.authorised(name, fix)
    return EarlyFix(fix, view.ready_at, seconds, _book(room, fix.symbol))


def _book(room: Room, symbol: str) -> tuple[object, ...]:
    found = room.models[symbol].calculation()
    return room.public_view(symbol).stage, found.price, found.suffix
