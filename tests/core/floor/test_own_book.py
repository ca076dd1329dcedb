import pytest

from skontro.core.market.events import Remark
from skontro.core.room.room import Room

from support import SINGLE, make_day, play

M = 1_000_000
IN_2007 = {"rulebook": "floor-2007", "lot": 1}


@pytest.mark.parametrize(
    ("book", "own", "refusals"),
    [
        ("buy 100 100\n11:00 sell 40 100", "sell 60 100 own", []),
        ("buy 100 100\n11:00 sell 40 100", "sell 61 100 own", ["own-not-allowed"]),
        ("buy 10 99\n11:00 sell 10 105.5", "sell 500 101 own", []),
        ("buy 10 99\n11:00 sell 10 105", "sell 500 101 own", ["own-not-allowed"]),
        ("buy 100\n11:00 sell 100 104", "sell 100 101 aufgabe", []),
        ("sell 100 100", "buy 100 100 own", []),
        ("sell 100 100.5", "buy 100 100.5 own", ["own-strengthens-trend"]),
        ("buy 25000", "sell 25000 100 aufgabe", []),
        ("buy 25001", "sell 25001 100 aufgabe", ["security-frame"]),
    ],
)
def test_when_he_may_step_in(book, own, refusals):
    assert play(f"11:00 {book}\n11:30 {own}", **SINGLE).refusals == refusals


def test_an_own_order_that_comes_to_strengthen_the_trend_is_left_out():
    day = play("11:00 buy 100 103 own\n11:30 sell 100 103", **SINGLE)
    assert (day.refusals, day.paid) == ([], [])


def test_position_result_and_the_closing_of_an_aufgabe():
    script = "11:00 buy 100 id=b iw\n11:10 sell 60 101 own\n11:10 sell 40 101 aufgabe\n12:05 name A1 Mainbank 100 via=Frankfurt\n12:06 name A1 X"
    room = Room(make_day(script, **SINGLE))
    events = list(room.play())
    account = room.exchange.own_book.accounts["X"]
    assert (account.position, account.cash, room.exchange.own_book.frame_used("X")) == (
        -60,
        (100 * 101 - 40 * 100) * M,
        0,
    )
    day = play(script, **SINGLE)
    assert day.raw == events
    assert day.of("trade", "dealing", "qty") == [("own", 60), ("aufgabe", 40)]
    assert day.of("aufgabe-closed", "bank", "via", "iw") == [("Mainbank", "Frankfurt", True)]
    assert day.refusals == ["unknown-aufgabe"]


def test_the_automatic_seat_steps_in_only_where_the_day_asks_and_up_to_ten_lots():
    assert play("11:00 buy 700").paid == []
    day = play("11:00 buy 700", rules="own_account = true")
    assert day.of("trade", "price", "qty", "dealing") == [("100.50", 500, "own")]


def test_alerts_and_the_log():
    script = """
        10:00 buy 10 100 id=late
        10:00 buy 10 100 id=gone
        10:00 buy 10 99.5 id=never
        10:00 sell 10 stop=98 id=stop
        10:05 reference 99.5 100
        10:07 cancel gone
        10:06:21 sell 10 100 id=quick
        10:30 reference 98 100"""
    day = play(script, **IN_2007)
    assert day.of("alert", "id", "against", "is_stop") == [
        ("late", "reference", False),
        ("gone", "reference", False),
        ("quick", "book", False),
        ("late", "reference", False),  # Its rest, after it has shared the 10 with `gone`.
        ("stop", "reference", True),
    ]
    log = dict(reversed(day.of("limit-log", "id", "late")))
    assert (log["late"], log["quick"], log["stop"]) == (True, False, True)
    assert play(script.replace("10:06:21", "10:06:20"), **IN_2007).of("limit-log", "id", "late")[0] == (
        "late",
        False,
    )
    assert play(script, lot=1).of("alert") == []


def test_the_own_spanne_shows_a_stop():
    day = play(
        "09:00 call\n09:00 fix\n10:00 sell 10 stop=99.5\n10:01 spanne 100 101\n10:02 spanne 99.5 100",
        **IN_2007,
    )
    assert day.of("alert", "against", "time") == [("quote", "10:02:00")]


def test_best_bid_and_offer_are_published_for_shares_when_they_change():
    script = "08:00 buy 10 99\n08:01 buy 5 99\n08:02 buy 5 98\n08:03 sell 7 101"
    best = play(script, **IN_2007).of("best", "bid", "bid_qty", "ask", "ask_qty")
    assert best == [
        ("99.00", 10, None, 0),
        ("99.00", 15, None, 0),
        ("99.00", 15, "101.00", 7),
        (None, 0, None, 0),
    ]
    assert play(script, kind="warrant", **IN_2007).of("best") == play(script).of("best") == []


def test_the_automatic_skontrofuehrer_gives_no_order_that_would_be_queried():
    day = play("11:00 buy 100 id=a", rules="own_account = true\nquery_distance = '0'")
    assert (day.of("query"), day.of("accepted", "id")) == ([], ["a"])


def test_an_aufgabe_that_was_closed_is_void_if_its_price_is_corrected_on_the_next_morning():
    """Its closing falls with it, and so does the Mark on each share that he had gained."""
    script = (
        "11:00 buy 40 101\n11:10 sell 40 101 aufgabe\n12:05 name A1 Mainbank 100\n1994-03-15\n9:00 correct X"
    )
    room = Room(make_day(script, date="1994-03-14", **SINGLE))
    remarks = [event.reason for event in room.play() if isinstance(event, Remark)]
    assert "aufgabe-void" in remarks
    account = room.exchange.own_book.accounts["X"]
    assert (account.position, account.cash) == (0, 0)
