"""The ways to open a recording alone: to replay it, or to go on with it."""

from ..files.faults import InputError
from ..files.recorder import Recorder
from ..files.recording import FORMAT, Recording, first_from, journal_of
from ..journal import ALONE, Origin, ShowProgress, TakeSeat, with_progress
from ..market.terms import Seat
from ..room.timeline import Timeline
from .alone import watching
from .connection import Connection

READ_AT_ONCE = 500
"""So many entries beyond the first frame's are read before it."""


def replaying(recording: Recording, progress: ShowProgress | None = None, whole: bool = False) -> Connection:
    """From where a person joined. Unless it is wanted `whole`, `Connection.read_on` takes in a long one."""
    if not recording.length:
        return watching(recording.day, progress)
    timeline, joined = Timeline(recording.day), first_from(recording, Origin.SEAT)
    start = (joined or 0) + 1
    at_once = recording.length if whole else min(recording.length, start + READ_AT_ONCE)
    timeline.expect(journal_of(recording), recording.length)
    for _ in with_progress(range(at_once), at_once, progress):
        timeline.take_in(1)
    if timeline.damage:
        raise InputError([timeline.damage])
    has_begun = joined is not None and first_from(recording, Origin.PERSON) is not None
    connection = Connection(timeline, is_live=False, has_begun=has_begun)
    connection.seek(start)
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
