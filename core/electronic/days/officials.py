"""The management's word: halts, the end of an extended interruption, and a new reference price or lot."""

from msgspec.structs import replace

from ...market.commands import ChangeLot, Halt, Outage, Permit, Reprice, Restore, Resume
from ...market.events import PermitDecided, Repriced
from ...market.price import round_up
from ...market.reasons import HALTS, Facts, Reason, Refusal
from ...market.terms import Halting, Occasion
from ..auction.auctions import begin_call, end_by_order, go_on
from ..auction.call import AuctionCall
from ..book.order_book import OrderBook
from ..market import Market


def halt(market: Market, command: Halt) -> None:
    if market.halt in (Reason.DISCONTINUED, HALTS[command.how]):
        raise Refusal(market.halt)
    _stand_still(market, HALTS[command.how], clears=command.how is not Halting.INTERRUPT)


def resume(market: Market, command: Resume) -> None:
    if call := _extended_call(market):
        auction, outer = market.auction(), market.corridors.outer
        if auction.price and auction.price not in outer and not call.is_first:
            raise Refusal(Reason.BEYOND_OUTER_CORRIDOR, Facts(auction.price, bid=outer.low, ask=outer.high))
        market.notice(Reason.RESUMED)
        end_by_order(market, call)
    elif market.halt in (Reason.SUSPENDED, Reason.INTERRUPTED):
        _reopen(market, Reason.RESUMED, command.not_before or 0)
    else:
        raise Refusal(market.halt or Reason.NOT_HALTED)


def permit(market: Market, command: Permit) -> None:
    """Whether the price of an extended interruption is fair (Bedingungen 2007 § 35 (2))."""
    call = _extended_call(market)
    if call is None:
        raise Refusal(Reason.NO_EXTENDED_INTERRUPTION)
    auction, outer = market.auction(), market.corridors.outer
    if command.given:
        market.emit(PermitDecided(market.now, market.symbol, True, auction.price))
        end_by_order(market, call)
    elif auction.price is None or auction.price in outer:
        raise Refusal(Reason.WITHIN_OUTER_CORRIDOR, Facts(bid=outer.low, ask=outer.high))
    else:
        _stand_still(market, Reason.NO_MORE_AUCTIONS)


def outage(market: Market, _: Outage) -> None:
    if market.halt:
        raise Refusal(market.halt)
    _stand_still(market, Reason.OUTAGE)


def restore(market: Market, _: Restore) -> None:
    if market.halt is not Reason.OUTAGE:
        raise Refusal(Reason.NO_OUTAGE)
    _reopen(market, Reason.RESTORED)


def reprice(market: Market, command: Reprice) -> None:
    market.set_references(command.price)
    market.model.note_new_reference()
    market.emit(Repriced(market.now, market.symbol, command.price, market.cite(Reason.REFERENCE_SET)))


def change_lot(market: Market, command: ChangeLot) -> None:
    lot = round_up(command.lot, market.instrument.unit)
    market.notice(Reason.TERMS_CHANGED)
    market.clear(Reason.TERMS_CHANGED)
    market.instrument, market.book = replace(market.instrument, lot=lot), OrderBook(lot)


def _extended_call(market: Market) -> AuctionCall | None:
    return market.call if market.call and market.call.awaits_management else None


def _stand_still(market: Market, reason: Reason, clears: bool = False) -> None:
    market.halt = reason
    market.notice(reason)
    if clears:
        market.clear(Reason.SUSPENSION_CLEARS)
    go_on(market)


def _reopen(market: Market, reason: Reason, not_before: int = 0) -> None:
    market.halt = None
    market.notice(reason)
    if market.schedule.has_opened and not (market.schedule.has_closed or market.model.is_quoted):
        begin_call(market, Occasion.REOPENING, max(market.now + market.rules.reopening_call, not_before))
    else:
        go_on(market)
