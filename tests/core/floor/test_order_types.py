import pytest

from support import SINGLE, pair, play, price


@pytest.mark.parametrize(
    ("orders", "kind", "volume"),
    [
        ("buy 10 200 ca, sell 10 201", "share", 10),
        ("buy 10 200 ca, sell 10 201.01", "share", 0),
        ("sell 10 199 ca, buy 10 198.01", "share", 10),  # 198.005, rounded back up
        ("sell 10 199 ca, buy 10 198", "share", 0),
        ("buy 10 100 ca, sell 10 100.05", "bond", 10),
        ("buy 10 100 ca, sell 10 100.06", "bond", 0),
    ],
)
def test_circa_stretches_the_limit(orders, kind, volume):
    assert price(orders, "--kind", kind)["volume"] == volume


def test_kt_is_filled_whole_or_left_out_the_latest_first():
    assert price("buy 100 50 kt, sell 100 50")["fills"] == {"1": 100, "2": 100}
    assert price("buy 100 50 kt, sell 99 50")["volume"] == 0
    assert price("buy 60 50 kt, buy 60 50 kt, sell 100 50")["fills"] == {"1": 60, "3": 60}
    found_again = price("buy 500 52 kt, buy 100 50, sell 100 50, sell 100 52", "--tick", 1)
    assert (found_again["price"], found_again["suffix"]) == ("50.00", "b")


def test_iw_goes_in_steps_that_need_no_sign():
    offers = "10:40 sell 100 103\n10:40 sell 100 105\n10:40 sell 200 109\n"
    day = play(offers + "11:00 buy 400 iw\n11:30 sell 200 104")
    # 109 is within a step of 105, but not of the 100 at which the order came.
    assert day.paid == [("variable", "105.00", "b", 200), ("variable", "105.00", "b", 200)]
    assert day.of("announcement") == []
    assert play(offers + "11:00 buy 400").of("announcement", "sign") == ["+"]


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("buy 50 100 fest", "fest-terms"),
        ("buy 50 fest until=ultimo", "fest-terms"),
        ("buy 50 zuruf until=ultimo", "zuruf-for-the-day"),
        ("buy 50 101 stop=100", "stop-with-limit"),
        ("buy 50 ca", "circa-without-limit"),
        ("buy 49 only=opening", "restriction-needs-lots"),
        ("buy 50 until=1994-09-09", "validity-past"),
        ("buy 50 fest id=a\n09:01 cancel a", "fest-stands"),
        ("buy 50 fest id=a\n09:01 amend a qty=10", "fest-stands"),
    ],
)
def test_terms_that_do_not_go_together(line, reason):
    assert play(f"09:00 {line}").refusals == [reason]


@pytest.mark.parametrize("kind", ["opening", "kassa", "closing"])
def test_an_order_for_one_price(kind):
    assert play(f"09:00 buy 50 100 only={kind}\n09:00 sell 50 100").paid == [(kind, "100.00", "b", 50)]


def test_2007_has_no_orders_for_the_closing():
    day = play("08:00 buy 50 100 only=closing", rulebook="floor-2007")
    assert day.of("rejected", "reason", "rule") == [("restriction-unknown", "BörsO 2007 § 32 (2)")]


@pytest.mark.parametrize(
    ("order", "queries"),
    [("50000 100", []), ("50001 100", ["extreme-size"]), ("50 150", []), ("50 150.5", ["extreme-limit"])],
)
def test_an_extreme_order_is_queried_and_its_customer_confirms(order, queries):
    day = play(f"09:00 sell {order}")
    assert (day.of("query", "reason"), day.of("accepted", "time")) == (queries, ["09:00:00"])


def test_a_queried_order_waits_for_the_answer_that_the_script_gives():
    day = play("09:00 sell 50 1000 id=a\n09:05 confirm a\n09:06 confirm a")
    assert (day.of("accepted", "time"), day.refusals) == (["09:05:00"], ["nothing-queried"])


def test_a_stop_does_not_fire_before_any_price():
    day = play("09:00 sell 50 stop=101\n09:00 buy 50 100")
    assert (day.paid, day.remarks) == ([], [])


@pytest.mark.parametrize(
    ("stop", "fires"),
    [
        ("sell 50 stop=99", True),
        ("sell 50 stop=98.5", False),
        ("buy 50 stop=99", True),
        ("buy 50 stop=99.5", False),
    ],
)
def test_a_stop_fires_at_its_mark(stop, fires):
    assert ("stop-reached" in play(f"09:00 {stop}\n" + pair("11:00", 99)).remarks) == fires


def test_a_stop_can_be_changed_and_cancelled_while_it_waits():
    day = play("09:00 sell 50 stop=99 id=s\n09:01 amend s qty=100\n09:02 cancel s\n" + pair("11:00", 99))
    assert (day.of("cancelled", "id", "qty"), day.remarks) == ([("s", 100)], [])


def test_a_chain_of_stops_is_a_row_of_prices():
    chain = "".join(f"10:40 sell 50 stop={99 - i} id=s{i}\n10:40 buy 50 {98 - i}\n" for i in range(4))
    day = play(chain + pair("11:00", 99))
    assert day.of("trade", "price", "sell")[1:] == [
        ("98.00", "s0"),
        ("97.00", "s1"),
        ("96.00", "s2"),
        ("95.00", "s3"),
    ]


def test_a_stop_for_the_kassakurs_fires_on_a_variable_price():
    day = play("09:00 sell 50 stop=99 only=kassa\n09:00 buy 50 98\n" + pair("11:00", 99))
    assert day.paid[1:] == [("kassa", "98.00", "b", 50)]


def test_a_compensation_is_marked_and_triggers_no_stop():
    day = play("09:00 sell 50 stop=99\n11:00 cross 100 99 by=Nordbank id=c")
    assert [notes for volume, notes in day.of("price", "volume", "notes") if volume] == [["C"]]
    assert (day.of("trade", "buyer", "seller", "qty"), day.remarks) == ([("Nordbank", "Nordbank", 100)], [])


def test_a_compensation_gives_way_to_the_book_and_its_rest_lapses():
    day = play("10:40 sell 50 99 id=s\n11:00 cross 100 100 id=c")
    assert day.of("trade", "buy", "sell", "qty") == [("c", "1", 50), ("c", "s", 50)]
    assert day.of("expired", "id", "reason") == [("1", "one-price-only")]
    assert ["C"] not in day.of("price", "notes")


def test_a_compensation_must_be_called_out():
    steps = "10:30 call\n10:30 fix\n11:00 cross 50 100\n11:00 spanne 100 101\n11:01 fix"
    day = play(f"{steps}\n11:02 call\n11:02 spanne 100 101\n11:03 fix")
    assert (day.refusals, day.of("trade", "time")) == (["compensation-uncalled"], ["11:03:00"])


def test_a_compensation_for_the_kassakurs_is_cancelled_as_a_whole():
    assert play("09:00 cross 7 100 only=kassa", **SINGLE).paid == [("kassa", "100.00", "b", 7)]
    assert len(play("09:00 cross 7 100 only=kassa id=c\n09:01 cancel c").of("cancelled")) == 2


@pytest.mark.parametrize(
    ("keys", "lot"),
    [
        ({}, 50),
        ({"par": 5}, 100),
        ({"par": 6}, 50),
        ({"kind": "convertible"}, 5000),
        ({"kind": "bond"}, 100_000),
        ({"kind": "public-bond"}, 1_000_000),
    ],
)
def test_lots_by_kind(keys, lot):
    day = play(pair("10:00", 100, qty=2 * lot - 1), **keys)
    assert [volume for *_, volume in day.paid] == [lot, lot - 1]
