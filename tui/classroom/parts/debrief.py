"""A student's own day, once it is over."""

from skontro.core.classroom.standings import Standing
from skontro.core.market.terms import Seat
from skontro.core.training.result import Result

from ...control.display import Display
from ...reports.decisions import decision_cells, wish_text
from ...text.words import Words
from . import Part
from .trader import money

MOST_MISTAKES = 40


def debrief(result: Result, standings: list[Standing], bank: str, display: Display, words: Words) -> Part:
    peers = [each for each in standings if each.seat is display.view.seat]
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
        "title": words("debrief.result"),
        "figures": [(label, *figure) for label, figure in figures if figure],
        "order": words("page.ranked"),
        "shares": [
            (words.term(f"category.{name}"), share, f"{share} %")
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
            for each in (result.clients if display.view.seat is Seat.TRADER else ())
        ],
    }
