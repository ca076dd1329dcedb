"""What an issuer's doings mean for the reference prices and the book (BörsO 2007 § 70)."""

from ...market.commands import ClearBook, FloorPrice, GeneralMeeting, GoEx, Hinweis
from ...market.events import HinweisGiven, ReferenceQuoted, WentEx
from ...market.reasons import Facts, Reason
from ...market.terms import ExNote
from ...rules.ex_days import ex_day, price_after
from ..market import Market
from ..trades.deals import Cause


def go_ex(market: Market, command: GoEx) -> None:
    corridors = market.corridors
    market.set_references(price_after(command, corridors.reference), Cause.EX, command)
    if (note := f"ex {command.note}") not in market.notes:
        market.notes += (note,)
    market.emit(WentEx(market.now, market.symbol, command.note, command.value, corridors.reference))
    market.clear(Reason.EX_DAY)
    market.is_indication_old = True


def meeting(market: Market, command: GeneralMeeting) -> None:
    day = ex_day(command, market.venue.today)
    market.coming_ex.append((day, GoEx(0, market.symbol, ExNote.DIVIDEND, command.dividend)))
    market.notice(Reason.DIVIDEND_RESOLVED, Facts(price=command.dividend, day=day))


def clear(market: Market, command: ClearBook) -> None:
    reason = Reason.PAID_UP if command.paid_up else Reason.SHARE_OFFER
    market.notice(reason)
    market.clear(reason)


def hinweis(market: Market, command: Hinweis) -> None:
    market.emit(HinweisGiven(market.now, market.symbol, command.text))


def floor_price(market: Market, command: FloorPrice) -> None:
    market.floor_price = command.price
    market.emit(ReferenceQuoted(market.now, market.symbol, command.price, command.price))
