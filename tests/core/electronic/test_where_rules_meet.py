"""Xetra and Quotrix, where one rule bears on another."""

import pytest
from xetra import FIXED, trading, xetra

import support
from mirror import both_sides

SPREAD = "09:10 buy 9 99.5\n09:10 sell 9 100.5\n"
BLOCKS = {"least_block": 1000}
MAKER = {"model": "market-maker", "rulebook": "xetra-2007"}
SHOWN = "10:00 indicate @99 100 @101 100;"


def play(side, script, rulebook="xetra-2016", **keys):
    return side.play(script, rulebook=rulebook, rules=FIXED, **keys)


@both_sides
@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("buy 9 @100 only=auction", "sell 9 @100"),
        ("buy 9 @100", "sell 9 @99 only=closing"),
        ("buy 2000 block", "sell 2000 block"),
        ("buy 9 midpoint", "sell 9 midpoint"),
        ("buy 90 @98 peak=9 discover=@101", "sell 90 @102 peak=9 discover=@99"),
    ],
)
def test_orders_that_could_ever_meet_their_owners_are_refused(side, first, second):
    day = play(side, f"10:00 {first} by=N own; 10:01 {second} by=N own", **BLOCKS)
    assert day.refusals == ["crossing"]


def test_a_rest_may_not_stay_opposite_its_owners_order():
    book = "buy 9 100 by=N only=auction; buy 9 100 by=S;"
    assert [trading(f"{book} sell {qty} 100 by=N").refusals for qty in (9, 10)] == [[], ["crossing"]]


def test_a_sponsor_does_not_quote_against_his_own_order():
    assert trading("buy 9 101 by=N own; quote 100 500 101 500", sponsors="N").refusals == ["crossing"]


def test_blocks_may_be_arranged_and_are_called_every_quarter_of_an_hour():
    day = xetra(SPREAD + "09:11 buy 2000 block arranged by=N\n09:11 sell 2000 block arranged by=S", **BLOCKS)
    assert (day.refusals, day.of("midpoint", "time", "volume")) == ([], [("09:17:00", 2000)])


def test_the_last_day_of_the_year():
    day = xetra(SPREAD + "13:40 buy 2000 block", date="2007-12-28", **BLOCKS)
    assert [time for time, reason in day.of("notice", "time", "reason") if reason == "block-call"] == [
        "13:45:00"
    ]
    assert day.of("day-end", "time") == ["15:00:00"]
    quotrix = xetra("11:59 request\n12:01 request", date="2007-12-28", rulebook="quotrix-2007")
    assert quotrix.of("rejected", "time") == ["12:01:00"]


@both_sides
@pytest.mark.parametrize("word", ["resume", "permit"])
def test_a_market_order_interruption_follows_an_extended_one(side, word):
    day = play(side, f"08:00 buy 90; 08:00 sell 9 @108; 09:03 {word}")
    assert day.of("interruption", "kind")[:3] == ["volatility", "extended-volatility", "market-order"]


@both_sides
@pytest.mark.parametrize("time", ["08:59:00", "09:00:10"])
def test_no_best_execution_for_an_order_that_came_during_an_auction(side, time):
    day = play(
        side,
        f"08:00 executor N 0.01 500 5000; 08:00 sell 90 @100; 08:00 buy 9 @100; {time} buy 9 @100 executor=N",
    )
    assert (day.of("best-execution"), day.remarks) == ([], ["best-excluded"])


@both_sides
def test_the_sponsors_first_right_is_capped_in_all(side):
    takes = "".join(
        f"09:00:0{n} sell {qty} @100 accept-surplus by=N;" for n, qty in enumerate((300, 201, 200), 1)
    )
    day = play(
        side, f"08:00 buy 2000 @100; 08:00 sell 9 @100; 08:00 quote @99 500 @101 500; {takes}", sponsors="N"
    )
    assert day.of("rejected", "time", "reason") == [("09:00:02", "sponsors-first")]


def test_a_first_price_shows_nothing():
    assert xetra("08:00 buy 9 100\n08:00 sell 9 100\n08:55 info", first_day="2007-12-10").refusals == [
        "nothing-shown"
    ]


@both_sides
def test_stops_fire_once_the_incoming_order_has_finished(side):
    day = play(side, "10:00 buy 9 @100; 10:00 buy 9 @99; 10:01 sell 90 @98 oco=@100 oco-limit=@99.5")
    assert [event["event"] for event in day.events if event["event"] in ("trade", "triggered")] == [
        "trade",
        "trade",
        "triggered",
    ]


@both_sides
def test_a_stop_can_be_moved(side):
    day = play(
        side,
        "10:00 sell 9 stop=@98 id=s; 10:00 buy 18 @99.5 id=b; 10:01 amend s stop=@99.5; 10:01 amend b stop=@99; 10:02 sell 9 @99.5",
    )
    assert (day.kept["s"], day.refusals) == (9, ["no-stop"])


@both_sides
def test_a_trailing_stop_fires_on_reaching_its_level_and_enters_as_a_new_market_order(side):
    script = (
        "10:00 sell 9 trail=1 id=t; 10:01 buy 1 @102; 10:01 sell 1 @102; 10:02 buy 10 @101; 10:02 sell 1 @101"
    )
    assert (play(side, script).of("triggered", "id", "limit"), play(side, script).kept["t"]) == (
        [("t", None)],
        9,
    )


def test_the_miniauktion_has_no_marktausgleich_but_the_opening_has():
    day = xetra("08:00 buy 20 100\n08:00 sell 9 100\n10:00 sell 5 100", model="mini-auction")
    assert [time for time, phase in day.of("phase", "time", "phase") if phase == "balancing"] == ["09:00:00"]


@pytest.mark.parametrize(
    ("model", "rulebook"), [("market-maker", "xetra-2007"), ("specialist", "xetra-2008")]
)
def test_a_quote_can_be_asked_for(model, rulebook):
    day = xetra("10:00 request", model=model, rulebook=rulebook)
    assert (day.refusals, day.of("quote", "binding").count(True), day.of("price", "volume")) == ([], 1, [0])


@both_sides
@pytest.mark.parametrize(("kind", "refusals"), [("share", ["less-than-indicated"]), ("warrant", [])])
def test_in_shares_the_quote_covers_what_was_indicated(side, kind, refusals):
    assert (
        play(side, SHOWN + "10:00 buy 9 @101; 10:01 quote @99 100 @101 99", kind=kind, **MAKER).refusals
        == refusals
    )


@both_sides
@pytest.mark.parametrize(("rulebook", "how"), [("xetra-2007", "ioc"), ("xetra-2007", ""), ("xetra-2008", "")])
def test_the_continuous_auction_has_a_marktausgleich(side, rulebook, how):
    script = SHOWN + f"10:00 buy 150 @101 id=b; 10:01 quote @99 100 @101 100; 10:01:40 sell 30 @100 {how}"
    day = play(side, script, model="market-maker", rulebook=rulebook)
    assert day.prices == [(101, "", 100), (101, "", 30)]


@both_sides
@pytest.mark.parametrize(
    ("order", "filled", "reason"),
    [("150 @101 ioc", 100, "ioc-rest"), ("150 @101 fok", 0, "fok-unfilled"), ("90 @100 ioc", 0, "ioc-rest")],
)
def test_the_continuous_auction_of_2007_takes_ioc_and_fok(side, order, filled, reason):
    day = play(side, SHOWN + f"10:00 buy {order} id=b; 10:00:05 quote @99 100 @101 100", **MAKER)
    assert (day.kept.get("b", 0), ("b", reason) in day.of("expired", "id", "reason")) == (filled, True)


def test_a_continuous_auction_begins_with_a_token_reference_price():
    day = xetra("10:00 buy 9", first_day="2007-12-10", **MAKER)
    assert day.of("reference-price", "price", "rule") == [("0.01", "BörsO 2007 §§ 68–69")]
    assert day.of("price", "price", "last") == [("100.50", "0.01")]


QUOTRIX_TRADE = "{0} request\n{0} quote {1} 500 {1} 500\n{0} von-dir 9\n"


@pytest.mark.parametrize(
    ("script", "refusals"),
    [
        (QUOTRIX_TRADE.format("08:30", 80) + "2007-12-17\n09:00 annul 1", []),
        (QUOTRIX_TRADE.format("21:00", 80) + "2007-12-17\n09:01 annul 1", ["no-recent-trade"]),
        ("10:00 reference 80 80.5\n" + QUOTRIX_TRADE.format("10:00", 80) + "10:01 annul 1", ["no-mistrade"]),
    ],
)
def test_a_quotrix_mistrade_is_off_the_market_and_annulled_within_an_hour_of_the_next_day(script, refusals):
    day = xetra(script, date="2007-12-14", rulebook="quotrix-2007")
    assert (day.refusals, len(day.of("annulment"))) == (refusals, 1 - len(refusals))


def test_small_peaks_are_bounded_over_all_icebergs():
    day = xetra("10:00 buy 10000 99 peak=1\n" * 11 + "10:00 buy 10000 99 peak=500")
    assert (day.refusals, len(day.of("accepted"))) == (["too-many-peaks"], 11)


@pytest.mark.parametrize(
    ("line", "keys", "rule"),
    [
        ("buy 9 mtl", MAKER, "Bedingungen 2007 § 33 (3)"),
        ("buy 9 100 ioc", {"model": "specialist", "rulebook": "xetra-2008"}, "FWB Bedingungen 2008 § 30"),
        ("buy 9 100 hidden", {"model": "specialist"}, "FWB BörsO 2010"),
        ("buy 9 midpoint", {"model": "mini-auction"}, "FWB BörsO 2016 § 68a"),
        ("buy 9 100 ioc", {"model": "mini-auction"}, "FWB BörsO 2016 § 68a"),
        ("buy 9 100 executor=N", {"rulebook": "xetra-2008"}, "FWB Bedingungen 2008 § 37"),
        ("suspend", {"rulebook": "quotrix-2007"}, "BörsO 2007 § 44"),
    ],
)
def test_citations(line, keys, rule):
    rulings = [event for event in xetra(f"10:00 {line}", **keys).events if "reason" in event]
    assert rulings[0]["rule"] == rule


@both_sides
@pytest.mark.parametrize("stray", ["sell 1 @102", "buy 1 @98"])
def test_a_stray_limit_does_not_price_market_orders(side, stray):
    assert play(side, f"08:00 buy 90; 08:00 sell 90; 08:00 {stray}").prices == [(100, "", 90)]


def test_a_quote_does_not_trade_with_itself():
    assert xetra("10:00 quote 100 500 100 500", **MAKER).refusals == ["crossing"]


def test_a_held_market_to_limit_order_reports_the_limit_that_it_takes():
    script = "08:59 sell 150 X 100.5\n08:59 buy 400 X 100.5\n09:00:04 buy 200 X 101\n09:00:05 sell 300 X mtl"
    played = xetra(script, rulebook="xetra-2007")
    assert played.of("amended", "id", "qty", "limit") == [("4", 300, "101.00")]
    names = [event["event"] for event in played.events]
    assert names[names.index("amended") :][:3] == ["amended", "price", "trade"]


def test_a_marktausgleich_after_an_annulled_auction_makes_its_price_the_reference_again():
    script = "08:59 sell 150 99.5\n08:59 buy 100 99.5\n09:00:05 annul X 1\n09:00:13 buy 50 fok\n10:00 sell 10 99\n10:00 buy 10 99"
    day = support.play(script, rulebook="xetra-2007", rules=FIXED)
    assert [(price, last) for price, last in day.of("price", "price", "last") if price] == [
        ("99.50", "100.00"),
        ("99.50", "100.00"),
        ("99.00", "99.50"),
    ]
