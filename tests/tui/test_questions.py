"""The written questions are complete, and the form of an option does not give the answer away."""

import re
from collections import Counter
from difflib import SequenceMatcher

import pytest

from skontro.core.day import LANGUAGES
from skontro.core.training.course.syllabus import LESSONS
from skontro.tui.reports.reference import look_up
from skontro.tui.text.words import Words

WORST, BEST = 0.17, 0.32

# Each pattern has the English and the German words.
MARKS = {
    "a digit": r"\d",
    "a comma": r", ",
    "and": r"\b(and|und)\b",
    "or": r"\b(or|oder)\b",
    "a negation": r"\b(no|not|none|nothing|nobody|never|neither|cannot|without|nein|nichts?|kein\w*|nie|niemand|weder|ohne)\b",
    "an absolute": r"\b(always|never|only|all|every|any|alone|exactly|immer|nie|nur|alle[ns]?|jede[mnrs]?|genau)\b",
}


def questions(language):
    return Words(language).entry("questions.question")


def words_of(text):
    return re.findall(r"\w+", text.casefold())


def number_in(text, language):
    point, separator = (",", ".") if language == "de" else (".", ",")
    found = re.search(r"\d+(\.\d+)?", text.replace(separator, "").replace(point, "."))
    return float(found[0]) if found else None


def at_ranks(values, *ranks):
    """The chance of the first option if one of these ranks is picked, counted from the smallest value."""
    ordered = sorted(values)
    return sum(ordered[rank] == values[0] for rank in ranks) / len(ranks) / values.count(values[0])


def among(picked):
    """The chance of the first option among those picked. If none is, the guess is blind."""
    return picked[0] / sum(picked) if any(picked) else 1 / len(picked)


def likeness(options, measure):
    return [round(sum(measure(one, other) for other in options if other != one), 9) for one in options]


def common_words(one, other):
    one, other = set(words_of(one)), set(words_of(other))
    return len(one & other) / len(one | other)


def common_letters(one, other):
    return SequenceMatcher(None, *sorted((one.casefold(), other.casefold()))).ratio()


def chances(question, language):
    """For each guess by form, the chance that it hits this question's answer."""
    options = question["answers"]
    lengths = [len(option) for option in options]
    counts = [len(option.split()) for option in options]
    shared = [len(set(words_of(option)) & set(words_of(question["asks"]))) for option in options]
    alphabet = [" ".join(words_of(option)) for option in options]
    numbers = [number_in(option, language) for option in options]
    numbers = [0] * len(options) if None in numbers else numbers
    starts = [words_of(option)[0] for option in options]
    guesses = {
        "longest": at_ranks(lengths, 3),
        "second longest": at_ranks(lengths, 2),
        "second shortest": at_ranks(lengths, 1),
        "shortest": at_ranks(lengths, 0),
        "most words": at_ranks(counts, 3),
        "fewest words": at_ranks(counts, 0),
        "most words of the question": at_ranks(shared, 3),
        "fewest words of the question": at_ranks(shared, 0),
        "most like the others in words": at_ranks(likeness(options, common_words), 3),
        "most like the others in letters": at_ranks(likeness(options, common_letters), 3),
        "odd one out in words": at_ranks(likeness(options, common_words), 0),
        "odd one out in letters": at_ranks(likeness(options, common_letters), 0),
        "odd one out by its first word": at_ranks([starts.count(start) for start in starts], 0),
        "largest number": at_ranks(numbers, 3),
        "middle number": at_ranks(numbers, 1, 2),
        "smallest number": at_ranks(numbers, 0),
        "first in the alphabet": at_ranks(alphabet, 0),
        "last in the alphabet": at_ranks(alphabet, 3),
    }
    for name, pattern in MARKS.items():
        marked = [bool(re.search(pattern, option.casefold())) for option in options]
        guesses[f"with {name}"] = among(marked)
        guesses[f"without {name}"] = among([not mark for mark in marked])
    return guesses


def rates(asked, language):
    each = [chances(question, language) for question in asked]
    return {guess: sum(chance[guess] for chance in each) / len(each) for guess in each[0]}


def telling(asked, language):
    return {guess: rate for guess, rate in rates(asked, language).items() if not WORST <= rate <= BEST}


def test_both_languages_ask_the_same_120_or_more():
    english, *others = ([(q["id"], q["cite"], q["lesson"]) for q in questions(name)] for name in LANGUAGES)
    assert others == [english] * len(others)
    assert len({id_ for id_, _, _ in english}) == len(english) >= 120


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_question_has_four_options_a_reason_and_a_rule(language):
    cites = {entry.cite for entry in look_up("", Words(language))}
    for question in questions(language):
        assert len(set(question["answers"])) == len(question["answers"]) == 4, question["id"]
        assert 0 < len(question["because"]) <= 160, question["id"]
        assert question["cite"] in cites, question["id"]
    for field in ("asks", "because"):
        assert max(Counter(question[field] for question in questions(language)).values()) == 1


def test_every_lesson_has_three_to_ten_questions():
    counts = Counter(question["lesson"] for question in questions("en"))
    assert set(counts) == set(LESSONS)
    assert {lesson: count for lesson, count in counts.items() if not 3 <= count <= 10} == {}


@pytest.mark.parametrize(
    ("field", "subject"),
    [
        ("asks", "specialist"),
        ("asks", "Quotrix"),
        ("asks", "Designated Sponsor"),
        ("asks", "Best Execut"),
        ("cite", "FWB Bedingungen 2008"),
        ("cite", "FWB BörsO 2010"),
    ],
)
def test_a_subject_has_six_questions(field, subject):
    texts = (q["cite"] if field == "cite" else f"{q['asks']} {q['answers'][0]}" for q in questions("en"))
    assert sum(subject in text for text in texts) >= 6


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_guess_by_form_is_far_from_chance(language):
    assert telling(questions(language), language) == {}


@pytest.mark.parametrize("language", LANGUAGES)
def test_among_numbers_the_answer_takes_every_rank(language):
    """These questions are too few to move a rate over all of them."""
    numbers = ([number_in(option, language) for option in q["answers"]] for q in questions(language))
    numeric = [each for each in numbers if None not in each]
    for rank in range(4):
        assert WORST <= sum(at_ranks(each, rank) for each in numeric) / len(numeric) <= BEST, rank


def test_an_answer_that_gives_itself_away_is_noticed():
    padded = [
        {**q, "answers": [f"{q['answers'][0]}, as a rule", *q["answers"][1:]]} if place % 2 else q
        for place, q in enumerate(questions("en"))
    ]
    assert {"longest", "most words", "with a comma"} <= set(telling(padded, "en"))


def test_ties_are_shared():
    assert (at_ranks([5, 5, 1, 2], 3), at_ranks([5, 5, 1, 2], 0), at_ranks([0] * 4, 1, 2)) == (0.5, 0, 0.25)
    assert (among([True, True, False, False]), among([False] * 4)) == (0.5, 0.25)
