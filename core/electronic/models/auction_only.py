"""The model "auction": one auction a day, or a few, and no trading between them (BörsO 2007 § 76 (1))."""

from ...market.reasons import Reason
from ...market.terms import Occasion, Phase
from ..auction.call import Slot
from ..market import Market, TradingForm
from .continuous import arrive


def timetable(market: Market) -> list[Slot]:
    starts = map(market.venue.today_at, market.rules.single_auctions)
    return [Slot(Occasion.SINGLE, start, start + market.rules.single_call) for start in starts]


AUCTION_ONLY = TradingForm(timetable, Phase.BETWEEN, arrive, rule=Reason.AUCTIONS_ALONE)
