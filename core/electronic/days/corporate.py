"""What an issuer's doings mean for the reference prices and the book (BörsO 2007 § 70)."""

from contextlib import suppress
from datetime import date

from ...market.commands import ClearBook, FloorPrice, GeneralMeeting, GoEx, Hinweis
from ...market.events import HinweisGiven, ReferenceQuoted, Repriced, WentEx
from ...market.price import Price
from ...market.reasons import Facts, Reason, Refusal
from ...market.terms import ExNote, Phase
from ...rules.ex_days import ex_day, price_after
from ..market import Market
from ..trades.deals import Cause


class CorporateActions:
    def __init__(self) -> None:
        self.notes: tuple[str, ...] = ()
        """Such as "ex D", for the next price."""
        self.coming_ex: list[tuple[date, GoEx]] = []
        self.floor_price: Price | None = None
        """Tomorrow's reference, should no price be made here today."""

    def note_price(self) -> None:
        self.notes = ()

    def start_day(self, market: Market) -> None:
        day = market.venue.today
        self._carry_reference_over(market)
        for ex in [ex for due, ex in self.coming_ex if due <= day]:
            with suppress(Refusal):  # A dividend above the price has nothing to lower.
                go_ex(market, ex)
        self.coming_ex = [coming for coming in self.coming_ex if coming[0] > day]

    def _carry_reference_over(self, market: Market) -> None:
        floor_price = None if market.deals.prices.has_price_today else self.floor_price
        self.floor_price = None
        market.set_references(market.corridors.reference, Cause.NEW_DAY)
        if market.venue.today == market.instrument.first_day and market.model.between is Phase.PRE_CALL:
            price, reason = int(market.rules.first_reference), Reason.FIRST_REFERENCE
        elif floor_price:
            price, reason = floor_price, Reason.FLOOR_PRICE_TAKEN
        else:
            return
        market.set_references(price)
        market.emit(Repriced(market.now, market.symbol, price, market.cite(reason)))


def go_ex(market: Market, command: GoEx) -> None:
    corridors = market.corridors
    market.set_references(price_after(command, corridors.reference), Cause.EX, command)
    if (note := f"ex {command.note}") not in market.corporate.notes:
        market.corporate.notes += (note,)
    market.emit(WentEx(market.now, market.symbol, command.note, command.value, corridors.reference))
    market.clear(Reason.EX_DAY)
    market.model.note_new_reference()


def meeting(market: Market, command: GeneralMeeting) -> None:
    day = ex_day(command, market.venue.today)
    market.corporate.coming_ex.append((day, GoEx(0, market.symbol, ExNote.DIVIDEND, command.dividend)))
    market.notice(Reason.DIVIDEND_RESOLVED, Facts(price=command.dividend, day=day))


def clear(market: Market, command: ClearBook) -> None:
    reason = Reason.PAID_UP if command.paid_up else Reason.SHARE_OFFER
    market.notice(reason)
    market.clear(reason)


def hinweis(market: Market, command: Hinweis) -> None:
    market.emit(HinweisGiven(market.now, market.symbol, command.text))


def floor_price(market: Market, command: FloorPrice) -> None:
    market.corporate.floor_price = command.price
    market.emit(ReferenceQuoted(market.now, market.symbol, command.price, command.price))
