import asyncio
import shutil
import sqlite3
import threading
from contextlib import closing
from pathlib import Path

import pytest

from skontro.core.connection.recorded import replaying
from skontro.core.files.recorder import recent_recordings
from skontro.core.files.recording import Label, Writer, open_recording, read_recording
from skontro.core.files.samples import sample_days
from skontro.core.market.terms import Seat
from skontro.core.room.timeline import Timeline
from skontro.tui.app import SkontroApp
from skontro.tui.control.controller import Controller
from skontro.tui.screens.floor import FloorScreen
from skontro.tui.widgets.time_bar import TimeBar

from screen import enter, floor_app, in_event_loop, skip_until, text_of, until, warnings, words_of
from support import make_day

ANNA = Path(__file__).parents[1] / "core/files/format-1.skontro"
LARGE = (120, 36)


def clock(app):
    return text_of(app).split()[5]


@in_event_loop
async def test_moving_about_in_a_day_records_nothing():
    app = floor_app(seat=Seat.SPECTATOR)
    async with app.run_test(size=LARGE) as pilot:
        moves = (
            ("shift+right", "12:01:00"),
            ("left", "12:00:30"),
            ("ctrl+right", "12:02:00"),
            ("shift+left", "12:01:00"),
        )
        for key, time in moves:
            await pilot.press(key)
            assert clock(app) == time
        for line, time in (
            ("forward announcement", "12:04:10"),
            ("goto 11:00", "11:00:00"),
            ("back", "10:51:10"),
        ):
            await enter(pilot, line)
            assert clock(app) == time
        assert "413.00" not in text_of(app)
        await pilot.click(TimeBar, offset=(119, 0))
        assert clock(app) == "15:30:00"
    assert recent_recordings(9) == []


@in_event_loop
async def test_asking_the_room_trying_its_answer_and_showing_the_right_one():
    app = floor_app(seat=Seat.SPECTATOR)
    async with app.run_test(size=LARGE) as pilot:
        await skip_until(pilot, "At which price does most trade?")
        assert "450" not in text_of(app)
        await pilot.press("enter")
        assert "so it is 413 bG" in words_of(app)
        await enter(pilot, "goto 12:00:59")
        await enter(pilot, "fix 414")
        assert "150 fewer would trade" in words_of(app)
        await pilot.press("f6")
        assert "less trades" in words_of(app)
        assert not app.screen_stack[1].control.display.view.is_live


@in_event_loop
async def test_taking_a_seat_makes_a_new_recording_and_leaves_the_first(tmp_path):
    shutil.copyfile(ANNA, tmp_path / "anna.skontro")
    recording = read_recording(tmp_path / "anna.skontro")
    app = SkontroApp("en", lambda: FloorScreen(replaying(recording)))
    async with app.run_test(size=LARGE) as pilot:
        await enter(pilot, "forward mistake")
        assert "At 414.00 only 250 would trade" in words_of(app)
        await pilot.press("left")
        assert "✗" in text_of(app)
        await enter(pilot, "seat skontrofuehrer")
        await skip_until(pilot, "413.00 bG on 400", "enter")
        assert "· 1 with help" in text_of(app)
    [(path, _)] = recent_recordings(9)
    assert "rejected" not in repr(read_recording(path).entries).lower()
    assert (tmp_path / "anna.skontro").read_bytes() == ANNA.read_bytes()


@in_event_loop
async def test_the_lobby_offers_to_go_on():
    first = floor_app()
    async with first.run_test(size=LARGE) as pilot:
        await skip_until(pilot, "Nothing more is coming", "enter")
    app = SkontroApp("en")
    async with app.run_test(size=LARGE) as pilot:
        assert "Enter goes on from there" in words_of(app)
        await pilot.press("enter", "f8")
        assert "RWA Spanne 412.00 : 414.00" in words_of(app)
        await skip_until(pilot, "413.00 bG on 400", "enter")
    assert len(recent_recordings(9)) == 1


@pytest.mark.parametrize(
    ("keys", "shown"),
    [
        ("b", "▼ Rheinwerk: "),
        ("v", "Sell 2,000 RWA bestens"),
        ("p", "mood: panic"),
        ("s", "RWA suspended"),
        ("f", "system failure"),
        ("d", "ex D 14.00"),
        ("h", "The book is hidden"),
        ("o", "█▀▄ █   █ ▄▀▄"),
    ],
)
@in_event_loop
async def test_the_instructors_desk(keys, shown):
    app = floor_app(seat=Seat.SPECTATOR)
    async with app.run_test(size=(80, 24) if keys == "o" else LARGE) as pilot:
        await pilot.press("ctrl+d", keys)
        await pilot.pause()
        assert shown in text_of(app)


@in_event_loop
async def test_the_charts():
    app = floor_app(seat=Seat.SPECTATOR)
    async with app.run_test(size=LARGE) as pilot:
        await enter(pilot, "goto 12:00:40")
        for line, shown in (("chart", "412.50"), ("curves", "413.00 bG, turnover 400")):
            await enter(pilot, line)
            assert shown in text_of(app)
            await pilot.press("escape")


def test_every_sample_day_is_narrated_in_both_languages():
    for day in sample_days().values():
        assert any(note.answer for note in day.notes)
        assert all(
            set(text) == {"en", "de"} for note in day.notes for text in (note.text, note.answer) if text
        )


@in_event_loop
async def test_a_long_recording_opens_behind_a_progress_bar_and_can_be_given_up(home, monkeypatch):
    (home / "recordings").mkdir(parents=True)
    shutil.copy(ANNA, home / "recordings")
    may_go_on = threading.Event()
    monkeypatch.setattr("skontro.tui.screens.lobby.QUICK_TO_OPEN", 0)
    monkeypatch.setattr(
        "skontro.tui.screens.lobby.open_recording",
        lambda *given: may_go_on.wait(60) and open_recording(*given),
    )
    app = SkontroApp("en")
    async with app.run_test(size=LARGE) as pilot:
        await pilot.press("end", "r")
        assert "Reading …" in text_of(app)
        await pilot.press("escape")
        may_go_on.set()
        assert "Reading …" not in text_of(app)
        await pilot.press("r")
        async with asyncio.timeout(60):
            while not isinstance(app.screen, FloorScreen):
                await pilot.pause(0.02)
        assert len(app.screen_stack) == 3


def long_recording(tmp_path, monkeypatch):
    """An order a minute from 10:00 to 10:59, of which the screen reads the rest only once the test lets it."""
    day = make_day("".join(f"10:{n:02} buy 10 X {90 + n % 5}\n" for n in range(60)), rulebook="xetra-2016")
    timeline, path, may_read = Timeline(day), tmp_path / "long.skontro", []
    timeline.play_to_end()
    with closing(Writer.create(path, day, Label(title={"en": "Long"}, rulebook="xetra-2016"))) as writer:
        writer.write(timeline.entries)
    monkeypatch.setattr("skontro.core.connection.recorded.READ_AT_ONCE", 10)
    monkeypatch.setattr("skontro.core.files.recording.ROWS_A_PAGE", 16)
    read_on = Controller.read_on
    monkeypatch.setattr(Controller, "read_on", lambda *given: not may_read or read_on(*given))
    connection = replaying(open_recording(path))
    connection.clock.is_paused = True
    return SkontroApp("en", lambda: FloorScreen(connection)), path, may_read


@in_event_loop
async def test_a_long_recording_shows_at_once_and_a_far_seek_waits_for_it(tmp_path, monkeypatch):
    app, _, may_read = long_recording(tmp_path, monkeypatch)
    async with app.run_test(size=LARGE) as pilot:
        await enter(pilot, "goto 10:45")
        assert "% read" in text_of(app)
        assert "as soon as enough of the recording has been read" in words_of(app)
        may_read.append(True)
        await until(pilot, lambda: "% read" not in text_of(app))
        assert len(app.screen.control.display.orders()) == 46


@in_event_loop
async def test_damage_far_into_a_recording_is_named_and_what_lies_before_it_stays(tmp_path, monkeypatch):
    app, path, may_read = long_recording(tmp_path, monkeypatch)
    with closing(sqlite3.connect(path)) as store, store:
        store.execute("DELETE FROM entry WHERE time LIKE '10:40%'")
    async with app.run_test(size=LARGE) as pilot:
        await enter(pilot, "goto 10:45")
        may_read.append(True)
        await until(pilot, lambda: "is damaged" in "".join(warnings(app)))
        assert len(app.screen.control.display.orders()) == 40
        await until(pilot, lambda: "10:39:00 ■ recording ends" in words_of(app))
        assert "Ctrl+Y takes a seat" in words_of(app)
        await pilot.press("ctrl+y")
        assert app.screen.control.display.view.is_live
