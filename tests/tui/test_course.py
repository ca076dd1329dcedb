import tomllib
from collections import Counter, defaultdict
from datetime import date
from importlib.resources import files
from random import Random

import pytest

from skontro.core.connection.tutor import Tutor, lesson_named
from skontro.core.training.course.scene import DUE, Ask, Do, Part
from skontro.core.training.course.syllabus import LESSONS
from skontro.core.training.drills.exercise import AnswerForm
from skontro.tui.control.lesson import LessonControl
from skontro.tui.text.answers import read_typed
from skontro.tui.text.words import Words
from skontro.tui.widgets.panel import wrap

from lessons import guesser, right_line, sit

WORDS_A_MINUTE, SECONDS_AN_ANSWER = 180, 15
FIXED = {"unlock", "freeze", "withdraw", "german", "foreign", "right"}
"""Steps without figures, and questions that ask for a rule itself."""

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


@every_lesson
def test_no_question_nearly_always_has_the_same_answer(name):
    """Tasks with the same words are one question, as the trainee cannot tell them apart."""
    words = tomllib.loads((files("skontro.tui.text") / "en" / "lessons" / f"{name}.toml").read_text("utf-8"))
    lesson, answers = lesson_named(name), defaultdict(Counter)
    for seed in range(30):
        scene = lesson.task(Random(seed), seed % lesson.cases)
        for step in (step for step in scene.steps if step.key not in FIXED):
            if isinstance(step, Ask):
                answer = step.choices[step.answer] if step.choices else step.answer
            elif isinstance(step, Do) and step.solution != DUE:
                answer = step.solution.replace(scene.day.instruments[0].symbol, "")
            else:
                continue
            answers[words[step.key]["asks"]][answer] += 1
    often_asked = {asks: seen for asks, seen in answers.items() if seen.total() >= 6}
    assert {asks: seen for asks, seen in often_asked.items() if max(seen.values()) > 0.7 * seen.total()} == {}


def at_the_first_line(name, is_wanted=lambda _: True):
    control = LessonControl(Tutor(name, 1, Part.TRIED), Words("de"))
    while not (isinstance(control.tutor.step, Do) and is_wanted(control.tutor.step.key)):
        control.enter(right_line(control) if control.tutor.wants_answer else "")
    return control


def test_the_ex_note_may_be_typed_behind_the_price():
    control = at_the_first_line("abschlag")
    control.enter(f"{right_line(control)} ex D")
    assert control.tutor.outcome.is_right


def test_a_taxe_in_place_of_a_rationing_is_told_at_once():
    control = at_the_first_line("rationing", lambda key: key == "finish-rationed")
    control.enter(right_line(control).replace("rationierung", "taxe"))
    assert any("Eine einfache Taxe warnt davor nicht" in text for text, _ in control.paragraphs())


@pytest.mark.parametrize(
    ("form", "typed", "expected"),
    [
        (AnswerForm.QTY, "20.720 DM", 20720),
        (AnswerForm.QTY, "300 Stück", 300),
        (AnswerForm.DATE, "Fr 30.09.1994", date(1994, 9, 30)),
    ],
)
def test_an_answer_may_be_typed_as_the_screen_prints_it(form, typed, expected):
    assert read_typed(form, (), typed) == expected
