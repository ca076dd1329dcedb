import pytest

from skontro.core.electronic.models import TRADING_MODELS
from skontro.core.market.terms import Seat
from skontro.tui.widgets.phase_line import STATIONS

from screen import enter, floor_app, in_event_loop, skip_until, words_of
from support import skontro

SIZE = (120, 36)


@in_event_loop
async def test_a_trader_sees_the_own_place_and_no_hidden_size():
    app = floor_app("xetra-orders")
    async with app.run_test(size=SIZE) as pilot:
        await pilot.press("escape")
        await skip_until(pilot, "20.10, turnover 400")
        await enter(pilot, "buy 100 19.90")
        shown = words_of(app)
        assert ("Händler" in shown, "no. 2 at its limit, 400 ahead" in shown, "(+" in shown) == (
            True,
            True,
            False,
        )
        await enter(pilot, "sell 500 19.90")
        assert "Crossing is not allowed" in words_of(app)
        await enter(pilot, "seat spectator")
        assert "100(+900)" in words_of(app)


@in_event_loop
async def test_a_traders_own_orders_show_their_terms():
    app = floor_app("xetra-midpoint", Seat.TRADER)
    async with app.run_test(size=SIZE) as pilot:
        await pilot.press("escape")
        await skip_until(pilot, "turnover")
        await enter(pilot, "buy 500 1 midpoint maq=200")
        desk = app.screen.query_one("TraderPanel")
        rows = ["".join(text for text, _ in row) for row in desk.rows(*desk.size)]
        assert any("Buy 500 SGM 1.00  midpoint, minimum quantity" in row for row in rows)


@in_event_loop
async def test_the_management_ends_the_extended_interruption():
    app = floor_app("xetra-stops", Seat.MANAGEMENT)
    async with app.run_test(size=SIZE) as pilot:
        await pilot.press("escape")
        await skip_until(pilot, "NST waits for you")
        await enter(pilot, "permit")
        assert "NST 44.80, turnover 500" in words_of(app)


@pytest.mark.parametrize("language", ["en", "de"])
@in_event_loop
async def test_every_sheet_opens_in_every_phase(language):
    app = floor_app("xetra-stops", Seat.SPECTATOR, language)
    async with app.run_test(size=(80, 24)) as pilot:
        floor = app.screen
        for time in ("08:55", "09:05", "09:07:30", "09:08:30", "09:24", "18:00"):
            await enter(pilot, f"goto {time}")
            for action in (
                "why",
                "orders",
                "kursblatt",
                "curves",
                "log",
                "own",
                "hint",
                "projector",
                "projector",
            ):
                floor.perform(action)
                await pilot.pause()
                if app.screen is not floor:
                    await pilot.press("escape")
            assert ("Xetra" in words_of(app), time in words_of(app)) == (True, True)


@in_event_loop
async def test_why_shows_whom_an_order_met():
    app = floor_app("xetra-stops", Seat.SPECTATOR)
    async with app.run_test(size=SIZE) as pilot:
        await enter(pilot, "goto 09:22")
        await enter(pilot, "why s1")
        assert "#s1 came in: Sell 200, bestens" in words_of(app)


def test_the_same_orders_both_ways():
    there = skontro("compare", "first-kassakurs", "--rules", "floor-1994", "--rules", "xetra-2007").stdout
    back = skontro("compare", "xetra-orders", "--rules", "xetra-2016", "--rules", "floor-2007").stdout
    assert ("Bedingungen 2007 § 35 (4)" in there, "refused" in back) == (True, True)


@pytest.mark.parametrize("ending", ["html", "xlsx", "csv"])
def test_a_report_of_an_electronic_day(tmp_path, ending):
    assert skontro("report", "xetra-orders", "--out", tmp_path / f"day.{ending}").exit_code == 0
    assert ending == "xlsx" or "20.10" in (tmp_path / f"day.{ending}").read_text("utf-8")


@in_event_loop
async def test_the_kurstafel_keeps_the_last_price_after_an_auction_without_one():
    app = floor_app("xetra-stops", Seat.SPECTATOR)
    async with app.run_test(size=(80, 24)) as pilot:
        await enter(pilot, "goto 13:10")
        assert "▸NST 45.10" in words_of(app)


def test_the_screen_knows_the_phases_of_every_trading_model():
    assert STATIONS.keys() == TRADING_MODELS.keys()
