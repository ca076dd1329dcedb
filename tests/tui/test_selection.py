"""Nothing changes under the person's hands, and nothing stays on the screen that is no longer true."""

from skontro.core.market.terms import Level, Seat

from screen import enter, floor_app, in_event_loop, skip_until, text_of, words_of
from support import SINGLE, make_day, pair

LARGE, SMALL = (120, 36), (80, 24)
SECOND = "[[instrument]]\nsymbol = 'Y'\nname = 'Ypsilon'\nlast = '200'\ntick = '0.5'\nmodel = 'single-price'"


def two_shares(level=Level.GUIDED):
    return floor_app(
        make_day(pair("11:00", 101) + pair("11:00", 201, "Y"), more=SECOND, **SINGLE), level=level
    )


def let_pass(app, seconds):
    """Of real time, with the clock running."""
    control = app.screen.control
    control.connection.clock.is_paused = False
    app.screen._attempt(lambda: control.tick(seconds))
    control.connection.clock.is_paused = True
    app.screen.draw()


async def give_spanne(pilot):
    await skip_until(pilot, "Call X")
    for line in ("call", "taxe 100.5 101.5", "spanne 100.5 101.5"):
        await enter(pilot, line)


@in_event_loop
async def test_another_share_calls_but_only_the_person_turns_to_it():
    app = two_shares()
    async with app.run_test(size=LARGE) as pilot:
        await give_spanne(pilot)
        await pilot.press("f9")
        await enter(pilot, "fix 101 b")
        assert "✓ X 101.00 b: well made, turnover 50." in words_of(app)
        await skip_until(pilot, "► Y needs you")
        assert "Ypsilon needs you. Enter on an empty line turns to Y." in words_of(app)
        assert "Skontro X" in text_of(app)
        await pilot.press("f4")
        assert app.screen.prompt.value.startswith("spanne X")
        await pilot.press("escape", "enter")
        assert (app.screen.prompt.value, app.screen.control.display.selected) == ("call Y", "Y")
        assert "needs you" not in text_of(app)
        assert "Previous price" in text_of(app)
        assert "bezahlt" not in text_of(app)


@in_event_loop
async def test_an_early_fix_waits_in_sight_and_does_not_pull_the_selection_back():
    app = two_shares()
    async with app.run_test(size=SMALL) as pilot:
        await give_spanne(pilot)
        await enter(pilot, "fix 101 b")
        assert "“fix X 101 b” goes out in 0:" in words_of(app)
        await pilot.press("pagedown")
        let_pass(app, 5)
        await pilot.pause()
        display = app.screen.control.display
        assert (display.selected, display.board.listings["X"].volume, display.view.feedback.flaws) == (
            "Y",
            50,
            (),
        )
        assert "goes out" not in text_of(app)


@in_event_loop
async def test_too_early_goes_when_the_time_has_come():
    app = two_shares(Level.REAL)
    async with app.run_test(size=SMALL) as pilot:
        await enter(pilot, "call")
        let_pass(app, 0.1)
        await pilot.pause()
        assert "It is too early" in words_of(app)
        while "12:0" not in text_of(app).splitlines()[0]:
            let_pass(app, 30)
            await pilot.pause()
        assert "too early" not in words_of(app)


@in_event_loop
async def test_a_careless_taxe_is_told_with_the_price():
    app = two_shares()
    async with app.run_test(size=SMALL) as pilot:
        await skip_until(pilot, "Call X")
        for line in ("call", "taxe 10 500", "spanne 100.5 101.5", "skip", "fix 101 b"):
            await enter(pilot, line)
        assert "△ X 101.00 b · Taxe: wider than 4.50, so it says nothing" in words_of(app)


@in_event_loop
async def test_looking_back_says_what_enter_does():
    app = two_shares()
    async with app.run_test(size=SMALL) as pilot:
        await give_spanne(pilot)
        await pilot.press("left")
        assert "Enter: back to the present" in text_of(app)
        await pilot.press("enter")
        assert "Enter: the next step" in text_of(app)


@in_event_loop
async def test_only_what_the_person_says_is_theirs():
    app = floor_app(make_day(pair("11:00", 101), **SINGLE), Seat.TRADER)
    async with app.run_test(size=LARGE) as pilot:
        await skip_until(pilot, "Makler X! (Kassakurs)")
        assert " You " not in words_of(app)
        await enter(pilot, "buy 50 99")
        assert "You X: #3 is held by the lock" in words_of(app)


@in_event_loop
async def test_the_german_palette_has_german_seats_and_levels():
    app = floor_app(make_day(), language="de")
    async with app.run_test(size=LARGE):
        values = {value for name, value, _ in app.screen.palette_choices() if name != "theme"}
        assert {"händler", "zuschauer", "ernst"} <= values
        assert values.isdisjoint((*Seat, *Level))
        app.screen.perform("level", "ernst")
        assert app.screen.control.display.view.level is Level.REAL
