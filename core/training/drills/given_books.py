"""An exercise on a book that was not drawn by chance: an instructor's table, or a call of her day."""

from collections.abc import Iterator

from ...electronic.auction_price import Auction
from ...explanation import Laddered
from ...floor.price.calculation import Calculation
from ...floor.price.pricing import TieBreak
from ...market.reasons import Reason
from .exercise import AnswerForm, Exercise, Line, line
from .sums import middle_of, sums_at

GIVEN_BOOK = "given-book"


def exercise_on(book: Laddered, caption: str, is_last_assumed: bool = False) -> Exercise:
    """`caption` stands where a drawn exercise has its grade."""
    is_floor = isinstance(book, Calculation)
    rules = book.setting.rules if isinstance(book, Calculation) else book.rules
    return Exercise(
        topic=GIVEN_BOOK,
        case=caption,
        question="notation" if is_floor else "auction",
        given=tuple(_terms(book, is_last_assumed)),
        rulebook=rules.name,
        book=tuple(sorted(book.interests, key=lambda interest: interest.order.arrival)),
        calculation=book if isinstance(book, Calculation) else None,
        explanation=book if isinstance(book, Auction) else None,
        form=AnswerForm.PRICE,
        answer=book.price or 0,
        steps=tuple(_steps(book)),
        rule=Reason.NOT_MOST_TURNOVER if is_floor else Reason.AUCTION_PRICE,
    )


def _terms(book: Laddered, is_last_assumed: bool) -> Iterator[Line]:
    last, *others = _floor_terms(book) if isinstance(book, Calculation) else _auction_terms(book)
    yield Line("given.assumed", last.values) if is_last_assumed else last
    yield from others


def _floor_terms(book: Calculation) -> Iterator[Line]:
    setting, tie_break = book.setting, book.finding and book.finding.tie_break
    yield line(
        "given.book" if setting.last else "given.tick", last=setting.last, tick=setting.instrument.tick
    )
    if setting.within:
        yield line("given.rationing", bid=setting.within.low, ask=setting.within.high)
    if setting.parallel and tie_break is TieBreak.PARALLEL:
        yield line("given.parallel", bid=setting.parallel.low, ask=setting.parallel.high)
    if tie_break is TieBreak.ACCEPTED:
        yield line("given.accepted", price=setting.accepted)
    bounds = {"small": setting.kind_rules.small_amount, "part": setting.rules.small_part.amount}
    yield line("given.suffix-rules", **bounds)


def _auction_terms(book: Auction) -> Iterator[Line]:
    yield line(
        "given.reference" if book.reference else "given.tick", last=book.reference, tick=book.instrument.tick
    )
    if book.quote:
        yield line("given.quote", bid=book.quote.low, ask=book.quote.high)


def _steps(book: Laddered) -> Iterator[Line]:
    if book.price and book.volume:
        yield sums_at(book.price, book.interests)
    finding = book.finding if isinstance(book, Calculation) else None
    if finding and finding.tie_break is TieBreak.MIDDLE:
        most = finding.most_turnover
        if most.low and most.high:
            yield middle_of(most.low, most.high)
