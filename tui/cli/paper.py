"""`skontro worksheet` and `skontro report`."""

from __future__ import annotations

import secrets
from pathlib import Path
from typing import TYPE_CHECKING

import click

from skontro.core.files.handed_in import PROGRESS_ENDING, collected, is_collection
from skontro.core.files.progress import attempts_in, holds_progress
from skontro.core.files.samples import open_day
from skontro.core.training.drills.syllabus import TOPICS

from .drills import read_topic
from .frame import Command
from .language import words
from .options import Typed, complete_day, seed_option
from .out_file import OUT_FILE, check_ending, write_out
from .working import Work, working

if TYPE_CHECKING:
    from skontro.core.room.timeline import Timeline

    from ..paper.class_table import ClassRow

ENDINGS = (".html", ".csv", ".xlsx")
MIXED = ("mixed", "gemischt")

out_option = click.option("--out", required=True, metavar="FILE", type=OUT_FILE)


@click.command(cls=Command)
@click.argument(
    "topic", type=Typed("topic", lambda word: "" if word in MIXED else read_topic(word), (*TOPICS, MIXED[0]))
)
@out_option
@seed_option
@click.option("--count", type=click.IntRange(1, 200), default=6, metavar="N")
def worksheet(topic: str, out: Path, seed: int | None, count: int) -> None:
    from ..paper.pages import worksheet_page
    from ..reports.exercise import new_drill

    check_ending(out, ENDINGS[:1])
    say, seed = words(), secrets.randbelow(10**4) if seed is None else seed
    drill = new_drill(seed, topic or None)
    title = say("paper.worksheet", topic=say.term(f"topic.{topic}") if topic else say("screen.lobby.mixed"))
    with working("writing"):
        page = worksheet_page(title, say("paper.seed", seed=seed), list(drill.sheet(count)), say)
    write_out(out, page)


@click.command(cls=Command)
@click.argument("days", metavar="DAY…", nargs=-1, required=True, shell_complete=complete_day)
@out_option
def report(days: tuple[str, ...], out: Path) -> None:
    from ..paper.class_table import rows_of_day
    from ..paper.report import class_report, day_report

    ending, say = check_ending(out, ENDINGS), words()
    with working("reading") as work:
        if len(days) > 1 or is_collection(days[0]) or _is_progress(days[0]):
            content = class_report(_class_rows(collected(days), work), ending, say)
        else:
            trainee, timeline = _whole_day(days[0], work)
            work.begin("writing")
            content = (
                class_report(rows_of_day(timeline, trainee or Path(days[0]).stem, say), ending, say)
                if len(timeline.room.participants) > 1
                else day_report(timeline, trainee, ending, say)
            )
    write_out(out, content)


def _is_progress(name: str) -> bool:
    return Path(name).suffix.lower() == PROGRESS_ENDING and holds_progress(Path(name))


def _class_rows(names: list[str], work: Work) -> list[ClassRow]:
    """A file's name stands in for a missing trainee. A day that is both recorded and noted stands once."""
    from ..paper.class_table import rows_of_day, rows_of_progress

    recorded: list[ClassRow] = []
    noted: list[ClassRow] = []
    for name in names:
        if _is_progress(name):
            noted += rows_of_progress(attempts_in(Path(name)), Path(name).resolve().parent.name, words())
        else:
            trainee, timeline = _whole_day(name, work)
            recorded += rows_of_day(timeline, trainee or Path(name).stem, words())
    return [*recorded, *(row for row in noted if row not in recorded)]


def _whole_day(name: str, work: Work) -> tuple[str, Timeline]:
    """With the trainee's name."""
    from skontro.core.room.timeline import Timeline

    work.begin("reading")
    day, recording = open_day(name, progress=work.show)
    work.begin("playing")
    if recording:
        return recording.label.trainee, Timeline(day, recording.entries, work.show)
    timeline = Timeline(day)
    timeline.play_to_end(work.show)
    return "", timeline
