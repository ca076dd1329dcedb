"""The price, the notation and the Zuruf, where one rule bears on another."""

import pytest

from mirror import both_sides
from support import SINGLE, play

IN_2007 = {"rulebook": "floor-2007"}
FLOORS = pytest.mark.parametrize("rulebook", ["floor-1994", "floor-2007"])
OPENED = "10:30 call; 10:30 fix;"
CALLED = "12:00 call; 12:00 taxe @100 @101; 12:00 spanne @100 @101;"


@both_sides
@pytest.mark.parametrize("stray", ["buy 1 @60", "buy 1 @60; 11:00 sell 1 @104", "sell 1 @140"])
@pytest.mark.parametrize(
    ("book", "price"),
    [
        ("buy 80 @102; 11:00 sell 80", 100),
        ("buy 80; 11:00 sell 80", 100),
        ("buy 80 @103; 11:00 sell 80 @99", 101),
    ],
)
def test_an_order_that_gets_nothing_does_not_pull_the_price(side, stray, book, price):
    day = side.play(f"11:00 {book}; 11:00 {stray}", **SINGLE)
    assert day.prices == [(price, "b", 80)]


@both_sides
@FLOORS
@pytest.mark.parametrize(("quote", "price"), [("@102.2 @103", 102.5), ("@99 @103", 100)])
def test_unlimited_orders_trade_within_a_parallel_markets_quote(side, rulebook, quote, price):
    day = side.play(f"08:00 reference {quote}; 08:00 buy 80; 08:00 sell 80", rulebook=rulebook, **SINGLE)
    assert [notation[0] for notation in day.prices] == [price]


@both_sides
@pytest.mark.parametrize(
    ("orders", "rulebook", "notation"),
    [
        ("buy 70 @92", "floor-1994", (None, "-G")),
        ("buy 70 @92", "floor-2007", (100, "-GT")),
        ("buy 70 @108", "floor-2007", (None, "-")),
        ("buy 70", "floor-2007", (None, "-G")),
        ("buy 70 @107; 08:00 sell 70 @109", "floor-2007", (107, "-T")),
    ],
)
def test_a_notation_without_a_limit_near_the_market(side, orders, rulebook, notation):
    day = side.play(f"08:00 {orders}", rulebook=rulebook, **SINGLE)
    assert (day.noted, day.refusals) == ([(*notation, 0)], [])


@pytest.mark.parametrize(("limit", "suffix"), [(3.6, "G"), (3.5, "-G")])
def test_without_an_announcement_step_near_is_ten_per_cent(limit, suffix):
    assert play(f"11:00 buy 9 {limit}", kind="warrant", last=4, tick=0.1, **SINGLE).of("price", "suffix") == [
        suffix
    ]


@both_sides
@pytest.mark.parametrize(
    ("book", "line", "outcome"),
    [
        ("buy 9 @99.5; 11:00 sell 9 @102", "fix @102 B", (102, "B")),
        ("buy 9 @99.5; 11:00 sell 9 @102", "fix @101", "wrong-notation"),
        ("buy 9; 11:00 buy 9 @103", "fix @102", "estimate-against-book"),
        ("buy 9; 11:00 buy 9 @103", "fix @104", (104, "-GT")),
    ],
)
def test_a_person_may_note_whatever_the_book_bears_out(side, book, line, outcome):
    day = side.play(f"11:00 {book}; 12:00 call; 12:00 taxe @100 @101; 12:01 {line}", **SINGLE)
    assert [*day.refusals, *(notation[:2] for notation in day.noted)] == [outcome]


@both_sides
def test_one_side_alone_is_announced_and_gets_its_estimate(side):
    day = side.play("11:00 buy 900; 12:00 call; 12:00 announce + @106 @107; 12:10 call; 12:10 fix", **SINGLE)
    assert (day.refusals, day.noted) == ([], [(106, "-GT", 0)])


@both_sides
@pytest.mark.parametrize(
    ("book", "line", "reason"),
    [
        ("buy 900", "announce + @100 @101", "announcement-needless"),
        ("buy 900", "announce + @112 @113", "wrong-sign"),
        ("sell 900", "announce + @106 @107", "announcement-needless"),
        ("buy 9 @112; 11:00 sell 9 @112", "announce ++ @106 @107", "taxe-against-sign"),
    ],
)
def test_sign_taxe_and_book_agree(side, book, line, reason):
    assert side.play(f"11:00 {book}; 12:00 {line}", **SINGLE).refusals == [reason]


@pytest.mark.parametrize(
    ("script", "kind", "notation", "refusals"),
    [
        ("", "bond", ("100.00", "-T"), []),
        ("12:00 call\n12:00 fix", "bond", ("100.00", "-T"), []),
        ("10:30 vorgabe 100.5", "bond", ("100.50", "-T"), []),
        ("10:31 guidance 100.5", "bond", ("100.00", "-T"), ["guidance-late"]),
        ("10:00 guidance 100.5\n11:00 buy 1000 99.5", "bond", ("99.50", "G"), []),
        ("", "share", (None, "-"), []),
    ],
)
def test_an_empty_bond_book_keeps_its_price_or_takes_the_issuers(script, kind, notation, refusals):
    day = play(script, kind=kind, **SINGLE)
    assert (day.of("price", "price", "suffix"), day.refusals) == ([notation], refusals)


@both_sides
@pytest.mark.parametrize(
    ("buyers", "kept"),
    [((300, 90), "b"), ((70, 90, 20), "ac"), ((40, 90, 50), "ac"), ((45, 45, 45), "ab")],
)
def test_the_kt_orders_that_cost_least_turnover_are_left_out(side, buyers, kept):
    orders = "".join(f"11:00 buy {qty} @100 kt id={name};" for name, qty in zip("abc", buyers, strict=False))
    filled = set(side.play(orders + "11:00 sell 90 @100 id=s", **SINGLE).kept) - {"s"}
    assert filled == set(kept)  # Of two choices that trade as much, the one with the earliest order.


@both_sides
def test_iw_keeps_its_reach_when_the_price_has_moved_on(side):
    script = "11:00 buy 100 iw only=kassa id=iw; 11:10 buy 50 @104; 11:10 sell 50 @104; 11:20 buy 50 @108; 11:20 sell 50 @108; 11:59:59 sell 100 @104"
    assert side.play(script).prices[-1] == (104.5, "b", 100)


@both_sides
@pytest.mark.parametrize("waiting", ["buy 100", "buy 100 @102", "buy 100 @101"])
def test_nobody_accepts_a_spanne_past_a_waiting_customer(side, waiting):
    day = side.play(f"{OPENED} 10:40 spanne @100 @101; 10:41 {waiting}; 10:42 von-dir 50")
    assert (day.refusals, day.prices) == (["spanne-overtaken"], [])


@both_sides
@pytest.mark.parametrize(("qty", "prices"), [("50", []), ("150", [(102, "b", 150)]), ("", [(102, "b", 150)])])
def test_an_acceptance_fills_the_better_limits_whole_or_is_refused(side, qty, prices):
    day = side.play(f"{OPENED} 10:40 sell 150 @101; 10:41 spanne @101 @102; 10:42 von-dir {qty}")
    assert (day.prices, day.refusals) == (prices, [] if prices else ["passes-over"])


@both_sides
def test_the_automatic_seat_renews_an_overtaken_spanne(side):
    day = side.play("10:40 request; 10:42 buy 100 @103 id=waits; 10:43 von-dir 50")
    bid, _ = sorted(map(side.price, day.of("spanne", "bid", "ask")[1]))
    assert (bid, day.refusals) == (103, [])
    assert day.prices[0][0] > 103


@both_sides
@FLOORS
def test_the_automatic_seat_calls_out_a_lone_unlimited_order(side, rulebook):
    day = side.play("10:40 buy 100 id=lone; 10:41 an-dich", rulebook=rulebook)
    assert day.of("spanne", "time", "bid", "ask")[0].count(None) == 1
    assert day.kept["lone"] == 100


@both_sides
@pytest.mark.parametrize(
    ("orders", "fills"),
    [
        ("buy 100 @101 zuruf id=a; 10:41 buy 100 @101 zuruf id=b", {"a": 100}),
        ("buy 100 @101 id=a; 10:40 buy 100 @101 id=b; 10:41 buy 400 @101 zuruf id=c", {"a": 50, "b": 50}),
        ("buy 50 @101 zuruf id=a; 10:41 buy 400 @101 id=b", {"a": 50, "b": 50}),
    ],
)
def test_in_variable_trading_zurufe_go_by_time(side, orders, fills):
    day = side.play(f"{OPENED} 10:40 {orders}; 10:42 sell 100 @101 id=s; 10:42 spanne @100 @101; 10:43 fix")
    assert day.kept == fills | {"s": 100}


@both_sides
@pytest.mark.parametrize(
    ("orders", "in_1994", "in_2007"),
    [
        ("buy 500 @101; 10:40 sell 50 @101", "b", "ebG"),
        ("buy 100 @101; 10:40 sell 50 @101 zuruf", "bG", "bG"),
        ("buy 100 @101 zuruf; 10:40 sell 50 @101", "bG", "bG"),
    ],
)
def test_a_variable_price_of_1994_is_bezahlt_but_for_a_zuruf(side, orders, in_1994, in_2007):
    assert side.play(f"10:40 {orders}").prices == [(101, in_1994, 50)]
    assert side.play(f"10:40 {orders}", **IN_2007).prices == [(101, in_2007, 50)]


@both_sides
@FLOORS
@pytest.mark.parametrize(("how", "refusals"), [("zuruf", []), ("", ["not-called"])])
def test_answering_a_bid_that_was_called_out_needs_no_spanne(side, rulebook, how, refusals):
    day = side.play(
        f"{OPENED} 10:40 sell 50 @101; 10:41 buy 50 @101 {how}; 10:41 fix @101", rulebook=rulebook
    )
    assert (day.refusals, len(day.prices)) == (refusals, 0 if refusals else 1)


@both_sides
@pytest.mark.parametrize("step", ["spanne @102 @103", "taxe @102 @103", "unlock", "fix @100.5"])
def test_an_accepted_spanne_stands(side, step):
    day = side.play(
        f"11:00 sell 300 @100; {CALLED} 12:00:05 von-dir id=z; 12:00:06 {step}; 12:00:07 fix", **SINGLE
    )
    assert (day.refusals, day.prices) == (["acceptance-stands"], [(101, "b", 300)])


@both_sides
@pytest.mark.parametrize(("qty", "later"), [(299, 1), (300, 0)])
def test_only_evening_out_a_side_closes_the_annahme(side, qty, later):
    day = side.play(
        f"11:00 sell 300 @101; {CALLED} 12:00:05 von-dir {qty}; 12:00:06 buy 1 @101 zuruf id=z; 12:01 fix",
        **SINGLE,
    )
    assert day.kept.get("z", 0) == later


GUARANTEE = f"{OPENED} 10:35 sell 600 @101 id=c; 10:36 spanne @100 @101 besserung; 10:36 von-dir 100 id=z;"


@both_sides
def test_a_besserungsschein_takes_what_the_next_price_leaves_and_the_rest_is_an_aufgabe(side):
    day = side.play(GUARANTEE + "10:38 buy 550 @101; 10:39 fix")
    assert (day.prices, day.kept["z"], day.of("aufgabe", "qty")) == ([(101, "b", 600)], 100, [50])


@both_sides
@pytest.mark.parametrize("halt", ["suspend", "interrupt"])
def test_a_besserungsschein_does_not_trade_in_a_halt(side, halt):
    assert side.play(GUARANTEE + f"10:38 {halt}").of("trade") == []


@both_sides
@pytest.mark.parametrize(
    ("orders", "is_triggered"),
    [("buy 50 @102 by=A; 10:00 sell 50 @102 by=A", True), ("cross 50 @102 by=A only=opening", False)],
)
def test_only_a_compensation_spares_a_stop(side, orders, is_triggered):
    day = side.play(f"10:00 buy 50 stop=@102; 10:00 {orders}")
    assert ("stop-reached" in day.remarks, day.of("price", "notes")[0] == []) == (is_triggered, is_triggered)


@pytest.mark.parametrize("event", ["ex SP 2", "suspend", "offer"])
def test_what_clears_the_book_ends_a_queried_order_too(event):
    day = play(f"10:00 buy 50 30 id=old\n10:10 {event}\n10:20 confirm old")
    assert (day.of("expired", "id"), day.refusals) == (["old"], ["nothing-queried"])


def test_a_dividend_lowers_a_queried_order_too():
    assert play("10:00 buy 50 30 id=old\n10:10 ex D 2\n10:20 confirm old").of("accepted", "limit") == [
        "28.00"
    ]


@both_sides
def test_a_stop_on_the_floor_can_be_moved(side):
    day = side.play(
        "10:00 buy 50 stop=@104 id=s; 10:00 buy 50 @90 id=b; 10:01 amend s stop=@101; 10:01 amend b stop=@101; 10:02 buy 50 @101; 10:02 sell 100 @101"
    )
    assert (day.kept["s"], day.refusals) == (50, ["no-stop"])


@both_sides
@pytest.mark.parametrize("answer", ["10:41 withhold", "15:00 consent"])
def test_a_rationing_without_consent_leaves_no_book_locked(side, answer):
    lines = sorted(["10:40 buy 300 id=b", "10:40 sell 50 @100", answer, "11:00 sell 250 @100"])
    assert side.play(";".join(lines)).kept["b"] == 300


@both_sides
def test_an_announcement_without_consent_ends_when_the_price_needs_none(side):
    day = side.play("10:40 buy 50 id=b; 10:40 sell 50 @108; 10:41 withhold; 11:00 sell 50 @101")
    assert day.prices == [(101, "b", 50)]


@both_sides
def test_a_rationing_ends_when_a_zuruf_makes_it_needless(side):
    script = "11:00 buy 400; 11:00 sell 100 @101; 11:00 sell 300 @112; 12:00 call; 12:00 ration @101 @101; 12:00:05 sell 300 @102 zuruf; 12:00:10 spanne @101 @102; 12:01 fix"
    assert side.play(script, **SINGLE).prices == [(102, "b", 400)]


def test_the_reach_of_an_iw_order_is_never_noted():
    day = play("11:00 buy 1 iw\n11:00 sell 10 4.5", kind="warrant", last=4, tick=0.05, **SINGLE)
    assert day.notations == [("kassa", None, "-B", 0)]


def test_no_price_is_rationed_while_one_without_a_sign_clears():
    book = "12:30 sell 200 88\n12:31 buy 50\n12:32 buy 50 99\n13:29:20 buy 100 99.5\n"
    assert play(book + "13:30:02 call\n13:30:13 ration 99.5 100.5").refusals == ["rationing-needless"]


def test_a_kt_order_that_gets_nothing_does_not_push_the_price_to_a_sign():
    book = "08:00 buy 53 97\n08:00:01 sell 53 93 kt\n08:00:02 sell 153\n08:00:04 buy 100 101.5"
    day = play(book, rulebook="floor-2007", **SINGLE)
    assert (day.of("price", "price", "volume"), day.of("announcement")) == ([("97.00", 153)], [])


def test_what_was_owed_on_an_old_spanne_does_not_trade_at_a_price_outside_it():
    book = "11:00 buy 200 103\n11:00 sell 100 103\n12:00 call\n12:00:10 taxe 99 100\n12:00:20 spanne 99 100\n"
    day = play(book + "12:00:25 von-dir 50\n12:00:50 spanne 102.5 103\n12:01:30 fix", **SINGLE)
    assert (day.paid, day.of("aufgabe")) == ([("kassa", "103.00", "bG", 100)], [])
