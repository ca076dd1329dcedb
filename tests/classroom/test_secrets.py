"""No message carries what its receiver may not know. The tests read the bytes."""

import json
from datetime import date

import pytest
from school import WORDS, School
from wire import hosting

from skontro.core.day import Note
from skontro.core.files.language import VERB_BY_WORD
from skontro.core.market.commands import SetExecutor
from skontro.core.market.terms import Seat
from skontro.core.training.drills.grades import Grade
from skontro.core.training.drills.syllabus import TOPICS
from skontro.core.views import Focus
from skontro.tui.classroom import for_programs, visit
from skontro.tui.classroom.poll import CallPoll, DrillPoll, NotePoll, Reveal
from skontro.tui.reports.exercise import new_drill

from screen import in_event_loop
from support import make_day

SEED = "987654321"
TOP = f"start = '11:00'\nseed = {SEED}"
FLOOR = make_day(top=TOP, more="[[instrument]]\nsymbol = 'Y'\nlast = '50'")
XETRA = make_day(
    top=TOP, rulebook="xetra-2008", more="[[instrument]]\nsymbol = 'Y'\nlast = '50'\nmodel = 'specialist'"
)
PROBES = ("cancel {}", "amend {} qty=1", "confirm {}", "name {} Bank")
INSTRUCTORS = (
    *("news X +5%", "mood panic", "client buy 50 X", "rumour X 100", "parallel X 100", "reference X 99 101"),
    *("suspend X", "outage", "cancel-all Ahrbank", "disconnect Ahrbank", "reprice X 90", "annul X 1"),
    *("fix X 100 b", "rewind", "goto 12:00", "seat supervisor", "speed 1000", "reveal"),
)


@pytest.mark.parametrize("day", [FLOOR, XETRA], ids=["floor", "xetra"])
@in_event_loop
async def test_each_seat_is_sent_only_its_own(day, monkeypatch):
    monkeypatch.setattr(visit, "BETWEEN_UPDATES", 0.005)
    monkeypatch.setattr(for_programs, "BETWEEN_VIEWS", 0)
    async with hosting(day, "Annabelle", "Trader", "Keeper", "Supervisor") as school:
        school.seat("Keeper", Seat.SKONTROFUEHRER, "Y")
        if has_supervisor := (Seat.SUPERVISOR, ()) in school.classroom.places():
            school.seat("Supervisor", Seat.SUPERVISOR)
        clients = {name: await school.connect(name) for name in ("Trader", "Keeper", "Supervisor")}
        bank = school["Annabelle"].bank
        school.do("Annabelle", "buy 1350 X 91.50 id=secret for=Grandma", "sell 50 X 100 id=sold")
        school.do("Trader", f"buy 50 X 100 by={bank}")
        school.say("Annabelle", "buy 50 X 100 peak=777 id=refused")
        school.say("Annabelle", "request X")
        school.desk.send("news X +7.31% Good news")
        school.until("13:00")
        school.hosted.poll = NotePoll(Note(at=0, text={"en": "Why?"}, answer={"en": "Because of this"}))
        for client in clients.values():
            await client.next("view", such_that=lambda view: view["question"])
        sent = {name: "\n".join(client.received) for name, client in clients.items()}

    for name, text in sent.items():
        for secret in (
            "Annabelle",
            "Grandma",
            "refused",
            SEED,
            "7.31",
            "Because",
            school.tokens["Annabelle"],
        ):
            assert secret not in text
        assert "Good news" in text
        events = [e for each in clients[name].received for e in json.loads(each).get("events", ())]
        rung = [e for e in school.timeline.entries if e.origin == "client" and e.who == school[name].bank]
        assert sum(e["event"] in ("client-order", "rumour") for e in events) == len(rung)
        sees_book = name == "Supervisor" and has_supervisor
        assert [word in text for word in ("secret", "sold", '"qty":1350')] == [sees_book] * 3
    assert '"event":"trade"' in sent["Trader"]
    assert '"event":"trade"' not in sent["Keeper"]
    assert (bank in sent["Trader"]) == (day is FLOOR)
    assert day is FLOOR or bank not in sent["Keeper"]


@pytest.mark.parametrize("day", [FLOOR, XETRA], ids=["floor", "xetra"])
def test_a_refusal_does_not_tell_whether_an_order_exists(day):
    school = School(day, "Anna", "Trader", "Keeper")
    school.seat("Keeper", Seat.SKONTROFUEHRER, "Y")
    school.do("Anna", "buy 50 X 91 id=here")
    bank = school["Anna"].bank
    for name in ("Trader", "Keeper"):
        for probe in PROBES:
            real, made_up = (school.say(name, probe.format(f"{bank}/{word}")) for word in ("here", "gone"))
            assert not real.ok
            assert (real.message, real.events) == (made_up.message.replace("gone", "here"), made_up.events)
    school.do("Trader", "buy 50 X 90 id=here", f"buy 50 X 90 id={bank}/here", f"cancel {bank}/here")
    assert [order.by for order in school.book()] == [bank, school["Trader"].bank]


@pytest.mark.parametrize("day", [FLOOR, XETRA], ids=["floor", "xetra"])
def test_no_line_has_the_instructors_powers(day):
    school = School(day, "Trader", "Keeper", "Supervisor")
    school.seat("Keeper", Seat.SKONTROFUEHRER, "Y")
    if (Seat.SUPERVISOR, ()) in school.classroom.places():
        school.seat("Supervisor", Seat.SUPERVISOR)
    before = len(school.timeline.entries)
    for name in school.tokens:
        for line in INSTRUCTORS:
            reason = school.say(name, line).reason
            is_known = line.split()[0] in VERB_BY_WORD
            assert reason.startswith("not-") if is_known else reason == "unknown-verb"
    assert len(school.timeline.entries) == before


def test_a_keeper_makes_no_classmate_an_executor():
    school = School(XETRA, "Anna", "Keeper")
    school.seat("Keeper", Seat.SKONTROFUEHRER, "Y")
    anna, keeper = school["Anna"].bank, school["Keeper"].bank
    assert school.room.authorised(keeper, SetExecutor(0, "Y", anna)).by == keeper


def test_a_sponsor_sees_no_more_of_the_book_than_a_trader():
    school = School("xetra-sponsor", "Anna", "Sponsor")
    seat, (symbol,) = school.classroom.places()[0]
    school.seat("Sponsor", seat, symbol)
    school.do("Anna", f"buy 100 {symbol} 1")
    connection = school.classroom.connection(school["Sponsor"])
    view = connection.view(Focus(symbol))
    assert (view.kept, view.sees_book, view.own_book is not None) == ((symbol,), False, True)
    assert school["Anna"].bank not in repr(
        (view, connection.window.heard, connection.window.orders(Focus(symbol)))
    )


def spread(poll):
    return [(share.count, share.is_right) for share in poll.spread(WORDS)]


def test_a_call_is_put_to_the_room():
    school = School(FLOOR, "Anna", "Ben", "Cem")
    assert school.say("Anna", "answer 101").reason == "no-question"
    school.do("Anna", "buy 100 X 101", "sell 50 X 101")
    found = school.desk.window.calculation(Focus("X"))
    poll = school.hosted.poll = CallPoll(FLOOR.instruments[0], FLOOR.instruments[0].last, found)
    right, wrong = school.do("Anna", "answer 100 b", "antwort 101,00 bg"), school.do("Ben", "answer 101 b")
    assert (right.events, right.message) == (wrong.events, wrong.message)
    assert not school.say("Cem", "answer soon").ok
    school.do("Cem", f"answer {poll.solution(WORDS)}")
    assert spread(poll) == []
    poll.reveal = Reveal.SPREAD
    assert spread(poll) == [(2, None), (1, None)]
    assert school.say("Ben", "answer 101 bG").reason == "no-question"
    poll.reveal = Reveal.SOLUTION
    assert spread(poll) == [(2, True), (1, False)]


def test_a_narrated_question_takes_words_and_stops_the_clock():
    school = School(FLOOR, "Anna", "Ben", "Cem", "Dora", "Emil", "Fee")
    school.hosted.start_without_instructor()
    poll = school.hosted.poll = NotePoll(Note(at=0, text={"en": "Why?"}, answer={"en": "Because"}))
    school.do("Anna", "answer Too  FEW [/b]")
    school.do("Ben", "answer frau müller ist doof")
    school.do("Cem", "answer Ja, und frau müller ist doof")
    school.do("Dora", "answer yes")
    school.do("Emil", "answer RATG")
    school.do("Fee", "answer 406")
    now, poll.reveal = school.room.now, Reveal.SOLUTION
    school.hosted.tick(1)
    shown = [(share.answer, share.count) for share in poll.spread(WORDS)]
    assert shown == [("yes", 2), ("ratG", 1), ("406", 1), ("other answers", 2)]
    assert poll.worded(poll.votes[school["Anna"].bank], WORDS) == "Too FEW [/b]"
    assert school.room.now == now


@pytest.mark.parametrize("topic", TOPICS)
def test_a_drill_takes_its_own_solution(topic):
    school = School(FLOOR, "Anna", "Ben")
    exercise = new_drill(1).of_topic(topic, Grade.EASY)
    poll = school.hosted.poll = DrillPoll(exercise)
    choices = poll.choices(WORDS)
    solution = exercise.answer if isinstance(exercise.answer, date) else poll.solution(WORDS)
    school.do("Anna", f"answer {choices.index(solution) + 1 if choices else solution}")
    poll.reveal = Reveal.SOLUTION
    assert spread(poll) == [(1, True)]
    for junk in ("0", "99", "-1", '"', "1 2 3 4 5", "²", "9" * 400):
        poll.reveal = Reveal.NOTHING
        school.say("Ben", f"answer {junk}")
        poll.reveal = Reveal.SOLUTION
        assert spread(poll)[0][1]
