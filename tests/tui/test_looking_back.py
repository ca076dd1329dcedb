"""Looking back from a seat shows no more than the seat saw, and changes nothing."""

import gc
import weakref

from skontro.core.market.terms import Level, Seat

from screen import enter, floor_app, in_event_loop, skip_until, text_of, words_of

LARGE = (120, 36)


@in_event_loop
async def test_a_trader_who_looks_back_sees_no_book_and_returns_with_enter():
    app = floor_app(seat=Seat.TRADER)
    async with app.run_test(size=LARGE) as pilot:
        await pilot.press("escape")
        await skip_until(pilot, "413.00 bG")
        await pilot.press("left", "left")
        assert "You are looking back" in words_of(app)
        assert ("ΣGeld" in text_of(app), "Your clients" in text_of(app) or "Clients" in text_of(app)) == (
            False,
            True,
        )
        await enter(pilot, "buy 50")
        assert "✗ You are looking back" in words_of(app)
        await pilot.press("escape", "enter")
        assert app.screen.control.display.view.is_live


@in_event_loop
async def test_at_level_real_the_past_hides_the_answer_too():
    app = floor_app(level=Level.REAL)
    async with app.run_test(size=LARGE) as pilot:
        await pilot.press("escape")
        await skip_until(pilot, "12:00:00")
        await pilot.press("f2", "left")
        assert ("looking back" in words_of(app), "413.00 bG" in words_of(app)) == (True, False)
        await pilot.press("f6")
        assert "you find the answer yourself" in words_of(app)


@in_event_loop
async def test_after_a_seat_was_taken_and_left_goto_works_and_only_own_steps_are_yours():
    app = floor_app(seat=Seat.SPECTATOR)
    async with app.run_test(size=LARGE) as pilot:
        for line in ("seat skontrofuehrer", "seat spectator", "goto 12:01:10"):
            await enter(pilot, line)
        assert "12:01:10" in text_of(app).splitlines()[0]
        await enter(pilot, "seat skontrofuehrer")
        assert ("413.00 bG" in words_of(app), " You " in text_of(app).partition("Tape")[0] + " ") == (
            True,
            False,
        )
        await enter(pilot, "goto 15:00")
        assert "has not come that far" in words_of(app)


@in_event_loop
async def test_a_day_that_is_left_is_let_go_of(monkeypatch):
    monkeypatch.setattr("skontro.tui.collector.LONG_DAY", 0)
    app = floor_app(seat=Seat.SPECTATOR)
    async with app.run_test(size=LARGE) as pilot:
        connection = weakref.ref(app.screen.control.connection)
        await pilot.press("f10")
        await pilot.pause()
        gc.collect()
        assert connection() is None
