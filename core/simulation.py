"""The public interface: a day that a program plays and trades in. docs/python.md is its manual."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from decimal import Decimal
from os import PathLike
from typing import Any, NamedTuple

from msgspec import Struct

from .files.faults import Fault, InputError
from .files.json_lines import event_fields
from .files.language import Language
from .files.limits import WHOLE_DIGITS
from .files.samples import load_day
from .files.values import parse_price, parse_time
from .journal import Origin
from .market import events
from .market.commands import Cancel, Enter
from .market.moment import DAY, NEVER, date_of
from .market.price import Price, decimal_text
from .market.terms import Side
from .room.room import Room

Limit = Decimal | str | int | float | None

_TOO_MANY = 10**WHOLE_DIGITS
_LIMITS_KEPT = 10_000
_PERSON = Origin.PERSON


class Event(Struct, frozen=True, gc=False):
    """Something that happened. It has the fields of its line in `skontro run --json`."""

    _event: events.Event

    @property
    def name(self) -> str:
        return str(self._event.__struct_config__.tag)

    def as_dict(self) -> dict[str, Any]:
        return event_fields(self._event)

    def __getitem__(self, field: str) -> Any:
        return self.as_dict()[field]

    def __repr__(self) -> str:
        return f"Event({self.as_dict()})"


class Prices(NamedTuple):
    """What every trader can see of an instrument. None where there is none, or the book is closed."""

    last: Decimal | None
    bid: Decimal | None
    ask: Decimal | None


class _Limits(dict[Limit, Price | None]):
    """Each limit is read once."""

    def __missing__(self, limit: Limit) -> Price | None:
        if len(self) > _LIMITS_KEPT:
            self.clear()
        with _reading():
            text = f"{limit:f}" if isinstance(limit, Decimal) else str(limit)
            return self.setdefault(limit, None if limit is None else parse_price(text))


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except Fault as fault:
        raise InputError([fault]) from None


def _told(happened: list[events.Event]) -> list[Event]:
    return [Event(happened[0])] if len(happened) == 1 else [*map(Event, happened)]


def _order_method(side: Side) -> Callable[..., list[Event]]:
    def order(
        self: "Simulation",
        qty: int,
        symbol: str,
        limit: Limit = None,
        *,
        order_id: str | None = None,
        by: str | None = None,
    ) -> list[Event]:
        """Without a limit it is an unlimited order, and without an id it gets a number."""
        if type(qty) is not int or not 0 < qty < _TOO_MANY:
            raise InputError([Fault("bad-qty", text=repr(qty))])
        wish, owner = None if order_id is None else f"{order_id}", None if by is None else f"{by}"
        command = Enter(self._venue.now, symbol, side, qty, self._limits[limit], wish, owner)
        return _told(self._room.submit(command, _PERSON))

    return order


class Simulation:
    """All seats are played automatically. What cannot be read raises InputError; a refusal is an event."""

    def __init__(self, day: str | PathLike[str], *, rulebook: str | None = None) -> None:
        loaded = load_day(day, rulebook)
        self._room = Room(loaded)
        self._venue = self._room.exchange.venue
        last_prices = {instrument.symbol: instrument.last for instrument in loaded.instruments}
        self._limits = _Limits()
        self._untold: deque[events.Event] = deque()
        self._language = Language(last_prices, last_prices)

    @property
    def now(self) -> datetime:
        at = self._venue.now
        return datetime.fromordinal(date_of(at).toordinal()) + timedelta(milliseconds=at % DAY)

    @property
    def symbols(self) -> list[str]:
        return list(self._language.symbols.values())

    def play(self, until: str | None = None) -> Iterator[Event]:
        """Let time pass while this is iterated: to a time of today, such as "10:30", or to the end."""
        with _reading():
            end = NEVER if until is None else self._venue.today_at(parse_time(until))
        return self._play(end)

    buy = _order_method(Side.BUY)
    sell = _order_method(Side.SELL)

    def cancel(self, order_id: str) -> list[Event]:
        return _told(self._room.submit(Cancel(self._venue.now, "", f"{order_id}"), _PERSON))

    def send(self, line: str) -> list[Event]:
        """Any line of the command language."""
        with _reading():
            command = self._language.parse(line, self._venue.now)
        return _told(self._room.submit(command, _PERSON))

    def prices(self, symbol: str) -> Prices:
        with _reading():
            view = self._room.public_view(self._language.symbol(symbol))
        prices = view.last, view.bid, view.ask
        return Prices(*(None if price is None else Decimal(decimal_text(price)) for price in prices))

    def _play(self, end: int) -> Iterator[Event]:
        yield from self._tell()
        while (happened := self._room.step(end)) is not None:
            yield from self._tell(happened)
        if end != NEVER:
            yield from self._tell(self._room.advance(end))

    def _tell(self, happened: Iterable[events.Event] = ()) -> Iterator[Event]:
        """One step can bring many events. Those that a loop leaves behind wait for the next `play`."""
        self._untold.extend(happened)
        while self._untold:
            yield Event(self._untold.popleft())
