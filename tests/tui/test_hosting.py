"""The instructor's screens, with students who are let in directly."""

import pytest
from openpyxl import load_workbook

from skontro.core.connection.recorded import replaying
from skontro.core.files.recording import read_recording
from skontro.core.files.samples import load_day
from skontro.core.market.terms import Seat
from skontro.tui.app import SkontroApp
from skontro.tui.classroom.host import Host
from skontro.tui.classroom.hosted import host_day
from skontro.tui.screens.floor import FloorScreen
from skontro.tui.screens.host import HostScreen
from skontro.tui.text.words import Words

from loopback import only_on_this_machine
from screen import enter, in_event_loop, text_of, until, words_of
from support import SINGLE, make_day

NAMES = ("Anna", "[b]Ben[/x]", "Cem")
BOOK = "11:00 buy 400 101 by=Geheim\n11:00 sell 200 100\n11:00 sell 100 101"
EN = Words("en")


def hosting(day, path):
    host = Host(host_day(day, None, path), EN)
    host.listen("127.0.0.1", 0)
    classroom = host.hosted.classroom
    students = [classroom.admit(classroom.roster.code, name)[0] for name in NAMES]
    return SkontroApp("en", lambda: HostScreen(host)), host, students


@pytest.mark.parametrize("size", [(80, 24), (120, 36)])
@in_event_loop
async def test_the_code_stays_in_sight_and_the_book_closed(tmp_path, size):
    app, host, _ = hosting(make_day(BOOK, **SINGLE), tmp_path / "c.skontro")
    code = host.hosted.classroom.roster.code
    async with app.run_test(size=size) as pilot:
        await until(pilot, lambda: "[b]Ben[/x]" in text_of(app))
        assert all(text in words_of(app) for text in (host.url, code, "not encrypted"))
        await pilot.press("escape", "f11")
        assert code in text_of(app)
        assert not any(secret in text_of(app) for secret in ("Geheim", "ΣGeld"))
        await enter(pilot, "book")
        assert "Geheim" in text_of(app)


@in_event_loop
async def test_she_deals_seats_renames_removes_and_locks(tmp_path):
    app, _, (anna, ben, cem) = hosting(make_day(BOOK, **SINGLE), tmp_path / "c.skontro")
    async with app.run_test(size=(120, 36)) as pilot:
        await pilot.press("d", "c")
        assert [each.seat for each in (anna, ben, cem)] == [Seat.SKONTROFUEHRER, Seat.TRADER, Seat.TRADER]
        await pilot.press("down", "enter", "1", "n", *"Ben", "enter", "down", "x", "l")
        assert (anna.seat, ben.seat, ben.name, cem.is_removed) == (
            Seat.TRADER,
            Seat.SKONTROFUEHRER,
            "Ben",
            True,
        )
        assert "door locked" in words_of(app)
        await pilot.press("x", "escape", "escape", "f10")
        assert ("End the class?" in words_of(app), cem.is_removed) == (True, False)


@in_event_loop
async def test_the_room_is_asked_and_the_solution_comes_last(tmp_path):
    app, host, students = hosting(make_day(BOOK, **SINGLE), tmp_path / "c.skontro")
    async with app.run_test(size=(120, 36)) as pilot:
        await pilot.press("escape", "f3", "k")
        for student, answer in zip(students, ("101 bG", "101,00 bg", "100 b"), strict=True):
            assert host.hosted.line(student, 1, f"answer {answer}", EN).ok
        await until(pilot, lambda: "3 of 3 have answered" in words_of(app))
        assert not any(text in words_of(app) for text in ("Geheim", "101.00 bG"))
        await pilot.press("enter")
        assert ("101.00 bG 2" in words_of(app), "✓" in text_of(app)) == (True, False)
        await pilot.press("t", "t")
        assert "At 100.00 buyers want 400 and" in words_of(app)
        await pilot.press("enter")
        assert all(text in words_of(app) for text in ("✓ 101.00 bG 2", "✗ 100.00 b 1", "Solution: 101.00 bG"))
        await pilot.press("f6")
        assert "ΣGeld" in text_of(app)
        await pilot.press("escape", "enter")
        assert host.hosted.poll is None


@in_event_loop
async def test_a_narrated_question_is_put_to_the_room(tmp_path):
    app, _, _ = hosting(load_day("first-kassakurs"), tmp_path / "c.skontro")
    async with app.run_test(size=(120, 36)) as pilot:
        await pilot.press("enter")
        await enter(pilot, "speed 1000")
        await until(pilot, lambda: "Ask the room" in words_of(app))
        await pilot.press("enter", "enter")
        assert "Solution: At 413" in words_of(app)
        await pilot.press("enter")
        await until(pilot, lambda: "A large sell order was called out" in words_of(app))


@in_event_loop
async def test_the_day_ends_with_an_anonymous_ranking_the_class_table_and_one_recording(tmp_path):
    day = make_day(BOOK, top="[crowd]\nmood = 'quiet'", **SINGLE)
    app, host, (anna, *_) = hosting(day, tmp_path / "c.skontro")
    async with app.run_test(size=(120, 36)) as pilot:
        assert host.hosted.line(anna, 1, "buy 70 X 150", EN).ok
        await pilot.press("enter")
        await enter(pilot, "goto 23:00")
        await until(pilot, lambda: "what it was truly worth" in words_of(app))
        assert (anna.bank in text_of(app), "Anna" in text_of(app)) == (True, False)
        await pilot.press("n", "t")
        assert "[b]Ben[/x]" in text_of(app)
    assert [row[0] for row in load_workbook(tmp_path / "c.xlsx").active.values][1:-1] == [*NAMES]

    recording = read_recording(tmp_path / "c.skontro")
    app = SkontroApp("en", lambda: FloorScreen(replaying(recording)))
    async with app.run_test(size=(120, 36)) as pilot:
        await enter(pilot, "goto 11:59")
        seen = {}
        for name in ("", "anna", "cem"):
            await enter(pilot, f"view {name}")
            await pilot.press("ctrl+o")
            seen[name] = "Geheim" in text_of(app), "150.00" in text_of(app)
            await pilot.press("escape")
        assert seen == {"": (True, True), "anna": (False, True), "cem": (False, False)}


@in_event_loop
async def test_the_lobby_hosts_and_takes_a_recorded_class_up_again(monkeypatch):
    only_on_this_machine(monkeypatch)
    app = SkontroApp("en")
    async with app.run_test(size=(120, 36)) as pilot:
        await pilot.press("h")
        await until(pilot, lambda: "Nobody has joined yet" in words_of(app))
        classroom = app.screen.classroom
        _, token = classroom.admit(classroom.roster.code, "Anna")
        await pilot.press("escape", "f10", "y")
        await until(pilot, lambda: "The course" in words_of(app))
        await pilot.press("l", "l", "end")
        await until(pilot, lambda: "H hosts it again" in words_of(app))
        await pilot.press("h")
        await until(pilot, lambda: "Not connected (1): Anna" in words_of(app))
        app.screen.classroom.online[app.screen.classroom.roster.holder_of(token).bank] += 1
        await until(pilot, lambda: "Here (1): Anna" in words_of(app))
        assert app.screen.classroom.roster.holder_of(token).name == "Anna"
