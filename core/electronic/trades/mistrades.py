"""Objections to a trade, its annulment, and a participant who is cut off (Bedingungen 2007 §§ 42–43)."""

from ...market.commands import Connect, Decide, Objection
from ...market.events import Annulled, Objected, Repriced, TradeUndone
from ...market.moment import Moment
from ...market.reasons import Facts, Reason, Refusal
from ..market import Market
from .deals import Deal


class Mistrades:
    def __init__(self) -> None:
        self.objections: dict[int, tuple[Moment, Deal]] = {}
        """Those that wait for a decision, by the number of their trade."""
        self.cut_off: set[str] = set()
        """The participants' names, in lower case."""

    def check_connected(self, name: str | None) -> None:
        if (name or "").casefold() in self.cut_off:
            raise Refusal(Reason.CUT_OFF_PARTICIPANT, Facts(word=name))


def object_to(market: Market, command: Objection) -> None:
    deal = market.deals.standing(command.number)
    if market.now > deal.trade.at + market.rules.objection_time:
        raise Refusal(Reason.NO_RECENT_TRADE, Facts(qty=command.number))
    note_objection(market, command, deal)


def note_objection(market: Market, command: Objection, deal: Deal) -> None:
    parties = {(name or "").casefold() for name in (deal.trade.buyer, deal.trade.seller)}
    if command.by and command.by.casefold() not in parties:
        raise Refusal(Reason.NOT_A_PARTY)
    market.mistrades.objections.setdefault(command.number, (market.now, deal))
    market.emit(Objected(market.now, market.symbol, command.number, command.by, deal.trade.price))


def decide(market: Market, command: Decide) -> None:
    """The management can annul a trade unasked too, and needs no deadline for that (§ 43 (3))."""
    _, objected = market.mistrades.objections.pop(command.number, (0, None))
    if command.annuls:
        annul(market, market.deals.standing(command.number), Reason.TRADE_STANDS)
    elif objected:
        market.notice(Reason.TRADE_STANDS, Facts(qty=command.number))
    else:
        raise Refusal(Reason.NO_OBJECTION)


def annul(market: Market, deal: Deal, reason: Reason) -> None:
    """The orders do not come back. A price with no trade left counts for no reference (BörsO 2007 § 71)."""
    trade, made = deal.trade, deal.made
    market.deals.annul(deal)
    market.mistrades.objections.pop(trade.number, None)
    market.emit(
        TradeUndone(market.now, market.symbol, trade.number, trade.price, trade.qty, trade.buy, trade.sell)
    )
    made_at = None if made is None else trade.at
    market.emit(
        Annulled(
            market.now, market.symbol, trade.number, trade.price, trade.qty, made_at, market.cite(reason)
        )
    )
    if made is None:
        return
    corridors, before = market.corridors, market.corridors.reference
    corridors.reference, corridors.static_reference = market.deals.prices.references()
    if corridors.reference and corridors.reference != before:
        market.emit(
            Repriced(market.now, market.symbol, corridors.reference, market.cite(Reason.MISTRADE_IGNORED))
        )


def connect(market: Market, command: Connect) -> None:
    """The orders stay. The management deletes them only on request (§ 42a (2))."""
    if command.is_connected:
        market.mistrades.cut_off.discard(command.by.casefold())
        market.notice(Reason.CONNECTED, Facts(word=command.by))
    else:
        market.mistrades.cut_off.add(command.by.casefold())
        market.notice(Reason.CUT_OFF_PARTICIPANT, Facts(word=command.by))
