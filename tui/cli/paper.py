"""`skontro worksheet` and `skontro report`."""

from __future__ import annotations

import secrets
from pathlib import Path
from typing import TYPE_CHECKING

import click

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
        page = worksheet_page(title, say("paper.seed", seed=seed), [drill.next() for _ in range(count)], say)
    write_out(out, page)


@click.command(cls=Command)
@click.argument("days", metavar="DAY…", nargs=-1, required=True, shell_complete=complete_day)
@out_option
def report(days: tuple[str, ...], out: Path) -> None:
    from ..paper.report import report_of

    ending = check_ending(out, ENDINGS)
    with working("reading") as work:
        timelines = [_whole_day(day, work) for day in days]
        work.begin("writing")
        content = report_of(timelines, [Path(day).stem for day in days], ending, words())
    write_out(out, content)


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
