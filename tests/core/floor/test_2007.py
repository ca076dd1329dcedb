"""What BörsO 2007, its Entgeltordnung and its notices add to the floor."""

import pytest

from mirror import both_sides
from support import SINGLE, pair, play

IN_2007 = {"rulebook": "floor-2007"}
OPENED = "09:00 call; 09:00 fix;"


@both_sides
def test_the_limit_control_shows_an_order_each_time_it_becomes_executable(side):
    day = side.play(
        f"{OPENED} 10:00 buy 50 @100; 10:01 reference @99 @100; 10:02 reference @100 @101; 11:00 reference @99 @100; 11:30 reference @98 @99",
        **IN_2007,
    )
    assert day.of("limit-log", "alerted", "late") == [("10:01:00", False), ("11:00:00", True)]


@both_sides
def test_the_limit_control_watches_a_rest_anew(side):
    steps = "{0}:00 aussuchen @100; {0}:30 fix"
    day = side.play(
        f"{OPENED} 10:00 buy 100 @100 id=b; 10:00 sell 50 @100; {steps.format('10:00')}; 11:00 sell 50 @100; {steps.format('11:10')}",
        **IN_2007,
    )
    assert [late for order, late in day.of("limit-log", "id", "late") if order == "b"] == [False, True]


@pytest.mark.parametrize(
    ("currency", "rules", "fee"),
    [
        ("DM", "", "18.75"),  # 50,000 / 1.95583 = 25,564.59 is in the second band: 0.4 ‰, but at least 18.75.
        ("USD", 'conversion.USD = "2.5"', "15.00"),  # 20,000 at 0.75 ‰.
        ("EUR", "", "20.00"),
    ],
)
def test_an_amount_is_converted_before_the_fee_table_applies(currency, rules, fee):
    day = play(
        pair("08:00", 100, qty=50000), kind="bond", currency=currency, rules=rules, **SINGLE, **IN_2007
    )
    assert (day.of("fee", "amount"), day.remarks) == ([fee] * 2, [])


def test_a_currency_without_a_rate_is_pointed_out():
    assert play("", kind="bond", currency="USD", **IN_2007).remarks == ["no-rate"]


@pytest.mark.parametrize(("kind", "qty"), [("bond", 3000), ("public-bond", 1_234_567)])
def test_bonds_trade_variably_from_their_first_day_in_their_smallest_unit(kind, qty):
    day = play(pair("10:00", 100, qty=qty), kind=kind, first_day="2007-12-10", **IN_2007)
    assert (day.paid, day.of("query")) == ([("variable", "100.00", "bz", qty)], [])


def test_the_last_day_of_the_year_ends_at_two():
    day = play("", date="2007-12-28", **IN_2007)
    assert (day.of("call", "time")[-1], day.of("day-end", "time")) == ("13:30:00", ["14:00:00"])


@pytest.mark.parametrize(
    ("script", "keys", "event", "reason", "rule"),
    [
        ("10:40 request\n10:41 von-dir 150", {}, "expired", "one-price-only", "Bedingungen 1994 § 6.3.3"),
        ("10:00 buy 50", {"last_day": "2007-12-07"}, "rejected", "not-listed", "Bedingungen 1994 § 4 (8)"),
        (
            pair("11:00", 100),
            {"kind": "warrant", "issuer": "N", **SINGLE},
            "expired",
            "one-price-only",
            "FWB Bedingungen 2008 §§ 45–46",
        ),
        (pair("10:00", 122) + pair("11:00", 95), {}, "remark", "halted-for-day", "Bedingungen 1994 § 8a (2)"),
        (pair("10:00", 126), {}, "remark", "halted-for-day", "Bedingungen 1994 § 8a (1)"),
    ],
)
def test_citations(script, keys, event, reason, rule):
    assert (reason, rule) in play(script, **keys, **IN_2007).of(event, "reason", "rule")
