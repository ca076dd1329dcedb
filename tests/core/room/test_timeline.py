import random
from contextlib import suppress

import pytest

from skontro.core.files.faults import Fault
from skontro.core.files.language import Language
from skontro.core.files.samples import load_day
from skontro.core.files.spelling import spell
from skontro.core.journal import ALONE, Origin
from skontro.core.market.commands import NextDay
from skontro.core.market.moment import MINUTE, midnight
from skontro.core.market.price import UNIT
from skontro.core.market.terms import Seat
from skontro.core.market.views import Access
from skontro.core.room import timeline as timeline_module
from skontro.core.room.cursor import Cursor
from skontro.core.room.timeline import Timeline

from audit.days import random_day
from audit.player import load
from support import make_day, open_orders, take_seat


def state(room):
    everything = Access(book=True)
    books = [(model.view(everything), model.orders(everything)) for model in room.models.values()]
    people = [(who.seat, who.marks.decisions, who.account.wishes) for who in room.participants.values()]
    own = room.exchange.own_book
    return repr((room.now, books, people, dict(own.accounts), own.aufgaben, room.exchange.timers.next_at))


def careless_move(timeline, chance):
    room, symbols = timeline.room, list(timeline.room.models)
    duty = room.duty(ALONE)
    if not room.participants or chance.random() < 0.03:
        take_seat(timeline, chance.choice(list(Seat)))
    elif duty and chance.random() < 0.6:
        timeline.act(ALONE, duty.command, chance.choice([1, 50]))
    elif chance.random() < 0.1:
        with suppress(Fault):
            line = chance.choice(["buy 50", "sell 100", "fix", "von-dir"])
            timeline.act(ALONE, Language(symbols).parse(line, room.now, symbols[0]))
    else:
        before = len(timeline.entries)
        while len(timeline.entries) == before and not room.is_over:
            timeline.advance(room.next_moment, wait_for_person=False)


def some_day(seed):
    crowds = ("living-floor", "crash", "xetra-day")
    return load_day(crowds[seed]) if seed < len(crowds) else load(random_day(seed))


@pytest.mark.parametrize("seed", range(10))
def test_seeking_anywhere_gives_the_state_that_playing_gave(seed, monkeypatch):
    monkeypatch.setattr(timeline_module, "LEAST_BETWEEN_SNAPSHOTS", 17)
    chance, live, states = random.Random(seed), Timeline(some_day(seed)), {}
    while not live.room.is_over and len(live.entries) < 600:
        before = len(live.entries)
        careless_move(live, chance)
        if len(live.entries) > before and live.entries[-1].command.at == live.room.now:
            states[len(live.entries)] = state(live.room)
    reread = Timeline(live.day, live.entries)
    for position in chance.choices(list(states), k=30):
        assert state(live.room_at(position)) == state(reread.room_at(position)) == states[position]


@pytest.mark.parametrize("seed", range(10))
def test_the_day_is_the_same_however_one_looks_back_stops_and_goes_on(seed):
    day, moves, whims = some_day(seed), 400, random.Random(seed)

    def played(is_restless):
        chance, timeline = random.Random(seed), Timeline(day)
        for _ in range(moves):
            if timeline.room.is_over:
                break
            careless_move(timeline, chance)
            now = timeline.room.now
            if is_restless and whims.random() < 0.05:
                Cursor(timeline, is_live=True).seek(whims.randrange(len(timeline.entries)))
            # A recording ends with its last entry, and so it is only stopped just after one.
            if (
                is_restless
                and timeline.entries[-1].origin is Origin.PERSON
                and timeline.entries[-1].command.at == now
                and whims.random() < 0.2
            ):
                timeline = Timeline(day, timeline.entries)
        return timeline.entries

    assert played(is_restless=True) == played(is_restless=False)


@pytest.mark.parametrize("name", ["news-day", "year-end-2007", "living-floor", "xetra-day"])
def test_a_day_that_nobody_touches_goes_on_unchanged_from_any_point(name):
    day = load_day(name)
    whole = Timeline(day)
    whole.play_to_end()
    reread = Timeline(day, whole.entries)
    positions = random.Random(name).sample(range(1, len(whole.entries)), 4)
    for position in sorted(positions, reverse=True):  # So each lies in the part that is still as it was read.
        rewound, resumed = Cursor(reread, is_live=False), Timeline(day, whole.entries[:position])
        rewound.seek(position)
        rewound.rewind()
        for timeline in (rewound.timeline, resumed):
            timeline.play_to_end()
            assert timeline.events == whole.events


def test_every_command_is_spelt_so_that_it_reads_back():
    commands = {command for seed in range(30) for command in load(random_day(seed, by_hand=True)).script}
    for command in commands:
        for german in (False, True):
            assert (
                isinstance(command, NextDay)
                or Language("XYZ").parse(spell(command, german), command.at) == command
            )
    assert len({type(command) for command in commands}) > 30


def test_a_correction_leaves_alone_the_prices_that_snapshots_share(monkeypatch):
    """The first order is filled in part, changed and cancelled, and so comes back with its later limit."""
    monkeypatch.setattr(timeline_module, "LEAST_BETWEEN_SNAPSHOTS", 5)
    more = "".join(f"11:{minute} buy 50 X 100\n11:{minute} sell 50 X 100\n" for minute in range(10, 30, 2))
    first = "11:00 buy 150 X 100.5 id=a\n11:00 sell 50 X 100.5\n11:05 amend a limit=99\n11:06 cancel a\n"
    timeline = Timeline(make_day(f"{first}{more}11:40 correct X 100.5"))
    timeline.play_to_end()
    before, after = (timeline.position_at(midnight(timeline.day.date) + m * MINUTE) for m in (699, 705))
    for _ in range(2):
        room = timeline.room_at(before)
        assert not open_orders(room)
        room = timeline.room_at(after, (before, room))
        assert {(o.qty, o.limit) for o in open_orders(room)} == {(50, 99 * UNIT), (50, 100_500_000)}


def test_a_day_that_is_played_back_goes_past_its_snapshots(monkeypatch):
    monkeypatch.setattr(timeline_module, "LEAST_BETWEEN_SNAPSHOTS", 5)
    timeline = Timeline(load_day("news-day"))
    timeline.play_to_end()
    cursor = Cursor(timeline, is_live=False)
    cursor.seek(1)
    room = cursor.room
    for position in range(2, len(timeline.entries)):
        cursor.seek(position)
        assert cursor.room is room
    assert state(room) == state(timeline.room_at(cursor.position))
