"""The crowd as it is seen and heard."""

import pytest

from skontro.core.day import LANGUAGES
from skontro.core.market import events as ev
from skontro.core.market.price import UNIT
from skontro.core.market.terms import Level, Seat, Side
from skontro.core.players.crowd.cast import CHARACTER_OF, NAMES
from skontro.tui.text.narration import narrate
from skontro.tui.text.words import Words

from screen import enter, floor_app, in_event_loop, skip_until, text_of, words_of
from support import SINGLE, make_day, pair

LARGE, SMALL = (120, 36), (80, 24)
CROWD = "[crowd]\nmood = 'lively'"
MOMENTS = range(0, 60_000, 1000)


@pytest.mark.parametrize("language", LANGUAGES)
def test_everybody_has_words_of_their_own_and_the_figures_are_clear(language):
    words, said = Words(language), {}
    for character, (name, *_) in NAMES.items():
        for side, cry in zip((*Side, *Side), ("zuruf", "zuruf", "von-dir", "an-dich"), strict=True):
            orders = (ev.Accepted(at, "X", "k7", side, 150, 99 * UNIT, name, (cry,)) for at in MOMENTS)
            phrases = {narrate(order, words, {}).text for order in orders}
            assert len(phrases) > 1
            assert all("150 X" in text and words.price(99 * UNIT) in text for text in phrases)
            assert all("#" not in text for text in phrases)
            assert cry == "zuruf" or all(cry.replace("-", " ") in text.lower() for text in phrases)
            assert all(said.setdefault(text, (character, side)) == (character, side) for text in phrases)
        assert "Ixwerk" in narrate(ev.Requested(0, "X", name), words, {"X": "Ixwerk"}).text


@pytest.mark.parametrize("language", LANGUAGES)
def test_news_without_a_text_gets_a_headline_that_shows_its_direction(language):
    for move, arrow in ((UNIT, "▲"), (-UNIT, "▼")):
        news = (ev.NewsTold(at, "X", move, "") for at in MOMENTS)
        headlines = {narrate(each, Words(language), {"X": "Ixwerk"}).text for each in news}
        assert len(headlines) > 4
        assert all(text.startswith(f"{arrow} Ixwerk: ") for text in headlines)
    assert narrate(ev.NewsTold(0, "X", UNIT, "{[b"), Words(language), {}).text == "{[b"


@in_event_loop
async def test_the_barrier_shows_who_is_there_the_parallel_price_the_headline_and_what_is_overdue():
    day = make_day("10:20 news X +1% Ixwerk finds gold", top="start = '10:25'", more=CROWD)
    app = floor_app(day, level=Level.REAL)
    async with app.run_test(size=LARGE) as pilot:
        control = app.screen.control
        control.connection.clock.is_paused = False
        while not control.connection.view(control.display.focus).overdue:
            control.tick(1)
        control.tick(15)
        control.pause()
        app.screen.draw()
        await pilot.pause()
        barrier = " ".join(
            "".join(text for text, _ in row) for row in app.screen.query_one("Barrier").rows(70, 20)
        )
        for text in ("Parallel market", "Overdue: X 2:", "Ixwerk finds gold", "We are waiting!"):
            assert text in barrier
        assert sum(name in barrier for name in CHARACTER_OF) > 2
        assert "At the barrier · X" in text_of(app)
        assert "#k" not in text_of(app)


@in_event_loop
async def test_on_xetra_a_trader_is_told_no_name():
    app = floor_app(make_day(rulebook="xetra-2007", top="start = '10:00'", more=CROWD), Seat.TRADER)
    async with app.run_test(size=(200, 55)):
        assert "Trading is anonymous." in text_of(app)
        assert not any(name in text_of(app) for name in CHARACTER_OF)


@in_event_loop
async def test_a_day_without_a_crowd_has_no_barrier_until_a_mood_brings_one():
    app = floor_app(make_day(pair("11:00", 101)))
    async with app.run_test(size=SMALL) as pilot:
        assert "barrier" not in text_of(app)
        await enter(pilot, "mood lively")
        await pilot.pause()
        assert "At the barrier" in text_of(app)


@in_event_loop
async def test_the_traders_desk_shows_time_left_fills_and_who_gave_up():
    script = "11:00 sell 50 101\n11:50 client buy 100 101 minutes=20\n11:50 client sell 50 minutes=5"
    app = floor_app(make_day(script, top="start = '11:49'", **SINGLE), Seat.TRADER)
    async with app.run_test(size=LARGE) as pilot:
        await skip_until(pilot, "Buy 100 X 101.00 20 min left 100 open")
        await enter(pilot, "buy 50 101")
        await skip_until(pilot, "└ 50 × 101.00")
        assert "Sell 50 X bestens ✗ gave up" in words_of(app)
