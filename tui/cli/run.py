"""`skontro run`: a day to its end, without a screen."""

import sys
from collections.abc import Iterator

import click

from skontro.core.files.json_lines import json_lines
from skontro.core.files.recording import Recording
from skontro.core.files.samples import open_day
from skontro.core.market.events import Event
from skontro.core.training.session import Session

from .frame import Command, console
from .language import words
from .options import RULEBOOK, day_argument, json_option
from .working import working


@click.command(cls=Command)
@day_argument
@json_option
@click.option("--rules", type=RULEBOOK)
@click.option("--notes", is_flag=True)
def run(day: str, as_json: bool, rules: str | None, notes: bool) -> None:
    with working("reading") as work:
        loaded, recording = open_day(day, rules, work.tell)
        session = Session(loaded)
    events = _as_recorded(session, recording) if recording else session.play()
    with working("playing", prints=True) as work:
        work.begin("playing", lambda: f"{session.share_played:.0%}")
        if as_json:
            sys.stdout.buffer.writelines(json_lines(events))
        else:
            from ..reports.day import print_day

            print_day(session, events, console(), words(), notes)


def _as_recorded(session: Session, recording: Recording) -> Iterator[Event]:
    for entry in recording.entries:
        session.repeat(entry)  # For the Skontroführer's own book.
        yield from entry.events
