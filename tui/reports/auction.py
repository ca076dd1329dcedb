"""A price of the electronic market, explained: an auction's ladder, or what an incoming order met."""

from collections.abc import Collection, Iterator

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from skontro.core.electronic.auction_price import Auction, Decider
from skontro.core.electronic.meetings import Basis, Match
from skontro.core.market.order import Interest
from skontro.core.market.price import Price
from skontro.core.market.reasons import Reason

from ..text.narration import limit_text
from ..text.order_ids import shown_id
from ..text.reasoning import cited
from ..text.words import Words
from .ladder import COLUMNS, row_cells, rows_of
from .tables import cells, heading, table, without_empty_ids

COLUMN_STYLES = ("", "buy", "buy", "", "sell", "sell", "", "", "muted")


def auction_report(auction: Auction, words: Words, marked: Collection[str] = ()) -> RenderableType:
    title = (
        words("why.result", notation=words.price(auction.price), volume=auction.volume)
        if auction.price
        else words("why.auction.no-price")
    )
    steps = Table.grid(padding=(0, 1))
    for number, sentence in enumerate(auction_reasons(auction, words), 1):
        steps.add_row(Text(f"{number}.", "accent"), Text(sentence))
    parts: list[RenderableType] = [heading(title), ""]
    parts += [_ladder(auction, words), ""] if auction.interests else []
    rule = auction.rules.paragraphs[Reason.QUOTED_PRICE if auction.quote else Reason.AUCTION_PRICE]
    # Bedingungen 2007 § 35 (4) goes from the surplus straight to the reference price.
    is_reading = not auction.quote and auction.decider in (
        Decider.BUY_SURPLUS,
        Decider.SELL_SURPLUS,
        Decider.NO_REFERENCE,
    )
    parts += [steps, Text(f"   ({cited(rule, is_reading, words)})", "muted")]
    return Group(*parts, "", _fills(auction, words, marked)) if auction.fills else Group(*parts)


def auction_reasons(auction: Auction, words: Words) -> Iterator[str]:
    between = " – " if auction.quote else " / "
    if auction.quote:
        yield words("why.auction.within", bid=auction.quote.low, ask=auction.quote.high)
    values = {
        "price": auction.price,
        "volume": auction.volume,
        "surplus": abs(auction.surplus),
        "reference": auction.reference,
        "most": between.join(map(words.price, auction.most_volume)),
        "least": between.join(map(words.price, auction.least_surplus)),
    }
    if len(auction.most_volume) > 1:
        yield words("why.auction.volume-tie", **values)
    if len(auction.least_surplus) > 1:
        yield words("why.auction.surplus-tie", **values)
    yield words(f"why.auction.{auction.decider}", **values)
    if auction.decider is not Decider.NOTHING:
        yield words("why.auction.rationed" if auction.surplus else "why.auction.all-filled", **values)


def match_report(match: Match, words: Words, marked: Collection[str] = ()) -> RenderableType:
    incoming = match.incoming
    here = [meeting for meeting in match.meetings if meeting.price == match.price]
    met = table(words, "order< by< side< qty limit filled price")
    for meeting in match.meetings:
        resting = Interest(meeting.resting, meeting.had, meeting.limit)
        texts = (*_order_cells(resting, words), words.qty(meeting.qty), words.price(meeting.price))
        row = cells(texts, ("muted", "", resting.order.side, "", "", "bold", "bold"))
        is_marked = resting.order.id in marked
        met.add_row(*row, style="reverse" if is_marked else "" if meeting.price == match.price else "dim")
    basis, side = here[0].basis, incoming.order.side
    rule = match.rules.paragraphs[Reason.SURPLUS_TAKEN if basis is Basis.AUCTION else Reason.PRICE_AND_TIME]
    limit = limit_text(side, incoming.limit, words)
    name = words.order(incoming.order.id, incoming.order.terms.by)
    return Group(
        heading(words("why.result", notation=words.price(match.price), volume=sum(m.qty for m in here))),
        "",
        Text(words("why.match.incoming", order=name, side=side, qty=incoming.qty, limit=limit)),
        "",
        without_empty_ids(met),
        "",
        Text.assemble(
            words(f"why.match.{basis}", price=match.price, reference=match.reference), (f" ({rule})", "muted")
        ),
    )


def _ladder(auction: Auction, words: Words) -> Table:
    ladder = table(words, f"< {' '.join(COLUMNS)} surplus <")
    for row in rows_of(auction):
        wins = row.price is not None and row.price == auction.price
        surplus = words.qty(abs(row.demand - row.supply)) if row.volume else ""
        lost = "" if wins or not (row.price and auction.price) else _lost(auction, row.price, words)
        texts = "▶" if wins else "", *row_cells(row, words), surplus, lost
        ladder.add_row(*cells(texts, COLUMN_STYLES), style="bold" if wins else "")
    return ladder


def _lost(auction: Auction, price: Price, words: Words) -> str:
    if auction.quote and price not in auction.quote:
        return words("why.lost.quote")
    tests = {"turnover": auction.most_volume, "surplus": auction.least_surplus}
    return words(
        "why.lost."
        + next((name for name, left in tests.items() if not left or not left[0] <= price <= left[-1]), "tie")
    )


def _fills(auction: Auction, words: Words, marked: Collection[str]) -> Table:
    fills = table(words, "order< by< side< qty limit filled")
    for interest in sorted(auction.interests, key=lambda interest: interest.order.side):
        order = interest.order
        if interest.accepts(auction.price or 0):
            texts = *_order_cells(interest, words), words.qty(auction.fills.get(order.id, 0))
            row = cells(texts, ("muted", "", order.side, "", "", "bold"))
            fills.add_row(*row, style="reverse" if order.id in marked else "")
    return without_empty_ids(fills)


def _order_cells(interest: Interest, words: Words) -> tuple[str, ...]:
    order = interest.order
    limit = limit_text(order.side, interest.limit, words)
    by = order.terms.by
    return shown_id(order.id, by), by or "", words.term(order.side), words.qty(interest.qty), limit
