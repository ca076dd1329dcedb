import re
from collections import Counter

import pytest
from textual import events

from skontro.core.training.drills.exam import right_answers
from skontro.core.training.drills.variants import exam_variants
from skontro.tui.app import SkontroApp
from skontro.tui.paper.exam import exam_page
from skontro.tui.reports.exercise import answer_text, new_drill
from skontro.tui.screens.exam import ExamScreen
from skontro.tui.text.words import Words

from screen import in_event_loop, until, words_of
from support import skontro

SEED = 7


@pytest.fixture(scope="module")
def variants():
    return exam_variants(new_drill(SEED), SEED)


def case_of(exercise):
    return exercise.topic, exercise.case


def test_the_variants_have_the_same_cases_and_nothing_to_copy(variants):
    first, second = variants["A"], variants["B"]
    assert Counter(map(case_of, first)) == Counter(map(case_of, second))
    assert all(case_of(a) != case_of(b) for a, b in zip(first, second, strict=True))
    words = Words("en")
    for a in first:
        (b, *others) = (b for b in second if case_of(b) == case_of(a))
        if a.topic == "terms":
            assert a.answer != b.answer
            assert answer_text(a, a.answer, words) == answer_text(b, b.answer, words)
        elif not others:
            assert (a.values, a.orders) != (b.values, b.orders)


def test_the_marking_sheet_has_every_price_that_the_screen_accepts():
    exercise = next(each for each in new_drill(SEED, "price").sheet(200) if len(right_answers(each)) == 2)
    tick, words = exercise.calculation.setting.instrument.tick, Words("en")
    near = (exercise.answer + step * tick for step in range(-50, 50))
    texts = [words.price(price) for price in near if exercise.is_right(price)]
    assert f"<td>{' or '.join(texts)}</td>" in exam_page({"A": [exercise]}, SEED, words).decode()


def test_the_same_seed_prints_the_same_paper(variants, tmp_path):
    assert skontro("exam", "--seed", SEED, "--lang", "de", "--out", tmp_path / "e.html").exit_code == 0
    page = (tmp_path / "e.html").read_text("utf-8")
    assert page == exam_page(variants, SEED, Words("de")).decode()
    assert re.findall("<h1>(.*?)</h1>", page) == [
        f"{sheet} · Gruppe {name}" for sheet in ("Prüfung", "Korrekturbogen") for name in "AB"
    ]
    assert [page.count(text) for text in ("1 Punkt<", "Klasse:", "ab 38 von 50", "Satz 7<")] == [100, 4, 4, 4]
    assert skontro("exam", "--out", tmp_path / "e.pdf").exit_code == 2


async def burst(pilot, *keys):
    """All are there before the first is handled."""
    for key in keys:
        pilot.app.post_message(events.Key(key, None))
    await pilot.pause()


@in_event_loop
async def test_handing_in_asks_first_and_a_double_key_agrees_to_nothing():
    app = SkontroApp("en", lambda: ExamScreen(SEED))
    async with app.run_test() as pilot:
        exam = app.screen
        await pilot.press("enter")
        first = exam.exercises[0]
        exam.query_one("#answer").value = "1" if first.choices else str(first.answer)
        await burst(pilot, "f10", "f10")
        await until(pilot, lambda: "Unanswered: 49 of 50" in words_of(app))
        await pilot.press("enter")
        assert "Question 1" in words_of(app)
        assert "Esc Give up" in words_of(app)
        await burst(pilot, "f10", "y", "y")
        await until(pilot, lambda: "Not passed" in words_of(app))
    assert len(app.progress.achievements().exams) == 1


@in_event_loop
async def test_leaving_asks_first_and_hands_nothing_in():
    app = SkontroApp("en", lambda: ExamScreen(SEED))
    async with app.run_test() as pilot:
        await pilot.press("enter", "escape")
        assert "Give up the exam?" in words_of(app)
        await burst(pilot, "escape", "ctrl+q", "ctrl+q")
        await until(pilot, lambda: "Quit in the middle" in words_of(app))
        assert app.return_code is None
        await pilot.press("y")
    assert (app.return_code, app.progress.achievements().exams) == (0, [])
