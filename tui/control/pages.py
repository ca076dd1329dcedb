"""The papers that open over the floor. Each function is named for its action."""

from collections.abc import Callable

from rich.console import Group, RenderableType
from rich.text import Text

from skontro.core.files.faults import Fault
from skontro.core.market.events import Priced
from skontro.core.market.moment import date_of

from ..reports import kursblatt as gazette
from ..reports.ledger import Ledger, limit_log, schlussnoten
from ..reports.orders import orders_report
from ..reports.own_book import own_book_report
from ..reports.price import price_report
from ..text.words import Words
from .controller import Controller
from .page import Page, Question, briefing

MOST_SHOWN = 200
"""A longer list would hold the screen up while it is laid out."""


def orders(control: Controller) -> Page:
    display, words = control.display, control.words
    listed = control.connection.window.orders(display.focus)
    report = orders_report(listed[-MOST_SHOWN:], date_of(display.view.now), words)
    return _newest(words("screen.orders-of", symbol=display.selected), report, len(listed), words)


def kursblatt(control: Controller) -> Page:
    display = control.display
    return Page("Kursblatt", gazette.kursblatt(display.board, display.day.rules, control.words))


def notes(control: Controller) -> Page:
    ledger = Ledger(control.display.events)
    report = schlussnoten(ledger, control.words, newest=MOST_SHOWN)
    return _newest("Schlussnoten", report, len(ledger.notes), control.words)


def own(control: Controller) -> Page:
    if (book := control.display.view.own_book) is None:
        raise Fault("not-the-traders")
    report = own_book_report(book, control.words)
    return Page(control.words("screen.own-book"), report)


def log(control: Controller) -> Page:
    display, words = control.display, control.words
    entries = control.connection.window.limit_log(display.focus) or Ledger(display.events).limit_log
    report = limit_log(entries[-MOST_SHOWN:], display.channels.owners, words)
    return _newest(words("screen.limit-log"), report, len(entries), words)


def why(control: Controller, order_id: str = "") -> Page | Question | None:
    """An order's fill; else the refusal on the screen, the price in hand, or the latest event."""
    display, window = control.display, control.connection.window
    if order_id:
        return _price_that_filled(control, order_id.lstrip("#"))
    if control.refusal:
        return Question(control.refusal)
    if window.has_price_in_hand(display.focus) or (display.view.sees_book and not display.explainable):
        control.sums()
        if standing := window.calculation(display.focus):
            title = control.words("screen.why-now", symbol=display.selected, kind=display.instrument.kind)
            return Page(title, price_report(standing, control.words))
    prices = (
        h
        for h in reversed(display.explainable)
        if isinstance(h.event, Priced) and h.event.symbol == display.selected
    )
    return Question(next(prices, display.explainable[-1])) if display.explainable else None


PAGES: dict[str, Callable[..., Page | Question | None]] = {
    page.__name__: page for page in (orders, kursblatt, notes, own, log, briefing, why)
}


def _newest(title: str, report: RenderableType, count: int, words: Words) -> Page:
    if count > MOST_SHOWN:
        report = Group(Text(words("screen.newest", shown=MOST_SHOWN, count=count), "muted"), "", report)
    return Page(title, report)


def _price_that_filled(control: Controller, typed: str) -> Question:
    for note in reversed(Ledger(control.display.events).notes.values()):
        trade = note.trade
        ids = tuple(name for name in (trade.buy, trade.sell) if name and name.casefold() == typed.casefold())
        for heard in reversed(control.display.explainable) if ids else ():
            price = heard.event
            is_earlier = price.at <= trade.at and price.symbol == trade.symbol
            if is_earlier and isinstance(price, Priced) and (price.suffix or price.price == trade.price):
                return Question(heard, ids)
    raise Fault("never-filled", id=typed)
