import pytest

from skontro.core.market.terms import Seat
from skontro.tui.app import SkontroApp
from skontro.tui.widgets.skontro import SkontroPanel

from screen import choose_in_lobby, enter, floor_app, in_event_loop, skip_until, text_of, until, words_of
from support import SINGLE, make_day

LARGE, SMALL = (120, 36), (80, 24)
BOOK = "11:00 buy 400 101\n11:00 sell 200 100\n11:00 sell 100 101"


@in_event_loop
async def test_the_first_day_from_the_lobby_to_the_kursblatt_by_keys_alone():
    app = SkontroApp("en")
    async with app.run_test(size=LARGE) as pilot:
        await choose_in_lobby(pilot, "first-kassakurs")
        assert "Enter begins" in words_of(app)
        await pilot.press("enter", "f8")
        await skip_until(pilot, "Call Rheinwerk for the Kassakurs")
        await pilot.press("f2", "f3", "enter", "f4", "enter")
        await skip_until(pilot, "Nothing more is coming")
        await pilot.press(*"fix 414", "enter")
        assert "At 414.00 only 250 would trade; at 413.00 it is 400." in words_of(app)
        await pilot.press("backspace", "3", "enter")
        assert "RWA 413.00 bG ▲ 400 Kassakurs" in words_of(app)

        await skip_until(pilot, "The price has left your Spanne", "enter")
        assert "locked, 1 held" in words_of(app)
        await skip_until(pilot, "Announce + with a Taxe", "enter")
        await pilot.press("f7", "enter")
        assert "Plus announcement" in words_of(app)
        assert "10:00" in text_of(app)
        await skip_until(pilot, "KURSBLATT DER", "enter")
        for notation in ("413.00 bG", "187.50 bG", "62.00 bG"):
            assert notation in words_of(app)


@in_event_loop
async def test_a_typo_gets_a_suggestion_and_stays_for_mending():
    app = floor_app(make_day())
    async with app.run_test(size=SMALL) as pilot:
        await enter(pilot, "byu 50 99")
        assert "Did you mean “buy”?" in words_of(app)
        assert app.screen.prompt.value == "byu 50 99"
        for line in ("[/x]", "buy [b", "show [/]", "speed x", "theme none", "help me", '"', "#", "cancel 9"):
            await enter(pilot, line)
            assert "✗" in text_of(app)


@in_event_loop
async def test_completion_history_and_hint():
    app = floor_app(make_day())
    async with app.run_test(size=LARGE) as pilot:
        prompt = app.screen.prompt
        await pilot.press(*"sel", "tab", *"50 bes", "tab")
        assert prompt.value == "sell 50 bestens "
        assert "sell QTY [SYMBOL] [LIMIT]" in text_of(app)
        await pilot.press("enter", "b", "up")
        assert prompt.value == "sell 50 bestens"
        await pilot.press("down")
        assert prompt.value == "b"


@in_event_loop
async def test_arrows_and_mouse_pick_a_price():
    app = floor_app(make_day(BOOK, **SINGLE))
    async with app.run_test(size=LARGE) as pilot:
        await pilot.press("f5")
        assert app.screen.prompt.value == "fix X 101 bG"
        await pilot.press("down")
        assert app.screen.prompt.value == "fix X 100"
        await pilot.click(SkontroPanel, offset=(20, 2))
        assert app.screen.prompt.value == "fix X 101 bG"
        assert app.focused is app.screen.prompt


@in_event_loop
async def test_the_clock_runs_by_itself_and_waits_for_the_person():
    app = floor_app(make_day(BOOK, **SINGLE), paused=False)
    async with app.run_test(size=LARGE) as pilot:
        await enter(pilot, "speed 1000")
        await until(pilot, lambda: "waits for you" in text_of(app))
        assert "12:00:00  ● waits for you" in text_of(app)


@in_event_loop
async def test_language_and_theme_are_remembered(home):
    app = floor_app(make_day(BOOK, **SINGLE))
    async with app.run_test(size=LARGE) as pilot:
        await pilot.press("ctrl+l")
        await enter(pilot, "farben amber")
        assert "Mo 12.09.1994" in text_of(app)
        assert "101,00" in text_of(app)
    again = SkontroApp("de")
    assert (again.palette.name, again.settings.get("language")) == ("amber", "de")


@pytest.mark.parametrize("content", ["theme = ", "format = 99\ntheme = 'amber'"])
@in_event_loop
async def test_unreadable_settings_are_left_alone(home, content):
    home.mkdir()
    (home / "settings.toml").write_text(content)
    app = SkontroApp("en")
    async with app.run_test(size=LARGE) as pilot:
        await pilot.press("t")
        assert app.palette.name == "light"
    assert (home / "settings.toml").read_text() == content


@in_event_loop
async def test_the_palette_runs_an_action():
    app = floor_app(make_day(BOOK, **SINGLE))
    async with app.run_test(size=LARGE) as pilot:
        await pilot.press("ctrl+p", *"why")
        await until(pilot, lambda: app.screen.query_one("CommandList").highlighted is not None)
        await app.workers.wait_for_complete()
        await pilot.press("enter")
        await until(pilot, lambda: "Why? X, Kassakurs, as it stands" in words_of(app))


@pytest.mark.parametrize("size", [LARGE, SMALL, (40, 12), (20, 5)])
@in_event_loop
async def test_names_stay_text_on_every_sheet_at_every_size(size):
    script = "11:00 buy 50 100 by=[/x] id=[b\n11:00 sell 50 100 by=[b"
    day = make_day(script, name="[/x] [b \u001b[2J", top="title = '[/x]'\nbriefing = '[b'", **SINGLE)
    app = floor_app(day)
    async with app.run_test(size=size) as pilot:
        for key in (
            "enter",
            "f1",
            "escape",
            "f6",
            "escape",
            "ctrl+o",
            "escape",
            "ctrl+b",
            "escape",
            *["enter"] * 12,
        ):
            await pilot.press(key)
            assert "\x1b" not in text_of(app)
        assert [heard.event.volume for heard in app.screen_stack[1].control.display.channels.tape] == [50]
        assert size != LARGE or "[/x] [b [2J" in text_of(app)


@pytest.mark.parametrize("variable", ["NO_COLOR=1", "LANG=C"])
@in_event_loop
async def test_plain_terminals(monkeypatch, variable):
    monkeypatch.delenv("LC_ALL")
    monkeypatch.setenv(*variable.split("="))
    app = floor_app("news-day", Seat.SPECTATOR)
    async with app.run_test(size=SMALL) as pilot:
        await skip_until(pilot, "++ Taxe 274.50")
        assert app.no_color == (variable == "NO_COLOR=1")


@in_event_loop
async def test_a_column_that_does_not_fit_is_left_out_and_never_cut():
    day = make_day("09:00 buy 123450 10012\n09:00 sell 98750 10012", last="10000", model="single-price")
    app = floor_app(day)
    async with app.run_test(size=(80, 24)):
        row = next(line for line in text_of(app).splitlines() if "▶" in line and "10,012.00" in line)
        assert row.split("▶")[1].strip("│ ").split() == [
            "123,450",
            "123,450",
            "10,012.00",
            "98,750",
            "98,750",
        ]


@in_event_loop
async def test_a_very_long_list_shows_its_newest_and_says_so():
    app = floor_app(make_day("".join(f"09:00 buy 50 99 id=o{number}\n" for number in range(205))))
    async with app.run_test(size=(120, 36)) as pilot:
        await pilot.press("ctrl+o")
        assert "The newest 200 of 205." in words_of(app)
        assert " o5 09:00:00 " in words_of(app)
        assert " o4 09:00:00 " not in words_of(app)
