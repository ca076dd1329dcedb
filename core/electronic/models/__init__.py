"""The trading models. Each keeps its own state, and `base.py` says where one may differ."""

from ...market.instrument import Model
from .auction_only import AuctionOnly
from .base import TradingModel
from .continuous import Continuous
from .market_maker import MarketMaker
from .mini_auction import MiniAuction
from .quotrix import Quotrix
from .specialist import Specialist

TRADING_MODELS: dict[Model, type[TradingModel]] = {
    Model.CONTINUOUS: Continuous,
    Model.AUCTION: AuctionOnly,
    Model.MINI_AUCTION: MiniAuction,
    Model.QUOTRIX: Quotrix,
    Model.SPECIALIST: Specialist,
    Model.MARKET_MAKER: MarketMaker,
}
