"""What one student cannot do to the class."""

import pytest
from school import School

from skontro.core.classroom import manners
from skontro.core.market.terms import Seat
from skontro.core.room import exposure

from support import make_day

FLOOR = make_day(top="start = '11:00'")
XETRA = make_day(top="start = '11:00'", rulebook="xetra-2008")
LIMIT = exposure.position_limit(FLOOR.instruments[0], FLOOR.rules)


def with_a_keeper(day=FLOOR):
    school = School(day, "Anna", "Ben", "Keeper")
    school.seat("Keeper", Seat.SKONTROFUEHRER, day.instruments[0].symbol)
    return school


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("buy 50 X 999999999", "far-limit"),
        ("sell 50 X 0.50", "far-limit"),
        ("amend 1 limit=5000", "far-limit"),
        ("buy 50 X 90 oco=110 oco-limit=9000", "far-limit"),
        (f"buy 50 X 99 id={'x' * 41}", "long-word"),
        (f'buy 50 X 99 for="{"x " * 41}"', "long-word"),
        ("buy 50 X " + "9 " * 250, "long-line"),
        ("buy 999999999 X 99", "position-limit"),
        ("buy 999999999 X 90 oco=110", "position-limit"),
        ("amend 1 qty=999999999", "position-limit"),
        ("cross 999999999 X 100", "position-limit"),
    ],
)
def test_a_line_beyond_a_limit_never_reaches_the_journal(line, reason):
    school = School(XETRA, "Anna")
    school.do("Anna", "buy 50 X 99")
    before = len(school.timeline.entries)
    assert (school.say("Anna", line).reason, len(school.timeline.entries)) == (reason, before)


def test_what_cannot_be_seen_is_left_out_of_a_line():
    assert with_a_keeper().do("Keeper", "hinweis a\x1b[2J\u202eb").events[0]["text"] == "a[2Jb"


def test_a_position_counts_with_the_open_orders_and_clients_make_room():
    school = School(XETRA, "Anna", "Ben")
    most = exposure.position_limit(XETRA.instruments[0], XETRA.rules)
    school.do("Ben", "sell 100 X 100")
    school.do("Anna", "buy 100 X 100", f"buy {most - 100} X 99 id=Big", "sell 100 X 105")
    for line in ("buy 1 X 99", f"amend BIG qty={most}"):
        assert school.say("Anna", line).reason == "position-limit"
    school.desk.send("client buy 100 X")
    school.do("Anna", f"amend big qty={most}")


def test_changes_that_a_locked_book_holds_count_too():
    school = with_a_keeper()
    school.do("Anna", "buy 50 X 99", "buy 50 X 98")
    school.do("Keeper", "call")
    school.do("Anna", f"amend 1 qty={LIMIT - 50}", "amend 2 stop=101")
    assert school.say("Anna", "amend 2 qty=100").reason == "position-limit"
    school.do("Keeper", "unlock")
    assert school.who("Anna").orders.ids == tuple(
        order.id for order in sorted(school.book(), key=lambda o: o.id)
    )
    assert school.say("Anna", "buy 50 X 99").reason == "position-limit"


def test_von_dir_without_an_amount_counts_as_what_it_would_take():
    school = with_a_keeper()
    school.do("Anna", f"buy {LIMIT - 100} X 95")
    school.do("Ben", "sell 500 X 100")
    school.do("Keeper", "call", "taxe 99 101", "spanne 99.5 100")
    assert school.say("Anna", "von-dir X").reason == "position-limit"
    school.do("Anna", "von-dir 100 X")


def test_orders_that_a_correction_brings_back_are_open_again():
    school = School(FLOOR, "Anna", "Ben")
    school.do("Anna", "buy 50 X 100")
    school.do("Ben", "sell 50 X 100")
    while school.book():
        school.timeline.advance(school.room.next_moment)
    school.desk.send("correct X")
    assert school.classroom.cancel_orders(school["Anna"]) == 1
    assert [order.by for order in school.book()] == [school["Ben"].bank]


def test_orders_and_lines_are_counted(monkeypatch):
    monkeypatch.setattr(exposure, "MOST_ORDERS", 2)
    monkeypatch.setattr(manners, "MOST_LINES", 3)
    school = School(XETRA, "Anna")
    lines = ("buy 1 X 99", "buy 1 X 99", "buy 1 X 99", "cancel 1", "buy 1 X 99", "cancel 1", "cancel 2")
    reasons = [None, None, "too-many-orders", None, "lines-used-up", "lines-used-up", None]
    assert [school.say("Anna", line).reason for line in lines] == reasons


def test_nobody_floods_the_talk():
    school = School(FLOOR, "Anna", "Ben")
    school.do("Anna", *["press X waiting"] * manners.SHOUTS_AT_ONCE)
    assert school.say("Anna", "press X waiting").reason == "too-much-talk"
    school.do("Ben", "press X waiting")
    school.hosted.tick(manners.SECONDS_A_SHOUT + 1)
    school.do("Anna", "press X waiting")


def test_nobody_takes_a_classmates_quote_away():
    school = with_a_keeper(make_day(top="start = '11:00'", rulebook="quotrix-2007"))
    school.do("Anna", "request X")
    school.do("Keeper", "quote X 99.5 1000000 100.5 1000000")
    assert school.say("Ben", "request X").reason == "just-asked"
    assert school.say("Anna", "von-dir X").reason == "position-limit"
    school.do("Anna", "von-dir 100 X")
    school.do("Ben", "request X")
    school.until("11:01")
    school.do("Anna", "request X")
