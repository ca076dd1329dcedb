"""Every code that the core can give has its words. test_text.py holds the languages to the same entries."""

import ast
from enum import StrEnum
from pathlib import Path
from string import Formatter

import pytest

import skontro.core
import skontro.tui
from skontro.core.day import CATEGORIES
from skontro.core.electronic.auction_price import Decider
from skontro.core.electronic.meetings import Basis
from skontro.core.files.rulebooks import load_rulebook, rulebook_names
from skontro.core.files.verbs import SUFFIXES, VERBS, VERBS_BY_SPEAKER
from skontro.core.files.wording import fault_texts
from skontro.core.floor.price import notation
from skontro.core.floor.price.pricing import TieBreak
from skontro.core.market import terms
from skontro.core.market.instrument import Kind, Model
from skontro.core.market.options import Options
from skontro.core.market.reasons import Reason
from skontro.core.market.terms import Level
from skontro.core.players.crowd.cast import Character
from skontro.core.training.course.scene import Part
from skontro.core.training.course.syllabus import COURSE, WHOLE_DAYS
from skontro.core.training.drills.exercise import AnswerForm
from skontro.core.training.drills.syllabus import TOPICS
from skontro.core.training.judgement import Verdict
from skontro.tui.text.narration import VOICES
from skontro.tui.text.words import Words
from skontro.tui.widgets.phase_line import STATIONS

CORE, TUI = (Path(package.__file__).parent for package in (skontro.core, skontro.tui))
TREES = {path: ast.parse(path.read_text("utf-8")) for root in (CORE, TUI) for path in root.rglob("*.py")}
NODES = [(path, node) for path, tree in TREES.items() for node in ast.walk(tree)]


def name_of(node):
    return getattr(node, "id", None) or getattr(node, "attr", None)


def calls(*names, under=None):
    return [
        node
        for path, node in NODES
        if isinstance(node, ast.Call) and name_of(node.func) in names and path.is_relative_to(under or path)
    ]


def texts(node):
    """What an argument can be, as far as it is written out."""
    if isinstance(node, ast.IfExp):
        return texts(node.body) + texts(node.orelse)
    if isinstance(node, ast.Tuple):
        return [text for part in node.elts for text in texts(part)]
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []


def order_words():
    """What `accepted` can have among its options."""
    words = {word for name in rulebook_names() for word in load_rulebook(name).options}
    words |= {*Options(**dict.fromkeys(set(Options.__struct_fields__) - {"only", "dealing"}, 1)).words}
    words |= {*terms.Dealing, *(f"only-{part}" for part in terms.MainPhase)}
    reports = calls("Accepted", "place", "report", "_party", under=CORE)
    return words | {text for call in reports if len(call.args) > 2 for text in texts(call.args[-1])}


def notices():
    said = (node for call in calls("notice", under=CORE) for node in ast.walk(call.args[0]))
    return {Reason[n.attr] for n in said if isinstance(n, ast.Attribute) and name_of(n.value) == "Reason"}


MARKS = (
    *(*SUFFIXES, notation.SUSPENDED, notation.DRAWING, notation.COMPENSATION, notation.HINWEIS),
    *(f"ex {note}" for note in terms.ExNote),
)
KEYS = {
    "term.{}": (*terms.Side, *terms.PriceKind, *terms.Matter, *terms.Seat),
    "term.the-{}": terms.PriceKind,
    "term.unlimited-{}": terms.Side,
    "term.{}ers": terms.Side,
    "term.option.{}": order_words(),
    "term.suffix.{}": [mark.removesuffix(".") for mark in MARKS],
    "term.voice.{}": [voice for voice, _ in VOICES.values()],
    "term.level.{}": Level,
    "course.part.{}": Part,
    "course.type.{}": AnswerForm,
    "course.title.{}": COURSE,
    "course.teaches.{}": COURSE,
    "course.briefing.{}": WHOLE_DAYS,
    "term.mood.{}": terms.Mood,
    "term.category.{}": CATEGORIES,
    "term.topic.{}": TOPICS,
    "term.kind.{}": Kind,
    "term.phase.{}": terms.Phase,
    "term.occasion.{}": terms.Occasion,
    "term.interruption.{}": terms.Interruption,
    "term.station.{}": [
        station
        for model in set(Model) - {Model.VARIABLE, Model.SINGLE_PRICE}
        for station in STATIONS.get(model, [model])
    ],
    "ruling.{}": Reason,
    "event.press.{}": terms.Grievance,
    "debrief.verdict.{}": Verdict,
    "term.character.{}": Character,
    "headline.{}": notices(),
    "event.phase.{}": terms.Phase,
    "event.interruption.{}": terms.Interruption,
    "guide.xetra.{}": (*terms.Phase, *terms.Interruption),
    "why.tie.{}": set(TieBreak) - {TieBreak.NONE},
    "why.auction.{}": Decider,
    "why.match.{}": Basis,
    "why.notation.{}": notation.WITHOUT_TURNOVER,
    "help.suffix.{}": SUFFIXES,
    "help.heading.{}": VERBS_BY_SPEAKER,
    "verb.{}": [verb.english for verb in VERBS],
    "screen.seat.{}": terms.Seat,
    "screen.level.{}": Level,
    "screen.answer-as.{}": AnswerForm,
    "screen.aside.{}": [
        key.value
        for path, node in NODES
        if path.name == "view.py" and getattr(node, "name", "") == "_waiting"
        for table in ast.walk(node)
        for key in getattr(table, "keys", ())
    ],
}
NEVER_LOOKED_UP = {"Recorded", "Stage", "Origin", "Sign", "Term", "Halting"}
PART_OF_OTHER_CODES = {"MainPhase", "Dealing", "ExNote", "Model"}


@pytest.mark.parametrize("pattern", KEYS)
def test_every_code_has_words(pattern):
    keys = [pattern.format(code) for code in KEYS[pattern]]
    assert keys
    assert [key for key in keys if not Words("en").has(key)] == []


def test_no_enum_of_the_core_is_left_out():
    enums = {
        node.name
        for path, node in NODES
        if isinstance(node, ast.ClassDef)
        and path.is_relative_to(CORE)
        and "StrEnum" in map(name_of, node.bases)
    }
    held = {type(code).__name__ for codes in KEYS.values() for code in codes if isinstance(code, StrEnum)}
    assert enums - held - PART_OF_OTHER_CODES - NEVER_LOOKED_UP == set()


def test_every_key_that_is_written_out_is_in_the_catalogue():
    asked = calls("words", "say", "_say", "entry", under=TUI)
    keys = [text for call in asked if call.args for text in texts(call.args[0])]
    keys += [f"term.{text}" for call in calls("term") for text in texts(call.args[0])]
    assert len(keys) > 200
    assert [key for key in keys if not Words("en").has(key)] == []


def test_every_fault_has_words_and_the_values_that_they_need():
    sentences = fault_texts("en")
    faults = [
        (code, {k.arg for k in call.keywords}) for call in calls("Fault") for code in texts(call.args[0])
    ]
    missing = (text for call in calls("take", "take_price") if call.args for text in texts(call.args[0]))
    faults += [(f"missing-{what}", set()) for what in missing]
    assert len(faults) > 100
    for code, given in faults:
        needed = {name for _, name, _, _ in Formatter().parse(sentences[code]) if name}
        # A TOML file adds the key. None stands for **values, which another fault hands on.
        assert None in given or needed <= given | {"key"}, code
