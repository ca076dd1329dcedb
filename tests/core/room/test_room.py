import os
import subprocess
import sys
from collections import Counter
from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

from skontro.core.files.samples import load_day
from skontro.core.journal import ALONE
from skontro.core.market.commands import Call
from skontro.core.market.moment import MINUTE, time_text
from skontro.core.market.terms import Seat
from skontro.core.room.room import Room

from support import SINGLE, Played, make_day, play, take_seat

TIMES = st.integers(10 * 3600, 13 * 3600 + 40 * 60) | st.integers(12 * 3600 - 20, 12 * 3600 + 80)
LIMITS = st.sampled_from(["", 74, 79, 93, 98, 99, 99.5, 100, 100, 100.5, 101, 102, 107, 112, 123])
ORDERS = st.tuples(
    st.sampled_from(["buy", "sell"]),
    st.sampled_from([7, 50, 50, 100, 130, 400]),
    LIMITS,
    st.sampled_from(["", "zuruf"]),
).map(lambda order: "{} {} {} {}".format(*order))
CHANGES = st.integers(1, 9).map("cancel {}".format) | st.integers(1, 9).map("amend {} qty=60".format)
SCRIPTS = st.lists(st.tuples(TIMES, st.one_of(ORDERS, ORDERS, ORDERS, CHANGES)), min_size=4, max_size=25).map(
    lambda lines: "\n".join(f"{time_text(at * 1000)} {line}" for at, line in sorted(lines))
)


@settings(max_examples=120)
@given(SCRIPTS, st.sampled_from(["floor-1994", "floor-2007"]))
def test_nothing_is_lost_no_limit_is_broken_and_the_automatic_seat_is_never_refused(script, rulebook):
    day = play(script, rulebook=rulebook)
    open_qty, limits, traded = Counter(), {}, Counter()
    for event in day.events:
        match event["event"]:
            case "accepted" | "amended":
                open_qty[event["id"]], limits[event["id"]] = event["qty"], event["limit"]
            case "cancelled" | "expired":
                assert open_qty.pop(event["id"]) == event.get("facts", event)["qty"]
            case "price":
                traded[event["time"]] += event["volume"]
            case "trade":
                assert Decimal(event["price"]) <= Decimal(limits[event["buy"]] or "Infinity")
                assert Decimal(event["price"]) >= Decimal(limits[event["sell"]] or 0)
                open_qty.subtract({event["buy"]: event["qty"], event["sell"]: event["qty"]})
                traded[event["time"]] -= event["qty"]
    sides = dict(day.of("accepted", "id", "side"))
    bought, sold = (
        sum(qty for id_, qty in day.fills.items() if sides[id_] == side) for side in ("buy", "sell")
    )
    assert bought == sold
    assert not any(open_qty.values())
    assert not any(traded.values())
    assert set(day.refusals) <= {"unknown-order"}


@settings(max_examples=40)
@given(SCRIPTS, st.integers(MINUTE // 2, 90 * MINUTE))
def test_the_slices_of_time_do_not_matter(script, slice_):
    day = make_day(script)
    room, events = Room(day), []
    while not room.is_over:
        events += room.advance(room.now + slice_)
    assert events == list(Room(day).play())


def test_two_processes_print_the_same_bytes():
    command = [
        sys.executable,
        "-c",
        "from skontro.tui.cli import main; main()",
        "run",
        "ordinary-day",
        "--json",
    ]
    first, second = (subprocess.check_output(command, env=os.environ | {"PYTHONHASHSEED": s}) for s in "12")
    assert first == second
    assert first.count(b"\n") > 100


def test_a_person_who_follows_every_duty_plays_as_the_automatic_seat_does():
    day = load_day("news-day")
    room = Room(day)
    take_seat(room, Seat.SKONTROFUEHRER)
    events = []
    while not room.is_over:
        events += room.advance(room.next_moment)
        if (duty := room.duty(ALONE)) and duty.due <= room.now:
            events += room.act(ALONE, duty.command)
    assert Played(events).notations == Played(Room(day).play()).notations


def test_the_clock_waits_for_the_person_and_the_automatic_seat_takes_over_in_mid_call():
    room = Room(make_day("11:00 buy 50 100\n11:00 sell 50 100", **SINGLE))
    take_seat(room, Seat.SKONTROFUEHRER)
    room.advance(room.now + 14 * 60 * MINUTE)
    assert time_text(room.now) == "12:00:00"
    room.act(ALONE, Call(room.now, "X"))
    take_seat(room, Seat.SPECTATOR)
    assert Played(room.play()).paid == [("kassa", "100.00", "b", 50)]


def test_a_script_fills_the_seat_only_at_the_instrument_that_it_calls():
    day = play("12:00 call X", more="[[instrument]]\nsymbol = 'Y'\nmodel = 'single-price'", **SINGLE)
    assert day.of("price", "symbol") == ["Y"]
