"""The open orders of an instrument, one by one."""

from datetime import date

from rich.console import RenderableType
from rich.text import Text

from skontro.core.market.views import OrderView

from ..text.narration import limit_text, terms_text
from ..text.order_ids import shown_id
from ..text.words import Words
from .tables import cells, table, without_empty_ids


def orders_report(orders: list[OrderView], today: date, words: Words) -> RenderableType:
    if not orders:
        return Text(words("screen.no-orders"), "muted")
    listing = table(words, "order< time by< side< qty limit terms<")
    for order in orders:
        texts = (
            *(shown_id(order.id, order.by), words.time(order.at), order.by or "", words.term(order.side)),
            *(words.qty(order.qty), limit_text(order.side, order.limit, words)),
            terms_text(
                order.options,
                order.stop,
                order.last_day if order.last_day > today else None,
                words,
            ),
        )
        listing.add_row(*cells(texts, ("", "muted", "", order.side)))
    return without_empty_ids(listing)
