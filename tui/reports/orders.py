"""The open orders of an instrument, one by one."""

from rich.console import RenderableType
from rich.text import Text

from skontro.core.market.order import Order

from ..text.narration import limit_text
from ..text.words import Words
from .tables import cells, table


def orders_report(orders: list[Order], words: Words) -> RenderableType:
    if not orders:
        return Text(words("screen.empty-book"), "muted")
    listing = table(words, "order< time by< side< qty limit")
    for order in orders:
        texts = (
            *(order.id, words.time(order.terms.at), order.terms.by or "", words.term(order.side)),
            *(words.qty(order.qty), limit_text(order.side, order.limit, words)),
        )
        listing.add_row(*cells(texts, ("", "muted", "", order.side)))
    return listing
