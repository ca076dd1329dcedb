from collections import Counter
from decimal import Decimal
from statistics import mean

import pytest

from skontro.core.connection.alone import playing
from skontro.core.files.day_file import day_from_text
from skontro.core.files.rulebooks import rulebook_names
from skontro.core.journal import ALONE
from skontro.core.market.commands import Spanne
from skontro.core.market.events import Accepted
from skontro.core.market.moment import MINUTE, time_text
from skontro.core.market.terms import Mood, Seat
from skontro.core.room.room import Room
from skontro.core.training.random_day import random_day_text, seat_on
from skontro.core.views import Focus

from craft import timetabled_prices
from support import Played, make_day, play, take_seat

M = 1_000_000


def random_day(seed, mood=Mood.ORDINARY):
    return day_from_text(random_day_text(seed, mood))


def moves(day):
    last = {instrument.symbol: Decimal(instrument.last) / M for instrument in day.instruments}
    return [
        Decimal(price) / last[symbol] - 1
        for symbol, price in Played(Room(day).play()).of("trade", "symbol", "price")
    ]


def test_the_same_seed_gives_the_same_day_in_any_slices_and_another_seed_another():
    first = list(Room(random_day(1)).play())
    room, sliced = Room(random_day(1)), []
    while not room.is_over:
        sliced += room.advance(room.now + 7 * MINUTE + 13)
    assert first == sliced != list(Room(random_day(2)).play())


@pytest.mark.parametrize(
    ("rulebook", "earliest", "latest"), [("floor-1994", "10:00", "10:15"), ("xetra-2016", "08:40", "08:45")]
)
def test_a_crowd_that_is_six_times_as_thick_comes_twenty_minutes_before_the_opening_and_not_sixty(
    rulebook, earliest, latest
):
    day = day_from_text(
        random_day_text(
            1, Mood.ORDINARY, rulebook, Seat.SKONTROFUEHRER if "floor" in rulebook else Seat.TRADER
        )
    )
    first = next(event for event in Room(day).play() if isinstance(event, Accepted))
    assert earliest <= time_text(first.at) < latest


def test_an_ordinary_day_looks_ordinary():
    days = [Played(Room(random_day(seed)).play()) for seed in range(5)]
    suffixes = Counter(suffix for day in days for suffix in day.of("price", "suffix"))
    quantities = [qty for day in days for qty in day.of("accepted", "qty")]
    options = {option for day in days for options in day.of("accepted", "options") for option in options}
    assert {"b", "bG", "bB"} <= set(suffixes)
    assert 0.02 < sum(qty % 50 > 0 for qty in quantities) / len(quantities) < 0.5
    assert {"zuruf", "von-dir", "an-dich", "ca", "kt", "iw", "compensation", "only-closing"} <= options
    assert any(stop for day in days for stop in day.of("accepted", "stop"))
    assert all(day.of("cancelled") and not day.of("announcement") for day in days)
    assert max(abs(move) for seed in range(5) for move in moves(random_day(seed))) < 0.08


def test_a_panic_falls():
    assert all(min(moves(random_day(seed, Mood.PANIC))) < -0.1 for seed in range(2))


def test_news_moves_the_crowd_and_the_announcement_draws_sellers():
    day = play("11:00 news X +15%", more="[crowd]")
    first = day.of("announcement")[0]
    assert (first["sign"][0], first["time"] > "11:00") == ("+", True)
    assert "sell" in [
        side for time, side in day.of("accepted", "time", "side") if first["time"] < time < first["until"]
    ]
    assert Decimal(day.of("trade", "price")[-1]) > 110


@pytest.mark.parametrize(("bid", "ask", "cry"), [(96, 97, "von-dir"), (103, 104, "an-dich"), (96, 104, None)])
def test_a_careless_spanne_gets_hit(bid, ask, cry):
    room = Room(make_day(more="[crowd]\nmood = 'quiet'\nactivity = 1", top="start = '11:00'"))
    room.lead_in()
    take_seat(room, Seat.SKONTROFUEHRER)
    events = room.act(ALONE, Spanne(room.now, "X", bid * M, ask * M)) + room.advance(room.now + MINUTE)
    assert Played(events).of("accepted", "options")[:1] == ([[cry]] if cry else [])


def test_a_day_has_no_crowd_until_it_or_a_mood_asks():
    assert play("").of("accepted") == []
    assert min(play("11:00 mood lively").of("accepted", "time")) > "11:00"


def test_most_prices_of_the_timetable_are_paid_and_draw_zurufe():
    prices = timetabled_prices(range(5))
    assert mean(is_paid for is_paid, _ in prices) >= 0.8
    assert mean(zurufe for _, zurufe in prices) >= 2


@pytest.mark.parametrize(("move", "side"), [("+4%", "buy"), ("-4%", "sell")])
def test_the_insider_comes_only_before_news_and_on_its_side(move, side):
    day = play(f"12:30 news X {move}", more="[crowd]\nmood = 'quiet'")
    his = [(time, own) for time, own, by in day.of("accepted", "time", "side", "by") if by == "Kessler"]
    assert his
    assert all("12:15" <= time < "12:30" and own == side for time, own in his)


def test_the_bank_with_the_large_order_keeps_to_one_side():
    day = play("", more="[crowd]\nmood = 'lively'")
    sides = [
        side
        for side, by, options in day.of("accepted", "side", "by", "options")
        if by == "Ruhrkredit" and "zuruf" not in options
    ]
    assert (len(sides) > 5, len(set(sides))) == (True, 1)


@pytest.mark.parametrize(
    ("taxe", "sides"),
    [("102 103", {"sell"}), ("97 98", {"buy"}), ("99.5 100.5", {"buy", "sell"}), ("10 500", set())],
)
def test_a_taxe_draws_the_side_that_it_asks_for(taxe, sides):
    day = play(f"10:30 call\n10:30:10 taxe {taxe}", more="[crowd]\nmood = 'quiet'\nactivity = 1")
    assert {side for side, options in day.of("accepted", "side", "options") if "zuruf" in options} == sides


@pytest.mark.parametrize(
    ("rulebook", "model"),
    [
        ("xetra-2008", "specialist"),
        ("xetra-2007", "market-maker"),
        ("xetra-2016", "mini-auction"),
        ("xetra-2007", "auction"),
        ("quotrix-2007", "quotrix"),
    ],
)
def test_the_crowd_trades_in_every_model(rulebook, model):
    day = play("", rulebook=rulebook, model=model, tick="0.01", more="[crowd]\nactivity = 30")
    assert len(day.of("trade")) > 3


@pytest.mark.parametrize("rulebook", rulebook_names())
@pytest.mark.parametrize("seat", [Seat.SKONTROFUEHRER, Seat.TRADER, Seat.ISSUER, Seat.MANAGEMENT])
def test_there_is_a_random_day_for_every_rulebook_and_seat(rulebook, seat):
    day = day_from_text(random_day_text(1, Mood.QUIET, rulebook, seat))
    view = playing(day, seat_on(day, seat)).view(Focus(day.instruments[0].symbol))
    assert (view.seat, bool(view.kept)) == (seat_on(day, seat), seat is not Seat.TRADER)
