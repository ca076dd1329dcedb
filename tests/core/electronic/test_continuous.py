import pytest
from xetra import trades, trading, xetra

from skontro.core.market.views import Access
from skontro.core.room.room import Room

from support import make_day, play

TWO = "sell 100 101 id=a; sell 100 101 id=b;"


def test_a_partly_filled_order_keeps_its_place():
    assert trades(trading(TWO + "buy 30 101 id=x; buy 80 101 id=y")) == [
        ("x", "a", 30, 101),
        ("y", "a", 70, 101),
        ("y", "b", 10, 101),
    ]


@pytest.mark.parametrize(
    ("change", "first"),
    [("qty=50", "a"), ("qty=100", "a"), ("qty=150", "b"), ("limit=102; amend a limit=101", "b")],
)
def test_only_a_lower_quantity_keeps_the_place(change, first):
    assert trading(f"{TWO} amend a {change}; buy 10 101").of("trade", "sell") == [first]


@pytest.mark.parametrize(
    ("book", "incoming", "price"),
    [("", "99", 100), ("buy 1 102;", "99", 102), ("buy 1 102;", "103", 103), ("buy 1 98;", "", 100)],
)
def test_a_resting_market_buy_trades_at_the_highest_of_three(book, incoming, price):
    assert trades(trading(f"buy 10 id=m; {book} sell 10 {incoming} id=s")) == [("m", "s", 10, price)]


def test_an_icebergs_refill_leaves_no_crossed_book():
    played = trading(
        "sell 500 101 peak=100 id=i; sell 50 101 id=p; sell 70 101 hidden id=h; buy 700 102 id=x; sell 80 102 id=y"
    )
    assert played.of("trade", "sell", "qty") == [
        ("i", 100),
        ("p", 50),
        *[("i", 100)] * 4,
        ("h", 70),
        ("y", 80),
    ]


def test_fok_counts_nothing_beyond_a_corridor():
    played = trading("sell 100 101; sell 100 103; buy 200 103 fok id=f", corridor="2%")
    assert (played.fills, played.of("interruption"), played.of("expired", "id", "reason")[0]) == (
        {},
        [],
        ("f", "fok-unfilled"),
    )


def test_fok_counts_nothing_of_its_owners():
    played = trading("sell 100 101 by=B; sell 100 101 by=A; buy 200 101 fok by=A")
    assert (played.fills, played.refusals) == ({}, ["crossing"])


def test_ioc_trades_within_the_corridor_and_starts_an_interruption():
    played = trading("sell 100 101; sell 100 103; buy 200 103 ioc id=i", corridor="2%")
    assert (played.fills["i"], played.of("interruption", "kind", "price")) == (
        100,
        [("volatility", "103.00")],
    )


def test_the_reference_moves_only_after_the_incoming_order():
    assert trading("sell 1 101.5; sell 1 103; buy 2 103", corridor="2%").paid[:2] == [
        ("variable", "101.50", "", 1),
        ("auction", "103.00", "", 1),
    ]


def test_a_chain_of_ten_thousand_stops():
    lines = [f"buy 1 {20000 - n}; sell 1 stop={20000 - n}" for n in range(10_000)]
    script = "\n".join(f"10:00 {line}" for line in ";".join([*lines, "buy 1 10000; sell 1"]).split(";"))
    events = Room(make_day(script, rulebook="xetra-2016", last="20000", tick="1", corridor="90%")).play()
    assert [event.price // 10**6 for event in events if type(event).__name__ == "Traded"] == list(
        range(20000, 9999, -1)
    )


def test_a_trailing_stop_in_per_cent_moves_only_up():
    up_and_down = "".join(f"buy 1 {p}; sell 1 {p};" for p in (110, 106, 105, 104.5))
    assert trading(f"sell 5 trail=5% id=t; {up_and_down} buy 5 90").of("triggered", "price") == ["104.50"]


def test_each_trailing_stop_follows_the_best_price_since_it_came():
    def prices(*paid):
        return "".join(f"buy 1 {price}; sell 1 {price};" for price in paid)

    early, late = "sell 5 trail=8 id=early;", "sell 5 trail=3 id=late; sell 5 trail=20 id=far;"
    played = trading(early + prices(110, 104) + late + prices(106, 103.5, 103) + "amend far qty=4; buy 5 102")
    assert played.of("triggered", "id") == ["late", "early"]
    assert played.of("triggered", "price") == ["103.00", "102.00"]
    assert played.of("amended", "stop") == ["86.00"]


@pytest.mark.parametrize("others", [3, 150])
def test_crossing_is_found_in_a_call_however_deep_the_book(others):
    lines = [
        *(f"sell 1 {90 + n % 5} by=B{n}" for n in range(others)),
        *("sell 1 99 by=A id=a", "buy 1 98 by=A", "buy 1 99 by=a id=crossing", "cancel a", "buy 1 99 by=A"),
        *("sell 1 105 by=C", "buy 1 by=C id=unlimited"),
    ]
    played = xetra("".join(f"13:01 {line}\n" for line in lines))
    assert played.of("rejected", "id") == ["crossing", "unlimited"]


def test_one_cancels_other():
    played = trading(
        "sell 100 105 oco=98 oco-limit=97 id=o; buy 40 105; buy 1 98; sell 1 98; buy 100 97.5 id=b"
    )
    assert trades(played)[-1] == ("b", "o", 60, 97)
    assert trading("sell 10 105 oco=98; buy 10 105; buy 1 98; sell 1 98").of("triggered") == []


def test_an_order_waits_for_another_instrument():
    more = '[[instrument]]\nsymbol = "Y"\nlast = 50'
    played = trading("sell 5 X 100; buy 5 X on=y>=51 id=e; buy 1 Y 51; sell 1 Y 51", more=more)
    assert played.of("trade", "symbol", "qty") == [("Y", 1), ("X", 5)]


@pytest.mark.parametrize(
    ("then", "waiting"),
    [("", (3, 0)), ("cancel s", (2, 0)), ("amend s stop=102", (3, 0)), ("buy 1 Y 51; sell 1 Y 51", (2, 0))],
)
def test_the_book_counts_an_instruments_waiting_orders(then, waiting):
    lines = "buy 5 X stop=101 id=s", "sell 5 X trail=2", "buy 5 X 90 on=y>=51", *filter(None, then.split(";"))
    more = '[[instrument]]\nsymbol = "Y"\nlast = 50'
    room = Room(make_day("".join(f"10:00 {line}\n" for line in lines), rulebook="xetra-2016", more=more))
    room.advance(room.day.script[-1].at)
    books = (model.book(Access(book=True), 1, None) for model in room.models.values())
    assert tuple(book.waiting["stops"] for book in books) == waiting


def test_odd_lots_and_restricted_orders_wait_for_their_auction():
    played = trading(
        "buy 30 100 id=odd; buy 100 100 only=closing id=c; buy 100 100 only=opening; sell 200 100", lot=100
    )
    assert played.paid == [("auction", "100.00", "", 30), ("closing", "100.00", "", 100)]


def test_crossing_is_about_one_owner_and_orders_that_would_meet():
    assert trading("sell 5 101 by=A for=k; buy 5 101 by=A for=l").of("trade", "qty") == [5]
    assert trading("sell 5 101 by=B; sell 5 102 by=A; buy 5 by=A").refusals == []
    assert xetra("08:55 sell 5 101 by=A own\n08:55 buy 5 102 by=a own").refusals == ["crossing"]


def test_a_stop_that_would_meet_its_owner_is_deleted():
    played = trading("sell 5 103 by=A own; buy 5 stop=101 by=A own id=stop; buy 1 101; sell 1 101")
    assert played.of("trade", "price") == ["101.00"]
    assert played.of("expired", "id", "reason")[0] == ("stop", "crossing")


@pytest.mark.parametrize(
    ("line", "reason", "keys"),
    [
        ("buy 5 100.25", "off-tick", {}),
        ("buy 5 100", "below-least-size", {"least_size": 10}),
        ("buy 5 100 ioc peak=1", "terms-clash", {}),
        ("buy 5 hidden", "needs-limit", {}),
        ("buy 5 100 oco-limit=99", "needs-other", {}),
        ("buy 5 100 mtl", "takes-no-limit", {}),
        ("buy 5 mtl", "no-limit-to-take", {}),
        ("buy 5 100 ioc", "needs-round-lots", {"lot": 10}),
        ("buy 50 100 peak=5", "iceberg-size", {"least_peak": 10}),
        ("buy 1000000 100 peak=1", "iceberg-size", {}),
        ("buy 50 100 peak=5 until=gtc", "iceberg-for-the-day", {}),
        ("buy 5 100 hidden", "hidden-kind", {"kind": "bond"}),
        ("buy 5 on=DAX>=1", "unknown-index", {}),
        ("buy 5; sell 5", "no-reference", {"last": None}),
        ("buy 5 accept-surplus", "no-surplus", {}),
        ("buy 5 100 arranged", "pre-arranged", {}),
        ("cross 5 100", "crossing", {}),
        ("buy 5 100 until=2007-01-02", "validity-past", {}),
        ("taxe 99 101", "not-on-this-market", {}),
    ],
)
def test_refusals(line, reason, keys):
    assert trading(line, **keys).refusals == [reason]


@pytest.mark.parametrize(
    ("rulebook", "option", "home"),
    [
        ("xetra-2007", "hidden", "xetra-2016"),
        ("xetra-2008", "only=main", "xetra-2016"),
        ("xetra-2016", "kt", "floor-1994"),
        ("floor-2007", "ioc", "xetra-2007"),
    ],
)
def test_a_rulebook_names_the_one_that_has_what_it_lacks(rulebook, option, home):
    (facts,) = play(f"10:00 buy 50 100 {option}", rulebook=rulebook).of("rejected", "facts")
    assert facts["other_word"] == home


def test_a_triggered_one_cancels_other_can_be_lowered():
    played = trading("buy 10 95 oco=101 id=o; buy 1 101; sell 1 101; amend o qty=4")
    assert played.of("amended", "qty", "limit") == [(4, None)]
