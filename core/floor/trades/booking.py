"""From fills to trades: who meets whom, the fees, and the Skontroführer's own book."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from msgspec.structs import replace

from ...market.commands import Enter
from ...market.events import AufgabeOpened, FeeCharged, Traded, TradeUndone
from ...market.options import Options
from ...market.order import Order
from ...market.own_book import Aufgabe
from ...market.pairing import Pair, meet
from ...market.price import Price
from ...market.reasons import Facts, Reason
from ...market.terms import Dealing, Side
from ...rules.fees import fee_for, value_of
from ..book.orders import report
from ..skontro import Skontro
from .dealing import book_own_trade
from .history import Execution, Trade

Fill = tuple[Order, int]


def pair(fills: list[Fill]) -> list[Pair]:
    """The halves of a compensation meet each other first; then buyers meet sellers as they arrived."""
    left = {order.id: qty for order, qty in fills}
    orders = sorted((order for order, _ in fills), key=lambda order: order.arrival)
    compensations = defaultdict(list)
    for order in orders:
        if order.twin:
            compensations[min(order.id, order.twin)].append(order)
    return [found for group in (*compensations.values(), orders) for found in meet(group, left)]


def record_trades(skontro: Skontro, pairs: list[Pair], price: Price) -> list[Trade]:
    venue, kind, rules = skontro.venue, skontro.instrument.kind, skontro.rules
    trades = []
    for buy, sell, qty in pairs:
        venue.trades += 1
        parties = buy.id, sell.id, venue.settles, buy.terms.by, sell.terms.by
        own = buy if buy.options.dealing else sell
        dealer = own.options.dealing, own.id if own.options.dealing else None
        value = value_of(qty, price, kind, rules)
        event = Traded(skontro.now, skontro.symbol, price, qty, *parties, venue.trades, value, *dealer)
        skontro.emit(event)
        trades.append(Trade(event, buy, sell))
    return trades


def totals(trades: Iterable[Trade]) -> list[tuple[Order, Price, int]]:
    """How much each order got at each price, the earliest order first."""
    sums: Counter[tuple[Order, Price]] = Counter()
    for trade in trades:
        for order in (trade.buy, trade.sell):
            sums[order, trade.event.price] += trade.event.qty
    return sorted(((*key, qty) for key, qty in sums.items()), key=lambda total: total[0].arrival)


def settle_fees(skontro: Skontro, trades: Iterable[Trade], in_place_of: Iterable[Trade] = ()) -> None:
    """Charge for these trades. What was charged for the others is set off, or given back."""
    instrument, due = skontro.instrument, Counter[str]()
    for sign, some in ((-1, in_place_of), (1, trades)):
        for order, price, qty in totals(some):
            if not order.options.dealing:
                due[order.id] += sign * fee_for(
                    qty, price, instrument.kind, skontro.rules, instrument.currency
                )
    for order_id, amount in due.items():
        if amount:
            skontro.emit(FeeCharged(skontro.now, skontro.symbol, order_id, amount))
            skontro.own_book.accounts[skontro.symbol].fees += amount


def book_own_trades(skontro: Skontro, trades: list[Trade]) -> dict[str, str]:
    """Returns the ids of the new Aufgaben, by the order that opened each."""
    opened = {}
    for order, price, qty in totals(trades):
        if order.options.dealing:
            book_own_trade(skontro, order.side, qty, price)
        if order.options.dealing is Dealing.AUFGABE:
            iw = any(order in (t.buy, t.sell) and (t.buy.options.iw or t.sell.options.iw) for t in trades)
            value = value_of(qty, price, skontro.instrument.kind, skontro.rules)
            opened[order.id] = name = skontro.venue.ids.claim(None, skontro.symbol, prefix="A")
            aufgabe = Aufgabe(name, skontro.symbol, order.side, qty, price, value, skontro.now, iw)
            skontro.own_book.aufgaben[name] = aufgabe
            skontro.emit(AufgabeOpened(skontro.now, skontro.symbol, name, order.side, qty, price))
    return opened


def undo_trades(skontro: Skontro, done: Execution, trades: list[Trade]) -> None:
    """With their fees, and with what they brought into the own book."""
    for trade in (each.event for each in trades):
        skontro.emit(
            TradeUndone(
                skontro.now, skontro.symbol, trade.number, trade.price, trade.qty, trade.buy, trade.sell
            )
        )
        skontro.objections.pop(trade.number, None)
    gone = {trade.event.number for trade in trades}
    before, done.trades = done.trades, [trade for trade in done.trades if trade.event.number not in gone]
    settle_fees(skontro, done.trades, in_place_of=before)
    for order, price, qty in totals(trades):
        if order.options.dealing:
            book_own_trade(skontro, order.side.other, qty, price)
        if name := done.aufgaben.get(order.id):
            _undo_aufgabe(skontro, name, order.side, qty)


def _undo_aufgabe(skontro: Skontro, name: str, side: Side, qty: int) -> None:
    own_book = skontro.own_book
    if name in own_book.closed_at:
        book_own_trade(skontro, side, qty, own_book.closed_at[name])
        skontro.remark(Reason.AUFGABE_VOID, Facts(qty=qty, price=own_book.closed_at[name]), name)
    elif left := (aufgabe := own_book.aufgaben[name]).qty - qty:
        own_book.aufgaben[name] = replace(aufgabe, qty=left, value=aufgabe.value * left // aufgabe.qty)
    else:
        del own_book.aufgaben[name]


def owed_order(skontro: Skontro, side: Side, qty: int, price: Price) -> Order:
    """What the Skontroführer must supply because he gave his word. It is not in the book yet."""
    venue = skontro.venue
    terms = Enter(skontro.now, skontro.symbol, side, qty, price, options=Options(dealing=Dealing.AUFGABE))
    order_id = venue.ids.claim(None, skontro.symbol, prefix="S")
    order = Order(order_id, side, qty, price, venue.next_arrival(), terms, price, last_day=venue.today)
    order.is_owed, order.one_price_only = True, Reason.NOTHING_TO_ACCEPT
    report(skontro, order)
    return order
