"""The Händler's desk: clients, rumours, orders, trades, position, and the two large buttons."""

from collections.abc import Iterable

from skontro.core.classroom.offers import offer
from skontro.core.market.events import Rumoured, Traded
from skontro.core.market.instrument import Model
from skontro.core.market.model import MarketModel
from skontro.core.market.moment import Moment
from skontro.core.market.price import Price
from skontro.core.market.terms import Side
from skontro.core.market.views import InstrumentView, OrderView
from skontro.core.room.exposure import position_limit
from skontro.core.views import ClientView, HeldView, TradingView

from ...control.clients import waiting_and_done
from ...control.display import Display
from ...reports.own_book import position_text
from ...reports.tape import trend
from ...text.narration import limit_text, terms_text, wish_text
from ...text.words import Words
from . import Part
from .forms import Field, Form, typed, verb

CLIENTS_DONE = 2


def hits(here: InstrumentView, model: MarketModel, words: Words) -> Part | None:
    """On the floor a Spanne is for everybody. On Quotrix a quote is for whoever asked."""
    if not (here.has_steps or model.instrument.model is Model.QUOTRIX):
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
                **_terms(model, side, price if stands else None, words),
            }
            for cry, side, price in (("an-dich", Side.SELL, here.bid), ("von-dir", Side.BUY, here.ask))
        ],
    }


def _terms(model: MarketModel, side: Side, price: Price | None, words: Words) -> Part:
    if price is None:
        return {"price": None}
    found = offer(model, side)
    key = f"page.obstacle.{found.obstacle}"
    return {
        "price": words.price(price),
        "obstacle": found.obstacle and words(key if words.has(key) else "page.obstacle.other"),
        "least": [found.least, words("page.at-least", qty=found.least)],
        "first": found.first_for and [found.first_for, words("page.obstacle.asker-first")],
    }


def clients(trading: TradingView, now: Moment, words: Words) -> list[Part]:
    waiting, done = waiting_and_done(trading.clients)
    return [_client(client, now, words) for client in (*waiting, *done[:CLIENTS_DONE])]


def _client(client: ClientView, now: Moment, words: Words) -> Part:
    order, open_qty = client.order, client.order.qty - client.filled
    part: Part = {"key": f"{order.at} {order.symbol}", "wish": wish_text(order, words), "side": order.side}
    if client.has_given_up:
        return part | {"state": f"✗ {words('screen.trader.gave-up')}", "tone": "error"}
    if not open_qty:
        return part | {"state": f"✓ {words('page.served')}", "tone": "up"}
    left = None if client.until is None else client.until - now
    time = "" if left is None else words("screen.trader.left", time=words.minutes(left))
    notes = [words("screen.trader.open", qty=open_qty)] * bool(client.filled)
    notes += [words("page.ordered", qty=client.ordered)] * bool(client.ordered)
    rest = open_qty - client.ordered
    fills = {"side": verb(order.side, words), "qty": str(rest), "limit": typed(order.limit, words)}
    return part | {
        "open": " · ".join(notes),
        "state": time + "!" * client.is_impatient,
        "tone": "error bold" if client.is_impatient else "warning",
        "symbol": order.symbol,
        "fills": fills if rest else None,
    }


def orders(trading: TradingView, words: Words) -> list[Part]:
    both: list[OrderView | HeldView] = [*trading.orders, *trading.held]
    return [
        {
            "id": order.id,
            "side": order.side,
            "symbol": order.symbol,
            "limit": limit_text(order.side, order.limit, words),
            "wish": wish_text(order, words),
            "about": _about(order, words),
            "cancel": f"{verb('cancel', words)} {order.id}",
        }
        for order in both
    ]


def _about(order: OrderView | HeldView, words: Words) -> str:
    if isinstance(order, HeldView):
        return words("page.held")
    if order.place:
        return words("screen.xetra.place", place=order.place[0], ahead=order.place[1])
    return terms_text(order.options, order.stop, None, words)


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
    return f"{words.money(amount)} {display.day.currency} {arrow}".strip(), tone
