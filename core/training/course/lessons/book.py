"""A book, row by row: Geld and Brief, the sums, the turnover, the price."""

from random import Random

from ....market.price import UNIT
from ....market.terms import Side
from ...drills.exercise import AnswerForm
from ..call_props import orders_of
from ..props import Book, Share, book_of, day_of, draw_book, kassa_day, script_of
from ..scene import ORDERS, SUMS, Ask, Lesson, Say, Scene

RHEINWERK = Share("RWA", "Rheinwerk", 410 * UNIT, UNIT)
ROWS = (
    (Side.BUY, 200, 413, "Nordbank"),
    (Side.BUY, 300, 412, "Vogt"),
    (Side.SELL, 100, 412, "Ruhrkredit"),
    (Side.SELL, 300, 413, "Emsbank"),
    (Side.SELL, 200, 414, "Brandt"),
    (Side.BUY, 100, None, "Lippebank"),
)


def shown(_: Random) -> Scene:
    orders = orders_of(ROWS, RHEINWERK)
    book = book_of(RHEINWERK, orders)
    steps = (
        Say("welcome"),
        Say("geld", at="11:00", shows=("book", "buy"), pick=413 * UNIT),
        Say("second-buyer", at="11:01", pick=412 * UNIT),
        Say("brief", at="11:02", shows=("sell",), pick=412 * UNIT),
        Say("more-sellers", at="11:04"),
        Say("unlimited", at="11:05"),
        Say("sum-geld", shows=("demand",), pick=412 * UNIT),
        Say("sum-brief", shows=("supply",), pick=413 * UNIT),
        Say("turnover", shows=("volume",), pick=412 * UNIT),
        Say("kassakurs", pick=413 * UNIT),
    )
    return Scene(day_of(RHEINWERK, script_of(orders), start="10:59"), steps, values=book.values)


def task(chance: Random, case: int) -> Scene:
    book = draw_book(chance, _is_plain, unlimited=case / 2)
    limit = chance.choice(book.limits_that_trade)
    rung, there = book.found.ladder.at(limit), book.sums_at(limit)
    buys = [order.qty for order in book.orders if order.side is Side.BUY and (order.limit or limit) >= limit]
    sells = [
        order.qty for order in book.orders if order.side is Side.SELL and (order.limit or limit) <= limit
    ]
    steps = (
        Ask("demand", AnswerForm.QTY, rung.demand, pick=limit, values=there | {"terms": buys}),
        Ask("supply", AnswerForm.QTY, rung.supply, pick=limit, values=there | {"terms": sells}),
        Ask("volume", AnswerForm.QTY, rung.volume, pick=limit, values=there),
        Ask("price", AnswerForm.PRICE, book.price, then=SUMS),
    )
    return Scene(kassa_day(book), steps, ORDERS, book.values)


def _is_plain(book: Book) -> bool:
    return book.has_one_best_price and not book.found.rationed and len(book.limits_that_trade) >= 3


LESSON = Lesson(shown, task, cases=2, tried=2)
