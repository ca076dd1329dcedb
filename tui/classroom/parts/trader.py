"""The Händler's desk: clients, rumours, orders, trades, position, and the two large buttons."""

from collections.abc import Iterable

from skontro.core.market.events import Rumoured, Traded
from skontro.core.market.instrument import Model
from skontro.core.market.moment import MINUTE, NEVER, Moment
from skontro.core.market.terms import Side
from skontro.core.market.views import InstrumentView, OrderView
from skontro.core.room.exposure import position_limit
from skontro.core.views import ClientView, TradingView

from ...control.display import Display, is_waiting
from ...reports.decisions import wish_text
from ...reports.own_book import position_text
from ...reports.tape import trend
from ...text.narration import limit_text, terms_text
from ...text.words import Words
from . import Part
from .forms import Field, Form, typed, verb

LAST_MINUTES = 3 * MINUTE
CLIENTS_DONE = 2


def hits(here: InstrumentView, model: Model, words: Words) -> Part | None:
    """On the floor a Spanne is for everybody. On Quotrix a quote is for whoever asked."""
    if not (here.has_steps or model is Model.QUOTRIX):
        return None
    stands = here.spanne is not None or here.is_quote_mine
    qty = Field("qty", words("column.qty"), "numeric", str(here.lot if here.has_steps else ""), empty="")
    return {
        "request": Form("request", words("page.request"), [verb("request", words), here.symbol]),
        "qty": qty,
        "buttons": [
            {
                "form": Form("hit", words.term(f"option.{cry}"), [cry, here.symbol, qty]),
                "side": side,
                "about": words(f"page.{cry}", symbol=here.symbol),
                "price": words.price(price) if stands and price else None,
            }
            for cry, side, price in (("an-dich", Side.SELL, here.bid), ("von-dir", Side.BUY, here.ask))
        ],
    }


def clients(trading: TradingView, now: Moment, words: Words) -> list[Part]:
    """Whoever is about to give up comes first."""
    waiting = sorted(filter(is_waiting, trading.clients), key=lambda client: client.until or NEVER)
    done = [client for client in reversed(trading.clients) if not is_waiting(client)]
    return [_client(client, now, words) for client in (*waiting, *done[:CLIENTS_DONE])]


def _client(client: ClientView, now: Moment, words: Words) -> Part:
    order, open_qty = client.order, client.order.qty - client.filled
    part: Part = {"key": f"{order.at} {order.symbol}", "wish": wish_text(order, words), "side": order.side}
    if client.has_given_up:
        return part | {"state": f"✗ {words('screen.trader.gave-up')}", "tone": "error"}
    if not open_qty:
        return part | {"state": f"✓ {words('page.served')}", "tone": "up"}
    left = None if client.until is None else client.until - now
    is_pressing = left is not None and left < LAST_MINUTES
    time = "" if left is None else words("screen.trader.left", time=words.countdown(left))
    return part | {
        "open": words("screen.trader.open", qty=open_qty) if client.filled else "",
        "state": time + "!" * is_pressing,
        "tone": "error bold" if is_pressing else "warning",
        "symbol": order.symbol,
        "fills": {"side": verb(order.side, words), "qty": str(open_qty), "limit": typed(order.limit, words)},
    }


def orders(open_ones: Iterable[OrderView], words: Words) -> list[Part]:
    return [
        {
            "id": order.id,
            "side": order.side,
            "symbol": order.symbol,
            "limit": (limit := limit_text(order.side, order.limit, words)),
            "wish": f"{words.term(order.side)} {words.qty(order.qty)} {order.symbol} {limit}",
            "about": words("screen.xetra.place", place=order.place[0], ahead=order.place[1])
            if order.place
            else terms_text(order.options, order.stop, None, words),
            "cancel": f"{verb('cancel', words)} {order.id}",
        }
        for order in open_ones
    ]


def rumours(heard: Iterable[Rumoured], display: Display, words: Words) -> list[tuple[str, str]]:
    return [
        (words.time(each.at)[:5], words("event.rumour", name=display.names[each.symbol], price=each.price))
        for each in heard
    ]


def trades(heard: Iterable[Traded], words: Words) -> list[tuple[str, str, str]]:
    return [
        (
            words.time(each.at)[:5],
            words(f"page.traded.{side}", qty=each.qty, symbol=each.symbol, price=each.price),
            side,
        )
        for each in heard
        for side, own in zip(Side, (each.buy, each.sell), strict=True)
        if own
    ]


def account(trading: TradingView, display: Display, words: Words) -> Part:
    instrument = display.board.listings[display.selected].instrument
    most = position_limit(instrument, display.day.rules)
    return {
        "title": words("column.position"),
        "result": money(trading.result, display, words),
        "holdings": [
            (each.symbol, position_text(each.position, words), money(each.result, display, words))
            for each in trading.holdings
        ],
        "notes": [
            words("screen.trader.commission", amount=trading.commission),
            words("page.position-limit", symbol=instrument.symbol, most=most),
        ],
    }


def money(amount: int, display: Display, words: Words) -> tuple[str, str]:
    arrow, tone = trend(amount)
    return f"{words.money(amount)} {display.day.rules.currency} {arrow}".strip(), tone
