"""From a teacher's clipboard to the projector."""

import pytest
from textual import events

from skontro.core.connection.alone import watching
from skontro.core.files.table_day import day_from_table
from skontro.core.market.terms import Seat
from skontro.core.views import Focus
from skontro.tui.app import SkontroApp
from skontro.tui.block_letters import block_letters

from screen import enter, floor_app, in_event_loop, text_of, until, words_of
from support import SINGLE, make_day

TABLE = (
    "Art\tStück\tLimit\r\nKauf\t200\tbilligst\r\nKauf\t400\t101\r\nVerkauf\t250\t100\r\nVerkauf\t450\t101\r\n"
)


async def paste(pilot, text):
    pilot.app.post_message(events.Paste(text))
    await pilot.pause()


def orders(app):
    return [(each.side, each.qty) for each in app.screen.control.display.orders()]


@in_event_loop
async def test_pasted_lines_are_all_kept_and_stop_at_the_first_that_is_not_taken():
    app = floor_app(make_day(**SINGLE), Seat.TRADER)
    async with app.run_test(size=(120, 36)) as pilot:
        await paste(pilot, "buy\t10 99\r\n\r\nsell 20\t101\nbuy x\nsell 30 102\n")
        assert orders(app) == []
        await pilot.press("enter")
        assert (orders(app), app.screen.prompt.value) == ([("buy", 10), ("sell", 20)], "buy x ↵ sell 30 102")
        await pilot.press("escape")
        await paste(pilot, "buy\t5\n")
        assert app.screen.prompt.value == "buy 5"


@in_event_loop
async def test_what_is_neither_commands_nor_a_table_stays_in_the_prompt():
    app = floor_app(make_day(**SINGLE))
    async with app.run_test(size=(120, 36)) as pilot:
        await paste(pilot, "Dear all,\n[/x] see you")
        assert app.screen.prompt.value == "Dear all, ↵ [/x] see you"


@pytest.mark.parametrize("opened", [lambda: SkontroApp("en"), lambda: floor_app(make_day(**SINGLE))])
@in_event_loop
async def test_a_pasted_table_is_asked_on_the_projector_and_a_guess_comes_before_the_answer(opened):
    app = opened()
    async with app.run_test(size=(120, 36)) as pilot:
        await paste(pilot, TABLE)
        await until(pilot, lambda: "No last price is given, so 100.00 is assumed" in words_of(app))
        await pilot.press("escape")
        await until(pilot, lambda: "Type a price to try it" in words_of(app))
        await pilot.press("f11")
        await until(pilot, lambda: all(line in text_of(app) for line in block_letters("450")))
        assert "ΣGeld" not in text_of(app)
        for line in ("100", "fix 100 bG"):
            await enter(pilot, line)
            assert "buyers want 200 + 400 = 600 and sellers offer 250, so 250 would trade" in words_of(app)
        assert "Only the price was tried" in words_of(app)
        assert "bB" not in text_of(app)
        await pilot.press("enter")
        assert ("101.00 bB" in words_of(app), "ΣGeld" in text_of(app)) == (True, True)


@in_event_loop
async def test_a_bare_notation_is_answered_with_its_command():
    app = floor_app(make_day(**SINGLE), language="de")
    async with app.run_test(size=(120, 36)) as pilot:
        await enter(pilot, "48,50 bB")
        assert "Meinten Sie „kurs 48,50 bB“?" in words_of(app)


@in_event_loop
async def test_a_capital_is_the_same_key_and_is_still_typed_as_a_capital():
    app = SkontroApp("en")
    async with app.run_test(size=(120, 36)) as pilot:
        await pilot.press("L", "U")
        await until(pilot, lambda: app.screen.query("Input"))
        await pilot.press("Q", "u", "E", "enter")
        await until(pilot, lambda: app.progress.trainee)
        assert (app.words.language, app.progress.trainee) == ("de", "QuE")


def test_the_sums_are_hidden_before_the_question_too():
    connection = watching(day_from_table(TABLE.encode(), "table.csv"))
    connection.go_to(connection.day.notes[0].at - 30_000)
    view = connection.view(Focus("AKTIE"))
    assert (view.sees_book, view.shows_answer) == (True, False)


@in_event_loop
async def test_a_small_projector_shows_the_ladder_in_plain_figures():
    script = "".join(f"11:00 buy {100 + n} {100 - n}\n11:00 sell 50 {97 + n}\n" for n in range(5))
    app = floor_app(make_day(script, **SINGLE))
    async with app.run_test(size=(80, 24)) as pilot:
        await pilot.press("f9", "f2", "f11")
        await until(pilot, lambda: "101 201 99.00 150 50 150" in words_of(app))
