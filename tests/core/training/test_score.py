import pytest

from skontro.core.day import CATEGORIES
from skontro.core.files.language import Language
from skontro.core.files.samples import sample_days
from skontro.core.market.moment import SECOND
from skontro.core.market.terms import Seat
from skontro.core.players.jobs import HOUSE
from skontro.core.room.room import Room
from skontro.core.training.coach import consequence
from skontro.tui.reports.goals import goals_met

from support import SINGLE, make_day

BOOK = "11:00 buy 400 107 by=Vogt\n11:00 sell 200 106 by=A\n11:00 sell 100 107 by=B\n11:00 sell 50 110"
FAULTLESS = "call; announce + 106 107; +600; call; spanne 106 107; +30; fix 107 bG"
LESSONS = {name: day for name, day in sample_days().items() if day.lesson}


def sit(lines, script=BOOK, seat=Seat.SKONTROFUEHRER):
    """`+30` lets 30 seconds pass; `line @50` took 50 real seconds."""
    session = Room(make_day(script, top="start = '12:00'", **SINGLE))
    session.advance(session.day.start - 1)
    session.take_seat(seat)
    session.advance(session.day.start)
    for line in filter(None, map(str.strip, lines.split(";"))):
        if line.startswith("+"):
            session.advance(session.now + int(line) * SECOND, wait_for_person=False)
        else:
            text, _, seconds = line.partition("@")
            session.act(Language("X").parse(text, session.now), float(seconds or 0))
    list(session.play())
    return session


def test_faultless_play_scores_full_marks():
    examiner = sit(FAULTLESS).examiner
    assert (examiner.score, examiner.weakest) == (100, None)


@pytest.mark.parametrize(
    ("right", "wrong", "category"),
    [
        ("fix 107 bG", "fix 106 bG; fix 107 bG", "price"),
        ("fix 107 bG", "fix 107 bB; fix 107 bG", "suffix"),
        ("+30", "fix 107 bG; +30", "procedure"),
        ("announce", "taxe 106 107; spanne 106 107; +30; fix 107 bG; announce", "announcement"),
        ("spanne 106 107", "spanne 105 108", "spanne"),
        ("fix 107 bG", "fix 107 bG @46", "time"),
        ("+30", "+91", "time"),
        ("+30", "buy 500 108 own; +30", "own"),
    ],
)
def test_each_kind_of_mistake_costs_in_its_own_category(right, wrong, category):
    examiner = sit(FAULTLESS.replace(right, wrong)).examiner
    assert [name for name in CATEGORIES if examiner.share(name) not in (None, 100)] == [category]
    assert examiner.score < 100
    assert examiner.weakest == category


def test_the_formula():
    # Price 1 of 2, and the five other tested categories whole: (30 × 50 + 65 × 100) / 95.
    assert sit(FAULTLESS.replace("fix", "fix 106; fix")).examiner.score == 84


def test_doing_nothing_scores_nothing():
    assert sit("").examiner.score == 0


def test_what_a_wrong_price_would_have_done():
    session = Room(make_day(BOOK, **SINGLE))
    session.lead_in()
    outcome = consequence(session.view("X").calculation, 106_000_000)
    assert outcome.lost == 100
    assert {(order.terms.by, qty) for order, qty in outcome.passed_over} == {("Vogt", 100), ("B", 100)}


def test_the_course_has_its_lessons_in_order_in_both_languages():
    assert [day.lesson for day in LESSONS.values()] == list(range(1, len(LESSONS) + 1))
    assert len(LESSONS) >= 10
    for day in LESSONS.values():
        assert day.goals
        assert all(
            set(text) == {"en", "de"}
            for text in (day.title, day.teaches, day.briefing, *(g.text for g in day.goals))
        )


def sit_as_the_automatic_skontrofuehrer(session):
    """In the trainee's seat, so that his steps and choices are judged."""
    session.lead_in()
    session.take_seat(Seat.SKONTROFUEHRER, session.day.keep)
    agenda = session._agenda
    while session.next_moment is not None:
        post = agenda.first(session.now) if agenda.next_at <= session.now < session._outside_at() else None
        is_his = post and agenda.is_persons(post)
        if is_his and (step := agenda._players[post[0]].decide(agenda._stands[post[1]])):
            session.act(step)
        else:
            session.step()


@pytest.mark.parametrize("name", LESSONS)
def test_a_model_solution_meets_the_goals_and_idleness_does_not(name):
    model, idle = Room(LESSONS[name]), Room(LESSONS[name])
    sit_as_the_automatic_skontrofuehrer(model)
    assert (model.examiner.score, all(goals_met(model.day, model.examiner))) == (100, True)
    idle.lead_in()
    idle.take_seat(Seat.SKONTROFUEHRER)
    list(idle.play())
    assert not any(goals_met(idle.day, idle.examiner))


def test_the_trader_fills_clients_first_and_keeps_the_rest():
    script = "11:00 client buy 30 101\n11:00 client buy 50 99\n11:00 sell 100 100 by=Secret"
    session = sit("buy 100 100 zuruf", script, Seat.TRADER)
    book = session.trader_book
    assert [errand.filled for errand in book.errands] == [30, 0]
    assert (book.accounts["X"].position, book.accounts["X"].cash, book.commission) == (
        70,
        -7000 * 10**6,
        15 * 10**6,
    )


def test_the_trader_sees_neither_the_book_nor_other_peoples_orders():
    session = Room(make_day("11:59 sell 100 100 by=Secret\n11:59 sell 10 100 zuruf by=Loud", **SINGLE))
    session.lead_in()
    session.take_seat(Seat.TRADER)
    events = session.act(Language("X").parse("buy 20 100", session.now)) + session.advance(
        session.now + 70 * SECOND
    )
    assert [event.by for event in events if session.may_hear(event) and hasattr(event, "by")] == [
        HOUSE,
        "Loud",
    ]
    assert (session.view("X").calculation, [order.qty for order in session.view("X").orders]) == (None, [20])


def test_keeping_one_instrument_leaves_the_other_to_the_automatic_seat():
    session = Room(make_day(more="[[instrument]]\nsymbol = 'Y'\nmodel = 'single-price'", **SINGLE))
    session.take_seat(Seat.SKONTROFUEHRER, ["Y"])
    assert [event.symbol for event in session.play() if hasattr(event, "suffix")] == ["X"]
