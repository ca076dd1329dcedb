"""What goes otherwise than a day's author will have meant, found by playing the day through."""

from collections import defaultdict
from typing import Literal, NamedTuple

from ..day import Day, Place
from ..journal import Entry, Origin, ShowProgress
from ..market import events as ev
from ..market.commands import Enter
from ..market.reasons import Reason
from ..market.terms import Occasion, Phase, PriceKind
from .room import Explanations, Room

ROUNDINGS = (Reason.LIMIT_ROUNDED, Reason.QTY_ROUNDED)
IDLE = (Phase.CLOSED, Phase.PRE_TRADING, Phase.PRE_AUCTION, Phase.POST_TRADING)
KIND_OF = {Occasion.OPENING: PriceKind.OPENING, Occasion.CLOSING: PriceKind.CLOSING}


class Mishap(NamedTuple):
    place: Place
    kind: Literal["refused", "rounded", "held-out", "too-late", "never"]
    event: ev.Ruling | ev.Priced | None
    """The ruling, or the price that was missed."""


class _Waiting(NamedTuple):
    """An order of the script that has not yet been in the book at a price that it could be part of."""

    place: Place
    order: Enter
    missed: ev.Priced | None


def mishaps_of(day: Day, progress: ShowProgress | None = None) -> list[Mishap]:
    """By file and line."""
    room, watch = Room(day, explanations := Explanations()), _Watch(day)
    while not room.is_over and room.step() is not None:
        for entry in room.journal:
            watch.note(entry)
        room.journal.clear()
        explanations.clear()
        if progress:
            progress(room.share_played)
    return sorted(watch.finish(), key=lambda mishap: mishap.place)


class _Watch:
    def __init__(self, day: Day) -> None:
        self._found: list[Mishap] = []
        # Two lines may say the very same, so a command is known by its identity.
        self._places = dict(zip(map(id, day.script), day.places, strict=True))
        self._lots = {each.symbol: 1 if day.rules.electronic else each.lot for each in day.instruments}
        self._orders: dict[str, tuple[Place, Enter]] = {}
        self._held: dict[str, set[str]] = defaultdict(set)
        self._waiting: dict[str, dict[str, _Waiting]] = defaultdict(dict)
        self._prices: dict[str, list[ev.Priced]] = defaultdict(list)
        """Today's, apart from the variable ones."""
        self._trading_for: dict[str, PriceKind | None] = {}
        self._held_out: set[str] = set()
        self._entered: set[str] = set()

    def note(self, entry: Entry) -> None:
        place = self._places.get(id(entry.command)) if entry.origin is Origin.SCRIPT else None
        if place and isinstance(entry.command, Enter):
            ids = (
                event.id for event in entry.events if isinstance(event, ev.Accepted | ev.Held | ev.Queried)
            )
            if order_id := next(ids, None):
                self._orders[order_id] = place, entry.command
        for event in entry.events:
            if isinstance(event, ev.Ruling):
                self._ruled(event, place)
            self._follow(event)

    def finish(self) -> list[Mishap]:
        for orders in self._waiting.values():
            for order_id in [*orders]:
                self._never_took_part(order_id, orders)
        return self._found

    def _ruled(self, event: ev.Ruling, place: Place | None) -> None:
        """A held order is ruled on long after its line."""
        if place is None and event.id in self._waiting[event.symbol]:
            place = self._orders[event.id or ""][0]
        if place and isinstance(event, ev.Rejected):
            self._found.append(Mishap(place, "refused", event))
        elif place and event.reason in ROUNDINGS:
            self._found.append(Mishap(place, "rounded", event))

    def _follow(self, event: ev.Event) -> None:
        held, waiting = self._held[event.symbol], self._waiting[event.symbol]
        match event:
            case ev.DayStarted():
                self._prices.clear()
            case ev.Held() | ev.Queried() | ev.Accepted() if event.id and event.id in self._orders:
                self._arrived(event.id, event)
            case ev.Priced():
                self._priced(event)
            case ev.PhaseBegan():
                kind = KIND_OF.get(event.auction, PriceKind.AUCTION) if event.auction else PriceKind.VARIABLE
                self._trading_for[event.symbol] = None if event.phase in IDLE else kind
                self._take_part(event.symbol, self._trading_for[event.symbol])
            case ev.Traded():
                for order_id in (event.buy, event.sell):
                    waiting.pop(order_id, None)
            case ev.Expired(reason=Reason.VALIDITY_ENDED, id=str(order_id)):
                self._never_took_part(order_id, waiting)
                held.discard(order_id)
            case ev.Expired(id=str(order_id)) | ev.Cancelled(id=order_id):
                waiting.pop(order_id, None)
                held.discard(order_id)
            case ev.Rejected(id=str(order_id)) if order_id in held:
                waiting.pop(order_id, None)
                held.discard(order_id)

    def _arrived(self, order_id: str, event: ev.Event) -> None:
        place, order = self._orders[order_id]
        held, waiting = self._held[event.symbol], self._waiting[event.symbol]
        if isinstance(event, ev.Held) and order_id in self._entered:
            return  # It is a change of the order that waits, and not the order.
        earlier = (price for price in reversed(self._prices[event.symbol]) if self._fits(order, price.kind))
        waiting[order_id] = _Waiting(place, order, next(earlier, None))
        if isinstance(event, ev.Accepted):
            held.discard(order_id)
            self._entered.add(order_id)
            if (kind := self._trading_for.get(event.symbol)) and self._fits(order, kind):
                del waiting[order_id]
        else:
            held.add(order_id)

    def _priced(self, price: ev.Priced) -> None:
        if price.kind is not PriceKind.VARIABLE:
            self._prices[price.symbol].append(price)
            for order_id in self._held[price.symbol] - self._held_out:
                place, order = self._orders[order_id]
                if self._fits(order, price.kind) and _accepts(order, price):
                    self._held_out.add(order_id)
                    self._found.append(Mishap(place, "held-out", price))
        self._take_part(price.symbol, price.kind)

    def _take_part(self, symbol: str, kind: PriceKind | None) -> None:
        waiting, held = self._waiting[symbol], self._held[symbol]
        for order_id, each in [*waiting.items()] if kind else ():
            if kind and order_id not in held and self._fits(each.order, kind):
                del waiting[order_id]

    def _fits(self, order: Enter, kind: PriceKind) -> bool:
        only = order.options.only
        if only is PriceKind.AUCTION:
            return kind is not PriceKind.VARIABLE
        is_named = only is kind or not isinstance(only, PriceKind)
        return is_named and (kind is PriceKind.KASSA or order.qty >= self._lots[order.symbol])

    def _never_took_part(self, order_id: str, waiting: dict[str, _Waiting]) -> None:
        if (each := waiting.pop(order_id, None)) is None or order_id in self._held_out:
            return
        if each.missed is None:
            self._found.append(Mishap(each.place, "never", None))
        else:
            was_there = each.order.at < each.missed.at
            self._found.append(Mishap(each.place, "held-out" if was_there else "too-late", each.missed))


def _accepts(order: Enter, price: ev.Priced) -> bool:
    if order.options.stop or price.price is None:
        return False
    return order.limit is None or (order.limit - price.price) * order.side.direction >= 0
