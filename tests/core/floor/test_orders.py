from support import SINGLE, play


def test_limits_and_amounts_are_rounded_toward_safety():
    day = play("09:00 buy 129 99.9\n09:00 sell 100 100.1\n09:00 buy 9\n09:00 buy 10 0.4", unit=10)
    assert day.of("accepted", "qty", "limit") == [(120, "99.50"), (100, "100.50")]
    assert day.refusals == ["below-unit", "below-tick"]


def test_an_unlimited_order_on_an_empty_book_rests_and_lapses():
    day = play("11:00 buy 100 id=a")
    assert day.of("price", "price", "suffix") == [(None, "-"), (None, "-G"), (None, "-G")]
    assert day.of("expired", "id", "reason") == [("a", "validity-ended")]


def test_the_odd_rest_waits_for_the_kassakurs():
    day = play("10:00 buy 120 100\n10:00 sell 130 100")
    assert day.paid == [("opening", "100.00", "b", 100), ("kassa", "100.00", "bB", 20)]


def test_amend_and_cancel():
    script = "11:00 buy 100 99 id=A\n11:01 amend a limit=market\n11:02 amend a qty=60\n11:03 sell 90 101 id=s"
    day = play(f"{script}\n12:10 cancel s\n12:11 cancel s\n12:12 cancel never", **SINGLE)
    assert day.of("amended", "id", "qty", "limit") == [("A", 100, None), ("A", 60, None)]
    assert day.of("cancelled", "id", "qty") == [("s", 30)]
    assert day.of("rejected", "id", "reason") == [("s", "unknown-order"), ("never", "unknown-order")]


def test_a_refused_amendment_leaves_the_order_as_it_was():
    day = play("11:00 buy 10 100 id=a\n11:01 amend a qty=20 limit=0.1\n11:02 sell 20 100 id=s", **SINGLE)
    assert (day.refusals, day.fills) == (["below-tick"], {"a": 10, "s": 10})


def test_numbers_are_not_given_to_orders_that_a_script_uses_later():
    assert play("09:00 buy 50\n09:01 buy 50 id=1").of("accepted", "id") == ["2", "1"]


def test_the_timetable_of_each_rulebook():
    times = {
        rulebook: play("", rulebook=rulebook).of("call", "kind", "time")
        for rulebook in ("floor-1994", "floor-2007")
    }
    assert times["floor-1994"] == [("opening", "10:30:00"), ("kassa", "12:00:00"), ("closing", "13:30:00")]
    assert times["floor-2007"] == [("opening", "09:00:00"), ("kassa", "12:00:00"), ("closing", "19:30:00")]


def test_nothing_trades_before_the_opening_or_after_the_closing():
    day = play("08:00 buy 50 100\n08:00 sell 50 100\n14:00 buy 50 100\n14:00 sell 50 100\n22:00 buy 50")
    assert day.of("trade", "time") == ["10:31:00"]
    assert len(day.of("expired")) == 3


def test_a_single_price_instrument_has_the_kassakurs_alone():
    day = play("09:00 buy 50 100\n09:00 sell 50 100\n12:30 buy 50 100\n12:30 sell 50 100", **SINGLE)
    assert day.notations == [("kassa", "100.00", "b", 50)]


def test_instruments_keep_their_own_books():
    script = "09:00 buy 50 X 100\n09:00 sell 50 Y 100\n09:00 buy 50 y 100"
    day = play(script, more="[[instrument]]\nsymbol = 'Y'")
    assert day.of("trade", "symbol", "buy", "sell") == [("Y", "3", "2")]
