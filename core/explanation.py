"""How a price came about. Floor and electronic market each have their own kinds of this."""

from .electronic.auction_price import Auction
from .electronic.meetings import Match
from .floor.price.calculation import Calculation

Laddered = Calculation | Auction
"""A price that was found on a ladder."""

Explanation = Calculation | Auction | Match
