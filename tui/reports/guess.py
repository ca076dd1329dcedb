"""The room's guess, tried on the orders that are in sight. It tells nothing of other prices."""

from skontro.core.market.price import Price
from skontro.core.market.views import BookView, LadderRow

from ..text.words import Words

MOST_TERMS = 5


def as_ladder(book: BookView) -> list[LadderRow]:
    """An electronic depth too, the highest first."""
    if book.ladder:
        return list(book.ladder)
    buys, sells = ({row.price: row.qty + row.unseen for row in side} for side in (book.bids, book.asks))
    prices = sorted(filter(None, {*buys, *sells}), reverse=True)
    rows = [LadderRow(price, buy=buys.get(price, 0), sell=sells.get(price, 0)) for price in prices]
    rows = [LadderRow(None, buy=buys[None]), *rows] if None in buys else rows
    return [*rows, LadderRow(None, sell=sells[None])] if None in sells else rows


def guess_text(rows: list[LadderRow], price: Price, words: Words) -> str:
    buys = [row.buy for row in rows if row.buy and (row.price or price) >= price]
    sells = [row.sell for row in reversed(rows) if row.sell and (row.price or price) <= price]
    demand, supply = (terms if len(terms) <= MOST_TERMS else [sum(terms)] for terms in (buys, sells))
    return words("guide.guess", price=price, demand=demand, supply=supply, volume=min(sum(buys), sum(sells)))
