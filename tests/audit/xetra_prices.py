"""On Xetra no price passes over an order that it should serve, and no owner meets himself."""

from decimal import Decimal

from .book import SIDES, fills_of, is_crossed, limits_of, turnover
from .check import Check
from .stops import QUOTED

APART = {"midpoint", "block"}


def trades_continuously(book, order):
    is_in_book = not order.waits and APART.isdisjoint(order.options)
    return is_in_book and not order.qty % book.lot and order.only in (None, "main")


def rank(order):
    """Market orders first, then by limit; the smaller goes first."""
    return (0, 0) if order.limit is None else (1, -order.side * order.limit)


class XetraPrices(Check):
    def __init__(self, *given):
        super().__init__(*given)
        self.held, self.queued = set(), set()
        self.quote = self.newest = None
        self.auction_price, self.surplus = None, {}
        self.has_last = "last" in self.book.terms

    def on_accepted(self, event):
        self.newest = event["id"], event["time"]

    def on_held(self, event):
        """A freeze holds changes and cancellations too, whose orders stay in the book."""
        if self.newest == (event["id"], event["time"]):
            self.held.add(self.book.orders[event["id"]])

    def on_phase(self, _):
        """What a freeze has held enters now, behind the stops that its quote has triggered."""
        for order in sorted(self.held, key=lambda order: order.arrival):
            order.arrival = self.book.arrive()
        self.held = set()

    def on_triggered(self, event):
        """It is queued, and so misses an auction that ends at this very moment, unless a quote set it off."""
        if self.book.model not in QUOTED:
            self.queued.add(event["id"])

    def on_quote(self, event):
        if event["binding"]:
            self.quote = Decimal(event["bid"]), Decimal(event["ask"])

    def on_price(self, event):
        book, fills = self.book, fills_of(event["trades"])
        self.has_last |= event["price"] is not None
        if book.model == "quotrix":
            self._check_quotrix(event)
        elif not fills.keys() <= book.orders.keys() or (event["volume"] and not fills):
            return  # `Fills` complains of that.
        elif book.phase == "balancing":
            self._check_marktausgleich(event, fills)
        elif event["kind"] == "variable":
            self._check_continuous(event, fills)
        else:
            self._check_auction(event, fills)

    def on_pause(self, event):
        self.queued = set()
        if self.book.phase in ("continuous", "pre-auction"):
            orders = [order for order in self.book.orders.values() if trades_continuously(self.book, order)]
            bids, asks = ([order for order in orders if order.side == side] for side in SIDES)
            if bids and asks and is_crossed([min(bids, key=rank), min(asks, key=rank)], self.has_last):
                self.complain("book-crossed", event, f"{min(bids, key=rank).id} and {min(asks, key=rank).id}")

    def _check_quotrix(self, event):
        if self.quote is None or Decimal(event["price"]) not in self.quote:
            self.complain("outside-quote", event, f"{event['price']} is not what was quoted")

    def _check_continuous(self, event, fills):
        book, price = self.book, Decimal(event["price"])
        if book.phase != "continuous":
            self.complain("not-for-this-price", event, f"a continuous price in the phase {book.phase}")
        parties = [book.orders[order_id] for order_id in fills]
        incoming = max(parties, key=lambda order: order.arrival)
        if unfit := [order.id for order in parties if not trades_continuously(book, order)]:
            self.complain("not-for-this-price", event, f"{unfit[0]} cannot trade continuously")
        resting = [
            order
            for order in book.orders.values()
            if order.side != incoming.side and order.arrival < incoming.arrival
            if trades_continuously(book, order)
        ]
        limited = [order for order in resting if order.limit and order.is_better_than(price)]
        if limited:
            self.complain("passed-over", event, f"{price} is worse than the limit of {limited[0].id}")
        else:
            self._check_turns(event, resting, fills, by_visibility=True)

    def _check_auction(self, event, fills):
        book = self.book
        sizes = {
            order: order.qty for order in book.orders.values() if self._is_in_auction(order, event["kind"])
        }
        sizes = {
            order: qty for order, qty in sizes.items() if order.id in fills or order.id not in self.queued
        }
        if strangers := fills.keys() - {order.id for order in sizes}:
            self.complain("not-for-this-price", event, f"{min(strangers)} is not in this auction")
            return
        low, high = self.quote if book.model in QUOTED else (0, Decimal("Infinity"))
        prices = {min(max(limit, low), high) for limit in limits_of(sizes)}
        prices = prices or {Decimal(event["last"]) for _ in range(event["last"] is not None)}
        most = max((turnover(sizes, price) for price in prices), default=0)
        if event["volume"] < most:
            self.complain("could-have-traded", event, f"{event['volume']} trade where {most} could")
        if event["price"] is None:
            return
        price = self.auction_price = Decimal(event["price"])
        self.surplus = {order: order.arrival for order in sizes if order.accepts(price)}
        if not low <= price <= high or (not event["volume"] and book.model in QUOTED and price != low):
            self.complain("outside-quote", event, f"{price} with a quote of {low} to {high}")
        for side, bound in zip(SIDES, (high, low), strict=True):
            willing = [order for order in sizes if order.side == side and order.accepts(price)]
            passed = [o for o in willing if o.limit and o.is_better_than(price) and fills[o.id] < o.qty]
            if passed and price != bound and event["volume"]:
                self.complain("passed-over", event, f"{price} passes over {passed[0].id}")
            self._check_turns(event, willing, fills, by_visibility=False)

    def _check_marktausgleich(self, event, fills):
        """What the auction left goes in its turn. An order is skipped only by its own owner's."""
        incoming = max((self.book.orders[order_id] for order_id in fills), key=lambda order: order.arrival)
        left = [
            order
            for order, arrival in self.surplus.items()
            if order.id in self.book.orders and order.arrival == arrival and order.side != incoming.side
            if order.by is None or order.by != incoming.by
        ]
        self._check_turns(event, left, fills, by_visibility=False)
        if Decimal(event["price"]) != self.auction_price:
            self.complain(
                "marktausgleich", event, f"{event['price']} after an auction at {self.auction_price}"
            )

    def _check_turns(self, event, orders, fills, by_visibility):
        """By market, price and time. An iceberg takes a new time with each peak, which events do not tell."""
        left = [order for order in orders if fills[order.id] < order.qty]
        for served in (order for order in orders if fills[order.id]):
            for other in left:
                is_hidden = ["hidden" in order.options for order in (other, served)]
                has_times = "peak" not in other.options and is_hidden[0] == is_hidden[1]
                is_ahead = (has_times and other.arrival < served.arrival) or (
                    by_visibility and is_hidden == [False, True]
                )
                if rank(other) < rank(served) or (rank(other) == rank(served) and is_ahead):
                    self.complain("out-of-turn", event, f"{served.id} goes before {other.id}")
                    return

    def _is_in_auction(self, order, kind):
        """An interruption of continuous trading takes only what trades there (Bedingungen 2007 § 36 (3))."""
        if self.book.auction in ("volatility", "mini"):
            return trades_continuously(self.book, order)
        is_in_book = not order.waits and APART.isdisjoint(order.options) and order not in self.held
        return is_in_book and order.only in (None, kind, "auction", "main", "main-auctions")


class Owners(Check):
    """Bedingungen 2007 § 41 (2)."""

    def on_trade(self, event):
        buy, sell = (self.book.known.get(event[side]) for side in ("buy", "sell"))
        if buy and sell and (owner := self._owner(buy)) and owner == self._owner(sell):
            self.complain("self-trade", event, f"{buy.id} and {sell.id} have one owner")

    def _owner(self, order):
        """The crowd's orders are each another customer's, as are those that name no bank."""
        if "quote" in order.options:
            return order.by or "the quoter", "own"
        if order.by and "own" in order.options:
            return order.by, "own"
        return (order.by, order.words.get("for")) if order.by and order.words else None
