"""From fills to trades: who meets whom, the fees, and the Skontroführer's own book."""

from collections import defaultdict

from ..market.commands import Enter
from ..market.events import AufgabeOpened, FeeCharged, Traded
from ..market.options import Options
from ..market.order import Order
from ..market.pairing import Pair, meet
from ..market.price import Price
from ..market.terms import Dealing, Side
from ..rules.fees import fee_for, value_of
from .dealing import book_own_trade
from .orders import report
from .own_book import Aufgabe
from .skontro import Skontro

Fill = tuple[Order, int]


def owner(order: Order) -> str | None:
    """None for a customer who is nobody else."""
    return min(order.id, order.twin) if order.twin and not order.terms.by else order.terms.by


def pair(fills: list[Fill]) -> list[Pair]:
    """The halves of a compensation meet each other first; then buyers meet sellers as they arrived."""
    left = {order.id: qty for order, qty in fills}
    orders = sorted((order for order, _ in fills), key=lambda order: order.arrival)
    compensations = defaultdict(list)
    for order in orders:
        if order.twin:
            compensations[min(order.id, order.twin)].append(order)
    return [found for group in (*compensations.values(), orders) for found in meet(group, left)]


def record_trades(skontro: Skontro, pairs: list[Pair], price: Price) -> list[Traded]:
    venue, kind, rules = skontro.venue, skontro.instrument.kind, skontro.rules
    settles = venue.settles
    trades = []
    for buy, sell, qty in pairs:
        venue.trades += 1
        parties = buy.id, sell.id, settles, buy.terms.by, sell.terms.by
        own = buy if buy.options.dealing else sell
        rest = (
            venue.trades,
            value_of(qty, price, kind, rules),
            own.options.dealing,
            own.id if own.options.dealing else None,
        )
        trades.append(Traded(skontro.now, skontro.symbol, price, qty, *parties, *rest))
    venue.events += trades
    return trades


def charge_fees(skontro: Skontro, fills: list[Fill], price: Price) -> list[FeeCharged]:
    fees = [
        FeeCharged(skontro.now, skontro.symbol, order.id, amount)
        for order, qty in fills
        if not order.options.dealing
        and (amount := fee_for(qty, price, skontro.instrument.kind, skontro.rules))
    ]
    skontro.venue.events += fees
    if fees:
        skontro.own_book.accounts[skontro.symbol].fees += sum(fee.amount for fee in fees)
    return fees


def book_own_fills(skontro: Skontro, fills: list[Fill], pairs: list[Pair], price: Price) -> list[str]:
    """Returns the ids of the new Aufgaben."""
    opened = []
    for order, qty in fills:
        if order.options.dealing:
            book_own_trade(skontro, order.side, qty, price)
        if order.options.dealing is Dealing.AUFGABE:
            iw = any(order in (buy, sell) and (buy.options.iw or sell.options.iw) for buy, sell, _ in pairs)
            value = value_of(qty, price, skontro.instrument.kind, skontro.rules)
            name = skontro.venue.ids.claim(None, skontro.symbol, prefix="A")
            aufgabe = Aufgabe(name, skontro.symbol, order.side, qty, price, value, skontro.now, iw)
            skontro.own_book.aufgaben[name] = aufgabe
            skontro.emit(AufgabeOpened(skontro.now, skontro.symbol, name, order.side, qty, price))
            opened.append(name)
    return opened


def owed_order(skontro: Skontro, side: Side, qty: int, price: Price) -> Order:
    """What the Skontroführer must supply because he gave his word. It is not in the book yet."""
    venue = skontro.venue
    terms = Enter(skontro.now, skontro.symbol, side, qty, price, options=Options(dealing=Dealing.AUFGABE))
    order_id = venue.ids.claim(None, skontro.symbol, prefix="S")
    order = Order(order_id, side, qty, price, venue.next_arrival(), terms, price, last_day=venue.today)
    order.is_owed = order.one_price_only = True
    report(skontro, order)
    return order
