import json
from collections import Counter
from datetime import date
from decimal import Decimal

import pytest
from rich.console import Console
from rich.theme import Theme

from skontro.core.training.drills.drill import MAKERS
from skontro.core.training.drills.syllabus import TERMS, TOPICS, has_passed
from skontro.tui.cli.frame import ANSI_STYLES
from skontro.tui.reports.exercise import answer_text, new_drill, question_report, read_answer, solution_report
from skontro.tui.text.words import Words

import brute_force
from support import skontro


def test_price_exercises_agree_with_brute_force_and_rare_suffixes_are_not_rare():
    lines = skontro("drill", "price", "--seed", 1, "--count", 90, "--json").stdout.splitlines()
    exercises = [json.loads(line) for line in lines]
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
    suffixes = Counter(exercise["answer"]["suffix"] for exercise in exercises)
    assert min(suffixes[suffix] for suffix in ("ebG", "ebB", "ratG", "ratB", "*")) >= 10
    assert lines == skontro("drill", "price", "--seed", 1, "--count", 90, "--json").stdout.splitlines()


@pytest.mark.parametrize("language", ["en", "de"])
@pytest.mark.parametrize("topic", TOPICS)
def test_every_case_can_be_asked_answered_and_explained(topic, language):
    drill, words = new_drill(2, topic), Words(language)
    console = Console(theme=Theme(ANSI_STYLES))
    for _ in range(12):
        exercise = drill.next()
        with console.capture():
            console.print(question_report(exercise, words), solution_report(exercise, words))
        answer = exercise.answer
        typed = answer.isoformat() if isinstance(answer, date) else answer_text(exercise, answer, words)
        assert read_answer(exercise, str(answer + 1) if topic == "terms" else typed, words) == answer


def test_the_spanne_to_choose_is_the_only_good_one():
    for exercise in (drill.next() for drill in [new_drill(3, "spanne")] for _ in range(30)):
        if exercise.case == "choose":
            price = Decimal(exercise.calculation.price) / 10**6
            quotes = [tuple(map(Decimal, choice.split(" : "))) for choice in exercise.choices]
            good = [
                place
                for place, (bid, ask) in enumerate(quotes)
                if bid <= price <= ask and ask - bid <= bid / 100
            ]
            assert good == [exercise.answer]


def test_what_went_wrong_comes_back_sooner():
    drill = new_drill(4)
    missed = drill.next()
    drill.answered(missed, is_right=False)
    third = [drill.next() for _ in range(3)][-1]
    assert (third.topic, third.case) == (missed.topic, missed.case)
    known = new_drill(4, streaks={topic: 9 for topic in TOPICS if topic != "fees"})
    assert Counter(known.next().topic for _ in range(60))["fees"] > 30


def test_the_exam_has_fifty_questions_on_all_topics_and_no_written_one_twice():
    exam = new_drill(5).exam()
    written = [exercise.case for exercise in exam if exercise.topic == "terms"]
    assert (len(exam), {exercise.topic for exercise in exam}, len(set(written))) == (
        50,
        set(TOPICS),
        len(written),
    )
    assert (has_passed(37, 50), has_passed(38, 50)) == (False, True)


def test_the_answers_on_order_types_follow_from_the_book_that_is_shown():
    drill = new_drill(2, "order-types")
    for exercise in (drill.next() for _ in range(24)):
        side, qty, limit = (exercise.values[name] for name in ("side", "qty", "limit"))
        limit = limit or (min if side == "buy" else max)(order.limit for order in exercise.orders)
        reach = sum(order.qty for order in exercise.orders if (limit - order.limit) * side.direction >= 0)
        assert exercise.answer == (0 if exercise.question == "fok" and reach < qty else min(qty, reach))


def test_the_syllabus_names_every_topic_that_can_be_made():
    assert (*MAKERS, TERMS) == TOPICS
