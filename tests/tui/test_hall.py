"""The floor screen's layout, from a small window to a floor of thirty shares."""

from itertools import combinations, product

import pytest
from textual.geometry import Size

from skontro.core.market.price import UNIT
from skontro.core.market.terms import Seat
from skontro.tui.widgets.hall_plan import Needs, hall_plan

from screen import enter, floor_app, in_event_loop, skip_until, text_of, words_of
from support import SINGLE, make_day, pair

SIZES = SMALL, LARGE, HUGE = (80, 24), (120, 36), (200, 55)


def full_floor(script=""):
    shares = "".join(
        f"[[instrument]]\nsymbol = 'S{n}'\nname = 'Niederrhein Stahl {n}'\nlast = '100'\ntick = '0.5'\n"
        f"skontrofuehrer = '{'Albers' if n < 15 else 'Dörfler'}'\n"
        for n in range(1, 30)
    )
    return make_day(script, top="index = 'DÜX'\nkeep = 'S20 S21 S29'\nassistant = true", more=shares)


def test_the_panels_fill_the_hall_and_never_overlap():
    sizes = product((20, 80, 120, 160, 200), (1, 8, 9, 17, 23, 29, 38, 48))
    seats = ((True, False, 0), (True, False, 9), (True, True, 0), (False, True, 0))
    for size, listings, has_barrier, (has_book, has_desk, own) in product(sizes, (1, 31), (0, 1), seats):
        needs = Needs(
            listings=listings, has_book=has_book, has_barrier=has_barrier, has_desk=has_desk, own_lines=own
        )
        regions = hall_plan(Size(*size), needs)
        assert sum(region.area for region in regions.values()) == Size(*size).area, (size, needs)
        assert not any(one.overlaps(other) for one, other in combinations(regions.values(), 2))
        assert {"kurstafel", "book" if has_book else "desk"} <= set(regions)


@in_event_loop
async def test_a_small_window_keeps_the_explanation_the_score_and_the_result():
    orders = "".join(f"11:00 buy 50 {96 + n}\n11:00 sell 50 {96 + n}\n" for n in range(9))
    app = floor_app(make_day(orders, **SINGLE), language="de")
    async with app.run_test(size=SMALL) as pilot:
        await skip_until(pilot, "Rufen Sie")
        await pilot.press("f2", "f9", "f8")
        for text in ("wartet auf Sie", "0 Punkte · 1 mit Hilfe", "250", "Ergebnis 0,00", "rahmen 0 %"):
            assert text in words_of(app)
        skontro = app.screen.query_one("SkontroPanel")
        explanation = "".join(text for text, _ in skontro._reasons(skontro.size.width, 9)[0])
        assert explanation in text_of(app)


@in_event_loop
async def test_a_long_answer_is_shown_to_its_end_in_a_small_window():
    app = floor_app(make_day())
    async with app.run_test(size=SMALL) as pilot:
        app.screen.control.tell("word " * 70 + "THE END")
        app.screen.draw()
        await pilot.pause()
        assert "THE END" in text_of(app)
        await pilot.press("escape")
        assert app.screen.query_one("StepBar").size.height == 3


@in_event_loop
async def test_a_large_window_adds_the_chart_and_the_orders_and_a_resize_takes_them_away():
    app = floor_app(make_day("09:00 buy 50 90 by=Vogt id=v\n" + pair("09:00", 101)), Seat.SPECTATOR)
    async with app.run_test(size=HUGE) as pilot:
        await enter(pilot, "goto 11:00")
        for text in ("X today", "101.00 ┤", "Open orders in X", "09:00 Vogt Buy 50 90.00 #v"):
            assert text in words_of(app)
        await pilot.resize_terminal(*LARGE)
        await pilot.pause()
        assert "Open orders" not in text_of(app)


@pytest.mark.parametrize("size", SIZES)
@in_event_loop
async def test_on_a_full_floor_the_kept_shares_come_first_and_stay_in_sight(size):
    app = floor_app(full_floor())
    async with app.run_test(size=size) as pilot:
        await pilot.press("pageup")
        text = text_of(app)
        places = [text.index(part) for part in ("DÜX", "◆S20", "◆S21", "◆S29", "▸ S28")]
        assert places == sorted(places)
        assert size == SMALL or "S20  Niederrhein Stahl 20" in text


@in_event_loop
async def test_on_a_full_floor_one_hears_ones_own_shares_and_the_selected_one():
    app = floor_app(full_floor(pair("09:00", 103, "S1") + "09:00 buy 50 S21 90"))
    async with app.run_test(size=HUGE) as pilot:
        await skip_until(pilot, "DÜX 1,001.00 ▲ +0.10 %")
        display = app.screen.control.display
        assert display.board.index == 1001 * UNIT
        assert {heard.event.symbol for heard in display.talk} <= {"", "S20", "S21", "S29"}
        await enter(pilot, "show S1")
        assert "Albers S1 103.00 b, turnover 50" in words_of(app)
        assert "Buy 50 S21 at 90.00" in words_of(app)


@in_event_loop
async def test_a_specialist_sees_his_result_but_no_sicherheitsrahmen():
    app = floor_app(make_day(rulebook="xetra-2008", model="specialist", kind="certificate"))
    async with app.run_test(size=LARGE):
        assert "Result 0.00 Position 0" in words_of(app)
        assert "rahmen" not in text_of(app).lower()
