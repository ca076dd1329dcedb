import pytest

from skontro.core.day import CATEGORIES
from skontro.core.files.language import Language
from skontro.core.files.samples import sample_covers, sample_day
from skontro.core.journal import ALONE
from skontro.core.market.events import Rejected
from skontro.core.market.moment import SECOND
from skontro.core.market.reasons import Facts, Reason
from skontro.core.market.terms import Level, Seat, Side
from skontro.core.room.outcome import understudy
from skontro.core.room.room import Room
from skontro.core.training.coach import consequence
from skontro.core.training.result import result_of

from support import SINGLE, make_day, take_seat

BOOK = "11:00 buy 400 107 by=Vogt\n11:00 sell 200 106 by=A\n11:00 sell 100 107 by=B\n11:00 sell 50 110"
FAULTLESS = "call; announce + 106 107; +600; call; spanne 106 107; +30; fix 107 bG"
LESSONS = {cover.name: sample_day(cover.name) for cover in sample_covers() if cover.lesson}


def sit(lines, script=BOOK, seat=Seat.SKONTROFUEHRER, level=Level.PRACTICE):
    """`+30` lets 30 seconds pass; `line @50` took 50 real seconds."""
    room = Room(make_day(script, top="start = '12:00'", **SINGLE))
    room.advance(room.day.start - 1)
    take_seat(room, seat, level=level)
    room.advance(room.day.start)
    for line in filter(None, map(str.strip, lines.split(";"))):
        if line.startswith("+"):
            room.advance(room.now + int(line) * SECOND, wait_for_person=False)
        else:
            text, _, seconds = line.partition("@")
            room.act(ALONE, Language("X").parse(text, room.now), float(seconds or 0))
    list(room.play())
    return room


def test_faultless_play_scores_full_marks():
    marks = sit(FAULTLESS).participants[ALONE].marks
    assert (marks.score, marks.weakest) == (100, None)


@pytest.mark.parametrize(
    ("right", "wrong", "category"),
    [
        ("fix 107 bG", "fix 106 bG; fix 107 bG", "price"),
        ("fix 107 bG", "fix 107 bB; fix 107 bG", "suffix"),
        ("+30", "fix 107 bG; +30", "procedure"),
        ("announce", "taxe 106 107; spanne 106 107; +30; fix 107 bG; announce", "announcement"),
        ("spanne 106 107", "spanne 106 107.5", "spanne"),
        ("announce + 106 107", "announce + 108 109", "quote"),
        ("fix 107 bG", "fix 107 bG @46", "time"),
        ("+30", "+91", "time"),
        ("+30", "buy 500 108 own; +30", "own"),
    ],
)
def test_each_kind_of_mistake_costs_in_its_own_category(right, wrong, category):
    marks = sit(FAULTLESS.replace(right, wrong)).participants[ALONE].marks
    assert [name for name in CATEGORIES if marks.failed[name]] == [category]
    assert marks.score < 100
    assert marks.weakest == category


def test_the_formula():
    # Price 0 of 1, its suffix with it, and the six other tested categories whole: 100 × 100 / 145.
    assert sit(FAULTLESS.replace("fix", "fix 106 bG; fix")).participants[ALONE].marks.score == 69


def test_a_wrong_suffix_leaves_the_price_its_marks():
    marks = sit(FAULTLESS.replace("fix", "fix 107 b; fix")).participants[ALONE].marks
    assert (marks.share("price"), marks.share("suffix"), marks.score) == (100, 0, 90)  # 130 / 145


def test_at_the_guided_level_nothing_earns():
    marks = sit(FAULTLESS, level=Level.GUIDED).participants[ALONE].marks
    assert (marks.score, marks.score_with_help, marks.aids) == (0, 100, 5)


def test_doing_nothing_scores_nothing():
    assert sit("").participants[ALONE].marks.score == 0


def test_what_a_wrong_price_would_have_done():
    room = Room(make_day(BOOK, **SINGLE))
    room.lead_in()
    refusal = Rejected(
        0, "X", reason=Reason.NOT_MOST_TURNOVER, id=None, rule="", facts=Facts(price=106_000_000)
    )
    outcome = consequence(refusal, room.models["X"].calculation())
    assert (outcome.lost, outcome.worst_hit) == (100, ("1", "Vogt", Side.BUY, 100))


def test_the_days_with_goals_keep_their_order_and_speak_both_languages():
    assert [cover.lesson for cover in sample_covers() if cover.lesson] == list(range(1, len(LESSONS) + 1))
    assert len(LESSONS) >= 10
    for day in LESSONS.values():
        assert day.goals
        assert all(
            set(text) == {"en", "de"}
            for text in (day.title, day.teaches, day.briefing, *(g.text for g in day.goals))
        )


def result(room):
    return result_of(room.day, room.participants[ALONE].marks, Level.GUIDED, room.is_over)


@pytest.mark.parametrize("name", LESSONS)
def test_a_model_solution_meets_the_goals_and_idleness_does_not(name):
    model, idle = understudy(LESSONS[name], LESSONS[name].keep), Room(LESSONS[name])
    assert (result(model).score >= 99, result(model).is_passed) == (True, True)
    idle.lead_in()
    take_seat(idle, Seat.SKONTROFUEHRER)
    list(idle.play())
    assert not any(result(idle).goals_met)


def test_the_trader_fills_clients_first_and_keeps_the_rest():
    script = "11:00 client buy 30 101\n11:00 client buy 50 99\n11:00 sell 100 100 by=Secret"
    room = sit("buy 100 100 zuruf", script, Seat.TRADER)
    book = room.participants[ALONE].account
    assert [wish.filled for wish in book.wishes] == [30, 0]
    assert (book.accounts["X"].position, book.accounts["X"].cash, book.commission) == (
        70,
        -7000 * 10**6,
        15 * 10**6,
    )


def test_keeping_one_instrument_leaves_the_other_to_the_automatic_seat():
    room = Room(make_day(more="[[instrument]]\nsymbol = 'Y'\nmodel = 'single-price'", **SINGLE))
    take_seat(room, Seat.SKONTROFUEHRER, ["Y"])
    assert [event.symbol for event in room.play() if hasattr(event, "suffix")] == ["X"]
