"""Designated Sponsors, and the Miniauktion that they can end."""

import pytest
from xetra import trading, xetra

TWO = {"sponsors": "N E"}
MINI = TWO | {"model": "mini-auction"}
QUOTES = "10:00 quote 99.5 500 100.5 500 by=N\n10:00 quote 99 500 101 500 by=E\n10:01 buy 10\n"


@pytest.mark.parametrize(
    ("lines", "reason"),
    [
        ("quote 98 500 101 500", "sponsor-spread"),
        ("quote 99 499 101 500", "sponsor-size"),
        ("quote 99 500 101 500 by=Z", "no-sponsor"),
        ("quote 99 500 101 500; quote 99 600 101 600", "sponsor-duration"),
        ("quote 99 500 101 500; cancel Q1", "sponsor-duration"),
    ],
)
def test_a_quote_keeps_spread_size_and_duration(lines, reason):
    assert trading(lines, **TWO).refusals == [reason]


def test_the_report_counts_requests_and_auctions():
    script = "10:00 request\n10:00:30 quote 99 500 101 500\n11:00 request\n11:05 quote 99 500 101 500"
    counts = "by", "requests", "answered", "auctions", "auctions_quoted"
    assert xetra(script, **TWO).of("sponsor-duties", *counts) == [("N", 2, 1, 3, 2), ("E", 2, 0, 3, 0)]
    assert xetra("10:00 request", sponsors="N").of("sponsor-duties", *counts) == [("N", 1, 1, 3, 3)]


def test_the_surplus_is_the_sponsors_first():
    script = "08:55 buy 30 100\n08:55 sell 10 100\n09:00:05 sell 5 accept-surplus by=A\n"
    played = xetra(script + "09:00:06 sell 6 accept-surplus by=N\n09:00:11 sell 7 accept-surplus by=A", **TWO)
    assert (played.refusals, played.of("trade", "qty")) == (["sponsors-first"], [10, 6, 7])


@pytest.mark.parametrize(("sponsor", "time"), [("N", "10:01:10"), ("E", "10:01:30")])
def test_only_the_sponsor_who_stood_first_ends_a_mini_auction(sponsor, time):
    played = xetra(QUOTES + f"10:01:10 quote 99.5 500 100.5 500 by={sponsor}", **MINI)
    assert played.of("trade", "time", "price") == [(time, "100.50")]


def test_nothing_is_immediate_in_a_mini_auction():
    assert trading("buy 5 100 ioc", **MINI).refusals == ["only-continuous"]
