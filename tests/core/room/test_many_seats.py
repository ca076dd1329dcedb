"""Two Händler and two Skontroführer in one room."""

import msgspec
import pytest

from skontro.core.connection.connection import Connection
from skontro.core.files.faults import Fault
from skontro.core.files.recorder import Recorder
from skontro.core.files.recording import Label, read_recording
from skontro.core.journal import SeatChange, TakeSeat
from skontro.core.market import commands, events
from skontro.core.market.moment import HOUR, MINUTE, midnight
from skontro.core.market.terms import Level, Seat
from skontro.core.room.authority import SEATS_FOR
from skontro.core.room.hearing import HEARD, seen_by
from skontro.core.room.participant import Participant
from skontro.core.room.timeline import Timeline
from skontro.core.views import Focus

from support import SINGLE, make_day

M = 10**6
X, Y = Focus("X"), Focus("Y")
ONE_LATE_CLIENT = "15:00 client buy 1 X"
"""So that no others call, whose orders would be filled before the Händler's own."""
SEATS = {
    "Anna": (Seat.TRADER, (), "Nordbank"),
    "Ben B.": (Seat.TRADER, (), "Südbank"),
    "Cem": (Seat.SKONTROFUEHRER, ("X",), "Cem & Co"),
    "Dora": (Seat.SKONTROFUEHRER, ("Y",), "Dora & Co"),
}


class Class:
    def __init__(self, day, hour, level=Level.GUIDED):
        self.timeline = timeline = Timeline(day)
        timeline.advance(midnight(day.date) + hour * HOUR)
        for name, (seat, symbols, bank) in SEATS.items():
            timeline.act(name, TakeSeat(0, "", seat, symbols, bank, level=level))
        self.people = [Connection(timeline, name) for name in SEATS]

    def run(self, minutes):
        """The keepers do what is due."""
        end = self.timeline.room.now + minutes * MINUTE
        while self.timeline.room.now < end:
            self.timeline.advance(end)
            for name in SEATS:
                if (duty := self.timeline.room.duty(name)) and duty.due <= self.timeline.room.now:
                    self.timeline.act(name, duty.command)


def floor(level=Level.GUIDED):
    other = "[[instrument]]\nsymbol = 'Y'\nlast = 50\nmodel = 'single-price'"
    return Class(
        make_day(f"10:00 sell 70 X 103 by=Kunde\n{ONE_LATE_CLIENT}", more=other, **SINGLE), 11, level
    )


def xetra():
    quoted = "".join(
        f"[[instrument]]\nsymbol = '{symbol}'\nlast = 100\nmodel = 'specialist'\n" for symbol in "YZ"
    )
    return Class(make_day(ONE_LATE_CLIENT, rulebook="xetra-2008", more=quoted), 10)


def all_that_reaches(connection):
    views = [connection.view(Focus(instrument.symbol)) for instrument in connection.day.instruments]
    orders = [connection.window.orders(Focus(instrument.symbol)) for instrument in connection.day.instruments]
    return msgspec.json.encode([connection.window.heard, views, orders]).decode()


def positions(connection):
    return {holding.symbol: holding.position for holding in connection.view(X).trading.holdings}


def refusal(connection, line):
    with pytest.raises(Fault) as raised:
        connection.send(line)
    return raised.value.code


def test_on_the_floor_each_has_their_own_ids_position_and_marks():
    room = floor()
    anna, ben, cem, dora = room.people
    for connection, line in (
        (anna, "buy 100 X 101"),
        (ben, "sell 100 X 99"),
        (anna, "buy 10 Y 40 id=mine"),
        (ben, "buy 30 Y 41 id=mine"),
    ):
        assert connection.send(line).refusal is None
    assert [[(o.id, o.qty) for o in each.view(X).trading.orders] for each in (anna, ben)] == [
        [("1", 100), ("mine", 10)],
        [("1", 100), ("mine", 30)],
    ]
    ben.send("cancel mine")
    assert [order.id for order in dora.window.orders(Y)] == ["Anna/mine"]
    assert dora.send("fix Y 40 G").refusal is not None
    room.run(minutes=70)
    assert [positions(anna), positions(ben)] == [{"X": 100}, {"X": -100}]
    assert [each.window.result().weakest for each in room.people] == [None, None, None, "procedure"]
    assert [each.window.result().score_with_help for each in (anna, ben, cem)] == [None, None, 100]


def test_on_the_floor_nobody_hears_what_is_anothers():
    room = floor()
    anna, ben, cem, dora = room.people
    anna.send("buy 137 X 101 id=geheim")
    anna.send("buy 5 X 100.13")
    ben.send("sell 55 Y 61 id=leise")
    room.run(minutes=5)
    for connection, secrets in (
        (anna, ["leise", "Südbank", "Kunde"]),
        (ben, ["geheim", "Nordbank", "Kunde", "limit-rounded"]),
        (cem, ["leise"]),
        (dora, ["geheim", "Kunde", "limit-rounded"]),
    ):
        assert [secret for secret in secrets if secret in all_that_reaches(connection)] == []
    assert [
        "geheim" in all_that_reaches(cem),
        "leise" in all_that_reaches(dora),
        "limit-rounded" in all_that_reaches(anna),
    ] == [True] * 3


def test_on_xetra_a_trade_does_not_name_the_other_side():
    room = xetra()
    anna, ben, cem, dora = room.people
    anna.send("buy 100 X 100 id=geheim")
    ben.send("sell 60 X 100 id=leise")
    anna.send("buy 20 Y 90 id=stumm")
    assert [positions(anna), positions(ben)] == [{"X": 60}, {"X": -60}]
    for connection, secrets in (
        (anna, ["leise", "Südbank"]),
        (ben, ["geheim", "stumm", "Nordbank"]),
        (dora, ["geheim", "leise"]),
    ):
        assert [secret for secret in secrets if secret in all_that_reaches(connection)] == []
    assert "stumm" in all_that_reaches(dora)
    assert (cem.view(X).seat, dora.view(Y).kept) == (
        Seat.TRADER,
        ("Y",),
    )  # Nobody keeps a book in continuous trading.


def test_two_specialists_on_xetra_have_their_own_marks():
    room = xetra()
    room.timeline.act("Cem", TakeSeat(0, "", Seat.SKONTROFUEHRER, ("Z",), "Cem & Co"))
    anna, ben, cem, dora = room.people
    anna.send("buy 10 Z 101")
    ben.send("sell 10 Z 99")
    assert refusal(dora, "freeze Z") == "not-your-instrument"
    dora.send("quote Y 101 99 10 10")
    room.run(minutes=3)
    cem, dora = (each.window.result().score_with_help for each in (cem, dora))
    assert (positions(anna), cem, dora < 100) == ({"Z": 10}, 100, True)


@pytest.mark.parametrize(
    ("seat", "line", "code"),
    [
        *(
            (0, line, "not-the-traders")
            for line in ("suspend X", "news X +5%", "call X", "buy 50 X own", "consent")
        ),
        *((0, line, "not-your-order") for line in ("cancel 1", 'cancel "Ben B./1"', "amend 1 qty=5")),
        (2, "call Y", "not-your-instrument"),
        (2, "cancel 1", "not-your-order"),
        *((2, line, "not-your-seat") for line in ("buy 50 X 100", "suspend X", "panic")),
    ],
)
def test_a_seat_may_say_only_what_is_its_own(seat, line, code):
    room = floor()
    room.people[1].send("buy 50 X 99")
    before = len(room.timeline.entries)
    assert (refusal(room.people[seat], line), len(room.timeline.entries)) == (code, before)


def test_a_trader_cannot_order_in_another_banks_name():
    room = floor()
    room.people[0].send("buy 50 X 99 by=Südbank")
    assert [order.by for order in room.people[2].window.orders(X)] == ["Kunde", "Nordbank"]


def test_a_seat_a_name_and_a_bank_are_one_persons():
    room = floor()
    for name, seat, bank in (
        ("Emil", Seat.SKONTROFUEHRER, "E"),
        ("anna", Seat.TRADER, "E"),
        ("Emil", Seat.TRADER, "nordbank"),
    ):
        with pytest.raises(Fault, match="already"):
            room.timeline.act(name, TakeSeat(0, "", seat, (), bank))


def test_looking_back_shows_no_more_than_the_seat_saw_and_rewinds_nothing():
    room = floor(Level.REAL)
    anna, _, cem, _ = room.people
    anna.send("buy 70 X 103")
    anna.send("buy 5 X 90")
    for connection in (anna, cem):
        connection.seek(len(room.timeline.entries) - 1)
        assert connection.view(X).is_looking_back
        assert refusal(connection, "buy 5 X") == "looking-back"
        with pytest.raises(Fault):
            connection.take_seat(Seat.SPECTATOR)
    assert (anna.view(X).book.ladder, "Kunde" in all_that_reaches(anna)) == ((), False)
    book = cem.view(X).book
    assert (book.indication, [(row.buy, row.demand, row.volume) for row in book.ladder]) == (
        None,
        [(70, 0, 0)],
    )


def test_a_recording_keeps_who_did_what_and_the_marks_as_they_were_given(tmp_path, monkeypatch):
    room = floor()
    room.people[0].send("buy 70 X 103")
    room.people[3].send("fix Y")
    room.run(minutes=70)
    day = room.timeline.day
    recorder = Recorder(day, Label(title=day.title, rulebook=day.rules.name), tmp_path / "class.skontro")
    recorder.keep(room.timeline.entries, 0, is_finished=False)
    recorder.close()
    monkeypatch.setattr("skontro.core.training.marks.SLOW_SECONDS", -1)  # Today every step would be too slow.
    recording = read_recording(recorder.path)
    reopened = Timeline(recording.day, recording.entries)
    assert reopened.entries == room.timeline.entries
    assert [(who.name, who.marks.decisions) for who in reopened.room.participants.values()] == [
        (who.name, who.marks.decisions) for who in room.timeline.room.participants.values()
    ]
    assert reopened.room.participants["Anna"].account.accounts["X"].cash == -70 * 103 * M


def kinds_of(base):
    """Those that are no base of others."""
    return {leaf for kind in base.__subclasses__() for leaf in kinds_of(kind) or {kind}}


def test_every_kind_of_command_and_event_is_classified():
    assert kinds_of(commands.Command) - kinds_of(SeatChange) - set(SEATS_FOR) == set()
    assert kinds_of(events.Event) - set(HEARD) == set()


def test_a_kind_of_event_that_is_not_classified_is_private(monkeypatch):
    monkeypatch.delitem(HEARD, events.DayStarted)
    assert seen_by(Participant("Anna"), events.DayStarted(0, ""), is_anonymous=False) is None
