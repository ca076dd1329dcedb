import json
import shutil
import sqlite3
import sys
from contextlib import closing
from pathlib import Path, PurePosixPath, PureWindowsPath

import pytest

from skontro.core import InputError
from skontro.core.connection.recorded import going_on
from skontro.core.files.background import PATIENCE_SECONDS
from skontro.core.files.recorder import Recorder
from skontro.core.files.recording import Label, address_of, read_recording
from skontro.core.files.samples import load_day
from skontro.core.journal import ALONE
from skontro.core.room.timeline import Timeline

from support import day_text, open_orders, skontro

FORMAT_1 = Path(__file__).with_name("format-1.skontro")
"""The first lesson, played by a trainee called Anna with one wrong price. It is never written again."""


def recorder_of(timeline, path=None):
    return Recorder(timeline.day, Label(title=timeline.day.title, rulebook=timeline.day.rules.name), path)


def record(day, path):
    timeline = Timeline(load_day(day))
    timeline.play_to_end()
    recorder = recorder_of(timeline, path)
    assert recorder.keep(timeline.entries, 0, is_finished=True) is None
    recorder.close()
    return timeline


def kept(recorder, entries, is_finished=False):
    """The fault, once the writing is over."""
    fault = recorder.keep(entries, 0, is_finished)
    recorder._background.run(lambda: None, patience=None)
    return fault or (recorder._faults.pop() if recorder._faults else None)


def change(path, statement):
    with closing(sqlite3.connect(path)) as store, store:
        store.execute(statement)


@pytest.mark.parametrize(
    "name", ["ordinary-day", "year-end-2007", "system-failure", "living-floor", "dividend-week"]
)
def test_a_recording_reads_back_whole_and_is_written_out_as_a_day_that_goes_the_same(name, tmp_path):
    path = tmp_path / ("a #1%20.skontro" if sys.platform == "win32" else "a #1%20?.skontro")
    timeline = record(name, path)
    assert read_recording(path).entries == timeline.entries
    assert skontro("new", tmp_path / "out", "--from", path).exit_code == 0
    original = skontro("run", name, "--json").stdout
    assert (
        skontro("run", tmp_path / "out", "--json").stdout == skontro("run", path, "--json").stdout == original
    )
    skontro("new", tmp_path / "orders", "--from", path, "--orders-only")
    assert " call " not in (tmp_path / "orders/script.txt").read_text("utf-8")


def test_a_recording_needs_nothing_of_its_day(tmp_path):
    (tmp_path / "day").mkdir()
    (tmp_path / "day/day.toml").write_text(day_text("", top="orders = 'o.csv'"))
    (tmp_path / "day/o.csv").write_text("side,qty,limit\nbuy,50,\nsell,50,")
    record(tmp_path / "day", tmp_path / "r.skontro")
    shutil.rmtree(tmp_path / "day")
    assert len(load_day(tmp_path / "r.skontro").script) == 2


def test_format_1_opens_for_good():
    recording = read_recording(FORMAT_1)
    events = [json.loads(line) for line in skontro("run", FORMAT_1, "--json").stdout.splitlines()]
    assert [
        (e["price"], e["suffix"]) for e in events if e.get("kind") == "kassa" and e["event"] == "price"
    ] == [
        ("413.00", "bG"),
        ("187.50", "bG"),
        ("62.00", "bG"),
    ]
    # Three of four prices were right: (30 × 75 + 65 × 100) / 95.
    assert (
        recording.label.trainee,
        Timeline(recording.day, recording.entries).room.participants[ALONE].marks.score,
    ) == (
        "Anna",
        92,
    )


def opened(name):
    recording = read_recording(FORMAT_1.with_name(f"{name}.skontro"))
    return Timeline(recording.day, recording.entries)


def books(room):
    """The number of open orders and their quantity."""
    return {s: (len(open_orders(room, s)), sum(o.qty for o in open_orders(room, s))) for s in room.models}


# The figures in the next two tests are those that the first release showed for these recordings.
def test_a_floor_day_that_todays_rules_play_otherwise_keeps_its_books_and_marks():
    timeline = opened("format-1-floor")
    assert timeline.room.record is not None
    assert [books(timeline.room_at(position)) for position in (54, 95, 179)] == [
        {"SGM": (8, 590), "EBR": (10, 785)},
        {"SGM": (14, 2060), "EBR": (5, 230)},
        {"SGM": (17, 1770), "EBR": (6, 710)},
    ]
    marks = timeline.room.participants[ALONE].marks
    assert (marks.score, len(marks.decisions), sum(bool(d.failed) for d in marks.decisions)) == (86, 54, 32)


def test_a_xetra_day_that_todays_rules_play_otherwise_keeps_its_books_and_account():
    timeline = opened("format-1-xetra")
    assert timeline.room.record is not None
    assert [books(timeline.room_at(position))["LTX"] for position in (30, 39, 52)] == [
        (2, 800),
        (2, 600),
        (2, 1000),
    ]
    account = timeline.room.participants[ALONE].account
    assert (account.accounts["LTX"].position, account.commission) == (200, 44_250_000)


def test_format_2_opens_for_good():
    people = opened("format-2").room.participants.values()
    assert [(who.name, who.marks.score, who.account.accounts["X"].position) for who in people] == [
        ("Anna", None, 100),
        ("Ben B.", None, -100),
        ("Cem", 100, 0),
        ("Dora", 93, 0),  # Two of three steps were in order: (15 × 66.7 + 55 × 100) / 70.
    ]


def test_going_on_with_format_1_leaves_the_file_and_writes_all_of_it_anew(tmp_path):
    path = tmp_path / "old.skontro"
    shutil.copyfile(FORMAT_1, path)
    with closing(going_on(read_recording(path))) as connection:
        connection.record("Anna")
    anew = read_recording(connection.recording)
    assert (path.read_bytes(), anew.format, anew.label.trainee) == (FORMAT_1.read_bytes(), 2, "Anna")
    assert Timeline(anew.day, anew.entries).room.participants[ALONE].marks.score == 92


@pytest.mark.parametrize(
    ("harm", "code"),
    [
        (lambda path: path.write_bytes(b""), "not-a-recording"),
        (lambda path: path.write_bytes(path.read_bytes()[:9000]), "damaged-recording"),
        (lambda path: change(path, "PRAGMA application_id = 7"), "not-a-recording"),
        (lambda path: change(path, "PRAGMA user_version = 3"), "other-format"),
        (lambda path: change(path, "DELETE FROM entry WHERE number = 5"), "damaged-recording"),
        (lambda path: change(path, "UPDATE entry SET events = '[{}]' WHERE number = 5"), "damaged-recording"),
        (
            lambda path: change(path, "UPDATE entry SET command = 'rm -rf' WHERE number = 5"),
            "damaged-recording",
        ),
        (lambda path: change(path, "DROP TABLE label"), "damaged-recording"),
    ],
)
def test_a_damaged_foreign_or_newer_file_is_named_and_left_untouched(tmp_path, harm, code):
    path = tmp_path / "r.skontro"
    shutil.copyfile(FORMAT_1, path)
    harm(path)
    before = path.read_bytes()
    with pytest.raises(InputError) as raised:
        load_day(path)
    assert (raised.value.faults[0].code, skontro("replay", path).exit_code, path.read_bytes()) == (
        code,
        2,
        before,
    )


def test_record_never_overwrites_unasked(tmp_path):
    (tmp_path / "mine").write_text("precious")
    assert skontro("play", "crash", "--record", tmp_path / "mine").exit_code == 2
    assert (tmp_path / "mine").read_text() == "precious"


def test_two_programs_that_go_on_with_one_recording_do_not_mix(tmp_path):
    path = tmp_path / "r.skontro"
    timeline = Timeline(load_day("crash"))
    timeline.play_to_end()
    first = recorder_of(timeline, path)
    kept(first, timeline.entries[:10])
    second = Recorder(timeline.day, first.label, path, written=10)
    assert (kept(first, timeline.entries[:20]), kept(second, timeline.entries[:30])) == (None, None)
    assert [len(read_recording(each.path).entries) for each in (first, second)] == [20, 30]


@pytest.mark.parametrize("folder", ["file", "file/deeper"])
def test_a_folder_that_cannot_be_written_warns_once(tmp_path, folder):
    (tmp_path / "file").touch()
    timeline = Timeline(load_day("crash"))
    timeline.lead_in()
    recorder = recorder_of(timeline, tmp_path / folder / "r.skontro")
    assert [getattr(kept(recorder, timeline.entries), "code", None) for _ in range(2)] == [
        "not-recorded",
        None,
    ]


def test_a_full_disk_warns_and_nothing_is_lost_once_there_is_room(tmp_path):
    timeline = Timeline(load_day("crash"))
    timeline.play_to_end()
    recorder = recorder_of(timeline, tmp_path / "r.skontro")
    kept(recorder, timeline.entries[:3])

    def leave_room_for(pages):
        recorder._background.run(
            lambda: recorder._writer._store.execute(f"PRAGMA max_page_count = {pages}").close(), None
        )

    leave_room_for(1)
    assert "full" in kept(recorder, timeline.entries).values["detail"]
    assert len(read_recording(recorder.path).entries) == 3
    leave_room_for(100_000)
    assert (kept(recorder, timeline.entries, True), read_recording(recorder.path).entries) == (
        None,
        timeline.entries,
    )


@pytest.mark.parametrize(
    ("path", "address"),
    [
        (PurePosixPath("/a b/wer?#%.skontro"), "file:///a%20b/wer%3F%23%25.skontro"),
        (PureWindowsPath(r"C:\Übung\a.skontro"), "file:///C:/%C3%9Cbung/a.skontro"),
        (PureWindowsPath(r"\\schule\klasse\a.skontro"), "file:////schule/klasse/a.skontro"),
    ],
)
def test_sqlite_is_given_an_address_without_a_host(path, address):
    assert address_of(path, "ro") == f"{address}?mode=ro"


def test_a_program_that_reads_the_recording_holds_nobody_up_and_nothing_is_lost(tmp_path, monkeypatch):
    monkeypatch.setattr("skontro.core.files.recorder.PATIENCE_SECONDS", PATIENCE_SECONDS)
    timeline = Timeline(load_day("crash"))
    timeline.play_to_end()
    recorder = recorder_of(timeline, tmp_path / "r.skontro")
    kept(recorder, timeline.entries[:3])
    with closing(sqlite3.connect(recorder.path)) as reader:
        reader.execute("BEGIN")
        assert reader.execute("SELECT count(*) FROM entry").fetchone() == (3,)
        assert recorder.keep(timeline.entries, 0, True) is None
        assert recorder._background.is_busy
    recorder.close()
    assert read_recording(recorder.path).entries == timeline.entries
