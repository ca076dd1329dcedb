import pytest
from xetra import trades, xetra

from support import play, price, skontro


def specialist(script, **keys):
    return xetra(script, model="specialist", **keys)


def market_maker(script, **keys):
    return xetra(script, model="market-maker", **keys)


@pytest.mark.parametrize(
    ("orders", "rules", "expected"),
    [
        ("buy 10 103, sell 10 98", "xetra-2007", "99.00"),  # nearest the reference
        ("buy 10 103, sell 10 98", "xetra-2008", "101.00"),  # 100.5, rounded up
        ("buy 20 110, sell 10 98", "xetra-2008", "105.00"),  # buy surplus: the quote's ask
        ("buy 10 103, sell 20", "xetra-2008", "95.00"),
        ("buy 10 94, sell 10 90", "xetra-2008", None),
        ("buy 10, sell 10 market stop=95", "xetra-2008", "100.00"),
    ],
)
def test_the_price_within_a_quote(orders, rules, expected):
    assert (
        price(orders, "--rules", rules, "--last", 99, "--tick", 1, "--quote", 95, 0, 105, 0)["price"]
        == expected
    )


@pytest.mark.parametrize(
    "options", [("--quote", 101, 1, 99, 1), ("--quote", 99, 1, 101, 1, "--rules", "floor-1994")]
)
def test_a_quote_that_cannot_be_is_an_error(tmp_path, options):
    (tmp_path / "orders.csv").write_text("side,qty,limit\nbuy,1,100\n")
    assert skontro("price", tmp_path / "orders.csv", *options).exit_code == 2


def test_the_freeze_holds_entries_and_the_quote_ends_it():
    played = specialist("""
        10:00:00 buy 10 id=a
        10:00:01 freeze
        10:00:02 cancel a
        10:00:03 sell 10 90 id=late
        10:00:04 quote 99 50 101 50
    """)
    assert (trades(played), played.of("held", "id")) == ([("a", "Q2", 10, 101)], ["a", "late"])
    assert played.of("expired", "id", "reason")[:2] == [("Q1", "quote-spent"), ("Q2", "quote-spent")]
    assert played.refusals == ["unknown-order"]


def test_a_freeze_runs_out_without_a_price():
    played = specialist("10:00 buy 10 id=a\n10:00 freeze\n10:00:30 cancel a")
    assert (played.notations, played.of("cancelled", "time")) == ([], ["10:01:00"])


def test_the_quote_sets_off_stops_and_without_turnover_its_bid_is_the_price():
    played = specialist("10:00 sell 10 stop=98 id=s\n10:01 quote 99 50 101 50\n10:02 quote 98 50 100 50")
    assert played.notations == [("auction", "99.00", "", 0), ("auction", "98.00", "", 10)]


def test_the_market_makers_quote_stands_and_a_surplus_brings_a_call():
    played = market_maker(
        "10:00 quote 99 50 101 50\n10:05 buy 80 101\n10:05:10 quote 99 80 101 80\n10:05:11 cancel Q2"
    )
    assert (played.of("price", "time", "volume"), played.refusals) == (
        [("10:05:30", 50)],
        ["quote-stands"] * 2,
    )
    assert market_maker("10:00 quote 99 50 101 50\n10:05 buy 20").of("price", "time") == ["10:05:00"]


def test_a_quote_wider_than_indicated_is_noted():
    assert specialist("10:00 indicate 99 5 101 5\n10:01 quote 98 5 101 5").remarks == ["wider-than-indicated"]


@pytest.mark.parametrize(
    ("script", "reason"),
    [
        ("08:00 quote 99 5 101 5", "no-quotes-now"),
        ("10:00 quote 101 5 99 5", "bid-above-ask"),
        ("10:00 indicate 99.1 5 101 5", "off-tick"),
        ("10:00 freeze\n10:00 freeze", "frozen-already"),
        ("10:00 unlock", "not-frozen"),
        ("10:00 buy 50 100 peak=5", "not-in-this-model"),
        ("10:00 suspend\n10:01 freeze", "suspended"),
    ],
)
def test_refusals(script, reason):
    assert specialist(script).refusals == [reason]


@pytest.mark.parametrize("model", ["specialist", "market-maker"])
def test_the_automatic_quoter_fills_what_is_executable(model):
    assert xetra("10:00 buy 2000 id=b", model=model).fills["b"] == 2000


@pytest.mark.parametrize("model", ["specialist", "market-maker", "continuous", "auction", "mini-auction"])
def test_with_a_crowd_no_limit_is_broken_and_the_day_repeats(model):
    first, second = (
        play("", rulebook="xetra-2016", model=model, tick="0.1", more="[crowd]\nactivity = 30")
        for _ in range(2)
    )
    limits = dict(first.of("accepted", "id", "limit"))
    assert first.events == second.events
    assert first.fills
    for buy, sell, _, paid in trades(first):
        assert float(limits[sell] or 0) <= paid <= float(limits[buy] or 999)
