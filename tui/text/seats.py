"""A seat in words."""

from collections.abc import Sequence

from skontro.core.classroom.classroom import Classroom
from skontro.core.market.terms import Seat

from .words import Words


def seat_text(seat: Seat, symbols: Sequence[str], form: str, words: Words) -> str:
    name = words(f"screen.{form}.keeper") if seat is Seat.SKONTROFUEHRER else words.term(seat)
    return " ".join((name, *symbols))


def seats_dealt(classroom: Classroom, words: Words) -> str:
    form = classroom.timeline.day.rules.customs.form
    dealt = [each for each in classroom.roster.present if each.seat is not Seat.TRADER]
    seats = "; ".join(f"{each.name}: {seat_text(each.seat, each.symbols, form, words)}" for each in dealt)
    return words("class.dealt", seats=seats) if seats else words("class.join.nobody")
