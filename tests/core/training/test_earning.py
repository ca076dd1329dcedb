"""Only a first, unaided answer earns, and the day sets what there is to do."""

import csv
import shutil
from pathlib import Path

import pytest

from skontro.core.connection.alone import playing
from skontro.core.connection.recorded import going_on
from skontro.core.files.progress import Attempt, Progress, Standing
from skontro.core.files.recording import read_recording
from skontro.core.market.terms import Level, Seat
from skontro.core.training.course.syllabus import LESSONS, TAUGHT_IN
from skontro.core.training.drills.syllabus import TERMS, TOPICS
from skontro.core.views import Focus

from support import SINGLE, make_day, pair, skontro

SECOND = "[[instrument]]\nsymbol = 'Y'\nlast = '50'\ntick = '0.5'\nmodel = 'single-price'"
DAY = make_day(pair("11:00", 100) + pair("11:00", 50, "Y"), more=SECOND, **SINGLE)
X = Focus("X")
STEPS = {
    "X": ("call X", "taxe X 100 100.5", "spanne X 100 100.5", "fix X 100 b"),
    "Y": ("call Y", "taxe Y 50 50.5", "spanne Y 50 50.5", "fix Y 50 b"),
}
RELEASED = Path(__file__).parents[1] / "files" / "released"


def seated():
    return playing(DAY, Seat.SKONTROFUEHRER, Level.PRACTICE)


def take(connection, *lines):
    for line in lines:
        wait_for_my_turn(connection)
        connection.send(line)


def wait_for_my_turn(connection):
    while not (view := connection.view(X)).clock.is_my_turn:
        assert not view.is_over
        connection.skip()


def finished(connection):
    connection.clock.waits = connection.clock.is_paused = False
    while not connection.view(X).is_over:
        connection.tick(1000)
    return connection.window.result()


def test_a_day_done_alone_is_passed_also_after_looking_back():
    connection = seated()
    take(connection, *STEPS["X"])
    connection.seek(3)
    connection.seek(None)
    take(connection, *STEPS["Y"])
    result = finished(connection)
    assert (result.score, result.aids, result.is_passed) == (100, 0, True)


@pytest.mark.parametrize(
    "get_help",
    [
        lambda c: c.hint(),
        lambda c: c.reveal("Y"),
        lambda c: (c.set_level(Level.GUIDED), c.set_level(Level.PRACTICE)),
        lambda c: (c.take_seat(Seat.SPECTATOR), c.take_seat(Seat.SKONTROFUEHRER)),
        lambda c: c.send("buy 1 Y 1"),
    ],
    ids=["hint", "sums", "guided", "spectator", "own customer"],
)
def test_help_costs_the_price_that_it_was_for_and_the_tick(get_help):
    connection = seated()
    take(connection, *STEPS["X"])
    wait_for_my_turn(connection)
    get_help(connection)
    take(connection, *STEPS["Y"])
    result = finished(connection)
    assert (result.score, result.score_with_help, result.aids, result.is_passed) == (50, 100, 4, False)


@pytest.mark.parametrize(
    "leave",
    [
        lambda c: None,
        lambda c: c.take_seat(Seat.SPECTATOR),
        lambda c: c.take_seat(Seat.SKONTROFUEHRER, ["X"]),
    ],
    ids=["idle", "left", "kept one"],
)
def test_half_the_day_earns_half_at_most(leave):
    connection = seated()
    take(connection, *STEPS["X"])
    leave(connection)
    result = finished(connection)
    assert (result.steps, result.score <= 50, result.is_passed) == ((4, 4), True, False)


def test_rewinding_cannot_raise_the_score_and_is_recorded(tmp_path):
    first, second = seated(), seated()
    for connection in (first, second):
        take(connection, *STEPS["X"][:3], "fix X 100.5 b", STEPS["X"][3])
    second.seek(5)
    second.take_seat(Seat.SKONTROFUEHRER)
    take(second, *STEPS["X"])
    for connection in (first, second):
        take(connection, *STEPS["Y"])
    second.record("Anna", tmp_path / "r.skontro")
    second.close()
    before, after = finished(first), finished(going_on(read_recording(tmp_path / "r.skontro")))
    assert after.score <= before.score
    assert (after.counts["price"], after.rewinds, after.is_passed) == ((0, 2, 1), 1, False)


def test_the_class_table_takes_a_folder_or_a_pattern_with_exams(tmp_path):
    folder = tmp_path / "class"
    for name, lines in (("Anna", (*STEPS["X"], *STEPS["Y"])), ("Ben", ("call X",))):
        connection = seated()
        take(connection, *lines)
        if name == "Anna":
            finished(connection)
        (folder / name).mkdir(parents=True)
        connection.record(name, folder / name / "day.skontro")
        connection.close()
    progress = Progress(folder / "Ben" / "progress.sqlite", "Ben")
    progress.note_lesson("book", Attempt(level="real", score=25, is_finished=False, goals=(0, 2), aids=0))
    progress.note_exam(38, 50)
    progress.finish()

    def table(source):
        assert skontro("report", source, "--out", tmp_path / "c.csv").exit_code == 0
        rows = csv.DictReader((tmp_path / "c.csv").read_text("utf-8-sig").splitlines())
        wanted = "Trainee", "Score", "Finished", "Level", "Prices fixed", "Goals", "Aids", "Rewinds"
        return [(*(row[name] for name in wanted), row["Passed unaided"]) for row in rows][:-1]

    assert table(folder) == [
        ("Anna", "100", "yes", "practice", "2", "", "0", "0", "yes"),
        ("Ben", "13", "no", "practice", "0", "", "0", "0", "no"),  # One of eight steps.
        ("Ben", "25", "no", "real", "", "0 of 2", "0", "", "no"),
        ("Ben", "76", "yes", "", "", "38 of 50", "0", "", "yes"),
    ]
    assert table(f"{folder}/*/*.skontro") == table(folder)[:2]
    assert "There is no recording" in skontro("report", f"{folder}/x*", "--out", tmp_path / "c.csv").output


def test_ticks_that_were_stored_stay_with_their_level(tmp_path):
    path = shutil.copyfile(RELEASED / "progress-1.sqlite", tmp_path / "progress.sqlite")
    assert skontro("report", path, "--out", tmp_path / "c.csv").exit_code == 0
    assert path.read_bytes() == (RELEASED / "progress-1.sqlite").read_bytes()
    progress = Progress(path, "Anna")
    progress.note_lesson("book", Attempt(level="real", score=100, is_passed=True))
    assert progress.achievements().lessons == {
        "first-kassakurs": Standing(100, False, "guided"),
        "suffixes": Standing(92, False, "practice"),
        "ordinary-day": Standing(88, False, "real"),
        "news-day": Standing(40),
        "book": Standing(100, True),
    }


def test_every_topic_of_the_exam_is_taught():
    assert set(TAUGHT_IN) == set(TOPICS) - {TERMS}
    assert set(TAUGHT_IN.values()) <= set(LESSONS)
