import pytest
from xetra import xetra

from skontro.tui.reports.board import Board

from support import make_day

TRADES = "10:00 buy 5 101 by=A\n10:00 sell 5 101 by=B\n10:01 buy 5 90 by=A\n10:01 sell 5 90 by=B\n"


def after(lines):
    return xetra(TRADES + lines, corridor="50%")


def test_a_far_trade_is_annulled_and_the_reference_goes_back():
    played = after("10:02 object 2 by=B\n10:02 object 1 by=A\n10:10 buy 1\n10:10 sell 1")
    assert (played.of("trade-undone", "number", "time"), played.of("notice", "reason")) == (
        [(2, "10:05:00")],
        ["trade-stands"],
    )
    assert played.of("trade", "price")[-1] == "101.00"
    board = Board(make_day().instruments)
    for event in played.raw:
        board.note(event)
    assert (board.listings["X"].paid, board.listings["X"].volume) == ([101_000_000] * 2, 6)


def test_a_later_price_keeps_the_reference_until_it_goes_too():
    assert after("10:02 annul 1").of("reference-price") == []
    assert after("10:02 annul 1\n10:03 annul 2").of("reference-price", "price") == ["100.00"]


@pytest.mark.parametrize(
    ("lines", "reason"),
    [
        ("10:32 object 2", "no-recent-trade"),
        ("10:02 annul 2\n10:03 annul 2", "no-recent-trade"),
        ("10:02 object 2 by=C", "not-a-party"),
        ("10:02 uphold 2", "no-objection"),
    ],
)
def test_refusals(lines, reason):
    assert after(lines).refusals == [reason]


def test_a_participant_who_is_cut_off_loses_their_orders():
    played = xetra(
        "10:00 buy 5 99 by=A\n10:01 disconnect a\n10:02 buy 5 99 by=A\n10:03 reconnect A\n10:04 buy 5 99 by=A"
    )
    assert (played.of("expired", "reason")[0], played.refusals, len(played.of("accepted"))) == (
        "all-cancelled",
        ["cut-off-participant"],
        2,
    )
