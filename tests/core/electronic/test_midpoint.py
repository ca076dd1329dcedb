from itertools import product
from random import Random
from types import SimpleNamespace

import pytest
from xetra import trades, trading, xetra

from skontro.core.electronic.beside_the_book.midpoint import Offer, allot, in_play

SPREAD = "buy 1 99; sell 1 100.5;"


def test_size_goes_before_time_and_nothing_else_moves():
    played = trading(
        SPREAD + "sell 1 stop=100; buy 10 midpoint id=a; buy 20 midpoint id=b; sell 25 midpoint id=s"
    )
    assert trades(played) == [("b", "s", 20, 99.75), ("a", "s", 5, 99.75)]
    assert (played.paid, played.of("triggered")) == ([], [])


def test_a_new_spread_lets_waiting_orders_meet():
    played = trading(SPREAD + "buy 10 midpoint id=b; sell 10 100 midpoint id=s; buy 1 99.5")
    assert trades(played) == [("b", "s", 10, 100)]


def test_nothing_trades_in_a_call_or_outside_the_corridors():
    both = "buy 10 midpoint; sell 10 midpoint"
    assert trading(f"buy 1 90; sell 1 100; {both}", corridor="2%").fills == {}
    script = "".join(f"13:01 {line}\n" for line in (SPREAD + both).split(";"))
    assert xetra(script).of("trade", "time") == ["13:02:00"]


@pytest.mark.parametrize(("option", "filled"), [("ioc", {"b": 10, "s": 10}), ("fok", {})])
def test_immediate_midpoint_orders(option, filled):
    played = trading(SPREAD + f"buy 10 midpoint id=b; sell 15 midpoint {option} id=s; buy 5 midpoint")
    assert played.fills == filled


def test_volume_discovery_trades_reserves_only_and_keeps_the_second_limit():
    buyer = "buy 100 98 peak=10 discover=100 id=b; sell 50 midpoint;"
    assert trades(trading(SPREAD + buyer + "sell 60 102 peak=10 discover=99 id=s")) == [("b", "s", 50, 99.75)]
    assert trading(SPREAD + buyer + "sell 60 102 peak=10 discover=100").fills == {}


@pytest.mark.parametrize(
    ("line", "reason", "keys"),
    [
        ("buy 5 100 maq=2", "needs-other", {}),
        ("buy 5 100 discover=101", "needs-other", {}),
        ("buy 5 midpoint stop=101", "terms-clash", {}),
        ("buy 5 midpoint", "not-in-this-model", {"model": "auction"}),
        ("buy 5 midpoint by=A; sell 5 midpoint by=A", "crossing", {}),
    ],
)
def test_refusals(line, reason, keys):
    assert trading(line, **keys).refusals == [reason]


def test_an_owner_is_free_again_once_his_order_has_left_the_midpoint():
    lines = "buy 5 99 midpoint by=A id=a; buy 5 98 midpoint by=A; sell 5 99 midpoint by=A; cancel a;"
    assert trading(lines + "sell 5 99 midpoint by=A; sell 5 98 midpoint by=a").refusals == ["crossing"] * 2


def test_a_new_peak_puts_an_icebergs_reserve_behind_its_equals():
    twins = "buy 100 99 peak=10 discover=100 id=a; buy 100 99 peak=10 discover=100 id=b; sell 1 101;"
    played = trading(twins + "sell 10 99; sell 30 102 peak=10 discover=100 id=s")
    assert trades(played)[1:] == [("b", "s", 20, 100)]


@pytest.mark.parametrize("seed", range(60))
def test_the_allotment_is_the_best_of_all_that_are_possible(seed):
    chance = Random(seed)
    sides = [
        [Offer(SimpleNamespace(id=f"{side}{n}"), *sorted(chance.choices(range(1, 7), k=2))) for n in range(3)]
        for side in "bs"
    ]
    ways = [list(product(*([0, *range(o.least, o.most + 1)] for o in offers))) for offers in sides]
    volume = max(set(map(sum, ways[0])) & set(map(sum, ways[1])))
    fills = allot(*in_play(*map(iter, sides)))
    for offers, possible in zip(sides, ways, strict=True):
        assert tuple(fills.get(o.order.id, 0) for o in offers) == max(w for w in possible if sum(w) == volume)
