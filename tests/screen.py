"""Drives the real screen by keys, and reads it as text."""

import asyncio
import functools

from skontro.core.connection.alone import playing, watching
from skontro.core.files.samples import load_day
from skontro.core.market.terms import Level, Seat
from skontro.tui.app import SkontroApp
from skontro.tui.screens.floor import FloorScreen


def floor_app(
    day="first-kassakurs",
    seat=Seat.SKONTROFUEHRER,
    language="en",
    theme=None,
    paused=True,
    level=Level.GUIDED,
):
    """With the clock paused, time moves only by the skip key, so that every run is the same."""

    loaded = load_day(day) if isinstance(day, str) else day

    def first():
        connection = watching(loaded) if seat is Seat.SPECTATOR else playing(loaded, seat, level)
        connection.clock.is_paused = paused
        return FloorScreen(connection)

    return SkontroApp(language, first, theme)


def text_of(app):
    return "\n".join(strip.text for strip in app.screen._compositor.render_strips())


def words_of(app):
    return " ".join(text_of(app).replace("│", " ").split())


def warnings(app):
    """Not read off the screen, where the length of a path decides how they are wrapped."""
    return [note.message for note in app._notifications]


async def choose_in_lobby(pilot, name):
    for _ in range(60):
        if pilot.app.screen._entry.name == name:
            return await pilot.press("enter")
        await pilot.press("down")
    raise AssertionError(f"The lobby has no {name}.")


async def enter(pilot, line):
    """Paste a line into the prompt, and send it."""
    pilot.app.screen.prompt.put(line)
    await pilot.press("enter")


async def skip_until(pilot, text, key="f9"):
    for _ in range(80):
        if text in words_of(pilot.app):
            return
        await pilot.press(key)
    raise AssertionError(f"{text!r} never showed:\n{text_of(pilot.app)}")


async def until(pilot, has_happened):
    """For what takes real time. A fixed pause would fail on a slow machine."""
    for _ in range(1500):
        if has_happened():
            return
        await pilot.pause(0.02)
    raise AssertionError(f"It never happened:\n{text_of(pilot.app)}")


def in_event_loop(test):
    @functools.wraps(test)
    def run(*args, **kwargs):
        asyncio.run(test(*args, **kwargs))

    return run
