"""A new listing's first price, and a right's last (BörsO 2007 § 79; Bedingungen 2007 § 44)."""

from msgspec.structs import replace

from ...market.reasons import Facts, Reason, Refusal
from ...market.terms import Occasion
from ..days.schedule import Slot
from ..market import Market


def with_first_price(market: Market, slots: list[Slot]) -> list[Slot]:
    """The day's timetable, as a first day or a right's last day changes it."""
    instrument, today = market.instrument, market.venue.today
    if market.model.is_quoted:
        return slots
    if today == instrument.last_day and market.venue.rules.kinds[instrument.kind].valid_to_last_day:
        begins = market.venue.today_at(market.rules.single_auctions[0])
        return [Slot(Occasion.SINGLE, begins, begins + market.rules.single_call, is_first=True)]
    return [replace(slots[0], is_first=True), *slots[1:]] if today == instrument.first_day else slots


def check_applicant(market: Market, by: str | None) -> None:
    call = market.auctions.call
    if call and call.is_locked:
        applicant = market.instrument.applicant
        if not (by and applicant and by.casefold() == applicant.casefold()):
            raise Refusal(Reason.APPLICANT_ONLY, Facts(word=applicant))
