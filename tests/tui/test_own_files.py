"""Keys and themes from the settings folder."""

import pytest

from skontro.core import InputError
from skontro.tui.app import SkontroApp
from skontro.tui.keymap import read_keymap
from skontro.tui.settings import Settings
from skontro.tui.text.words import Words

from screen import enter, floor_app, in_event_loop, skip_until, text_of, until, warnings, words_of
from support import skontro


@pytest.fixture
def write(home):
    def written(name, text, encoding="utf-8"):
        (home / name).parent.mkdir(parents=True, exist_ok=True)
        (home / name).write_text(text, encoding)
        return home / name

    return written


@in_event_loop
async def test_a_moved_key_works_and_shows_and_the_old_one_is_free(write):
    write("keys.toml", 'format = 1\n[keys]\ncall = "Strg+S"\nchart = "f11"\nprojector = ""\n', "utf-16")
    app = floor_app()
    async with app.run_test(size=(120, 36)) as pilot:
        await pilot.press("enter")
        await skip_until(pilot, "12:00:00")
        assert "Ctrl+S Aufruf" in text_of(app)
        assert "F2" not in text_of(app)
        await pilot.press("f2")
        assert "locked" not in words_of(app)
        await pilot.press("ctrl+s")
        assert "locked" in words_of(app)
        await pilot.press("f11")
        assert type(app.screen).__name__.startswith("Chart")


@in_event_loop
async def test_the_lobbys_letters_and_the_keys_of_the_whole_app_move_too(write):
    write("keys.toml", '[keys]\nquit = "alt+x"\n[lobby]\nlanguage = "g"\n')
    app = SkontroApp("en")
    async with app.run_test(size=(120, 36)) as pilot:
        await pilot.press("l", "ctrl+q")
        assert (app.words.language, app.return_code) == ("en", None)
        await pilot.press("g")
        assert "G English" in text_of(app)
        await pilot.press("alt+x")
        assert app.return_code == 0


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[keys]\npuase = "f8"', "Did you mean “pause”?"),
        ('[keys]\npause = "f99"', "“f99” is not a key"),
        ('[keys]\npause = "p"', "The prompt needs “p” for typing."),
        ('[keys]\npause = "f9"', "f9 is also the key of “skip”."),
        ('[lobby]\nquit = "r"', "r is also the key of “replay”."),
        ("\nformat = 2", "format 2"),
    ],
)
def test_a_faulty_keys_file_names_line_and_cause(write, text, message):
    path = write("keys.toml", text)
    with pytest.raises(InputError) as error:
        read_keymap(path)
    (told,) = map(Words("en").fault, error.value.faults)
    assert told.startswith(f"{path}:2: ")
    assert message in told


@in_event_loop
async def test_faulty_files_are_reported_and_the_standard_holds(write):
    keys, theme = (
        write("keys.toml", "[keys]\nhelp = 7 7"),
        write("themes/mine.toml", '[colours]\nbuy = "blue"'),
    )
    app = SkontroApp("en", theme="mine")
    async with app.run_test() as pilot:
        assert [message.split(": ")[0] for message in warnings(app)] == [f"{keys}:2", f"{theme}:2"]
        assert app.palette.name == "dark"
        await pilot.press("f1")
        assert "How a price is fixed" in text_of(app)


@in_event_loop
async def test_an_own_theme_is_offered_worn_and_remembered(write):
    write(
        "themes/Papier grün.toml", 'format = 1\ndark = false\n[colours]\nbackground = "#f0fff0"\n', "cp1252"
    )
    app = floor_app()
    async with app.run_test(size=(120, 36)) as pilot:
        await pilot.press("enter", "ctrl+p", *"Papier")
        await until(pilot, lambda: "Papier grün" in text_of(app))
        await pilot.press("escape")
        await enter(pilot, "theme papier grün")
        assert app.screen.styles.background.hex == "#F0FFF0"
    assert Settings().get("theme") == "Papier grün"
    own, light = SkontroApp("en").palette, SkontroApp("en", theme="light").palette
    assert own.colours == light.colours | {"background": "#f0fff0"}


def test_an_unknown_theme_gets_the_nearest_name(write):
    write("themes/paper.toml", "")
    result = skontro("--theme", "papre")
    assert (result.exit_code, "paper" in result.stderr) == (2, True)
