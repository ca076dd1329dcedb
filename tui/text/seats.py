"""A seat in words."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from skontro.core.day import Day
from skontro.core.market.terms import Seat

from .words import Words

if TYPE_CHECKING:
    from skontro.core.classroom.classroom import Classroom


def seat_name(seat: Seat, symbols: Sequence[str], day: Day, words: Words) -> str:
    """Whoever quotes is named for the trading model, if all his instruments have the same."""
    if seat is not Seat.SKONTROFUEHRER:
        return words.term(seat)
    keys = {f"screen.keeper.{each.model}" for each in day.instruments if each.symbol in symbols}
    is_named = len(keys) == 1 and words.has(key := keys.pop())
    return words(key if is_named else f"screen.{day.rules.customs.form}.keeper")


def seat_text(seat: Seat, symbols: Sequence[str], day: Day, words: Words) -> str:
    return " ".join((seat_name(seat, symbols, day, words), *symbols))


def seats_dealt(classroom: Classroom, words: Words) -> str:
    day = classroom.timeline.day
    dealt = [each for each in classroom.roster.present if each.seat is not Seat.TRADER]
    seats = "; ".join(f"{each.name}: {seat_text(each.seat, each.symbols, day, words)}" for each in dealt)
    return words("class.dealt", seats=seats) if seats else words("class.join.nobody")
