"""A correction or an annulment leaves things as if the price had not been."""

import pytest

from skontro.core.room.room import Room

from mirror import both_sides
from support import SINGLE, Played, make_day, pair, play

IN_2007 = {"rulebook": "floor-2007"}
OPENED = "10:30 call; 10:30 fix;"


def own_account(script, **keys):
    room = Room(make_day(script.replace(";", "\n"), **keys))
    day = Played(room.play())
    account = room.exchange.own_book.accounts["X"]
    return day, (account.position, account.cash, account.fees, list(room.exchange.own_book.aufgaben))


@pytest.mark.parametrize("closing", ["", "10:40:30 name A1 Bank 99;"])
@pytest.mark.parametrize("cry", ["von-dir", "an-dich"])
@pytest.mark.parametrize("rulebook", ["floor-1994", "floor-2007"])
def test_a_correction_empties_the_own_book_again(closing, cry, rulebook):
    script = f"{OPENED} 10:40 spanne 101 102; 10:40 {cry} 50; {closing} 10:41 correct"
    day, account = own_account(script, rulebook=rulebook)
    assert (len(day.of("trade-undone")), account) == (1, (0, 0, 0, []))
    assert day.of("expired", "reason") == ["price-taken-back"] * 2


@both_sides
@pytest.mark.parametrize(("price", "refusals"), [("@95", []), ("@93", ["aufgabe-off-market"])])
def test_an_aufgabe_is_closed_only_near_the_market(side, price, refusals):
    assert (
        side.play(f"{OPENED} 10:40 aussuchen @100; 10:40 von-dir; 10:41 name A1 Bank {price}").refusals
        == refusals
    )


@both_sides
def test_a_correction_brings_a_besserungsschein_back(side):
    script = (
        f"{OPENED} 10:35 sell 600 @101; 10:36 spanne @100 @101 besserung; 10:36 von-dir 100 id=z; 10:37 buy 50 @97 id=slip;"
        "10:37 sell 50 @97 id=other; 10:37 aussuchen @97; 10:38 fix; 10:39 correct; 10:39 cancel slip; 10:39 cancel other"
    )
    day = side.play(script)
    assert [side.price(price) for price in day.of("trade-undone", "price")] == [97, 97]
    assert (side.price(day.of("trade", "price")[-1]), day.kept["z"]) == (100, 100)


@both_sides
def test_a_correction_brings_back_what_lapsed_with_the_price(side):
    day = side.play(
        "11:00 cross 60 @100 only=kassa id=c; 11:00 buy 60 @100 id=b; 12:01:10 correct; 12:01:20 cancel b",
        **SINGLE,
    )
    assert day.prices == [(100, "bG", 60), (100, "b", 60)]


def test_a_price_stays_correctable_after_a_later_notation():
    day = play(pair("11:00", 103) + "11:30 buy 50 102\n12:30 correct\n12:30:21 cancel 1", **IN_2007)
    assert day.notations[2][1:] == ("102.00", "G", 0)
    assert (day.of("correction", "price"), day.of("trade-undone", "qty")) == (["103.00"], [50])


def test_an_earlier_price_is_named_and_the_later_one_stands():
    script = (
        pair("10:00", 104, qty=100)
        + pair("10:30", 101, qty=100)
        + "11:00 correct 104\n11:00:21 cancel 1\n11:00:21 cancel 2"
    )
    day, account = own_account(script, **IN_2007)
    # 0.8 ‰ of 10,100 from each side.
    assert (day.of("trade-undone", "price"), account[2]) == (["104.00"], 16_160_000)
    assert day.of("price", "last")[-1] == "101.00"


@pytest.mark.parametrize(
    ("date", "when", "is_in_time"),
    [
        ("2007-12-14", "2007-12-17\n08:59", True),
        ("2007-12-14", "2007-12-17\n09:01", False),
        ("2007-12-28", "15:00", True),
        ("2007-12-28", "15:01", False),
        ("2007-12-28", "2008-01-02\n08:00", False),  # The 31st was the settlement day after it.
    ],
)
@pytest.mark.parametrize("line", ["correct 109", "object 2"])
def test_the_deadlines_of_2007(date, when, is_in_time, line):
    day = play(
        pair("10:00", 104) + pair("10:30", 109) + f"{when} {line}",
        date=date,
        **IN_2007,
    )
    assert bool(day.of("consent-asked") or day.of("objection")) == is_in_time


TWO_TRADES = "08:00 buy 200 106 by=A\n08:00 sell 100 106 by=B\n08:00 sell 100 106 by=C zuruf\n"


def test_an_annulment_takes_one_trade_and_its_part_of_the_fees():
    day, account = own_account(TWO_TRADES + "10:00 object 1 by=B", **IN_2007)
    assert (day.of("annulment", "number", "rule"), day.of("price", "last")[-1]) == (
        [(1, "FWB Bedingungen 2008 § 8")],
        "106.00",
    )
    assert account[2] == 2 * 8_480_000  # 0.8 ‰ of 10,600, from A and from C.


def test_a_price_with_no_trade_left_counts_for_nothing_but_an_abschlag_stays():
    day = play(TWO_TRADES + "10:00 object 1\n10:00 object 2\n10:01 ex D 2", **IN_2007)
    assert day.of("price", "last")[-1] == "98.00"


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("object 1 by=D", "not-a-party"),
        ("object 2 by=C", "not-given-electronically"),
        ("annul 1", "no-objection"),
        ("object 3", "no-recent-trade"),
    ],
)
def test_an_objection_is_refused(line, reason):
    assert play(f"{TWO_TRADES}10:00 {line}", **IN_2007).refusals == [reason]


def test_a_fair_trade_stands_and_1994_knows_no_objection():
    assert play(pair("11:00", 101) + "11:30 object 1", **IN_2007).of("notice", "reason") == ["trade-stands"]
    assert play(pair("11:00", 101) + "11:30 object 1").refusals == ["not-on-this-market"]


def test_correcting_a_price_that_never_was_names_the_latest():
    day = play(pair("11:00", 100) + "12:01:10 correct 101", **SINGLE)
    assert day.of("rejected", "reason", "facts") == [
        ("no-such-price", {"price": "101.00", "right_price": "100.00"})
    ]
