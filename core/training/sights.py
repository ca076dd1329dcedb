"""What floor and electronic market each have their own kind of."""

from ..electronic.auction_price import Auction
from ..electronic.matching import Match
from ..electronic.view import ElectronicView
from ..floor.calculation import Calculation
from ..floor.view import FloorView

View = FloorView | ElectronicView
Laddered = Calculation | Auction
"""A price that was found on a ladder."""
Ground = Calculation | Auction | Match
"""How a price came about."""
