import pytest

from skontro.core.connection.tutor import Tutor
from skontro.core.market.events import Priced
from skontro.core.training.course.scene import Ask, Part
from skontro.tui.control.lesson import LessonControl
from skontro.tui.text.words import Words

from lessons import right_line


def ends_of_scenes(name, seed):
    """The control at each scene's last step, after right answers."""
    control = LessonControl(Tutor(name, seed, Part.DONE), Words("en"))
    tutor = control.tutor
    while not tutor.is_over:
        if not tutor.wants_answer and tutor.step is tutor.scene.steps[-1]:
            yield control
        control.enter(right_line(control) if tutor.wants_answer else "")


@pytest.mark.parametrize("seed", range(3))
def test_the_specialists_quote_makes_the_price_that_was_asked(seed):
    for control in ends_of_scenes("specialist", seed):
        (asked,) = (step for step in control.tutor.scene.steps if isinstance(step, Ask))
        assert [event.price for event in control.display.events if isinstance(event, Priced)] == [
            asked.answer
        ]


@pytest.mark.parametrize("seed", range(3))
def test_the_haendlers_right_orders_earn_both_marks_for_both_clients(seed):
    for control in ends_of_scenes("xetra-hours", seed):
        verdicts = [verdict for decision in control.tutor.room.decisions for verdict in decision.verdicts]
        assert verdicts == ["served", "fair"] * 2
