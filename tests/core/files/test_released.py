"""A file of each format, as its release had it. They are never written again, so the tests open copies."""

import shutil
from datetime import date
from pathlib import Path

import pytest

from skontro.core.files.progress import Progress, Standing
from skontro.core.files.samples import load_day
from skontro.core.market.price import UNIT
from skontro.tui.keymap import read_keymap
from skontro.tui.palette import read_palette
from skontro.tui.settings import Settings
from skontro.tui.text.words import Words

from support import skontro

RELEASED = Path(__file__).parent / "released"
JUERGEN = "Jürgen 🐻"


@pytest.fixture
def copy(home):
    home.mkdir(exist_ok=True)
    return lambda name, to: shutil.copyfile(RELEASED / name, home / to)


def test_day_1(copy):
    path = copy("day-1.toml", "day.toml")
    day = load_day(str(path))
    assert (day.date, day.rules.name) == (date(1994, 9, 12), "floor-1994")
    assert [(each.symbol, each.last / UNIT) for each in day.instruments] == [("RWA", 412), ("HKB", 187.5)]
    assert "orders: 7, other commands: 1" in skontro("check", path).output


def test_theme_1(copy):
    theme = read_palette(copy("theme-1.toml", "paper.toml"))
    assert (theme.dark, theme.colours["background"], theme.colours["accent"]) == (False, "#fbf6ea", "#8a4b00")


def test_keys_1(copy):
    keys = read_keymap(copy("keys-1.toml", "keys.toml"))
    assert [keys.label(name, Words("en")) for name in ("start_call", "chart")] == ["Ctrl+S", "F11"]
    assert (keys.key("projector", "f11"), keys.key("quit", "q")) == (None, "x")


def test_settings_1(copy):
    copy("settings-1.toml", "settings.toml")
    settings = Settings()
    chosen = [settings.get(key) for key in ("theme", "language", "level", "trainee")]
    assert (chosen, settings.fault) == (["amber", "de", "practice", JUERGEN], None)


@pytest.mark.parametrize(
    ("trainee", "exams", "answers"),
    [
        ("Anna", [(31, 50), (42, 50)], {"price": [True, True, False], "terms": [True]}),
        (JUERGEN, [(38, 50)], {"suffix": [True], "fees": [False]}),
    ],
)
def test_progress_1(copy, trainee, exams, answers):
    progress = Progress(copy("progress-1.sqlite", "progress.sqlite"), trainee)
    found = progress.achievements()
    assert (found.exams, found.answers, found.trainees) == (exams, answers, ["Anna", JUERGEN])
    assert progress.faults == []


def test_progress_2(home):
    home.mkdir(exist_ok=True)
    path = shutil.copyfile(RELEASED.parent / "progress-2.sqlite", home / "progress.sqlite")
    found = Progress(path, "Anna").achievements()
    assert found.lessons == {"book": Standing(100, True), "first-kassakurs": Standing(72)}
    assert (found.exams, found.answers) == ([(41, 50)], {"price": [True]})
    assert skontro("report", path, "--out", home / "class.csv").exit_code == 0
    assert ",no,practice,2,,1,1,no" in (home / "class.csv").read_text("utf-8-sig")
