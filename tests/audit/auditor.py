"""Reads a day's events once, and hands each to the checks and then to the book."""

from collections import defaultdict
from functools import cache

from .book import Book
from .check import Complaint
from .corrections import Accounts, Corrections
from .fills import Fills
from .floor_notations import FloorNotations
from .floor_prices import FloorPrices, GentleOrders
from .locks import FloorLocks, XetraLocks
from .references import References
from .stops import Stops
from .xetra_prices import Owners, XetraPrices

ON_THE_FLOOR = (Fills, FloorPrices, GentleOrders, FloorNotations, Stops, Corrections, Accounts, FloorLocks)
ON_XETRA = (Fills, XetraPrices, Owners, Stops, References, XetraLocks)


def audit(plan, record):
    """The complaints, in the order of their causes."""
    if record.crash:
        return [Complaint("crash", record.crash)]
    complaints = []
    listeners = {terms["symbol"]: _listeners(plan, terms, complaints) for terms in plan.instruments}
    for event in _with_pauses(_with_trades(record.events)):
        symbol = event.get("symbol")
        for heard in [listeners[symbol]] if symbol else listeners.values():
            for hear in heard[event["event"]]:
                hear(event)
    for heard in listeners.values():
        for hear in heard["end"]:
            hear(record)
    return complaints + [Complaint("seat-refused", refusal) for refusal in record.refused_seats]


def _listeners(plan, terms, complaints):
    book = Book(plan, terms)
    checks = [check(book, complaints) for check in (ON_THE_FLOOR if plan.is_floor else ON_XETRA)]
    listeners = defaultdict(list)
    for listener in (*checks, book):
        for event, method in _methods(type(listener)):
            listeners[event].append(getattr(listener, method))
    return listeners


@cache
def _methods(kind):
    return [(name[3:].replace("_", "-"), name) for name in dir(kind) if name.startswith("on_")]


def _with_trades(events):
    """Gives a published turnover the trades that make it up, and a correction those that it undoes."""
    events, open_prices = list(events), {}
    for place, event in enumerate(events):
        if event["event"] in ("price", "midpoint", "best-execution", "correction"):
            events[place] = open_prices[event["symbol"]] = event | {"trades": []}
        elif (price := open_prices.get(event.get("symbol"))) and price["event"] == "correction":
            if event["event"] == "trade-undone" and price["time"] == event["time"]:
                price["trades"].append(event)
        elif price and event["event"] == "trade":
            is_open = sum(trade["qty"] for trade in price["trades"]) < price["volume"]
            if is_open and (price["time"], price["price"]) == (event["time"], event["price"]):
                price["trades"].append(event)
    return events


def _with_pauses(events):
    """A `pause` follows the last event of a moment, for each instrument that had one."""
    now, touched = None, {}
    for event in events:
        moment = event["date"], event["time"]
        if moment != now:
            for symbol in touched:
                yield {"event": "pause", "date": now[0], "time": now[1], "symbol": symbol}
            now, touched = moment, {}
        if event.get("symbol"):
            touched[event["symbol"]] = True
        yield event
