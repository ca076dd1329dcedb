import json
from collections import Counter
from decimal import Decimal

import pytest

from skontro.core.training.drills.drill import MAKERS
from skontro.core.training.drills.grades import Grade
from skontro.core.training.drills.syllabus import TERMS, TOPICS, has_passed
from skontro.tui.reports.exercise import new_drill, printed_working
from skontro.tui.text.words import Words

import brute_force
from support import skontro


def test_price_exercises_agree_with_brute_force_and_climb():
    lines = skontro("drill", "price", "--seed", 1, "--count", 45, "--json").stdout.splitlines()
    exercises = [json.loads(line) for line in lines]
    single = []
    for exercise in exercises:
        tick = Decimal(exercise["tick"])
        base = int(Decimal(exercise["last"]) / tick) - 30
        orders = [
            (o["side"], o["qty"], o["limit"] and int(Decimal(o["limit"]) / tick) - base)
            for o in exercise["orders"]
        ]
        price = brute_force.find_price(orders, 30, exercise["rules"] == "floor-1994")
        fills, _ = brute_force.fills_and_suffix(orders, price)
        assert Decimal(exercise["answer"]["price"]) == (price + base) * tick
        assert exercise["answer"]["fills"] == {
            o["id"]: qty for o, qty in zip(exercise["orders"], fills, strict=True) if qty
        }
        turnovers = [brute_force.turnover(orders, each) for each in range(1, brute_force.TOP + 1)]
        single.append(turnovers.count(max(turnovers)) == 1)
    assert [exercise["grade"] for exercise in exercises] == ["easy"] * 15 + ["middle"] * 15 + ["hard"] * 15
    assert all(single[:30])
    assert not all(single[30:])
    for easy in exercises[:15]:
        assert [order["qty"] % 100 for order in easy["orders"]] == [0] * 4
        assert easy["answer"]["suffix"] in ("b", "bz", "bG", "bB")
    assert {"ebG", "ebB", "ratG", "ratB", "*"} <= {exercise["answer"]["suffix"] for exercise in exercises}
    assert lines == skontro("drill", "price", "--seed", 1, "--count", 45, "--json").stdout.splitlines()


@pytest.mark.parametrize("count", [1, 2, 3, 4, 7])
def test_a_sheet_of_any_length_climbs(count):
    grades = [exercise.grade for exercise in new_drill(1, "fees").sheet(count)]
    assert (grades, grades[0], len(set(grades))) == (sorted(grades), Grade.EASY, min(count, 3))
    assert count == 1 or grades[-1] is Grade.HARD


def test_a_drill_climbs_with_right_answers_and_steps_down_after_misses():
    drill, grades = new_drill(1, "fees"), []
    for is_right in [True] * 6 + [False] * 2 + [True]:
        grades.append((exercise := drill.next()).grade)
        drill.answered(exercise, is_right)
    assert grades == [0, 0, 0, 1, 1, 1, 2, 1, 0]
    assert [new_drill(1, "fees", {"fees": run}).next().grade for run in (2, 3, 99)] == [0, 1, 2]


def test_a_written_question_shows_its_reason(monkeypatch):
    exercise, words = new_drill(1, TERMS).next(), Words("en")
    written = next(each for each in words.entry("questions.question") if each["id"] == exercise.case)
    monkeypatch.setitem(written, "because", "That is why.")
    assert printed_working(exercise, words) == "That is why."


def test_what_went_wrong_comes_back_sooner():
    drill = new_drill(4)
    missed = drill.next()
    drill.answered(missed, is_right=False)
    third = [drill.next() for _ in range(3)][-1]
    assert (third.topic, third.case) == (missed.topic, missed.case)
    known = new_drill(4, streaks={topic: 9 for topic in TOPICS if topic != "fees"})
    assert Counter(known.next().topic for _ in range(60))["fees"] > 24  # It weighs 16 of 28.


def test_the_exam_has_fifty_questions_on_all_topics_and_no_written_one_twice():
    exam = new_drill(5).exam()
    written = [exercise.case for exercise in exam if exercise.topic == "terms"]
    assert (len(exam), {exercise.topic for exercise in exam}, len(set(written))) == (
        50,
        set(TOPICS),
        len(written),
    )
    assert [exercise.grade for exercise in exam] == sorted(exercise.grade for exercise in exam)
    assert min(Counter(exercise.grade for exercise in exam).values()) == 16
    assert (has_passed(37, 50), has_passed(38, 50)) == (False, True)


def test_the_syllabus_names_every_topic_that_can_be_made():
    assert (*MAKERS, TERMS) == TOPICS
