"""The model "auction": one auction a day, or a few, and no trading between them (BörsO 2007 § 76 (1))."""

from ...market.reasons import Reason
from ...market.terms import Occasion
from ..days.schedule import Slot
from ..market import Market
from .base import TradingModel


class AuctionOnly(TradingModel):
    rule = Reason.AUCTIONS_ALONE

    def timetable(self, market: Market) -> list[Slot]:
        starts = map(market.venue.today_at, market.rules.single_auctions)
        return [Slot(Occasion.SINGLE, start, start + market.rules.single_call) for start in starts]
