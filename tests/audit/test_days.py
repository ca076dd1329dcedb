import pytest

from skontro.core.files.order_syntax import ORDER
from skontro.core.files.rulebooks import rulebook_names
from skontro.core.files.verbs import VERBS
from skontro.core.market.instrument import Kind, Model
from skontro.core.room.room import Explanations, Room

from .check import Complaint
from .days import draft, random_day
from .plan import Line, Plan
from .player import load, play
from .trials import first_complaints, shrink

SEEDS = range(150)
OTHER_OPTIONS = {"besserung", "order", "via", "kassa", "at", "holiday", "payable", "qty", "limit"}


@pytest.fixture(scope="module")
def plans():
    return [draft(seed) for seed in range(1000)]


@pytest.mark.parametrize("first", SEEDS[::50])
def test_the_auditor_is_quiet(first):
    """`python -m audit --first SEED --days 1` shrinks a day that fails here."""
    assert [found for seed in range(first, first + 50) for found in first_complaints(seed)] == []


@pytest.mark.parametrize("rulebook", ["xetra-2007", "xetra-2016"])
def test_a_day_goes_the_same_with_nobody_in_the_room(rulebook):
    for day in (load(random_day(seed, rulebook)) for seed in range(12)):
        if not day.crowd:
            assert list(Room(day).play()) == list(Room(day, Explanations()).play())


def test_every_verb_and_option_is_generated(plans):
    lines = [line.text.split() for plan in plans for line in plan.lines]
    assert {verb.english for verb in VERBS} - {words[0] for words in lines} == set()
    said = {word.partition("=")[0] for words in lines for word in words[1:]}
    meanings = ORDER.flags | {word: field for word, (field, _) in ORDER.settings.items()}
    assert set(meanings.values()) - {meanings.get(word) for word in said} == set()
    assert OTHER_OPTIONS - said == set()


def test_every_rulebook_model_and_kind_is_generated(plans):
    pairs = {(plan.rulebook, terms["model"]) for plan in plans for terms in plan.instruments}
    offered = {(name, model) for name in rulebook_names() for model in load(random_day(0, name)).rules.models}
    assert pairs == offered
    assert {model for _, model in pairs} == set(Model)
    assert {terms["kind"] for plan in plans for terms in plan.instruments} == set(Kind)


def test_most_lines_are_accepted():
    quiet = [plan for plan in map(random_day, range(40)) if "crowd.mood" not in plan.keys]
    refusals = sum(event["event"] == "rejected" for plan in quiet for event in play(plan).events)
    assert refusals < sum(len(plan.lines) for plan in quiet) / 4


def test_a_day_shrinks_to_the_lines_that_matter():
    def trial(plan):
        return [Complaint("found", "")] * ({"a", "b"} <= {line.text for line in plan.lines})

    lines = [Line("1994-09-12", "10:00:00", text) for text in "xxaxxxxbx"]
    plan = Plan("floor-1994", "1994-09-12", [{"symbol": "X", "foreign": True}], lines, {"seed": 1})
    assert shrink(plan, trial, "found") == plan.but(
        instruments=[{"symbol": "X"}], lines=[lines[2], lines[7]], keys={}
    )
