import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from itertools import chain
from threading import Barrier

import pytest

from skontro.core.files.progress import Attempt, Progress, Standing


def test_progress_is_kept_for_each_trainee(tmp_path):
    path = tmp_path / "new" / "progress.sqlite"
    anna = Progress(path, "Anna'); DROP TABLE answer; --")
    for is_right in (True, False, True, True):
        anna.note_answer("price", "b", is_right)
    anna.note_lesson("crash", Attempt(level="practice", score=90, is_passed=True))
    anna.note_lesson("crash", Attempt(level="real", score=60))
    anna.note_exam(40, 50)
    standing = Progress(path, anna.trainee).achievements()
    assert (standing.streaks, standing.lessons, standing.exams) == (
        {"price": 2},
        {"crash": Standing(90, True)},
        [(40, 50)],
    )
    other = Progress(path, "Ben").achievements()
    assert (other.answers, other.trainees) == ({}, [anna.trainee])


@pytest.mark.parametrize(
    "damage", [lambda data: b"rubbish" * 100, lambda data: data[:4096] + b"\xff" * (len(data) - 4096)]
)
def test_a_damaged_store_is_named_and_set_aside(tmp_path, damage):
    progress = Progress(tmp_path / "progress.sqlite")
    for number in (1, 2):
        progress.note_exam(1, 50)
        damaged = damage(progress.path.read_bytes())
        progress.path.write_bytes(damaged)
        progress.note_exam(2, 50)
        assert progress.faults.pop().values == {"name": f"progress.damaged-{number}.sqlite"}
        assert (tmp_path / f"progress.damaged-{number}.sqlite").read_bytes() == damaged
    assert progress.achievements().exams == [(2, 50)]


def test_a_newer_store_is_left_alone(tmp_path):
    progress = Progress(tmp_path / "progress.sqlite")
    progress.note_exam(1, 50)
    with closing(sqlite3.connect(progress.path)) as store:
        store.execute("PRAGMA user_version = 99")
    before = progress.path.read_bytes()
    progress.note_exam(2, 50)
    assert ([fault.code for fault in progress.faults], progress.path.read_bytes()) == (
        ["other-format"],
        before,
    )


@pytest.mark.parametrize("rubbish", [b"", b"rubbish" * 100], ids=["new", "damaged"])
def test_ten_programs_that_start_at_once_share_one_store(tmp_path, rubbish, monkeypatch):
    monkeypatch.setattr("skontro.core.files.progress.WAIT_SECONDS", 60)  # On a slow disk the last waits long.

    def start(path, together):
        progress = Progress(path)
        together.wait()
        progress.note_exam(1, 50)
        progress.finish()
        return [fault.code for fault in progress.faults]

    for turn in range(4):
        path = tmp_path / f"{turn}.sqlite"
        path.write_bytes(rubbish)
        with ThreadPoolExecutor(10) as programs:
            faults = [*chain(*programs.map(start, [path] * 10, [Barrier(10)] * 10))]
        assert faults == (["set-aside"] if rubbish else [])
        assert Progress(path).achievements().exams == [(1, 50)] * 10
