"""Seats, deadlines, the instructor's desk and the recording, without a network."""

import shutil

import pytest
from school import WORDS, School, play_through

from skontro.core.classroom.deadlines import DEADLINE, SHORT_DEADLINE
from skontro.core.classroom.standings import standings
from skontro.core.connection.connection import Connection
from skontro.core.files import recording
from skontro.core.files.faults import Fault
from skontro.core.journal import Origin
from skontro.core.market.terms import Level, Seat
from skontro.core.room.bystanders import heard_by
from skontro.core.room.outcome import final_results
from skontro.core.room.referee import Referee
from skontro.core.room.timeline import Timeline
from skontro.tui.paper.class_table import rows_of_day

from support import make_day

KEEPER = Seat.SKONTROFUEHRER
DAY = make_day(top="start = '11:00'", more="[[instrument]]\nsymbol = 'Y'\nlast = '50'")
FLOOR = make_day(top="start = '12:45'")
XETRA = make_day(top="start = '17:00'", rulebook="xetra-2008")
SIX = ("Anna", "Ben", "Cem", "Dora", "Emil", "Fee")


def seats(school):
    people = (who for who in school.room.participants.values() if who.label)
    return {who.label: who.seat for who in people if who.seat is not Seat.TRADER}


def stand_ins(school, name):
    return [e for e in school.timeline.entries if (e.origin, e.who) == (Origin.AUTOMATIC, school[name].bank)]


def test_dealing_again_gives_the_others_a_turn():
    school = School(DAY, *SIX)
    school.classroom.deal()
    assert seats(school) == {"Anna": KEEPER, "Ben": KEEPER, "Cem": Seat.SUPERVISOR}
    school.classroom.deal()
    assert seats(school) == {"Dora": KEEPER, "Emil": KEEPER, "Fee": Seat.SUPERVISOR}


def test_a_seat_by_hand_displaces_its_holder_and_costs_the_orders():
    school = School(DAY, "Anna", "Ben")
    school.seat("Anna", KEEPER, "X")
    school.do("Ben", "buy 50 X 99")
    school.seat("Ben", KEEPER, "X")
    assert (seats(school), school.book()) == ({"Ben": KEEPER}, [])
    with pytest.raises(Fault, match="cannot be given"):
        school.seat("Anna", KEEPER, "Z")


@pytest.mark.parametrize(
    ("day", "seat"),
    [
        ("first-kassakurs", KEEPER),
        ("xetra-specialist", KEEPER),
        ("xetra-sponsor", KEEPER),
        ("quotrix-evening", KEEPER),
        ("crash", Seat.SUPERVISOR),
        ("xetra-mistrade", Seat.MANAGEMENT),
        ("issuer-quote", Seat.ISSUER),
    ],
)
def test_the_automatic_seat_stands_in_after_the_deadline(day, seat):
    school = School(day, "Anna")
    school.classroom.seat(school["Anna"], *next(p for p in school.classroom.places() if p[0] is seat))
    school.hosted.start_without_instructor()
    school.timeline.advance(school.room.now + 10**8)
    deadlines, bank = school.classroom.deadlines, school["Anna"].bank
    deadlines.tick(DEADLINE - 1, [bank])
    assert (deadlines.left_for(bank), stand_ins(school, "Anna")) == (1, [])
    school.hosted.tick(1)
    assert len(stand_ins(school, "Anna")) == 1
    marks, is_marked = school.who("Anna").marks, seat in (KEEPER, Seat.ISSUER)
    assert (marks.left, marks.failed["time"]) == (is_marked, is_marked)


def test_steps_that_were_taken_for_a_keeper_count_as_left_undone():
    school = School("first-kassakurs", "Anna")
    school.classroom.deal()
    school.classroom.online.clear()
    school.desk.clock.set_speed(1000)
    school.hosted.start_without_instructor()
    for _ in range(100):
        school.hosted.tick(SHORT_DEADLINE)
    assert school.room.is_over
    assert school.who("Anna").marks.left == len(stand_ins(school, "Anna")) > 0
    assert not final_results(school.timeline)[school["Anna"].bank].score


def test_talking_wins_no_time():
    school = School("first-kassakurs", "Anna")
    school.classroom.deal()
    school.timeline.advance(school.room.now + 10**8)
    deadlines, bank = school.classroom.deadlines, school["Anna"].bank
    deadlines.tick(10, [bank])
    school.do("Anna", "hinweis One moment")
    assert deadlines.left_for(bank) == DEADLINE - 10
    school.do("Anna", "call")
    assert deadlines.left_for(bank) is None


def test_cancelling_reaches_held_and_queried_orders():
    school = School(DAY, "Anna", "Ben")
    school.seat("Ben", KEEPER, "X")
    school.do("Anna", "buy 50 X 99", "cross 50 Y 50", "buy 50 X 10")
    school.do("Ben", "call")
    assert school.do("Anna", "buy 50 X 98").events[0]["event"] == "held"
    assert school.classroom.cancel_orders(school["Anna"]) == 5
    school.do("Ben", "unlock")
    assert (school.book(), school.who("Anna").orders.ids) == ([], ())


def test_rename_remove_and_readmit():
    school = School(DAY, "Anna", "Ben")
    with pytest.raises(Fault, match="already"):
        school.classroom.rename(school["Ben"], "anna")
    school.classroom.rename(school["Ben"], " [b]Bert\u202e\x1b\n")
    school.seat("Anna", KEEPER, "X")
    school.do("[b]Bert", "buy 50 X 99")
    for name in ("Anna", "[b]Bert"):
        school.classroom.remove(school[name])
    assert (school.book(), school.room.agenda.persons, standings(school.room)) == ([], {}, [])
    school.classroom.readmit(school["[b]Bert"])
    assert school.do("[b]Bert", "buy 50 X 99").events[0]["id"] == "2"


def test_each_has_other_clients_and_rumours():
    school = School(DAY, "Anna", "Ben")
    school.until("12:30")
    for kind in ("ClientOrdered", "Rumoured"):
        anna, ben = ({h.event for h in school.heard(n) if type(h.event).__name__ == kind} for n in SIX[:2])
        assert anna
        assert ben
        assert anna.isdisjoint(ben)


def test_a_rewind_keeps_the_roster_as_it_is_now(tmp_path):
    school = School(DAY, "Anna", "Ben", "Cem", path=tmp_path / "class.skontro")
    school.seat("Anna", KEEPER, "X")
    for name in ("Ben", "Cem"):
        school.do(name, "buy 50 X 99")
    position = len(school.timeline.entries)
    school.until("11:10")
    school.admit("Late")
    first = school.do("Late", "buy 50 Y 49")
    school.seat("Ben", KEEPER, "X")
    school.classroom.remove(school["Cem"])
    school.classroom.rename(school["Anna"], "Anne")
    school.classroom.set_level(Level.REAL)
    school.classroom.lock(True)
    school.hosted.hand_to_recorder().result()
    school.rewind(position)
    school.hosted.close()
    for each in (school, School.resumed(tmp_path / "class.skontro")):
        assert seats(each) == {"Ben": KEEPER, "Cem": Seat.SPECTATOR}
        assert (each.who("Anne").label, each.who("Ben").level) == ("Anne", Level.REAL)
        assert (each.classroom.level, each.classroom.roster.is_locked) == (Level.REAL, True)
        assert each.say("Late", first.text, first.n).ok
        assert each.book() == []
        assert each.do("Late", "sell 50 Y 51").events[0]["id"] == "1"
    assert len(School.resumed(tmp_path / "class-before-rewind.skontro").book()) == 1


def test_the_file_is_a_whole_class_at_every_statement_of_a_rewind(tmp_path):
    """A copy of the file and its journal is what a kill at that moment would leave."""
    school, copies = School(DAY, "Anna", path=tmp_path / "class.skontro"), []
    school.do("Anna", "buy 50 X 99")
    position = len(school.timeline.entries)
    school.do("Anna", "buy 50 X 98")
    school.hosted.hand_to_recorder().result()

    def copy(_):
        copies.append(folder := tmp_path / str(len(copies)))
        folder.mkdir()
        for path in tmp_path.glob("class.skontro*"):
            shutil.copy(path, folder)

    recorder = school.hosted.recorder
    recorder._background.run(lambda: recorder._writer._store.set_trace_callback(copy), None)
    school.rewind(position)
    school.hosted.close()
    copy(None)
    left = [School.resumed(folder / "class.skontro") for folder in copies]
    assert [len(each.book()) for each in left] == [2] * max(3, len(left) - 1) + [1]
    assert all(each.classroom.roster.holder_of(school.tokens["Anna"]) for each in left)


def test_answers_outlive_a_restart_whatever_their_numbers(tmp_path, monkeypatch):
    monkeypatch.setattr("skontro.tui.classroom.hosted.ANSWERS_KEPT", 3)
    school = School(DAY, "Anna", path=tmp_path / "class.skontro")
    numbers = (6, 12, 600, 606, 1200)
    for n in numbers:
        school.say("Anna", "buy 50 X 99", n)
    school.hosted.close()
    again = School.resumed(tmp_path / "class.skontro")
    assert [again.say("Anna", "sell 50 X", n).reason for n in numbers] == ["line-too-old"] * 2 + [None] * 3
    assert len(again.book()) == 5
    assert (
        sum(k.startswith("answer") for k in recording.read_recording(again.hosted.recorder.path).notes) == 3
    )


@pytest.mark.parametrize("day", [FLOOR, XETRA], ids=["floor", "xetra"])
def test_a_whole_day_ends_and_replays_from_every_seat(day, tmp_path, monkeypatch):
    school = School(day, *SIX, path=tmp_path / "class.skontro")
    school.classroom.deal()
    play_through(school, speed=30, seconds=1, most_ticks=3000, share=0.3)
    school.hosted.close()
    ranking, stored = standings(school.room), recording.read_recording(tmp_path / "class.skontro")
    assert sorted(each.name for each in ranking) == sorted(SIX)
    traders = [each for each in ranking if each.seat is Seat.TRADER]
    assert traders == sorted(traders, key=lambda each: (-(each.score or 0), -each.money))
    assert any(each.money for each in traders)
    assert sorted(row.trainee for row in rows_of_day(school.timeline, "", WORDS)) == sorted(SIX)

    # The replay passes nobody over, and so checks the short cuts that the class has taken.
    monkeypatch.setattr(
        Referee, "_concerned", lambda self, entry: ((w, entry.events) for w in self._participants.values())
    )
    replay = Timeline(stored.day, stored.entries)
    assert (replay.room.record, standings(replay.room)) == (None, ranking)
    window, is_anonymous = Connection(replay, is_live=False).window, stored.day.rules.customs.is_anonymous
    for name in SIX:
        window.see_as(name)
        who, entries = school.who(name), enumerate(school.timeline.entries, 1)
        one_by_one = [h for place, entry in entries for h in heard_by(who, entry, place, is_anonymous)]
        assert window.heard == school.heard(name) == one_by_one
        assert (window.who.account.wishes, window.who.orders.ids) == (who.account.wishes, who.orders.ids)
