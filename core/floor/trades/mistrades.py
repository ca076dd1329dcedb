"""Objections to a trade on the floor, and its annulment (FWB Bedingungen 2008 § 8)."""

from ...market.commands import Decide, Objection
from ...market.events import Annulled, Objected
from ...market.moment import date_of, midnight
from ...market.reasons import Facts, Reason, Refusal
from ...rules.calendar import settlement_day
from ..skontro import Skontro
from .booking import undo_trades
from .correction import check_year_end, void_price
from .history import Execution, Trade


def object_to(skontro: Skontro, command: Objection) -> None:
    _, trade = _recent_trade(skontro, command.number)
    name = (command.by or "").casefold()
    orders = [o for o in (trade.buy, trade.sell) if not name or (o.terms.by or "").casefold() == name]
    if not orders:
        raise Refusal(Reason.NOT_A_PARTY)
    if all(order.options.zuruf or order.options.dealing for order in orders):
        raise Refusal(Reason.NOT_GIVEN_ELECTRONICALLY)
    skontro.objections.setdefault(command.number, skontro.now)
    skontro.emit(Objected(skontro.now, skontro.symbol, command.number, command.by, trade.event.price))


def decide(skontro: Skontro, command: Decide) -> None:
    """The orders do not come back. A price with no trade left counts for nothing."""
    _check_rulebook(skontro)
    if command.annuls:
        skontro.history.reopen(skontro.book)
    found = find_trade(skontro, command.number) if command.number in skontro.objections else None
    if found is None:
        raise Refusal(Reason.NO_OBJECTION)
    del skontro.objections[command.number]
    if not command.annuls:
        skontro.notice(Reason.TRADE_STANDS, Facts(qty=command.number))
        return
    done, trade = found
    undo_trades(skontro, done, [trade])
    facts = command.number, trade.event.price, trade.event.qty, done.at
    skontro.emit(Annulled(skontro.now, skontro.symbol, *facts, skontro.venue.cite(Reason.TRADE_STANDS)))
    if not done.trades:
        void_price(skontro, done)


def find_trade(skontro: Skontro, number: int) -> tuple[Execution, Trade] | None:
    trades = ((done, trade) for done in reversed(skontro.history.all()) for trade in done.trades)
    return next((found for found in trades if found[1].event.number == number), None)


def _recent_trade(skontro: Skontro, number: int) -> tuple[Execution, Trade]:
    _check_rulebook(skontro)
    check_year_end(skontro, Reason.NO_RECENT_TRADE)
    found, rules = find_trade(skontro, number), skontro.rules
    if found is None or skontro.now > (
        midnight(settlement_day(date_of(found[0].at), 1, rules)) + rules.objections_until
    ):
        raise Refusal(Reason.NO_RECENT_TRADE, Facts(qty=number))
    return found


def _check_rulebook(skontro: Skontro) -> None:
    if not skontro.rules.takes_objections:
        raise Refusal(Reason.NOT_ON_THIS_MARKET)
