import pytest

from support import SINGLE, pair, play

OPEN = "10:30 call\n10:30 fix\n"
STANDING = OPEN + "10:50 sell 100 101 id=s1\n10:50 sell 100 101 id=s2\n11:00 spanne 100 101\n"


def test_von_dir_takes_the_book_pro_rata_and_zurufe_go_by_time():
    day = play(STANDING + "11:00:01 von-dir 100 id=a\n11:00:02 von-dir 200 id=b\n11:00:03 von-dir id=c")
    assert day.of("trade", "buy", "sell", "qty", "dealing") == [
        ("a", "s1", 50, None),
        ("a", "s2", 50, None),
        ("b", "s1", 50, None),
        ("b", "s2", 50, None),
        ("b", "S3", 50, "aufgabe"),
    ]
    assert day.paid == [("variable", "101.00", "bB", 100), ("variable", "101.00", "b", 150)]
    assert day.of("expired", "id", "reason") == [("b", "one-price-only")]
    assert day.refusals == ["spanne-used-up"]


def test_with_order_the_rest_stays_and_shows_in_the_suffix():
    day = play(STANDING + "11:01 an-dich 150 order id=a\n11:02 cancel a")
    assert day.paid == [("variable", "100.00", "bB", 50)]
    assert day.of("aufgabe", "side", "qty", "price") == [("buy", 50, "100.00")]
    assert day.of("cancelled", "qty") == [100]


@pytest.mark.parametrize(
    ("lines", "refusals"),
    [
        ("11:10:00 von-dir", []),
        ("11:10:01 von-dir", ["nothing-to-accept"]),
        ("11:01 unlock\n11:02 von-dir", ["nothing-to-accept"]),
        ("11:01 spanne 100 -\n11:02 von-dir", ["nothing-to-accept"]),
        ("11:01 von-dir 49", ["less-than-a-lot"]),
        ("11:01 spanne 105 105.5", ["announcement-needed"]),
        ("11:01 insist", ["nobody-bound"]),
        ("11:01 size brief\n11:01 insist 250", ["more-than-named"]),
        ("12:00 request", ["no-variable-trading"]),
        (
            "11:01 request by=A\n11:01 spanne 100 101\n11:01:09 von-dir by=B\n11:01:09 von-dir by=A",
            ["asker-first"],
        ),
        ("11:01 request by=A\n11:01 spanne 100 101\n11:01:10 von-dir by=B", []),
    ],
)
def test_refusals(lines, refusals):
    assert play(STANDING + lines).refusals == refusals


def test_aussuchen_is_one_price_for_both_sides():
    day = play(OPEN + "11:00 aussuchen 100.5\n11:01 von-dir\n11:02 an-dich")
    assert day.of("aufgabe", "side", "price") == [("sell", "100.50"), ("buy", "100.50")]


def test_the_question_for_the_size_binds_the_asker():
    day = play(STANDING + "11:01 size brief by=Vogt\n11:01:05 insist")
    assert day.of("size", "qty", "price") == [(200, "101.00")]
    assert day.of("trade", "buyer", "qty") == [("Vogt", 100), ("Vogt", 100)]


def test_accepting_without_a_size_gets_a_lot_and_binds_to_the_rest():
    day = play(STANDING + "11:01 von-dir by=Vogt\n11:01:05 insist")
    assert [volume for *_, volume in day.paid] == [50, 150]


def test_the_automatic_seat_quotes_insists_and_names_a_bank():
    script = (
        "10:50 sell 100 100 by=Nordbank\n11:00 request\n11:01 size brief by=Vogt\n11:02 an-dich by=Kessler"
    )
    day = play(script, tick="0.1")
    assert day.of("spanne", "bid", "ask") == [("99.80", "100.00")]
    assert day.of("trade", "buyer", "seller", "qty") == [("Vogt", "Nordbank", 100), (None, "Kessler", 50)]
    assert day.of("aufgabe-closed", "id", "time") == [("A1", "11:22:00")]


@pytest.mark.parametrize(("following", "executed"), [(100.5, "100.50"), (101, "101.00"), (102, "100.00")])
def test_a_besserungsschein_gets_the_next_price_or_the_one_before(following, executed):
    script = (
        OPEN
        + "10:50 sell 1000 101 id=big\n11:00 spanne 100 101 besserung\n11:01 von-dir 100 id=z\n11:02 cancel big\n"
    )
    day = play(script + pair("11:10", following) + "11:10 spanne 100 102\n11:11 fix")
    assert day.of("trade", "buy", "price", "qty", "time", "dealing")[-1] == (
        "z",
        executed,
        100,
        "11:11:00",
        "aufgabe",
    )


def test_von_dir_in_a_call_evens_the_side_out_and_closes_the_acceptance():
    steps = "12:00 call\n12:00 taxe 100 101\n12:00 spanne 100 101\n12:00:05 von-dir id=z\n12:00:06 buy 10 zuruf id=late"
    day = play(f"11:00 buy 30 101\n11:00 sell 100 101\n{steps}\n12:00:07 fix", **SINGLE)
    assert (day.paid, day.fills["z"], day.of("held", "id")) == ([("kassa", "101.00", "b", 100)], 70, ["late"])


@pytest.mark.parametrize(("qty", "prices"), [(99, 1), (100, 2)])
def test_mehrfachnotierung_needs_its_least_turnover(qty, prices):
    day = play(
        pair("11:00", 100) + pair("12:30", 101, qty=qty) + pair("13:30", 101, qty=500), multiple=100, **SINGLE
    )
    assert [kind for kind, *_ in day.paid] == ["kassa"] * prices


@pytest.mark.parametrize(("kind", "first"), [("share", "kassa"), ("public-bond", "opening")])
def test_a_new_listing(kind, first):
    script = pair("10:00", 100) + "1994-09-13\n" + pair("10:00", 100) + "1994-09-14\n" + pair("10:00", 100)
    day = play(script, kind=kind, lot=50, first_day="1994-09-13")
    assert [
        (date[-2:], kind) for date, kind, volume in day.of("price", "date", "kind", "volume") if volume
    ] == [
        ("13", first),
        ("14", "opening"),
    ]


def test_the_move_to_variable_trading_takes_the_orders_along():
    script = "12:30 buy 70 100 until=ultimo\n12:30 sell 70 100 until=ultimo\n13:00 variable\n13:01 variable\n1994-09-13"
    day = play(script, **SINGLE)
    assert day.paid == [("opening", "100.00", "b", 50), ("kassa", "100.00", "b", 20)]
    assert day.refusals == ["variable-already"]


@pytest.mark.parametrize(
    ("qty", "refusals", "paid"),
    [(200, [], [("variable", "100.50", "b", 50)]), (50, ["spanne-overtaken"], [])],
)
def test_a_kt_order_overtakes_a_spanne_only_if_its_lot_could_fill_it(qty, refusals, paid):
    day = play(OPEN + f"11:00 spanne 100 100.5\n11:00:01 buy {qty} 102 kt\n11:00:02 von-dir 50")
    assert (day.refusals, day.paid) == (refusals, paid)
