from itertools import permutations
from random import Random

import pytest
from xetra import trades, xetra

from skontro.core.market.moment import HOUR, MINUTE, midnight
from skontro.core.market.terms import Side
from skontro.core.market.views import Access
from skontro.core.room.room import Room

from support import make_day, play, price


def call(orders):
    return "".join(f"08:55 {line}\n" for line in orders.split(";"))


@pytest.mark.parametrize(
    ("orders", "last", "expected"),
    [
        ("buy 30 102, buy 10 101, sell 20 99, sell 20 101", 100, "101.00"),  # 40 trade at 101 alone
        ("buy 20 102, buy 10 100, sell 20 100", 100, "102.00"),  # no surplus at 102, 10 at 100
        ("buy 30 102, sell 20 100", 100, "102.00"),  # buy surplus at both
        ("buy 20 102, sell 30 100", 102, "100.00"),  # sell surplus at both
        ("buy 20 103, sell 20 100", 101, "100.00"),
        ("buy 20 102, sell 20 100", 101, "102.00"),  # equally near
        ("buy 20, sell 10", 101, "101.00"),
        ("buy 20 99, sell 10 100", 101, None),
    ],
)
def test_the_price_whatever_the_order_of_entry(orders, last, expected):
    prices = {
        price(",".join(entry), "--rules", "xetra-2007", "--last", last, "--tick", 1)["price"]
        for entry in permutations(orders.split(","))
    }
    assert prices == {expected}


def test_the_reference_itself_can_be_the_price():
    played = xetra(call("buy 20 103; sell 20 100"), "electronic.reference_between = true", last="101")
    assert played.paid == [("opening", "101.00", "", 20)]


def test_fills_go_by_market_price_visibility_and_time_with_an_icebergs_whole_size():
    orders = "buy 10 100 hidden id=h; buy 30 100 peak=5 id=i; buy 10 100 id=p; buy 5 101 id=b; buy 5 id=m; sell 45 100 id=s"
    assert xetra(call(orders)).fills == {"m": 5, "b": 5, "i": 30, "p": 5, "s": 45}


def test_a_partly_filled_order_keeps_its_place_after_the_auction():
    played = xetra(call("buy 10 100 id=a; buy 10 100 id=b; sell 5 100") + "10:00 sell 5 100")
    assert played.of("trade", "buy") == ["a", "a"]


@pytest.mark.parametrize("seed", range(25))
def test_the_indicative_price_is_the_executed_one(seed):
    chance = Random(seed)
    options = ("", "", "", "peak=5", "hidden", "only=opening", "only=closing", "stop=100")
    lines = (
        f"{chance.choice(list(Side))} {chance.randint(1, 9) * 5} {chance.randint(98, 102)} {chance.choice(options)}"
        for _ in range(12)
    )
    played = xetra(call(";".join(lines)) + "08:59:59 info")
    assert played.of("info", "price", "volume") == played.of("price", "price", "volume")[:1]


def test_market_to_limit_takes_the_auction_price_or_is_deleted():
    assert xetra(call("buy 20 mtl; sell 10 101")).of("amended", "qty", "limit") == [(10, "101.00")]
    assert xetra(call("buy 20 mtl")).of("expired", "reason") == ["no-auction-price"]


def test_the_random_end_follows_the_seed():
    ends = [
        play("", rulebook="xetra-2007", top=f"seed = {seed}").of("price", "time")[0]
        for seed in (1, 1, 2, 3, 4)
    ]
    assert ends[0] == ends[1]
    assert len(set(ends)) > 1
    assert all("09:00:00" <= end <= "09:00:30" for end in ends)


@pytest.mark.parametrize(("rulebook", "option"), [("xetra-2016", "accept-surplus"), ("xetra-2007", "ioc")])
def test_the_surplus_is_taken_at_the_auction_price_and_other_orders_wait(rulebook, option):
    script = (
        call("buy 30 101 id=a; sell 10 100 id=b")
        + f"09:00:05 sell 15 99 id=w\n09:00:06 sell 12 {option} id=s"
    )
    played = xetra(script, rulebook=rulebook)
    assert played.of("trade", "sell", "qty", "price", "time") == [
        ("b", 10, "101.00", "09:00:00"),
        ("s", 12, "101.00", "09:00:06"),
        ("w", 8, "101.00", "09:00:20"),
    ]


def at(limit, more=""):
    """Inner corridor 2 %, middle 4 %, outer 10 %."""
    return xetra(call(f"buy 10 {limit}; sell 10 {limit}") + more, corridor="2%")


@pytest.mark.parametrize(
    ("limit", "more", "kinds", "time"),
    [
        (102, "", 0, "09:00:00"),
        (104, "", 1, "09:02:00"),
        (104.5, "", 2, "09:05:00"),
        (110, "09:30 resume", 2, "09:30:00"),
        (111, "09:30 resume\n09:40 permit", 2, "09:40:00"),
        (111, "09:10 sell 10 108\n09:10 cancel 2", 2, "09:10:00"),
        (111, "09:03 buy 1 111\n09:03 sell 1 111\n" * 2, 2, "09:17:00"),
    ],
)
def test_the_three_corridors(limit, more, kinds, time):
    played = at(limit, more)
    assert played.of("interruption", "kind") == ["volatility", "extended-volatility"][:kinds]
    assert played.of("trade", "time")[0] == time


def test_an_unfair_price_beyond_the_outer_corridor_ends_the_day():
    played = at(111)
    assert (played.notations, played.of("notice", "reason")) == ([], ["no-more-auctions"])
    assert at(105, "09:03 forbid\n09:04 permit\n09:05 permit").refusals == [
        "within-outer-corridor",
        "no-extended-interruption",
    ]


def test_the_static_corridor_stays_while_the_price_creeps():
    script = "".join(f"10:00 buy 1 {p}\n10:00 sell 1 {p}\n" for p in (101.5, 103, 104.5))
    assert xetra(script, corridor="2%").of("interruption", "price", "high") == [("104.50", "104.00")]


def test_the_market_order_interruption_comes_once_and_may_end_early():
    script = call("buy 20; sell 10 100")
    assert xetra(script).of("trade", "time") == ["09:02:00"]
    assert xetra(script + "09:00:40 sell 10 100").of("trade", "time") == ["09:00:40"] * 2
    assert (
        xetra(script + "09:00:30 sell 4 100\n09:00:50 amend 1 qty=14").of("trade", "time") == ["09:00:50"] * 2
    )


def test_a_further_volatility_interruption_follows_the_market_order_one():
    played = xetra(call("buy 20; sell 10 103") + "09:03 sell 10 105", corridor="2%")
    assert played.of("interruption", "kind") == [
        "volatility",
        "market-order",
        "volatility",
        "extended-volatility",
    ]


def test_suspension_clears_the_book_and_an_auction_reopens():
    played = xetra(
        "09:30 buy 5 100\n10:00 suspend X\n10:05 buy 5 100 id=b\n10:05 sell 5 100 id=s\n11:00 resume X"
    )
    assert (trades(played), played.of("trade", "time")) == ([("b", "s", 5, 100)], ["11:10:00"])
    assert xetra("10:00 outage\n10:01 buy 5 100\n10:02 restore").refusals == ["outage"]


def test_the_model_auction_trades_once():
    assert xetra("10:00 buy 5 100\n10:00 sell 5 100", model="auction").of("price", "kind", "time") == [
        ("auction", "13:25:00")
    ]


def test_validity():
    script = "10:00 buy 1 90 id=d\n10:00 buy 1 90 until=gtc id=g\n18:00 buy 1 90 id=late\n2007-12-11\n2008-03-06\n2008-03-07"
    assert xetra(script).of("expired", "id", "date", "time") == [
        ("d", "2007-12-10", "17:35:00"),
        ("late", "2007-12-11", "17:35:00"),
        ("g", "2008-03-07", "20:30:00"),  # Its 90th day is Saturday, 8 March.
    ]


@pytest.mark.parametrize(
    ("lines", "reference"),
    [
        ("10:00 meeting 1.5", "98.50"),
        ("18:00 floor-price 102", "102.00"),
        ("10:00 buy 1 101\n10:00 sell 1 101\n18:00 floor-price 102", "101.00"),
        ("10:00 reprice 90", "90.00"),
    ],
)
def test_the_next_days_reference(lines, reference):
    assert xetra(f"{lines}\n2007-12-11\n08:55 buy 7\n08:55 sell 7").paid[-1] == ("opening", reference, "", 7)


@pytest.mark.parametrize(
    ("line", "reason"), [("cancel-all a", "all-cancelled"), ("lot 10", "terms-changed"), ("ex D 1", "ex-day")]
)
def test_the_management_deletes_orders(line, reason):
    assert xetra(f"10:00 buy 5 99 by=A\n10:01 {line}").of("expired", "reason") == [reason]


def test_a_trader_sees_neither_hidden_size_nor_a_closed_book():
    day = make_day(
        call("sell 50 101 peak=10; sell 7 101 hidden; sell 9 102; sell 4 101 by=Lehrbank"),
        rulebook="xetra-2016",
    )
    room, trader = Room(day), Access(bank="Lehrbank")

    def asks(access):
        return [(row.qty, row.orders, row.unseen) for row in room.models["X"].book(access, 5).asks]

    room.advance(midnight(day.date) + 8 * HOUR + 56 * MINUTE)
    assert asks(trader) == [(14, 2, 0)]
    room.advance(midnight(day.date) + 10 * HOUR)
    assert (asks(trader), asks(Access(book=True))) == ([(14, 2, 0), (9, 1, 0)], [(14, 2, 47), (9, 1, 0)])
    assert [order.place for order in room.models["X"].orders(trader)] == [(2, 10)]


@pytest.mark.parametrize("seed", range(30))
def test_generated_days_lose_nothing_and_break_no_limit(seed):
    chance, lines = Random(seed), []
    options = (
        "",
        "",
        "",
        "ioc",
        "fok",
        "peak=10",
        "hidden",
        "only=auction",
        "stop=99",
        "oco=102",
        "accept-surplus",
        "by=A",
    )
    for n in range(150):
        time = f"{chance.choice(('08:59', '09:00', '09:02', '10:00', '13:01', '13:02', '17:35'))}:{chance.randint(0, 59):02}"
        limit, option = chance.choice(
            [(chance.randint(96, 104), chance.choice(options))] * 5
            + [("", chance.choice(("", "mtl", "trail=1")))]
        )
        other = chance.choice((f"cancel o{n // 2}", f"amend o{n // 2} qty={chance.randint(1, 8) * 5}"))
        lines.append(
            f"{time} "
            + (
                other
                if n % 5 == 4
                else f"{chance.choice(list(Side))} {chance.choice((10, 20, 25, 40))} {limit} {option} id=o{n}"
            )
        )
    played, left, limits = xetra("\n".join(lines), lot=10, corridor="2%"), {}, {}
    for event in played.events:
        if event["event"] in ("accepted", "amended", "triggered"):
            left[event["id"]], limits[event["id"]] = event.get("qty") or left[event["id"]], event["limit"]
        elif event["event"] in ("cancelled", "expired"):
            left[event["id"]] -= event.get("qty") or event["facts"]["qty"]
        elif event["event"] == "trade":
            assert (
                float(limits[event["sell"]] or 0)
                <= float(event["price"])
                <= float(limits[event["buy"]] or 999)
            )
            left[event["buy"]] -= event["qty"]
            left[event["sell"]] -= event["qty"]
    tomorrows = {name for name, until in played.of("accepted", "id", "until") if until}
    assert played.fills
    assert {name for name, qty in left.items() if qty} <= tomorrows
