"""Each check is quiet on a small day, and complains once its events are doctored."""

import pytest

from skontro.core.market.commands import Call

from . import player
from .auditor import audit
from .plan import Line, Plan, clock, seconds
from .player import play
from .setups import DATES
from .twins import check_mirror, check_stray, mirrored, with_stray


def day(rulebook, script, **terms):
    date, is_floor = DATES[rulebook[-4:]][0][0], rulebook.startswith("floor")
    usual = {"model": "variable", "lot": 50} if is_floor else {"model": "continuous", "lot": 1}
    lines = [
        Line(date, clock(seconds(time)), text)
        for time, text in (line.split(" ", 1) for line in script.split("; "))
    ]
    keys = {} if is_floor else {"rules.electronic.random_end": "0s"}
    return Plan(rulebook, date, [{"symbol": "X", "last": "100", "tick": "0.5"} | usual | terms], lines, keys)


def change(name, where=None, **values):
    def doctor(events):
        next(e for e in events if e["event"] == name and (where or {}).items() <= e.items()).update(values)

    return doctor


def order(order_id, **values):
    return change("accepted", {"id": order_id}, **values)


def drop(name, **where):
    def doctor(events):
        events.remove(next(e for e in events if e["event"] == name and where.items() <= e.items()))

    return doctor


def everywhere(old, new, since=""):
    def doctor(events):
        for event in (event for event in events if event["time"] >= since):
            event.update({key: new for key, value in event.items() if value == old})

    return doctor


def stall(name, time):
    """Nothing happens from this event until that time."""

    def doctor(events):
        began = next(place for place, event in enumerate(events) if event["event"] == name)
        for event in events[began + 1 :]:
            event["time"] = max(event["time"], time)

    return doctor


PAIR = "08:00 buy 100 X 100 id=b; 08:01 sell 100 X 100 id=s"
KASSA = day(
    "floor-1994", f"{PAIR}; 08:02 buy 100 X 99 id=low; 08:03 sell 100 X 102 id=high", model="single-price"
)
SHARED = day("floor-1994", f"{PAIR}; 08:02 buy 100 X 100 id=c", model="single-price")
SHARED_KT = day(
    "floor-1994", f"{PAIR}; 08:02 buy 100 X 100; 08:03 sell 500 X 100 kt id=k", model="single-price"
)
RATIONED = day(
    "floor-1994",
    "08:00 buy 200 X id=b; 08:01 sell 100 X 100 id=s; 08:02 sell 100 X 101 id=far; 08:03 cancel far",
    model="single-price",
)
NOTED = day("floor-1994", "08:00 buy 100 X 99.5 id=b; 08:01 sell 100 X 102 id=s", model="single-price")
STOPPED = day("floor-1994", f"{PAIR}; 08:02 sell 50 X stop=100 id=near; 08:03 sell 50 X stop=90 id=far")
CALLED = day(
    "floor-1994",
    "10:40 buy 100 X 100 id=b; 10:41 sell 100 X 100 id=s; 10:41:20 buy 100 X 100 zuruf id=z; 10:41:21 buy 50 X 90 id=late",
)
CORRECTED = day("floor-2007", f"{PAIR}; 09:01:10 correct X; 09:01:35 cancel b")
AUFGABE = day("floor-1994", "10:40 request X; 10:40:10 von-dir X 50 id=z")
AUCTION = day(
    "xetra-2007",
    f"{PAIR}; 08:02 buy 100 X 100 id=c; 08:03 sell 100 X 102 id=high; 09:00:05 sell 50 X ioc id=late",
)
CONTINUOUS = day(
    "xetra-2016",
    "10:00 sell 100 X 101 by=N for=a id=s; 10:01 sell 100 X 102 id=high; 10:02 buy 100 X 101 by=S for=a id=b; 10:03 annul X 1; 10:04 buy 50 X 102 id=c",
)
INTERRUPTED = day("xetra-2007", "10:00 sell 100 X 105 id=s; 10:01 buy 100 X 105 id=b")
QUOTED = day("xetra-2008", "10:00 buy 100 X 101 id=b", model="specialist")
QUOTRIX = day("quotrix-2007", "10:00 request X; 10:00:10 von-dir X 100 id=b", model="quotrix")

DOCTORED = [
    ("turnover", KASSA, change("price", volume=150)),
    ("trade-without-price", KASSA, drop("price")),
    ("fill-of-no-order", KASSA, drop("accepted", id="s")),
    ("beyond-size", KASSA, order("b", qty=50)),
    ("beyond-limit", KASSA, order("b", limit="99.50")),
    ("size-changed", KASSA, order("low", qty=150)),
    ("not-for-this-price", KASSA, order("b", options=["only-closing"])),
    ("passed-over", KASSA, order("low", limit="101")),
    ("passed-over", KASSA, order("high", limit=None)),
    ("both-sides-left", SHARED, order("s", qty=200)),
    ("suffix", KASSA, change("price", suffix="bG")),
    ("suffix", SHARED, change("price", suffix="ebG")),
    ("suffix", CALLED, change("price", {"kind": "variable"}, suffix="bG")),
    ("not-alike", SHARED, order("c", qty=300)),
    ("kt-passed-over", SHARED_KT, order("k", qty=50)),
    ("kt-in-part", SHARED, order("c", options=["kt"])),
    (
        "broken-lot",
        STOPPED,
        everywhere(100, 70),
    ),
    ("needless-rationing", RATIONED, drop("cancelled")),
    (
        "iw-chases",
        day("floor-1994", "08:00 buy 100 X id=b; 08:01 sell 100 X 107"),
        order("b", options=["iw"]),
    ),
    ("zuruf-out-of-turn", CALLED, change("trade", buy="z")),
    ("notation", NOTED, change("price", price="102.00", suffix="B")),
    ("notation", NOTED, change("price", price=None, suffix="-G")),
    ("notation", NOTED, order("b", limit="80")),
    ("could-have-traded", NOTED, order("s", limit="99")),
    ("stop-missed", STOPPED, order("far", stop="101")),
    ("stop-too-early", STOPPED, order("near", stop="95")),
    ("no-compensation", KASSA, change("price", notes=["C"])),
    ("trade-left", CORRECTED, drop("trade-undone")),
    ("fee-left", CORRECTED, drop("fee", amount="-8.00")),
    ("size-changed", CORRECTED, change("cancelled", qty=50)),
    ("undone-wrongly", CORRECTED, change("trade-undone", qty=50)),
    ("last-price", CORRECTED, change("price", {"volume": 0}, last="101.00")),
    ("account", AUFGABE, drop("aufgabe-closed")),
    ("aufgabe-left", AUFGABE, drop("aufgabe")),
    ("locked", KASSA, stall("call", "13:00:00")),
    ("locked", KASSA, change("price", kind="opening")),
    ("locked", CALLED, change("held", id="lost")),
    (
        "locked",
        day("floor-1994", "10:40 buy 100 X 99 id=b; 10:41 sell 100 X 100 id=s"),
        order("s", limit="99"),
    ),
    ("could-have-traded", AUCTION, order("high", limit="100")),
    ("passed-over", AUCTION, order("c", limit="101")),
    ("out-of-turn", AUCTION, change("trade", buy="c")),
    ("not-for-this-price", AUCTION, order("b", options=["only-closing"])),
    (
        "marktausgleich",
        AUCTION,
        everywhere("100.00", "100.50", since="09:00:05"),
    ),
    ("passed-over", CONTINUOUS, order("high", limit="100.50")),
    (
        "book-crossed",
        day("xetra-2007", "10:00 sell 100 X 101; 10:01 buy 100 X 100 id=b"),
        order("b", limit="101"),
    ),
    ("self-trade", CONTINUOUS, order("b", by="N")),
    ("reference-price", CONTINUOUS, change("reference-price", price="101.00")),
    ("reference-price", CONTINUOUS, change("price", {"price": "102.00"}, last="101.00")),
    ("fill-of-no-order", CONTINUOUS, change("trade", {"buy": "c"}, sell="s")),
    ("corridor", INTERRUPTED, change("interruption", price="101.00")),
    ("locked", INTERRUPTED, stall("interruption", "11:00:00")),
    ("outside-quote", QUOTED, change("quote", {"binding": True}, ask="100.00")),
    ("locked", QUOTED, stall("quote-wanted", "11:00:00")),
    ("outside-quote", QUOTRIX, change("quote", ask="102.00")),
]


def codes(complaints):
    return {complaint.code for complaint in complaints}


@pytest.mark.parametrize(("code", "plan", "doctor"), DOCTORED, ids=[case[0] for case in DOCTORED])
def test_doctored_events_draw_a_complaint(code, plan, doctor):
    record = play(plan)
    assert audit(plan, record) == []
    doctor(record.events)
    assert code in codes(audit(plan, record))


def test_a_lopsided_mirror_image_draws_a_complaint():
    events, image = play(NOTED).events, play(mirrored(NOTED)).events
    assert check_mirror(NOTED, events, image) == []
    change("price", price="98.00", suffix="G")(image)
    assert codes(check_mirror(NOTED, events, image)) == {"mirror"}


@pytest.mark.parametrize("plan", [KASSA, AUCTION], ids=["floor", "xetra"])
def test_a_price_that_a_stray_order_moves_draws_a_complaint(plan):
    events = play(plan).events
    strayed = play(with_stray(plan, events)).events
    assert check_stray(plan, events, strayed) == []
    change("price", price="100.50")(strayed)
    assert codes(check_stray(plan, events, strayed)) == {"stray"}


def test_a_refused_seat_draws_a_complaint(monkeypatch):
    monkeypatch.setattr("skontro.core.players.skontrofuehrer.Taxe", lambda at, symbol, *_: Call(at, symbol))
    assert "seat-refused" in codes(audit(KASSA, play(KASSA)))


@pytest.mark.parametrize(
    "playing", [lambda _: 1 / 0, lambda _: iter(all(True for _ in iter(int, 1)))], ids=["crash", "loop"]
)
def test_a_day_that_does_not_end_well_draws_a_complaint(playing, monkeypatch):
    monkeypatch.setattr(player, "CPU_SECONDS", 0.05)
    monkeypatch.setattr(player.Room, "play", playing)
    assert codes(audit(KASSA, play(KASSA))) == {"crash"}
