"""Every action can be reached on Windows Terminal, Terminal.app and iTerm2."""

import pytest

from skontro.tui.actions import ACTIONS, LEADERS, LOBBY_KEYS, SECOND_KEYS
from skontro.tui.app import SkontroApp
from skontro.tui.screens.exam import ExamScreen

from screen import floor_app, in_event_loop, text_of, words_of

LETTERS = set("abcdefghijklmnopqrstuvwxyz")
ARROWS = {"up", "down", "left", "right"}
# The prompt has Ctrl+A/C/D/E/K/U/V/W/X, and Ctrl+H/I/J/M arrive as Backspace, Tab and Enter.
SAFE = {f"f{n}" for n in range(1, 11)} | {f"ctrl+{letter}" for letter in LETTERS - set("acdekuvwx" + "hijm")}
RELEASED = """start_call f2, start_taxe f3, start_spanne f4, start_fix f5, start_announce f7, help f1, why f6,
pause f8, skip f9, hint f12, sums ctrl+f, glossary ctrl+g, seat ctrl+y, desk ctrl+d, projector f11,
faster ctrl+up, slower ctrl+down, next pagedown, previous pageup, higher shift+up, lower shift+down,
older ctrl+pageup, newer ctrl+pagedown, orders ctrl+o, kursblatt ctrl+b, notes ctrl+n, rules ctrl+r,
theme ctrl+t, language ctrl+l, commands ctrl+p, lobby f10, quit ctrl+q, price_back shift+left,
price_forward shift+right, call_back ctrl+left, call_forward ctrl+right"""


@pytest.fixture
def keys_file(home):
    home.mkdir(parents=True, exist_ok=True)
    return home / "keys.toml"


def test_every_action_has_a_safe_key():
    without = {a.name for a in ACTIONS if a.key not in SAFE and a.second_key not in LETTERS | ARROWS}
    # The first two are ← and → on an empty line, and the others need a value.
    assert without == {"back", "forward", "goto", "guess", "show", "view"}
    assert not any(action.key for action in ACTIONS if action.name in without)
    assert LEADERS[0] in SAFE
    assert {key for key, _ in LOBBY_KEYS} <= LETTERS


def test_no_key_has_two_uses():
    first = [*LEADERS, *(action.key for action in ACTIONS if action.key)]
    for keys in (first, list(SECOND_KEYS.values()), [key for key, _ in LOBBY_KEYS]):
        assert len(set(keys)) == len(keys)


def test_the_released_keys_stay():
    assert {tuple(pair.split()) for pair in RELEASED.split(",")} <= {(a.name, a.key) for a in ACTIONS}


@in_event_loop
async def test_the_leader_lists_the_second_keys_and_spares_the_line():
    app = floor_app()
    async with app.run_test(size=(80, 24)) as pilot:
        await pilot.press("enter", *"ta", "ctrl+s")
        assert "P Projector" in words_of(app)
        await pilot.press("escape")
        assert "P Projector" not in words_of(app)
        await pilot.press("ctrl+s", "p", "x")
        assert (app.screen.has_class("projected"), app.screen.prompt.value) == (True, "tax")
        before = app.screen.control.display.selected
        await pilot.press("ctrl+s", "ctrl+n")  # Ctrl is still held down.
        assert app.screen.control.display.selected != before


@in_event_loop
async def test_every_second_key_does_its_action(monkeypatch):
    app, done = floor_app(), []
    async with app.run_test() as pilot:
        await pilot.press("enter")
        monkeypatch.setattr(app.screen, "perform", done.append)
        await pilot.press(*(key for second in SECOND_KEYS.values() for key in ("ctrl+s", second)))
    assert done == list(SECOND_KEYS)


@in_event_loop
async def test_a_released_keys_file_keeps_its_keys_and_the_new_ones_give_way(keys_file):
    keys_file.write_text('[keys]\nlanguage = "ctrl+s"\nprojector = ""\n[lobby]\nmood = "b"\n')
    app = SkontroApp("de")
    async with app.run_test(size=(120, 100)) as pilot:
        await pilot.press("b", "ctrl+s")
        assert "B Mood: lively" in words_of(app)
        assert "B Trading floor" not in words_of(app)
        await pilot.press("n", "ctrl+z", "p")
        assert app.screen.has_class("projected")
        await pilot.press("f1")
        assert "F12 Ctrl+Z H hint" in words_of(app)


@in_event_loop
async def test_the_exam_can_be_leafed_without_the_page_keys():
    app = SkontroApp("en", lambda: ExamScreen(seed=1))
    async with app.run_test() as pilot:
        await pilot.press("enter", "ctrl+s", "n", "ctrl+s", "n", "ctrl+s", "b")
        assert "Question 2" in text_of(app)
