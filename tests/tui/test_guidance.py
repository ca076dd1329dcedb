"""Without help, the screen still says what there is to do, and nothing that is untrue."""

import pytest

from skontro.core.connection.alone import playing
from skontro.core.files.spelling import spell
from skontro.core.market.moment import time_text
from skontro.core.market.terms import Level, Seat
from skontro.core.views import Focus

from screen import enter, floor_app, in_event_loop, skip_until, text_of, words_of
from support import make_day

SMALL = (80, 24)
XETRA = {"rulebook": "xetra-2016", "tick": "0.01"}
USANCE = "A variable price is simply b"


def unaided(script, seat=Seat.SKONTROFUEHRER, **keys):
    return floor_app(make_day(script, top="start = '11:00'", **keys), seat, level=Level.PRACTICE)


@pytest.mark.parametrize(
    ("seller", "wrong", "right"), [("sell 50 101", "bG", "b"), ("sell 50 101 zuruf", "b", "bG")]
)
@in_event_loop
async def test_the_suffix_of_a_variable_price_can_be_found_from_the_screen(seller, wrong, right):
    app = unaided(f"11:01 buy 150 101\n11:01 {seller}")
    async with app.run_test(size=SMALL) as pilot:
        await skip_until(pilot, "Orders in X can meet")
        await enter(pilot, "call")
        assert "if not, type “unlock”" in words_of(app)
        for line in ("spanne 100.5 101.5", "skip"):
            await enter(pilot, line)
        assert USANCE in words_of(app)
        assert ("Zuruf: Sell 50 101.00" in words_of(app)) == ("zuruf" in seller)
        await enter(pilot, f"fix 101 {wrong}")
        assert f"but not the suffix. {USANCE}" in words_of(app)
        assert "§ 6.3.3" in words_of(app)
        await pilot.press("f12")
        assert "It is variable, so simply b" in words_of(app)
        await enter(pilot, f"fix 101 {right}")
        assert f"△ X 101.00 {right} · Kurs: refused at first." in words_of(app)


@in_event_loop
async def test_a_standing_spanne_that_passes_a_limit_is_called_that():
    app = unaided("10:50 sell 50 101\n11:01 request by=Vogt")
    async with app.run_test(size=SMALL) as pilot:
        await skip_until(pilot, "A trader asks")
        assert "price step 0.50" in words_of(app)
        for line in ("spanne 100 101.5", "skip"):
            await enter(pilot, line)
        assert "Your Spanne passes a limit" in words_of(app)
        assert "has left your Spanne" not in words_of(app)
        assert "Type your step" in words_of(app)


@in_event_loop
async def test_an_open_aufgabe_says_how_to_close_it():
    app = unaided("11:01 request by=Vogt\n11:01:30 von-dir 50 by=Vogt")
    async with app.run_test(size=SMALL) as pilot:
        await skip_until(pilot, "A trader asks")
        await enter(pilot, "spanne 99.5 100.5")
        await skip_until(pilot, "name A1 Nordbank PRICE")
        await enter(pilot, "name")
        assert "The Aufgabe and the bank are missing" in words_of(app)


def test_an_open_aufgabe_is_brought_up_once_more_after_the_closing_price():
    day = make_day("11:01 request by=Vogt\n11:01:30 von-dir 50 by=Vogt", top="start = '11:00'")
    connection, offered_at = playing(day, Seat.SKONTROFUEHRER), []
    while not (view := connection.view(Focus("X"))).is_over:
        if view.clock.is_my_turn:
            connection.send(spell(view.duty.command))
        else:
            offered_at += [time_text(view.now)[:5]] if view.choice else []
            connection.skip()
    assert offered_at == ["11:01", "13:30"]


@in_event_loop
async def test_the_trader_is_turned_to_the_client_in_a_hurry_and_told_of_an_order_for_nobody():
    second = "[[instrument]]\nsymbol = 'Y'\nlast = '50'\ntick = '0.01'"
    script = "11:01 client buy 100 X minutes=10\n11:02 client sell 50 Y minutes=30"
    app = unaided(script, Seat.TRADER, more=second, **XETRA)
    async with app.run_test(size=SMALL) as pilot:
        await skip_until(pilot, "sell QTY Y LIMIT")
        await enter(pilot, "buy 50 49")
        assert "No waiting client wants this order" in words_of(app)
        await skip_until(pilot, "Type now: buy QTY X LIMIT.")
        assert app.screen.control.display.selected == "X"
        await skip_until(pilot, "A client in Y has given up.")
        assert "11:32:00" in text_of(app)


@in_event_loop
async def test_the_trader_is_told_his_clients_side_and_warned_before_he_gives_up():
    app = unaided("11:01 client sell 100 99 minutes=10", Seat.TRADER, **XETRA)
    async with app.run_test(size=SMALL) as pilot:
        await skip_until(pilot, "A client wants to sell 100 X. Enter the order: sell QTY")
        await enter(pilot, "sell 60 105")
        assert "wants to sell 40 X" in words_of(app)
        await pilot.press("f9")
        assert "11:08:00" in text_of(app)
        assert "still wants to sell 100 X, and waits only 3:00 more" in words_of(app)
        assert app.screen.control.display.view.clock.is_waiting
        await pilot.press("f1")
        assert "How a price comes about" in words_of(app)


@in_event_loop
async def test_after_a_freeze_its_quote_comes_before_the_other_instrument():
    kind = {"kind": "certificate", "model": "specialist"}
    second = (
        "[[instrument]]\nsymbol = 'Y'\nlast = '50'\ntick = '0.01'\nkind = 'certificate'\nmodel = 'specialist'"
    )
    app = unaided(
        "11:01 parallel X 103\n11:01 parallel Y 53", rulebook="xetra-2008", tick="0.01", more=second, **kind
    )
    async with app.run_test(size=SMALL) as pilot:
        assert "Specialist" in text_of(app).splitlines()[0]
        await skip_until(pilot, "at least 250 a side")
        for line in ("indicate 102.9 500 103.1 500", "freeze"):
            await enter(pilot, line)
        assert "X wants your binding quote" in words_of(app)
        await enter(pilot, "quote 102.9 500 103.1 500")
        assert "nothing could trade within your quote" in words_of(app)
