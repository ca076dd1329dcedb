import pytest

from skontro.core.connection.tutor import Tutor
from skontro.core.training.course.scene import Part
from skontro.core.training.course.syllabus import LESSONS
from skontro.tui.control.lesson import LessonControl
from skontro.tui.text.words import Words
from skontro.tui.widgets.panel import wrap

from lessons import guesser, right_line, sit

WORDS_A_MINUTE, SECONDS_AN_ANSWER = 180, 15

every_lesson = pytest.mark.parametrize("name", LESSONS)


@every_lesson
@pytest.mark.parametrize(("seed", "language"), [(1, "en"), (2, "de")])
def test_right_answers_pass_within_ten_minutes_and_all_fits_a_small_window(name, seed, language):
    log = []
    tutor = sit(name, seed, right_line, language, log=log)
    assert (tutor.is_over, tutor.attempt.is_passed, tutor.attempt.score) == (True, True, 100)
    assert list(dict.fromkeys(part for part, _, _ in log)) == list(Part)
    read = {text for _, said, _ in log for text in said}
    answers = sum(bool(line) for _, _, line in log)
    assert sum(len(text.split()) for text in read) / WORDS_A_MINUTE + answers * SECONDS_AN_ANSWER / 60 <= 10
    assert max(sum(len(wrap(text, 76)) for text in said) for _, said, _ in log) <= 8


@every_lesson
def test_enter_alone_gets_no_further_than_the_first_question(name):
    control = LessonControl(Tutor(name, 1), Words("en"))
    for _ in range(40):
        control.enter("")
    assert (control.tutor.wants_answer, control.tutor.is_passed) == (True, False)
    control.skip()
    for _ in range(40):
        control.enter("")
    assert (control.tutor.part, control.tutor.attempt.score, control.tutor.is_passed) == (Part.DONE, 0, False)


@every_lesson
def test_asking_for_every_solution_earns_nothing(name):
    tutor = sit(name, 3, lambda _: "?", "de", Part.TRIED)
    assert (tutor.is_over, tutor.attempt.score, tutor.is_passed) == (True, 0, False)


@every_lesson
def test_quitting_after_one_right_answer_fails(name):
    control = LessonControl(Tutor(name, 4, Part.DONE), Words("en"))
    while not control.tutor.outcomes:
        control.enter(right_line(control) if control.tutor.wants_answer else "")
    attempt = control.tutor.attempt
    assert (attempt.is_passed, attempt.is_finished) == (False, False)
    assert 0 < attempt.score <= 34


@every_lesson
def test_guessing_fails(name):
    tutors = [sit(name, seed, guesser(seed), part=Part.DONE) for seed in range(4)]
    assert [(tutor.is_over, tutor.is_passed) for tutor in tutors] == [(True, False)] * 4


@every_lesson
def test_each_go_has_fresh_numbers(name):
    scenes = [Tutor(name, seed, Part.DONE).scene for seed in (1, 2, 3, 1)]
    first, second, third, again = (scene.day.files["day.toml"] for scene in scenes)
    assert len({first, second, third}) == 3
    assert again == first
