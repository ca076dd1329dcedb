"""Keys that arrive together, before the first is handled."""

import random

import pytest
from textual import events

from skontro.core.market.terms import Seat
from skontro.tui.actions import ACTIONS
from skontro.tui.app import SkontroApp
from skontro.tui.control.controller import Controller
from skontro.tui.widgets.key_bar import KeyBar

from screen import floor_app, in_event_loop, text_of, until

ENDS_THE_PROGRAM = ("ctrl+q", "q")
KEYS = [
    *(action.key for action in ACTIONS if action.key and action.key not in ENDS_THE_PROGRAM),
    *("enter", "escape") * 5,
    *("ctrl+p", "ctrl+d", "up", "down", "left", "right", "pagedown") * 2,
    *("tab", "home", "end", "backspace", "space", *"gghaodmeurn1"),
]


async def burst(pilot, *keys):
    for key in keys:
        character = {"space": " "}.get(key, key if len(key) == 1 else None)
        pilot.app.post_message(events.Key(key, character))
    await pilot.pause()
    await pilot.pause()
    assert pilot.app.error is None
    assert not pilot.app.is_running or text_of(pilot.app).strip(), keys


@pytest.mark.parametrize(
    "keys",
    ["ctrl+p enter enter", "ctrl+p up pagedown", "ctrl+d g g", "f1 escape escape", "ctrl+p escape escape"],
)
@in_event_loop
async def test_a_burst_leaves_the_floor_standing(keys):
    app = floor_app(seat=Seat.SPECTATOR)
    async with app.run_test() as pilot:
        floor = app.screen
        await burst(pilot, *keys.split())
        assert floor in app.screen_stack


@pytest.mark.parametrize(
    "keys", ["f1 escape", "f1 f1", "ctrl+r enter", "ctrl+g escape", "f6 escape", "ctrl+d escape"]
)
@in_event_loop
async def test_the_keys_right_behind_the_one_that_closes_a_page_reach_the_prompt(keys):
    app = floor_app(seat=Seat.SPECTATOR)
    async with app.run_test() as pilot:
        floor = app.screen
        await burst(pilot, *keys.split(), *"buy")
        assert (app.screen, floor.prompt.value) == (floor, "buy")


@pytest.mark.parametrize("seed", range(4))
@in_event_loop
async def test_random_bursts(seed):
    chance = random.Random(seed)
    days = [
        ("first-kassakurs", Seat.SKONTROFUEHRER),
        ("xetra-orders", Seat.TRADER),
        ("news-day", Seat.SPECTATOR),
    ]
    app = floor_app(*days[seed % 4]) if seed % 4 < len(days) else SkontroApp("de")
    async with app.run_test() as pilot:
        for _ in range(10):
            if app.is_running:
                await burst(pilot, *chance.choices(KEYS, k=chance.randint(2, 6)))


@in_event_loop
async def test_what_is_typed_after_enter_belongs_to_the_next_line():
    app = floor_app()
    async with app.run_test() as pilot:
        await pilot.press("escape")
        await burst(pilot, *"buy", "space", *"10", "space", *"4019", "backspace", "enter", "0")
        newest = app.screen.control.connection.window.orders(app.screen.control.display.focus)[-1]
        assert (newest.qty, newest.limit, app.screen.prompt.value) == (10, 401_000_000, "0")


@in_event_loop
async def test_a_key_does_not_wait_for_the_end_of_a_long_frame(monkeypatch):
    app, typed_by_then = floor_app(seat=Seat.SPECTATOR), []
    async with app.run_test() as pilot:
        floor = app.screen
        monkeypatch.setattr("skontro.tui.screens.frames.LONGEST_STRETCH", -1)
        monkeypatch.setattr(Controller, "tick", lambda *_: app.post_message(events.Key("x", "x")) and None)
        floor.control.pause()
        floor.draw()
        monkeypatch.setattr(KeyBar, "redraw", lambda *_, **__: typed_by_then.append(floor.prompt.value))
        await until(pilot, lambda: typed_by_then)
        assert typed_by_then[0] == "x"


@pytest.mark.parametrize(("key", "shown"), [("f10", "Lobby"), ("f1", "PageDialog")])
@in_event_loop
async def test_the_floor_can_be_left_in_the_middle_of_a_frame(key, shown, monkeypatch):
    app, keys = floor_app("crash", Seat.SPECTATOR), [key]
    monkeypatch.setattr("skontro.tui.screens.frames.LONGEST_STRETCH", -1)
    monkeypatch.setattr(
        Controller, "tick", lambda *_: keys and app.post_message(events.Key(keys.pop(), None)) and None
    )
    async with app.run_test() as pilot:
        floor = app.screen
        floor.control.pause()
        floor.draw()
        await until(pilot, lambda: type(app.screen).__name__ == shown and app.screen.is_mounted)
        await pilot.pause()
    assert app.error is None
