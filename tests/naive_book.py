"""Continuous trading as the rules say it, in one list that is searched anew for every trade."""

from copy import deepcopy
from heapq import merge
from types import SimpleNamespace


class NaiveBook:
    """Prices are whole ticks; a side is 1 for buying and -1 for selling."""

    def __init__(self, reference):
        self.reference, self.book, self.waiting, self.due, self.trades = reference, [], [], [], []
        self.clock = 0

    def enter(self, name, side, qty, limit, kind, value):
        order = SimpleNamespace(
            name=name, side=side, qty=qty, limit=limit, kind=kind, stop=None, time=self.tick()
        )
        order.peak = order.shown = value if kind == "peak" else None
        order.trail = value if kind == "trail" else None
        if kind == "mtl":
            others = [other.limit for other in self.book if other.side != side]
            if not others or None in others:
                return
            order.limit = min(others, key=lambda limit: limit * side)
        if kind in ("stop", "oco", "on", "trail"):
            order.stop = self.reference + side * value if kind == "trail" else value
        self.send(order)

    def cancel(self, name):
        self.book = [order for order in self.book if order.name != name]
        self.waiting = [order for order in self.waiting if order.name != name]

    def amend(self, name, qty, limit):
        order = self.open[name]
        limit = limit or order.limit
        if limit == order.limit and qty <= order.qty:
            order.qty, order.shown = qty, order.shown and min(order.shown, qty)
            return
        self.cancel(name)
        order.qty, order.limit, order.time, order.shown = (
            qty,
            limit,
            self.tick(),
            order.peak and min(order.peak, qty),
        )
        self.send(order)

    def index(self, level):
        self.see(level, of_index=True)
        self.drain()

    @property
    def open(self):
        return {order.name: order for order in self.book + self.waiting}

    def tick(self):
        self.clock += 1
        return self.clock

    def send(self, order):
        if order.stop:
            self.waiting.append(order)
        if not order.stop or order.kind == "oco":
            self.arrive(order)
        self.drain()

    def drain(self):
        while self.due:
            order = self.due.pop(0)
            order.time = self.tick()
            self.arrive(order)

    def arrive(self, order):
        if order.kind == "fok":
            trial, rest = deepcopy((self, order))
            trial.match(rest)
            if rest.qty:
                return
        prices = self.match(order)
        if not order.qty:
            self.cancel(order.name)
        elif order.kind != "ioc":
            self.book.append(order)
        for price in prices:
            self.reference = price
            self.see(price, of_index=False)

    def match(self, order):
        prices = []
        while order.qty and (others := [other for other in self.book if other.side != order.side]):
            best = min(
                others,
                key=lambda o: (o.limit is not None, (o.limit or 0) * order.side, o.kind == "hidden", o.time),
            )
            bounds = [price for price in (self.reference, order.limit, *(o.limit for o in others)) if price]
            price = best.limit or max(bounds, key=lambda price: price * best.side)
            if order.limit and (order.limit - price) * order.side < 0:
                break
            qty = min(order.qty, best.shown or best.qty)
            self.trades.append((*(order.name, best.name)[:: order.side], qty, price))
            prices.append(price)
            for party in (order, best):
                self.take(party, qty)
            if not best.qty:
                self.cancel(best.name)
        return prices

    def take(self, order, qty):
        for _ in range(qty):
            order.qty -= 1
            if order.peak:
                order.shown -= 1
                if not order.shown:
                    order.shown, order.time = min(order.peak, order.qty), self.tick()

    def see(self, price, of_index):
        watching = [order for order in self.waiting if (order.kind == "on") == of_index]
        reached = [order for order in watching if (price - order.stop) * order.side >= 0]
        reached.sort(key=lambda order: (order.stop * order.side, order.time))
        sides = ([order for order in reached if order.side == side] for side in (1, -1))
        for order in merge(*sides, key=lambda order: order.time):
            self.cancel(order.name)
            order.stop, order.limit = None, None if order.kind == "oco" else order.limit
            self.due.append(order)
        for order in watching:
            if order.trail and order.stop:
                order.stop = min(
                    order.stop, price + order.side * order.trail, key=lambda stop: stop * order.side
                )
