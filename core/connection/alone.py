"""The ways to open a day alone: to play it, or to watch it."""

from collections.abc import Collection

from ..day import Day
from ..journal import ALONE, ShowProgress, TakeSeat
from ..market.terms import Level, Seat
from ..room.timeline import Timeline
from .connection import Connection


def playing(day: Day, seat: Seat, level: Level = Level.GUIDED, keep: Collection[str] = ()) -> Connection:
    timeline = Timeline(day)
    timeline.lead_in()
    symbols = tuple(keep or (day.keep if seat is Seat.SKONTROFUEHRER else ()))
    timeline.act(ALONE, TakeSeat(0, "", seat, symbols, is_instructor=True, level=level))
    return Connection(timeline)


def watching(day: Day, progress: ShowProgress | None = None) -> Connection:
    """From where a person would join."""
    timeline = Timeline(day)
    timeline.lead_in()
    start = timeline.room.now
    timeline.play_to_end(progress)
    connection = Connection(timeline, is_live=False)
    connection.go_to(start)
    connection.clock.is_paused = False
    return connection
