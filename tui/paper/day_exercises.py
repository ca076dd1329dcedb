"""A day's calls and auctions as exercises."""

from skontro.core.electronic.auction_price import Auction
from skontro.core.floor.price.calculation import Calculation
from skontro.core.market.moment import date_of
from skontro.core.market.terms import PriceKind
from skontro.core.room.timeline import Timeline
from skontro.core.training.drills.exercise import Exercise
from skontro.core.training.drills.given_books import exercise_on

from ..reports.board import standing_prices
from ..text.words import Words, plain


def day_exercises(timeline: Timeline, words: Words, is_table: bool) -> list[Exercise]:
    """Those with turnover. A table's book is an exercise even if nothing trades."""
    names = {instrument.symbol: plain(instrument.name) for instrument in timeline.day.instruments}
    exercises = []
    for price in standing_prices(timeline.events):
        is_wanted = price.kind is not PriceKind.VARIABLE and (price.volume or is_table)
        book = timeline.explanation(price) if is_wanted else None
        if not isinstance(book, Calculation | Auction):
            continue
        day = "" if date_of(price.at) == timeline.day.date else words.day(date_of(price.at))
        when = () if is_table else (words.term(price.kind), day, words.time(price.at)[:5])
        caption = ", ".join(filter(None, (names[price.symbol], *when)))
        exercises.append(exercise_on(book, caption, price.symbol in timeline.day.assumed_lasts))
    return exercises
