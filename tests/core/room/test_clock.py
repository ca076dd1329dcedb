from itertools import pairwise

from skontro.core.connection.alone import playing, watching
from skontro.core.market.moment import time_text
from skontro.core.market.terms import Seat
from skontro.core.views import Focus

from support import SINGLE, make_day

BOOK = "11:00 buy 50 100\n11:00 sell 50 100"
X = Focus("X")


def test_speed_and_pause():
    connection = playing(make_day(BOOK, **SINGLE), Seat.SKONTROFUEHRER)
    clock = connection.clock
    clock.tick(1)
    clock.change_speed(1)
    clock.tick(1)
    clock.is_paused = True
    clock.tick(1)
    assert time_text(connection.view(X).now) == "11:59:30"


def test_a_clock_that_does_not_wait_leaves_the_person_behind():
    connection = playing(make_day(BOOK, **SINGLE), Seat.SKONTROFUEHRER)
    connection.clock.waits = False
    connection.clock.tick(10)
    view = connection.view(X)
    assert (time_text(view.now), view.duty.step, view.clock.is_my_turn) == ("12:03:00", "call", True)


def test_an_audience_gets_over_a_second_for_each_step():
    connection, frames = watching(make_day(BOOK, **SINGLE)), {}
    for frame in range(300):
        connection.clock.tick(0.1)
        for heard in connection.window.heard[: connection.view(X).heard]:
            frames.setdefault(type(heard.event).__name__, frame)
    seen = [frames[name] for name in ("Called", "TaxeGiven", "SpanneGiven", "Priced")]
    assert all(later - earlier > 10 for earlier, later in pairwise(seen))
    assert connection.view(X).is_over
