"""`skontro run`: a day to its end, without a screen."""

import sys
from collections.abc import Iterator
from functools import partial
from itertools import islice

import click

from skontro.core.files.json_lines import json_lines
from skontro.core.files.recording import Recording
from skontro.core.market.events import Event
from skontro.core.room.room import Room
from skontro.core.room.viewing import own_book_view

from ..collector import leave_behind
from .frame import Command, console
from .language import words
from .opening import TableOptions, table_options, tell_of_table
from .options import RULEBOOK, day_argument, json_option
from .working import working


@click.command(cls=Command)
@day_argument
@json_option
@click.option("--rules", type=RULEBOOK)
@click.option("--notes", is_flag=True)
@table_options(with_rules=False)
def run(day: str, as_json: bool, rules: str | None, notes: bool, table: TableOptions) -> None:
    with working("reading") as work:
        loaded, recording = table.open(day, work.show, rules)
        room = Room(loaded)
    tell_of_table(day, loaded)
    events = _as_recorded(room, recording) if recording else room.play()
    with working("playing", prints=True) as work:
        work.begin("playing", lambda: f"{room.share_played:.0%}")
        if as_json:
            sys.stdout.buffer.writelines(json_lines(events))
        else:
            from ..reports.day import print_day

            own_book = partial(own_book_view, room, loaded.instruments[0].symbol)
            print_day(loaded, events, own_book, console(), words(), notes)
    leave_behind(room, len(loaded.script))


def _as_recorded(room: Room, recording: Recording) -> Iterator[Event]:
    for place, entry in enumerate(recording.entries):
        room.repeat(entry, islice(recording.entries, place))  # For the Skontroführer's own book.
        yield from entry.events
