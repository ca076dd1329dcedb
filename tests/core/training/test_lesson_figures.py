"""The figures that a lesson asks for are those that its exchange then gives."""

import pytest

from skontro.core.connection.tutor import Tutor
from skontro.core.market import events as ev
from skontro.core.market.price import UNIT
from skontro.core.training.course.scene import Ask, Do, Part

every_seed = pytest.mark.parametrize("seed", range(12))


def played(name, seed):
    """The first unaided scene: its right answers by key, its values, and what happened."""
    tutor = Tutor(name, seed, Part.DONE)
    scene, room = tutor.scene, tutor.room
    while tutor.room is room:
        if tutor.wants_answer and isinstance(tutor.step, Do):
            tutor.act(None)
        elif tutor.wants_answer:
            tutor.answer(None)
        tutor.go_on()
    asks = [step for step in scene.steps if isinstance(step, Ask)]
    answers = [(ask.key, ask.choices[ask.answer] if ask.choices else ask.answer) for ask in asks]
    return answers, scene.values, room._timeline


def of(kind, timeline):
    return [event for event in timeline.events if isinstance(event, kind)]


@every_seed
def test_what_trades_after_the_opening_is_what_was_asked(seed):
    answers, _, timeline = played("variable", seed)
    [(key, answer)], prices = answers, of(ev.Priced, timeline)[1:]
    assert answer == sum(each.volume * (each.price // UNIT if key == "amount" else 1) for each in prices)
    assert {each.suffix for each in prices} <= {"b"}
    assert not of(ev.AufgabeOpened, timeline)


@every_seed
def test_an_aufgabe_leaves_the_gain_or_loss_in_the_own_book(seed):
    answers, values, timeline = played("aufgabe", seed)
    (_, outcome), (_, amount) = answers
    account = timeline.room.exchange.own_book.accounts[values["symbol"]]
    assert (account.position, account.cash) == (0, amount * UNIT * (1 if outcome == "gain" else -1))


@every_seed
@pytest.mark.parametrize("name", ["abschlag", "per-cent"])
def test_the_sign_that_was_asked_is_announced_and_the_price_follows(name, seed):
    answers, values, timeline = played(name, seed)
    assert ([each.sign for each in of(ev.Announced, timeline)] or ["none"]) == [dict(answers)["sign"]]
    assert [(each.price, each.suffix) for each in of(ev.Priced, timeline)] == [
        (values["price"], values["suffix"])
    ]


@every_seed
def test_the_fees_that_were_asked_are_charged(seed):
    answers, _, timeline = played("fees", seed)
    assert {fee for _, fee in answers} - {0} <= {each.amount for each in of(ev.FeeCharged, timeline)}
