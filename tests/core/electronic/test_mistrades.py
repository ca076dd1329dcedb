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


def test_a_participant_who_is_cut_off_can_do_nothing_and_their_orders_stay():
    played = xetra(
        "10:00 buy 5 99 by=A id=a\n10:01 disconnect a\n10:02 buy 5 99 by=A\n10:02 cancel a\n10:02 quote 99 500 100 500\n"
        "10:03 sell 2 99\n10:04 cancel-all A\n10:05 reconnect A\n10:06 buy 5 98 by=A id=b",
        sponsors="A",
    )
    assert (
        played.of("rejected", "reason", "rule")
        == [("cut-off-participant", "Bedingungen 2007 §§ 42, 42a")] * 3
    )
    assert (played.fills["a"], played.of("expired", "id", "reason")[0]) == (2, ("a", "all-cancelled"))
    assert "b" in played.of("accepted", "id")


def test_the_management_needs_no_deadline():
    assert after("2007-12-12\n10:00 annul 2").of("annulment", "number") == [2]


@pytest.mark.parametrize(
    ("between", "reference"),
    [("10:02 reprice 95", "95.00"), ("10:02 ex D 3", "98.00"), ("10:02 ex SP 2", "50.50")],
)
def test_an_annulment_undoes_no_later_decree_or_abschlag(between, reference):
    # Without the trade at 90, the price before it is 101.
    played = after(f"{between}\n10:03 annul 2\n10:10 buy 1\n10:10 sell 1")
    assert played.of("trade", "price")[-1] == reference


def test_an_annulled_auction_price_is_no_static_reference():
    # The static corridor is 6 %: 106.50 lies within it about 102.50, and outside it about 100.
    script = "08:00 buy 9 102.5\n08:00 sell 9 102.5\n09:05 buy 9 104.5\n09:05 sell 9 104.5\n{}\n09:10 buy 9 106.5\n09:10 sell 9 106.5"
    assert xetra(script.format("")).of("interruption") == []
    assert xetra(script.format("09:06 annul 1")).of("interruption", "high") == ["106.00"]
