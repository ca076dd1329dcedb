import random

import pytest

from skontro.core.files.language import Language
from skontro.core.files.samples import load_day
from skontro.core.files.spelling import spell
from skontro.core.journal import Origin
from skontro.core.market.commands import NextDay
from skontro.core.market.moment import MINUTE
from skontro.core.market.terms import Seat
from skontro.core.training import take as take_module
from skontro.core.training.session import Session
from skontro.core.training.take import Take

from audit.days import random_day
from audit.player import load


def state(session):
    views = [session.view(instrument.symbol, Seat.SPECTATOR) for instrument in session.day.instruments]
    books = [
        (
            v.last,
            v.stage,
            v.locked,
            v.held,
            v.spanne,
            v.upcoming,
            v.standstill,
            [(o.id, o.qty, o.limit, o.stop, o.arrival) for o in v.orders],
        )
        for v in views
    ]
    own = session.own_book
    return (
        session.now,
        session.seat,
        books,
        dict(own.accounts),
        own.aufgaben,
        session.examiner.decisions,
        session.exchange.timers.next_at,
    )


def played_by_a_careless_person(day, chance):
    """With the state after each of its moves, as playing gave it."""
    take, states = Take(day), {}
    language = Language(instrument.symbol for instrument in day.instruments)
    while not take.is_over:
        before = take.position
        duty = take.session.duty()
        if chance.random() < 0.03:
            take.take_seat(chance.choice(list(Seat)))
        elif duty and chance.random() < 0.6:
            take.act(duty.command, chance.choice([1, 50]))
        elif chance.random() < 0.1:
            take.act(
                language.parse(
                    chance.choice(["buy 50", "fix", "von-dir"]), take.session.now, day.instruments[0].symbol
                )
            )
        else:
            take.advance(take.next_moment, wait_for_person=False)
        if take.position > before:
            states[take.position] = repr(state(take.session))
    return take, states


@pytest.mark.parametrize("seed", range(12))
def test_seeking_anywhere_gives_the_state_that_playing_gave(seed, monkeypatch):
    monkeypatch.setattr(take_module, "LEAST_BETWEEN_SNAPSHOTS", 17)
    chance = random.Random(seed)
    day = (
        load_day("living-floor")
        if seed < 3
        else load(random_day(seed, ("floor-1994", "floor-2007")[seed % 2]))
    )
    live, states = played_by_a_careless_person(day, chance)
    reread = Take(day, live.entries)
    assert reread.differs_from is None
    for position in chance.choices(list(states), k=40):
        for take in (live, reread):
            take.seek(position)
            assert repr(state(take.session)) == states[position]


@pytest.mark.parametrize("name", ["news-day", "year-end-2007"])
def test_a_scripted_day_goes_on_unchanged_from_any_point(name):
    day = load_day(name)
    for position in range(3, 85, 9):
        take = Take(day)
        take.play_to_end()
        take.seek(position)
        take.take_seat(Seat.SPECTATOR)
        take.play_to_end()
        assert (take.branch, take.events) == (1, list(Session(day).play()))


def test_a_crowd_goes_on_after_a_rewind_without_reusing_ids():
    take = Take(load_day("living-floor"))
    take.play_to_end()
    take.seek(len(take.entries) // 2)
    take.take_seat(Seat.SPECTATOR)
    take.advance(take.session.now + 60 * MINUTE)
    assert any(entry.origin is Origin.CROWD for entry in take.entries[take.branched_at[0] :])
    assert "id-taken" not in [getattr(event, "reason", None) for event in take.events]


def test_every_command_is_spelt_so_that_it_reads_back():
    commands = {command for seed in range(30) for command in load(random_day(seed, by_hand=True)).script}
    for command in commands:
        for german in (False, True):
            assert (
                isinstance(command, NextDay)
                or Language("XYZ").parse(spell(command, german), command.at) == command
            )
    assert len({type(command) for command in commands}) > 30
