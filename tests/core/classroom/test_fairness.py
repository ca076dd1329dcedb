"""Marks and money go with the seat, and nobody pays for what the instructor or a classmate does."""

import pytest
from school import WORDS, School

from skontro.core.classroom.deadlines import DEADLINE, MOST_MISSES, SHORT_DEADLINE
from skontro.core.classroom.offers import Offer, offer
from skontro.core.classroom.standings import standings
from skontro.core.connection.connection import Connection
from skontro.core.files.spelling import spell
from skontro.core.market.moment import SECOND
from skontro.core.market.price import UNIT
from skontro.core.market.reasons import Reason
from skontro.core.market.terms import Seat, Side
from skontro.core.room.timeline import Timeline
from skontro.core.views import Focus
from skontro.tui.paper.class_table import rows_of_day
from skontro.tui.widgets.waiting_line import WaitingLine

from support import make_day

KEEPER, TRADER = Seat.SKONTROFUEHRER, Seat.TRADER
DAY = make_day(top="start = '11:00'", more="[[instrument]]\nsymbol = 'Y'\nlast = '50'")


def ranked(school):
    return {(each.name, each.seat): (each.score, each.money) for each in standings(school.room)}


def until_due(school, name):
    school.timeline.advance(school.room.now + 10**8)
    return school.room.duty(school[name].bank).command


def test_a_student_is_ranked_in_each_seat_with_what_she_earned_there():
    school = School("first-kassakurs", "Anna", "Ben")
    school.classroom.deal()
    school.do("Anna", spell(until_due(school, "Anna")))
    until_due(school, "Anna")
    school.classroom.deadlines.tick(DEADLINE, [])
    school.seat("Anna", TRADER)
    # Procedure 100 % with weight 15, time 50 % with weight 10, and one step of two: 80 / 2.
    scores = {("Anna", KEEPER): 40, ("Anna", TRADER): None, ("Ben", TRADER): None}
    assert {
        key: score for key, (score, _) in ranked(school).items() if key[0] == "Anna"
    }.items() < scores.items()
    assert ranked(school).keys() == scores.keys()
    rows = rows_of_day(school.timeline, "", WORDS)
    table = {(row.trainee, row.what.rpartition(" · ")[2]): row.attempt.score for row in rows}
    assert table == {(name, WORDS.term(seat)): score for (name, seat), (score, _) in ranked(school).items()}
    assert rows[0].attempt.shares["time"] == 50


def test_a_keeper_answers_for_a_book_only_while_she_keeps_it():
    school = School(DAY, "Anna", "Ben", "Cem")
    school.seat("Anna", KEEPER, "X")
    school.do("Anna", "spanne 99 101")
    school.do("Cem", "von-dir 50 X")
    school.do("Anna", "spanne 102 103")
    school.do("Cem", "von-dir 50 X")
    fees = school.room.exchange.own_book.accounts["X"].fees
    school.seat("Ben", KEEPER, "X")
    school.do("Ben", "spanne 103 104")
    school.do("Cem", "von-dir 50 X")
    later_fees = school.room.exchange.own_book.accounts["X"].fees - fees
    # She sold 50 at 101 and handed on at 103. He took 100 short at 103, and it went to 104.
    assert ranked(school)["Anna", KEEPER][1] == -100 * UNIT + fees
    assert ranked(school)["Ben", KEEPER][1] == -100 * UNIT + later_fees


def test_a_replay_shows_each_moment_from_the_seat_of_that_moment():
    school = School(DAY, "Anna")
    school.seat("Anna", KEEPER, "X")
    as_keeper = len(school.timeline.entries)
    school.until("11:01")
    school.seat("Anna", TRADER)
    school.do("Anna", "buy 50 X 99")
    replay = Connection(Timeline(DAY, school.timeline.entries), is_live=False)
    replay.window.see_as("Anna")
    seen = []
    for position in (0, as_keeper, None):
        replay.seek(position)
        view = replay.view(Focus("X"))
        seen.append((view.seat, view.sees_book, view.trading and view.trading.bank))
    assert seen == [(Seat.SPECTATOR, False, None), (KEEPER, True, None), (TRADER, False, school["Anna"].bank)]


def test_a_client_who_is_served_after_the_instructors_rewind_earns_in_full():
    school = School(DAY, "Xaver", "Ben")
    school.seat("Ben", KEEPER, "X")
    school.desk.send("client buy 50 X 101")
    position = len(school.timeline.entries)
    school.until("11:05")
    school.rewind(position)
    school.do("Ben", "spanne 99 100")
    school.do("Xaver", "von-dir 50 X")
    assert school.who("Xaver").marks.share("service") == 100


def test_who_misses_again_and_again_is_not_waited_for_until_she_is_back(monkeypatch):
    monkeypatch.setattr(WaitingLine, "words", WORDS)
    school = School("living-floor", "Anna")
    school.classroom.deal()
    school.desk.clock.set_speed(1000)
    school.hosted.start_without_instructor()
    deadlines, bank = school.classroom.deadlines, school["Anna"].bank

    def projected():
        return "".join(text for text, _ in WaitingLine(school.classroom).rows(120, 1)[0]).strip()

    for miss in range(MOST_MISSES):
        until_due(school, "Anna")
        deadlines.tick(1, [bank])
        assert projected() == f"Waiting for Anna (SGM) {4 if miss else 39} s"
        deadlines.tick(SHORT_DEADLINE if miss else DEADLINE, [bank])
    assert projected() == "The automatic seat stands in for Anna (SGM)"
    left = school.who("Anna").marks.left
    school.timeline.advance(end := school.room.now + 300 * SECOND)
    assert (school.room.now, deadlines.is_somebody_due) == (end, False)
    assert school.who("Anna").marks.left > left
    school.do("Anna", "anwesend")
    until_due(school, "Anna")
    deadlines.tick(1, [bank])
    assert deadlines.left_for(bank) == DEADLINE - 1


@pytest.mark.parametrize(("students", "keepers"), [(1, 1), (5, 1), (6, 2)])
def test_up_to_a_third_keep_a_book(students, keepers):
    school = School(DAY, *"ABCDEF"[:students])
    school.classroom.deal()
    assert sum(each.seat is KEEPER for each in school.classroom.roster.present) == keepers


@pytest.mark.parametrize("has_keeper", [True, False])
def test_a_request_that_no_spanne_may_answer_gets_a_taxe(has_keeper):
    school = School(DAY, "Anna", "Ben")
    school.do("Anna", "buy 50 X 90", "sell 50 X 91", "request X")
    if has_keeper:
        school.seat("Ben", KEEPER, "X")
        step = spell(until_due(school, "Ben"))
        assert step == "taxe X 90.50 91"
        school.do("Ben", step)
        assert not school.who("Ben").marks.failed
    school.until("11:00:10")
    assert [h.event.ask for h in school.heard("Anna") if type(h.event).__name__ == "TaxeGiven"] == [91 * UNIT]
    assert not school.room.public_view("X").is_asked


def test_an_offer_says_beforehand_what_a_try_would_be_told():
    school = School(DAY, "Anna", "Ben", "Cem")
    school.seat("Ben", KEEPER, "X")
    school.do("Ben", "spanne 99 101")
    school.do("Cem", "sell 400 X")
    model = school.room.models["X"]
    assert offer(model, Side.SELL) == Offer(obstacle=Reason.SPANNE_OVERTAKEN)
    assert offer(model, Side.BUY) == Offer(least=400)
    assert [school.say("Anna", line).ok for line in ("an-dich 50 X", "von-dir 350 X", "von-dir 400 X")] == [
        False,
        False,
        True,
    ]
