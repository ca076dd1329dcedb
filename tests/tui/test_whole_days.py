"""The course's last lessons, played through the floor's controller."""

from collections import Counter
from random import Random

import pytest
from msgspec.structs import replace

from skontro.core.connection.alone import playing
from skontro.core.files.spelling import spell
from skontro.core.journal import ALONE
from skontro.core.market import commands as cmd
from skontro.core.market.events import ClientOrdered
from skontro.core.market.terms import Level
from skontro.core.room.outcome import final_results
from skontro.core.training.course.syllabus import WHOLE_DAYS
from skontro.core.training.course.whole_days import whole_day
from skontro.tui.control.controller import Controller
from skontro.tui.reports import debrief
from skontro.tui.text.words import Words

every_day = pytest.mark.parametrize("name", WHOLE_DAYS)


def seated(name):
    day = whole_day(name, 1, {"en": "T"}, {"en": "B"}, {"en": "G"})
    return Controller(playing(day, WHOLE_DAYS[name], Level.PRACTICE), Words("en"))


def result(control):
    return final_results(control.connection._timeline)[ALONE]


def play(control, first_try):
    """What is due is typed after `first_try` has had its go at it."""
    timeline, connection = control.connection._timeline, control.connection
    tried = set()
    for _ in range(3000):
        if timeline.room.is_over:
            return result(control)
        due = timeline.room.duty(ALONE)
        wanted = [due.command] if due and due.due <= timeline.room.now else []
        rung = [event for event in control.catch_up() if isinstance(event, ClientOrdered)]
        for command in [*wanted, *(cmd.Enter(0, e.symbol, e.side, e.qty, e.limit) for e in rung)]:
            question = timeline.room.now, command.symbol, type(command)
            connection.send(spell(command if question in tried else first_try(command)))
            tried.add(question)
        if not wanted:
            connection.skip()
    raise AssertionError(f"The day is stuck at {timeline.entries[-1]}")


def verdict(control):
    review = debrief.Review(control.display.day, result(control), True, False, True)
    return debrief.verdict(review, control.words).plain


@every_day
def test_right_answers_pass_with_few_lines_and_skips(name):
    control, used = seated(name), Counter()
    for action in ("send", "skip"):
        setattr(control.connection, action, counted(getattr(control.connection, action), used))
    assert play(control, lambda command: command).is_passed
    # Fifteen minutes, at ten seconds a line and two a skip.
    assert 10 * used["send"] + 2 * used["skip"] <= 15 * 60
    assert verdict(control).startswith("✓ Passed.")
    assert ("leads to the exam" in verdict(control)) == (name == "day-as-specialist")


def counted(action, used):
    return lambda *given: used.update([action.__name__]) or action(*given)


def test_one_hint_is_named_as_the_reason_for_not_passing():
    control = seated("day-as-specialist")
    while control.connection.hint() is None:
        control.connection.skip()
    assert play(control, lambda command: command).goals_met == (True,)
    assert verdict(control).startswith("✗ Not passed, as you took help.")


def test_a_score_is_no_goal_met_before_the_day_is_over():
    control = seated("day-as-skontrofuehrer")
    while not control.connection.clock.view.is_my_turn:
        control.connection.skip()
    control.send(spell(control.connection._timeline.room.duty(ALONE).command))
    control.catch_up()
    assert (control.display.view.score, control.display.view.goals) == (100, (False,))


@every_day
def test_guessing_fails(name):
    chance, control = Random(1), seated(name)
    ticks = {each.symbol: each.tick for each in control.display.day.instruments}

    def guess(command):
        def off(price):
            return (
                price
                and price
                + chance.choice((-1, 1)) * round(price * 0.03 / ticks[command.symbol]) * ticks[command.symbol]
            )

        if isinstance(command, cmd.Enter):
            return replace(command, side=chance.choice((command.side, command.side.other)), qty=100)
        if isinstance(command, cmd.Taxe | cmd.Spanne | cmd.Indicate) and command.bid and command.ask:
            bid = off(command.bid)
            return replace(command, bid=bid, ask=bid + 2 * (command.ask - command.bid))
        return replace(command, price=off(command.price)) if isinstance(command, cmd.Fix) else command

    assert not play(control, guess).is_passed


@every_day
def test_enter_alone_and_then_quitting_earns_nothing(name):
    control = seated(name)
    for _ in range(60):
        assert control.next_step() == ""
        control.catch_up()
    assert (result(control).score, result(control).is_passed) == (0, False)
