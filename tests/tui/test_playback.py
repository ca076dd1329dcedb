from itertools import pairwise

from skontro.core.market.moment import time_text
from skontro.core.market.terms import Seat
from skontro.tui.desk import Desk

from support import SINGLE, Played, make_day


def playback(seat):
    day = make_day("11:00 buy 50 100\n11:00 sell 50 100", **SINGLE)
    desk = Desk.watching(day) if seat is Seat.SPECTATOR else Desk.playing(day, seat)
    return desk, desk.playback


def test_speed_and_pause():
    desk, clock = playback(Seat.SKONTROFUEHRER)
    clock.tick(1)
    clock.change_speed(1)
    clock.tick(1)
    clock.paused = True
    clock.tick(1)
    assert time_text(desk.session.now) == "11:59:30"


def test_a_clock_that_does_not_wait_leaves_the_person_behind():
    desk, clock = playback(Seat.SKONTROFUEHRER)
    clock.waits = False
    clock.tick(10)
    assert time_text(desk.session.now) == "12:03:00"
    assert time_text(desk.session.duty().due) == "12:00:00"


def test_an_audience_gets_over_a_second_for_each_step():
    desk, clock = playback(Seat.SPECTATOR)
    frames = {event["event"]: frame for frame in range(300) for event in Played(clock.tick(0.1)).events}
    seen = [frames[name] for name in ("call", "taxe", "spanne", "price")]
    assert all(later - earlier > 10 for earlier, later in pairwise(seen))
    assert desk.session.is_over
