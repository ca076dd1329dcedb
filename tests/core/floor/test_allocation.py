import pytest
from hypothesis import given
from hypothesis import strategies as st

from mirror import both_sides
from support import SINGLE, play, price


def test_orders_at_the_price_share_pro_rata_and_not_by_time():
    fills = price("buy 100 50, buy 300 50, buy 40, sell 240 50")["fills"]
    assert fills == {"1": 50, "2": 150, "3": 40, "4": 240}


def test_the_earlier_order_wins_a_tied_remainder():
    assert price("buy 10 50, buy 10 50, buy 10 50, sell 20 50")["fills"] == {"1": 7, "2": 7, "3": 6, "4": 20}


def test_rationing_treats_limited_and_unlimited_alike():
    assert price("buy 300, buy 100 60, sell 100 50", "--last", 50)["fills"] == {"1": 75, "2": 25, "3": 100}


def test_the_opening_shares_out_whole_lots():
    day = play("10:00 buy 100 100 id=a\n10:01 buy 100 100 id=b\n10:02 sell 150 100 id=s")
    assert day.fills == {"a": 100, "b": 50, "s": 150}


def test_at_the_kassakurs_a_variable_rest_stays_a_whole_lot():
    # Pro rata would be 75 each, and leave two rests of 25 that cannot trade again today.
    day = play("11:59:58 buy 100 100 id=a\n11:59:58 buy 100 100 id=b\n11:59:59 sell 150 100 id=s")
    assert day.fills == {"a": 100, "b": 50, "s": 150}


def test_where_the_total_does_not_allow_whole_rests_only_one_is_broken():
    day = play("11:59:58 buy 100 100 id=a\n11:59:58 buy 100 100 id=b\n11:59:59 sell 130 100 id=s")
    assert day.fills == {"a": 80, "b": 50, "s": 130}


@both_sides
@pytest.mark.parametrize(
    ("orders", "fills"),
    [
        # Only a variable order has a rest to keep tradable, so k takes what is no whole lot.
        (
            "buy 150 @100 id=v; buy 150 @100 only=kassa id=k; sell 130 @100 only=kassa id=s",
            {"v": 50, "k": 80},
        ),
        # 20 do not even cover the odd parts, 1 and 49, which share them. No lot is touched.
        ("buy 51 @100 id=v; buy 99 @100 id=w; sell 20 @100 id=s", {"w": 20}),
    ],
)
def test_whose_rest_stays_tradable(side, orders, fills):
    day = side.play(";".join(f"11:59:59 {order}" for order in orders.split(";")))
    assert {order: qty for order, qty in day.kept.items() if order != "s"} == fills


@given(st.lists(st.integers(1, 40), min_size=1, max_size=5), st.integers(1, 100))
def test_rests_are_whole_lots_whenever_some_division_makes_them_so(wishes, supply):
    supply, lot = min(supply, sum(wishes)), 10
    script = "".join(f"11:59:59 buy {qty} 100 id=b{i}\n" for i, qty in enumerate(wishes))
    day = play(f"{script}11:59:59 sell {supply} 100", lot=lot)
    possible = {0}
    for qty in wishes:
        choices = range(qty % lot, qty + 1, lot) if qty >= lot else range(qty + 1)
        possible = {so_far + choice for so_far in possible for choice in choices}
    fills = [day.fills.get(f"b{i}", 0) for i in range(len(wishes))]
    assert sum(fills) == supply
    assert all(fill <= qty for fill, qty in zip(fills, wishes, strict=True))
    whole = all((qty - fill) % lot == 0 for fill, qty in zip(fills, wishes, strict=True) if qty >= lot)
    assert whole == (supply in possible)


def test_tiny_orders_are_preferred_only_where_the_day_asks():
    script = (
        "11:00 buy 10 100 id=tiny\n11:00 buy 11 100 id=small\n11:00 buy 99 100 id=big\n11:00 sell 60 100 id=s"
    )
    assert play(script, **SINGLE).fills == {"tiny": 5, "small": 6, "big": 49, "s": 60}
    preferring = play(script, rules="prefer_tiny_orders = true", **SINGLE)
    assert preferring.fills == {"tiny": 10, "small": 5, "big": 45, "s": 60}
