"""A student's own day, once it is over."""

from skontro.core.classroom.standings import Standing
from skontro.core.market.terms import Seat
from skontro.core.training.result import Result

from ...control.display import Display
from ...reports.decisions import decision_cells
from ...reports.own_book import position_text
from ...text.narration import wish_text
from ...text.seats import seat_name
from ...text.words import Words
from . import Part
from .trader import money

MOST_MISTAKES = 40


def debrief(
    results: dict[Seat, Result], standings: list[Standing], bank: str, display: Display, words: Words
) -> Part:
    seats = [
        _in_seat(seat, result, [each for each in standings if each.seat is seat], bank, display, words)
        for seat, result in results.items()
    ]
    return {"title": words("debrief.result"), "order": words("page.ranked"), "seats": seats}


def _in_seat(
    seat: Seat, result: Result, peers: list[Standing], bank: str, display: Display, words: Words
) -> Part:
    place = next((each.place for each in peers if each.bank == bank), None)
    wrong = [decision for decision in result.decisions if decision.failed]
    figures = [
        (words("column.result"), result.money is not None and money(result.money, display, words)),
        (
            words("column.score"),
            result.score is not None and (words("debrief.of-100", score=result.score), ""),
        ),
        (words("column.place"), place and (words("page.place", place=place, of=len(peers)), "accent")),
    ]
    if len(wrong) > MOST_MISTAKES:
        note = words("page.more-mistakes", count=len(wrong) - MOST_MISTAKES)
    else:
        note = "" if wrong else words("debrief.no-mistakes" if result.decisions else "debrief.no-decisions")
    return {
        "seat": seat_name(seat, display.view.kept, display.day, words),
        "figures": [(label, *figure) for label, figure in figures if figure],
        "reasons": _reasons(seat, result, display, words),
        "shares": [
            (words.term(f"category.{name}"), share, _share_text(share, result.counts[name], words))
            for name, share in result.shares.items()
            if share is not None
        ],
        "mistakes": [decision_cells(decision, display.day, words) for decision in wrong[:MOST_MISTAKES]],
        "note": note,
        "clients": [
            (
                wish_text(each.order, words),
                each.order.side,
                words("page.filled", qty=each.filled, price=each.average) if each.average else "✗",
            )
            for each in result.clients
        ],
    }


def _share_text(share: int, counts: tuple[int, int, int], words: Words) -> str:
    return f"{words('page.place', place=counts[0], of=sum(counts))} · {share} %"


def _reasons(seat: Seat, result: Result, display: Display, words: Words) -> list[str]:
    """For a score or a sum that the lists below do not explain."""
    (done, left), trading = result.steps, display.view.trading
    said = [words("debrief.left", done=done, all=done + left)] * bool(left)
    said += [words("debrief.aided", count=result.aids, score=result.score_with_help)] * bool(result.aids)
    for each in trading.holdings if trading and seat is Seat.TRADER else ():
        position, amount = position_text(each.position, words), money(each.result, display, words)[0]
        said.append(words("debrief.own-position", symbol=each.symbol, position=position, amount=amount))
    return said
