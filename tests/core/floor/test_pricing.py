import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import brute_force
from support import play, price

ORDERS = st.lists(
    st.tuples(
        st.sampled_from(["buy", "sell"]),
        st.sampled_from([1, 3, 7, 10, 10, 20, 20, 50, 100]),
        st.sampled_from([None, 20, 21, 22, 23, 25, 28, 29, 34]),
    ),
    min_size=1,
    max_size=9,
)


@settings(max_examples=600)
@given(ORDERS, st.none() | st.integers(15, 40), st.sampled_from(["floor-1994", "floor-2007"]))
def test_price_suffix_and_every_fill_agree_with_brute_force(orders, last, rulebook):
    text = ", ".join(f"{side} {qty} {limit or ''}" for side, qty, limit in orders)
    got = price(text, "--tick", 1, "--rules", rulebook, *(["--last", last] if last else []))
    expected = brute_force.find_price(orders, last, take_middle=rulebook == "floor-1994")
    if expected is None:
        assert (got["volume"], got["fills"]) == (0, {})
        return
    fills, suffix = brute_force.fills_and_suffix(orders, expected)
    assert got["price"] == f"{expected}.00"
    assert got["volume"] == brute_force.turnover(orders, expected)
    assert got["suffix"] == ("bz" if (suffix, rulebook) == ("b", "floor-2007") else suffix)
    assert got["fills"] == {str(place): qty for place, qty in enumerate(fills, 1) if qty}


@pytest.mark.parametrize(
    ("orders", "options", "expected"),
    [
        ("buy 100 104, sell 100 100", "--last 100", "102.00"),
        ("buy 100 104, sell 100 100", "--last 100 --rules floor-2007", "100.00"),
        ("buy 100 103, sell 100 100", "--last 100", "101.00"),
        ("buy 100 103, sell 100 100", "--last 104", "102.00"),
        ("buy 100 103, sell 100 100", "", "102.00"),
        ("buy 200 103, sell 100 100", "--last 100", "103.00"),
        ("buy 100, sell 100 98", "--last 101", "101.00"),
        ("buy 100, sell 100 98", "", "98.00"),
        ("buy 100, sell 100", "--last 101", "101.00"),
        ("buy 100, sell 100", "--last 100.5", "101.00"),
        ("buy 100, sell 100", "", None),
        ("buy 500, sell 100 102", "--last 100", "102.00"),
    ],
)
def test_tie_breaks(orders, options, expected):
    assert price(orders, "--tick", 1, *options.split())["price"] == expected


def test_a_variable_price_is_nearest_the_last_also_in_1994():
    assert play("11:00 buy 50 104\n11:00 sell 50 101").paid == [("variable", "101.00", "b", 50)]


def test_a_tenth_and_two_tenths_are_three_tenths():
    # In floats the middle of 0.2 and 0.4, and three ticks of 0.1, are both 0.30000000000000004.
    got = price("buy 10 0.3, buy 10 0.30, sell 10 0.300", "--tick", "0.1")
    assert (got["price"], got["fills"]) == ("0.30", {"1": 5, "2": 5, "3": 10})
    assert price("buy 10 0.4, sell 10 0.2", "--tick", "0.1")["price"] == "0.30"


def test_limits_far_apart_need_no_walk_over_the_ticks():
    assert price("buy 10 1000000, sell 10 0.01")["price"] == "500000.01"


@pytest.mark.parametrize(
    ("orders", "suffix"),
    [
        ("buy 100 100, sell 100 100", "b"),
        ("buy 109 100, sell 100 100", "*"),
        ("buy 110 100, sell 100 100", "bG"),
        ("buy 100 100, sell 400 100", "bB"),
        ("buy 100 100, sell 401 100", "ebB"),
        ("buy 401 100, sell 100 100", "ebG"),
        ("buy 101, sell 100 100", "ratG"),
        ("buy 100 100, sell 101", "ratB"),
    ],
)
def test_suffixes_on_both_sides_of_their_bounds(orders, suffix):
    assert price(orders, "--last", 100, "--tick", 1)["suffix"] == suffix


@pytest.mark.parametrize(("surplus", "suffix"), [(999, "*"), (1000, "bG")])
def test_a_bond_has_its_own_small_amount(surplus, suffix):
    assert price(f"buy {10000 + surplus} 99, sell 10000 99", "--kind", "bond")["suffix"] == suffix


@pytest.mark.parametrize(
    ("orders", "notation"),
    [
        ("buy 10 98, sell 10 102", ("98.00", "G")),
        ("buy 10 98, sell 10 101.99", ("101.99", "B")),
        ("buy 10 103, sell 10 104", ("103.00", "G")),
        ("buy 10, buy 10 99", (None, "-G")),
        ("buy 10 106, buy 10 99", (None, "-G")),
        ("buy 10 106, sell 10 120", ("106.00", "-T")),
        ("buy 10 98, sell 10 99", ("99.00", "B")),
        ("sell 10 105", ("105.00", "B")),
        ("sell 10 105.01", (None, "-B")),
        ("buy 10 95", ("95.00", "G")),
        ("buy 10 94.99", (None, "-G")),
        ("buy 10", (None, "-G")),
        ("buy 10 80, sell 10 104", ("104.00", "B")),
        ("buy 10 80, sell 10 120", ("100.00", "-T")),
        ("", (None, "-")),
    ],
)
def test_notation_without_turnover(orders, notation):
    got = price(orders, "--last", 100)
    assert (got["price"], got["suffix"], got["volume"]) == (*notation, 0)
