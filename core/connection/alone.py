"""The three ways to open a day alone: to play it, to watch it, or to go on with it."""

from collections.abc import Collection, Sequence

from ..day import Day
from ..files.recorder import Recorder
from ..files.recording import FORMAT, Recording
from ..journal import ALONE, Entry, Origin, ShowProgress, TakeSeat
from ..market.terms import Level, Seat
from ..room.timeline import Timeline
from .connection import Connection


def playing(day: Day, seat: Seat, level: Level = Level.GUIDED, keep: Collection[str] = ()) -> Connection:
    timeline = Timeline(day)
    timeline.lead_in()
    symbols = tuple(keep or (day.keep if seat is Seat.SKONTROFUEHRER else ()))
    timeline.act(ALONE, TakeSeat(0, "", seat, symbols, is_instructor=True, level=level))
    return Connection(timeline)


def watching(day: Day, recorded: Sequence[Entry] = (), progress: ShowProgress | None = None) -> Connection:
    """From where a person would join, or did."""
    timeline = Timeline(day, recorded, progress)
    if recorded:
        connection = Connection(timeline, is_live=False)
        connection.seek(next((n for n, entry in enumerate(recorded, 1) if entry.origin is Origin.SEAT), 1))
    else:
        timeline.lead_in()
        start = timeline.room.now
        timeline.play_to_end(progress)
        connection = Connection(timeline, is_live=False)
        connection.go_to(start)
    connection.clock.is_paused = False
    return connection


def going_on(recording: Recording, progress: ShowProgress | None = None) -> Connection:
    """In the same file. One of an older format stays as it is, and the whole day goes into a new one."""
    timeline = Timeline(recording.day, recording.entries, progress)
    timeline.unseat_all_but(ALONE)
    if ALONE not in timeline.room.participants:
        timeline.act(ALONE, TakeSeat(0, "", Seat.SPECTATOR, is_instructor=True))
    connection = Connection(timeline)
    path, written = (recording.path, len(recording.entries)) if recording.format == FORMAT else (None, 0)
    connection.recorder = Recorder(recording.day, recording.label, path, written)
    connection.clock.is_paused = not connection.clock.view.is_waiting
    return connection
