import re
from pathlib import Path

import pytest

from skontro.core.files.language import VERB_BY_WORD
from skontro.core.files.rulebooks import load_rulebook, rulebook_names
from skontro.core.files.verbs import VERBS
from skontro.tui.reports.reference import look_up, reference_markdown
from skontro.tui.text.words import Words

from support import skontro


@pytest.mark.parametrize("name", rulebook_names())
def test_every_rule_that_an_event_can_cite_is_in_the_reference(name):
    assert set(load_rulebook(name).paragraphs.values()) <= {entry.cite for entry in look_up("", Words("en"))}


@pytest.mark.parametrize(("language", "page"), [("en", "rules.md"), ("de", "regeln.md")])
def test_the_manual_has_the_current_reference(language, page):
    assert (Path(__file__).parents[2] / "docs" / page).read_text("utf-8") == reference_markdown(
        Words(language)
    )


@pytest.mark.parametrize("language", ["en", "de"])
def test_the_reference_shows_how_to_use_every_verb(language):
    examples = re.findall(r"`([^` ]+)", reference_markdown(Words(language)))
    assert {VERB_BY_WORD[word] for word in examples if word in VERB_BY_WORD} == {
        verb
        for verb in VERBS
        if verb.english not in ("news", "mood", "panic", "client", "rumour", "parallel", "press")
    }


def test_looking_up():
    assert [entry.cite[-3:] for entry in look_up("§ 8a", Words("en"))] == [f"({n})" for n in range(1, 8)]
    assert "Besserungsschein" in skontro("rules", "guarantee").stdout
    missing = skontro("rules", "Spannne")
    assert (missing.exit_code, "“spanne”" in missing.stderr.lower()) == (2, True)
