"""`skontro worksheet` and `skontro report`."""

from __future__ import annotations

import os
from pathlib import Path
from random import randrange
from typing import TYPE_CHECKING, Any

import click

from skontro.core.files.faults import Fault, Place
from skontro.core.files.handed_in import PROGRESS_ENDING, collected, is_collection
from skontro.core.files.progress import attempts_in, holds_progress
from skontro.core.files.recording import Label
from skontro.core.files.samples import is_table, sample_folders
from skontro.core.files.text_file import is_recording
from skontro.core.training.drills.syllabus import TOPICS

from ..choices import TOPIC_WORDS
from .drills import read_topic
from .frame import Command
from .language import words
from .opening import TableOptions, table_options, tell_of_day, tell_of_table
from .options import complete_day, seed_option
from .out_file import OUT_FILE, check_ending, write_out
from .standard_input import STANDARD_INPUT, read_standard_input
from .working import Work, working

if TYPE_CHECKING:
    from skontro.core.day import Day
    from skontro.core.room.timeline import Timeline

    from ..paper.class_table import ClassRow

ENDINGS = (".html", ".csv", ".xlsx")
MIXED = ("mixed", "gemischt")
EXERCISES, MOST_EXERCISES = 6, 200

out_option = click.option("--out", required=True, metavar="FILE", type=OUT_FILE)


def _complete_source(context: click.Context, parameter: click.Parameter, begun: str) -> list[Any]:
    topics = [topic for topic in (*TOPICS, MIXED[0]) if topic.startswith(begun)]
    days = complete_day(context, parameter, begun)
    return [*topics, *(day for day in days if isinstance(day, str))] if topics else days


@click.command(cls=Command)
@click.argument("source", metavar="TOPIC|DAY|-", required=False, shell_complete=_complete_source)
@out_option
@seed_option
@click.option("--count", type=click.IntRange(1, MOST_EXERCISES), metavar="N")
@table_options()
def worksheet(
    source: str | None, out: Path, seed: int | None, count: int | None, table: TableOptions
) -> None:
    if source is None:
        raise Fault("no-source")
    check_ending(out, ENDINGS[:1])
    if source in STANDARD_INPUT or (topic := _topic_in(source)) is None:
        page = _sheet_on_day(source, count or MOST_EXERCISES, table)
    else:
        table.refuse(source)
        page = _sheet_on_topic(topic, randrange(10**4) if seed is None else seed, count or EXERCISES)
    write_out(out, page)


def _topic_in(word: str) -> str | None:
    """Empty for a mixture, and None for a day. A topic goes before a file of its name."""
    try:
        return "" if word in MIXED else read_topic(word)
    except Fault as fault:
        if word in sample_folders() or os.path.lexists(word) or set(word) & set("./\\"):
            return None
        raise fault.suggesting(word, (*TOPICS, *TOPIC_WORDS, *MIXED, *sample_folders())) from None


def _sheet_on_topic(topic: str, seed: int, count: int) -> bytes:
    from ..paper.pages import worksheet_page
    from ..reports.exercise import new_drill

    say, drill = words(), new_drill(seed, topic or None)
    title = say("paper.worksheet", topic=say.term(f"topic.{topic}") if topic else say("screen.lobby.mixed"))
    with working("writing"):
        return worksheet_page(title, say("paper.seed", seed=seed), list(drill.sheet(count)), say)


def _sheet_on_day(name: str, count: int, table: TableOptions) -> bytes:
    from ..paper.day_exercises import day_exercises
    from ..paper.pages import worksheet_page

    say, pasted = words(), read_standard_input() if name in STANDARD_INPUT else None
    is_from_table = pasted is not None or is_table(name)
    with working("reading") as work:
        if pasted is None:
            _, timeline = _whole_day(name, work, table)
        else:
            timeline = _played(table.day_of(pasted, say("screen.pasted-table")), work)
        day, exercises = timeline.day, day_exercises(timeline, say, is_from_table)
        if not exercises:
            raise Fault("no-exercise").at(Place(name))
        title = say("paper.worksheet", topic=say.prose(day.title))
        page = worksheet_page(title, say.rulebook(day.rules.name), exercises[:count], say)
    tell_of_day(day, is_from_table)
    return page


@click.command(cls=Command)
@click.argument("days", metavar="DAY…", nargs=-1, required=True, shell_complete=complete_day)
@out_option
@table_options()
def report(days: tuple[str, ...], out: Path, table: TableOptions) -> None:
    from ..paper.class_table import rows_of_day
    from ..paper.report import class_report, day_report

    ending, say = check_ending(out, ENDINGS), words()
    idle: list[str] = []
    with working("reading") as work:
        if len(days) > 1 or is_collection(days[0]) or _is_progress(days[0]):
            rows, idle = _class_rows(collected(days), work, table)
            content = class_report(rows, ending, say)
        else:
            label, timeline = _whole_day(days[0], work, table)
            tell_of_table(days[0], timeline.day)
            work.begin("writing")
            content = (
                class_report(rows_of_day(timeline, _player(label, days[0]), say), ending, say)
                if len(timeline.room.participants) > 1
                else day_report(timeline, label.trainee if label else "", ending, say)
            )
    for name in idle:
        click.echo(say("cli.report.no-row", file=name), err=True)
    write_out(out, content)


def _is_progress(name: str) -> bool:
    """Also one whose copying broke off before its mark."""
    path = Path(name)
    is_named_so = path.suffix.lower() == PROGRESS_ENDING and os.path.lexists(path)
    return is_named_so and (holds_progress(path) or not is_recording(path))


def _player(label: Label | None, name: str) -> str:
    """A file's name stands in for a missing trainee. A class has none."""
    return "" if label and label.is_class else (label and label.trainee) or Path(name).stem


def _class_rows(names: list[str], work: Work, table: TableOptions) -> tuple[list[ClassRow], list[str]]:
    """With the files that give none. A day that is both recorded and noted stands once."""
    from ..paper.class_table import rows_of_day, rows_of_progress

    recorded: list[ClassRow] = []
    noted: list[ClassRow] = []
    idle = []
    for name in names:
        if _is_progress(name):
            rows = [*rows_of_progress(attempts_in(Path(name)), Path(name).resolve().parent.name, words())]
            noted += rows
        else:
            label, timeline = _whole_day(name, work, table)
            rows = rows_of_day(timeline, _player(label, name), words())
            recorded += rows
        if not rows:
            idle.append(name)
    return [*recorded, *(row for row in noted if row not in recorded)], idle


def _whole_day(name: str, work: Work, table: TableOptions) -> tuple[Label | None, Timeline]:
    """With a recording's label."""
    from skontro.core.room.timeline import Timeline

    work.begin("reading")
    day, recording = table.open(name, work.show)
    if not recording:
        return None, _played(day, work)
    work.begin("playing")
    return recording.label, Timeline(day, recording.entries, work.show)


def _played(day: Day, work: Work) -> Timeline:
    from skontro.core.room.timeline import Timeline

    work.begin("playing")
    timeline = Timeline(day)
    timeline.play_to_end(work.show)
    return timeline
