"""The open orders of one instrument, sorted by where they may trade."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, islice

from ...market.book import BEYOND, Book, BookSide, new_book
from ...market.options import PLAIN
from ...market.order import Order
from ...market.price import Price
from ...market.terms import MainPhase, Side
from .owners import Owner, owner_of
from .pool import Pool, new_pool

SEARCHED_AT_MOST = 100


def visible_qty(order: Order) -> int:
    options = order.terms.options
    return 0 if options.hidden else order.shown if options.peak else order.qty


class OrderBook:
    def __init__(self, lot: int) -> None:
        self.lot = lot
        self.orders: dict[str, Order] = {}
        """All that are open, also those that stand in no book because they wait for something."""
        self.visible, self.hidden, self.for_auctions = new_book(), new_book(), new_book()
        self.at_midpoint, self.blocks = new_pool(), new_pool()
        self.discovering = new_pool()
        """The icebergs of the visible book whose reserve may trade at the midpoint."""
        self.in_auctions = self.visible, self.hidden, self.for_auctions
        self.has_pools = False
        """Whether an order that can trade at the midpoint has ever stood here."""
        self._facing = {side: tuple(book[side.other] for book in self.in_auctions) for side in Side}
        self._by_owner: dict[Owner | None, Book] | None = None
        """Kept only once a book has been crossed so deeply that searching it is slow."""

    def suits_continuous_trading(self, order: Order) -> bool:
        only = order.terms.options.only
        return not order.qty % self.lot and (only is None or only is MainPhase.ALL)

    def standing(self) -> Iterator[Order]:
        return (order for book in self.in_auctions for side in book.values() for order in side)

    def accepting(self, side: Side, price: Price | None) -> Iterator[Order]:
        """The standing orders of a side that accept this price; without one, all."""
        for book in self.in_auctions:
            yield from book[side].accepting(price) if price else book[side]

    def executable(self) -> Iterator[Order]:
        """The standing orders that one on the other side could trade with."""
        return chain.from_iterable(self.accepting(side, self._furthest(side.other)) for side in Side)

    def is_executable(self, order: Order) -> bool:
        furthest = self._furthest(order.side.other)
        return furthest is None or order.accepts(furthest)

    def meets_any(self, order: Order) -> bool:
        """Whether a standing order accepts a price which this one accepts. Most meet none."""
        visible, hidden, for_auctions = self._facing[order.side]
        key = BEYOND - 1 if order.limit is None else order.limit * visible.flip
        return visible.best_key <= key or hidden.best_key <= key or for_auctions.best_key <= key

    def add(self, order: Order) -> None:
        options = order.terms.options
        if options is not PLAIN and (options.discover or options.midpoint or options.block):
            self.has_pools = True
            self._pool_of(order)[order.side].add(order)
            if options.midpoint or options.block:
                return
        self._side_for(order).add(order)
        if self._by_owner is not None:
            self._by_owner[owner_of(order)][order.side].add(order)

    def add_in_turn(self, order: Order) -> None:
        """For an order that keeps its time."""
        self.add(order)
        self._side_for(order).put_in_turn(order)

    def lift(self, order: Order) -> None:
        """Take it from its queue, if it is in one. It stays open."""
        self._side_for(order).discard(order)
        if self.has_pools:
            self._pool_of(order)[order.side].discard(order)
        if self._by_owner is not None:
            self._by_owner[owner_of(order)][order.side].discard(order)

    def best_of(self, side: Side) -> BookSide:
        """The visible or the hidden one, whichever is served first: by price, then visibility."""
        visible, hidden = self.visible[side], self.hidden[side]
        if hidden.best_limit is None:
            return visible
        is_better = (
            visible.best_limit is None or (hidden.best_limit - visible.best_limit) * side.direction > 0
        )
        return hidden if is_better else visible

    def best_limit(self, side: Side) -> Price | None:
        return self.best_of(side).best_limit

    def of_owner(self, owner: Owner, side: Side, price: Price | None) -> Iterator[Order]:
        """The standing orders that accept this price; without one, all."""
        if self._by_owner is None:
            found = list(islice(self.accepting(side, price), SEARCHED_AT_MOST))
            if len(found) < SEARCHED_AT_MOST:
                return (order for order in found if owner_of(order) == owner)
            self._by_owner = defaultdict(new_book)
            for order in self.standing():
                self._by_owner[owner_of(order)][order.side].add(order)
        own = self._by_owner[owner][side]
        return own.accepting(price) if price else iter(own)

    def overlaps_owners(self, order: Order) -> bool:
        """Whether its owner has an order on the other side that accepts a price which it accepts."""
        owner = owner_of(order)
        if owner is None:
            return False
        options = order.options
        is_apart = options.midpoint or options.block
        if (is_apart or options.discover) and self._pool_of(order)[order.side.other].has_owners_match(order):
            return True
        return (
            not is_apart
            and self.meets_any(order)
            and any(self.of_owner(owner, order.side.other, order.limit))
        )

    def _pool_of(self, order: Order) -> Pool:
        """Where it trades at the midpoint, if it does."""
        options = order.terms.options
        return self.blocks if options.block else self.at_midpoint if options.midpoint else self.discovering

    def _furthest(self, side: Side) -> Price | None:
        """The best limit, unless an unlimited order goes further still."""
        sides = [book[side] for book in self.in_auctions]
        limits = (each.best_limit * side.direction for each in sides if each.best_limit)
        return None if any(each.unlimited for each in sides) else abs(max(limits, default=0)) or None

    def _side_for(self, order: Order) -> BookSide:
        if order.terms.options is PLAIN and not order.qty % self.lot:
            return self.visible[order.side]
        if not self.suits_continuous_trading(order):
            return self.for_auctions[order.side]
        return (self.hidden if order.options.hidden else self.visible)[order.side]
