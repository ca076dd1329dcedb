"""Blockhandel and Best Execution."""

import pytest
from xetra import trades, trading, xetra

BLOCKS = "10:00 buy 100 block id=a\n10:00 buy 200 block id=b\n10:00 sell 250 99 block id=s\n"
BOOK = "buy 100 99; sell 100 100 id=near; sell 100 101; executor N 0.01 200 300;"


def test_blocks_meet_at_the_midpoint_by_size_and_make_no_price():
    played = xetra(BLOCKS + "10:55 buy 1 99.5\n10:55 sell 1 101", least_block=100)
    assert (trades(played), played.paid) == ([("b", "s", 200, 100.25), ("a", "s", 50, 100.25)], [])


@pytest.mark.parametrize(
    ("spread", "reason"),
    [
        ("10:55 buy 1 99\n10:55 sell 1 101.5", "spread-too-wide"),
        ("10:51 buy 1 99.5\n10:51 sell 1 101", "spread-stale"),
        ("", "no-midpoint"),
    ],
)
def test_no_block_on_a_poor_spread(spread, reason):
    played = xetra(BLOCKS + spread, least_block=100)
    assert (played.fills, reason in played.of("notice", "reason")) == ({}, True)


@pytest.mark.parametrize(
    ("line", "least"), [("buy 99 block", 100), ("buy 100 block until=gtc", 100), ("buy 100 block", None)]
)
def test_block_refusals(line, least):
    assert trading(line, least_block=least).refusals == ["block-terms"]


def test_best_execution_improves_on_the_book_and_gives_no_price():
    played = trading(BOOK + "buy 50 executor=N id=c; sell 50 executor=n id=d")
    assert (trades(played), played.paid) == ([("c", "X1", 50, 99.99), ("X2", "d", 50, 99.01)], [])


def test_the_executor_also_serves_what_was_as_good_in_the_book():
    assert trades(trading(BOOK + "buy 200 executor=N id=c")) == [
        ("c", "X1", 200, 100.49),
        ("X2", "near", 100, 100),
    ]


@pytest.mark.parametrize(
    ("lines", "reason", "keys"),
    [
        ("buy 50 executor=M", "no-executor", {}),
        ("executor N; buy 50 executor=N", "no-executor", {}),
        ("buy 50 mtl executor=N", "best-excluded", {}),
        ("buy 201 executor=N", "best-too-large", {}),
        ("executor N 0.01 200 40; buy 50 executor=N", "best-too-large", {}),
        ("buy 200 executor=N", "no-potential-price", {"corridor": "0.5%"}),
        ("buy 50 99.5 executor=N", "no-better-price", {}),
        ("executor N 1 200 300; buy 50 executor=N", "no-better-price", {}),
    ],
)
def test_what_goes_on_to_the_book(lines, reason, keys):
    played = trading(BOOK + lines, **keys)
    assert (played.remarks, played.of("best-execution")) == ([reason], [])


def test_the_least_improvement():
    assert trading("executor N 0.0009 1 1").refusals == ["improvement-too-small"]


def test_the_automatic_executor_sets_his_parameters():
    played = trading("sell 100 100; buy 50 executor=N id=c", executor="N")
    assert trades(played) == [("c", "X1", 50, 99.999)]
