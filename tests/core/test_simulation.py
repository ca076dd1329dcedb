import json
from datetime import datetime
from decimal import Decimal
from itertools import islice

import pytest

import skontro.core
from skontro.core import Event, InputError, Prices, Simulation

from support import day_text
from support import skontro as run


@pytest.fixture
def open_day(tmp_path):
    def opened(script="", until="10:00", rulebook="xetra-2016", **keys):
        (tmp_path / "day.toml").write_text(day_text(script, rulebook, **keys))
        market = Simulation(tmp_path)
        list(market.play(until))
        return market

    return opened


def fields(events, name, *wanted):
    return [tuple(event[field] for field in wanted) for event in events if event.name == name]


def test_the_interface_is_these_names():
    assert skontro.core.__all__ == ["Event", "InputError", "Prices", "Simulation"]
    public = {kind: {name for name in dir(kind) if name[0] != "_"} for kind in (Simulation, Event)}
    assert public[Simulation] == {"now", "symbols", "play", "buy", "sell", "cancel", "send", "prices"}
    assert public[Event] == {"name", "as_dict"}


def test_an_order_meets_the_book_by_price_and_time(open_day):
    market = open_day("09:30 sell 100 101 id=a\n09:31 sell 100 100.5 id=b")
    assert (market.now, market.symbols) == (datetime(2007, 12, 10, 10), ["X"])
    assert market.prices("x") == Prices(100, None, Decimal("100.5"))
    events = market.buy(150, "X", 101, order_id="mine", by="Nordbank")
    assert fields(events, "trade", "sell", "qty", "price", "buyer") == [
        ("b", 100, "100.50", "Nordbank"),
        ("a", 50, "101.00", "Nordbank"),
    ]
    assert fields(market.cancel("A"), "cancelled", "id", "qty") == [("a", 50)]
    assert market.prices("X") == (101, None, None)
    assert not fields(market.play(), "trade")


@pytest.mark.parametrize("limit", [99.5, "99.5", "99,50", Decimal("99.500"), Decimal("0.995E2")])
def test_a_limit_is_exact_in_every_form(open_day, limit):
    assert fields(open_day().buy(10, "X", limit), "accepted", "id", "limit") == [("1", "99.50")]


@pytest.mark.parametrize("limit", ["99.500", 99.125, Decimal("1.200")])
def test_a_programs_point_is_always_decimal(open_day, limit):
    (accepted,) = open_day(tick="0.001").buy(10, "X", limit)
    assert Decimal(accepted["limit"]) == Decimal(str(limit))


def test_on_the_floor_the_automatic_skontrofuehrer_fixes_the_price(open_day):
    market = open_day("09:00 sell 100 101 id=a", rulebook="floor-1994", model="single-price")
    market.buy(100, "X", order_id="mine")
    assert market.prices("X") == (100, None, None)  # The book is closed.
    assert fields(market.play(), "trade", "buy", "sell", "price") == [("mine", "a", "101.00")]


def test_a_line_of_the_command_language(open_day):
    market = open_day("10:30 buy 10 99\n10:31 sell 10 99\n10:20 buy 50 98.5 id=low")
    market.send("verkauf 50 X stop=99 id=stop")
    assert fields(market.play("11:00"), "trade", "buy", "sell", "price")[1:] == [("low", "stop", "98.50")]


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda market: market.buy(10, "X", "99.3"), "off-tick"),
        (lambda market: market.buy(10, "Y", 99), "unknown-symbol"),
        (lambda market: market.buy(10, "X", 99, order_id="A"), "id-taken"),
        (lambda market: market.cancel("b"), "unknown-order"),
    ],
)
def test_a_refusal_is_an_event(open_day, call, reason):
    assert fields(call(open_day("09:30 buy 10 99 id=a")), "rejected", "reason") == [(reason,)]


@pytest.mark.parametrize(
    "call",
    [
        *(lambda market, qty=qty: market.buy(qty, "X", 99) for qty in (0, -1, 1.5, "10", True, 10**12)),
        *(
            lambda market, limit=limit: market.sell(1, "X", limit)
            for limit in (0, -1, "abc", float("nan"), Decimal("Infinity"), 0.1 + 0.2)
        ),
        lambda market: market.send("bye 10 X"),
        lambda market: market.send(""),
        lambda market: market.play("25:00"),
        lambda market: market.prices("Y"),
        lambda market: Simulation("no-such-day"),
        lambda market: Simulation("xetra-day", rulebook="xetra-1900"),
    ],
)
def test_what_cannot_be_read_raises(open_day, call):
    with pytest.raises(InputError):
        call(open_day())


@pytest.mark.parametrize(
    ("locale", "causes"),
    [
        (
            "C",
            ["“3OO” is not a whole quantity above zero.", "There is no command “byu”. Did you mean “buy”?"],
        ),
        (
            "de_DE.UTF-8",
            [
                "„3OO“ ist keine ganze Menge über null.",
                "Einen Befehl „byu“ gibt es nicht. Meinten Sie „buy“?",
            ],
        ),
    ],
)
def test_a_faulty_day_names_each_place_and_cause(open_day, tmp_path, monkeypatch, locale, causes):
    monkeypatch.setenv("LC_ALL", locale)
    with pytest.raises(InputError) as raised:
        open_day("10:00 buy 3OO\n10:00 byu 1")
    file = tmp_path / "day.toml"
    assert str(raised.value) == f"{file}:4: {causes[0]}\n{file}:5: {causes[1]}"


@pytest.mark.parametrize("taken_at_once", [1, 3])
def test_leaving_the_loop_loses_no_event(taken_at_once):
    whole, market, events = list(Simulation("first-kassakurs").play()), Simulation("first-kassakurs"), []
    while some := list(islice(market.play(), taken_at_once)):
        events += some
    assert events == whole


@pytest.mark.parametrize(("day", "rulebook"), [("news-day", "floor-2007"), ("xetra-stops", "xetra-2016")])
def test_the_events_are_those_of_the_json_however_time_is_sliced(day, rulebook):
    market = Simulation(day, rulebook=rulebook)
    events = [
        event.as_dict() for until in ("09:00", "12:00:10", "08:00", None) for event in market.play(until)
    ]
    lines = run("run", day, "--rules", rulebook, "--json").stdout.splitlines()
    assert events == [*map(json.loads, lines)]
