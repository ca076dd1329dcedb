import re
from pathlib import Path
from string import Formatter

import pytest

import skontro.core
import skontro.tui.text
from skontro.core.day import LANGUAGES
from skontro.core.files import samples
from skontro.core.files.rulebooks import load_rulebook, rulebook_names
from skontro.core.files.wording import fault_texts, locale_language
from skontro.core.market.reasons import Reason
from skontro.tui.palette import BACKGROUNDS, FOLDER, INKS, read_palette
from skontro.tui.text.words import Words, catalogue

ENGLISH = Path(skontro.tui.text.__file__).parent / "en"
PARTS = [path.relative_to(ENGLISH).with_suffix("").as_posix() for path in ENGLISH.rglob("*.toml")]
CORE_PARTS = ["fault", "table_day"]


def fields(entry):
    if isinstance(entry, dict):
        return entry["cite"], entry.get("id"), sorted(entry), len(entry.get("answers", ()))
    if isinstance(entry, list):
        return [fields(part) for part in entry]
    return {(name, form) for _, name, form, _ in Formatter().parse(str(entry)) if name}


@pytest.mark.parametrize("part", [*sorted(PARTS), *CORE_PARTS])
def test_all_languages_have_the_same_entries_with_the_same_values(part):
    catalogues = ((fault_texts if part in CORE_PARTS else catalogue)(name, part) for name in LANGUAGES)
    english, *others = ({key: fields(entry) for key, entry in each.items()} for each in catalogues)
    assert others == [english] * (len(LANGUAGES) - 1)


def test_every_language_has_a_day_to_start_from():
    assert [name for name in LANGUAGES if not (samples.FOLDER / f"template-{name}.toml").is_file()] == []


def test_every_reason_has_words_and_a_paragraph():
    assert set(catalogue("en", "ruling")) == set(Reason)
    for name in rulebook_names():
        rules = load_rulebook(name)
        folder = Path(skontro.core.__file__).parent / ("electronic" if rules.electronic else "floor")
        sources = "".join(
            path.read_text("utf-8") for path in (*folder.glob("*.py"), *folder.parent.glob("*.py"))
        )
        assert {Reason[word] for word in re.findall(r"Reason\.(\w+)", sources)} <= set(rules.paragraphs)
    assert set(load_rulebook("xetra-2007").paragraphs) == set(Reason)


def test_numbers_follow_the_language():
    assert (Words("en").price(1_234_500_000), Words("de").price(1_234_500_000)) == ("1,234.50", "1.234,50")
    assert Words("de").price(-125_000) == "-0,125"


@pytest.mark.parametrize(
    ("name", "language"),
    [("de_AT.UTF-8", "de"), ("German_Germany", "de"), ("en_GB", "en"), ("fi_FI", "en"), ("C.UTF-8", "en")],
)
def test_the_locale_chooses_the_language(name, language, monkeypatch):
    monkeypatch.setenv("LC_ALL", name)
    assert locale_language() == language


def luminance(colour):
    red, green, blue = (int(colour[i : i + 2], 16) / 255 for i in (1, 3, 5))
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in (red, green, blue)]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


@pytest.mark.parametrize("name", sorted(path.name for path in FOLDER.glob("*.toml")))
def test_every_theme_is_legible(name):
    colours = read_palette(FOLDER / name).colours
    for ink in set(INKS) - {"faint"}:
        for explanation in BACKGROUNDS:
            dark, light = sorted(luminance(colours[role]) for role in (ink, explanation))
            assert (light + 0.05) / (dark + 0.05) >= (4.5 if explanation == "background" else 4), (
                ink,
                explanation,
            )
