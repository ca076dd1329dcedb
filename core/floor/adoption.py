"""Makes a Skontro stand as a recording says that it stood."""

from copy import copy

from msgspec.structs import replace

from ..market.band import Band
from ..market.commands import Enter
from ..market.record import CallRecord, InstrumentRecord, is_as_recorded
from ..market.terms import Matter, PriceKind, Side, Stage
from .book.admission import set_limit
from .call.procedure import OpenCall
from .skontro import Skontro
from .today import Announcement
from .trades.history import History


def adopt(skontro: Skontro, record: InstrumentRecord) -> None:
    _adopt_orders(skontro, record)
    _adopt_timetable(skontro, record.call)
    skontro.last, skontro.halt, skontro.history, skontro.latest = record.last, record.halt, History(), None
    skontro.to_correct = -1
    _adopt_call(skontro, record.call)
    own_book = skontro.own_book
    if skontro.symbol in own_book.accounts or record.account.cash or record.account.fees:
        own_book.accounts[skontro.symbol] = copy(record.account)
    others = {name: each for name, each in own_book.aufgaben.items() if each.symbol != skontro.symbol}
    own_book.aufgaben = others | record.aufgaben
    for name in (*record.orders, *record.waiting, *record.aufgaben):
        skontro.venue.ids.adopt(name, skontro.symbol)


def _adopt_orders(skontro: Skontro, record: InstrumentRecord) -> None:
    book = skontro.book
    for order in [order for order in book if not is_as_recorded(order, record.orders.get(order.id))]:
        book.remove(order)
    for order in [copy(order) for order in record.orders.values() if order not in book]:
        order.arrival = skontro.venue.next_arrival()
        set_limit(order, order.limit, skontro.instrument, skontro.rules)
        book.add(order)
    changes = [held for held in skontro.held if not isinstance(held, Enter)] if record.call.called else []
    skontro.held_orders = {name: replace(terms, id=name) for name, terms in record.waiting.items()}
    skontro.held = [*skontro.held_orders.values(), *changes]


def _adopt_timetable(skontro: Skontro, recorded: CallRecord) -> None:
    timetable = skontro.today.timetable
    for done in reversed(skontro.history.all()):
        if done.number >= skontro.history.closed_before and done.kind not in recorded.priced:
            timetable.put_back(done.kind, done.timetable, is_latest=True)
    for kind in recorded.priced:
        timetable.tick_off(kind)


def _adopt_call(skontro: Skontro, recorded: CallRecord) -> None:
    today, announced = skontro.today, recorded.announcement
    taxe = Band(recorded.taxe.bid, recorded.taxe.ask) if recorded.taxe else None
    if announced is None:
        today.announcement = None
        today.petitions.pop(Matter.SWING, None)
    elif today.announcement is None or today.announcement.until != announced.until:
        band = Band(announced.bid, announced.ask)
        today.announcement = Announcement(announced.sign, band, announced.until, None)
    if recorded.called is None:
        today.call = None
        return
    call = today.call = today.call or OpenCall(recorded.called.kind, Stage.CALLED, skontro.now)
    call.kind, call.taxe, call.spanne = recorded.called.kind, taxe, None
    call.stage = Stage.TAXE if taxe or call.kind is PriceKind.VARIABLE else Stage.CALLED
    if spanne := recorded.spanne:
        call.stage, call.spanne, call.ready_at = Stage.SPANNE, Band(spanne.bid, spanne.ask), spanne.until
        call.owed = dict.fromkeys(Side, skontro.instrument.lot)
