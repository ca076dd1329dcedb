"""Lets real time pass for a screen, in frames that give way to the keys."""

import asyncio
import time
from collections.abc import Callable

from textual.widget import Widget

from ..shell import shell_of
from ..widgets.panel import Panel

LONGEST_FRAME = 0.25
SHARE_FOR_FRAMES, LONGEST_REST = 0.1, 0.09
"""A busy floor leaves out every other frame, so that a key seldom has to wait for one."""
LONGEST_STRETCH, BREAK = 0.003, 0.001
"""A frame that has worked so long takes a break between two panels, in which a key can come in."""
KEYS_TURN = 0.01
"""No frame begins or goes on while a key is on its way to the screen."""


class Frames:
    def __init__(self, screen: Widget, interval: float, let_pass: Callable[[float], object]) -> None:
        """`let_pass` is given the seconds since the frame before. The panels are drawn after it."""
        self._screen = screen
        self._shell = shell_of(screen)
        self._interval = interval
        self._let_pass = let_pass
        self._last = self._rest_until = 0.0
        self._timer = screen.set_interval(interval, self._frame, pause=True)

    def keep_going(self, is_moving: bool) -> None:
        if is_moving:
            self._last = max(self._last, time.monotonic() - self._interval)
            self._timer.resume()
        else:
            self._timer.pause()

    async def _frame(self) -> None:
        began = now = time.monotonic()
        if now < max(self._rest_until, self._shell.last_key_at + KEYS_TURN):
            return
        seconds, self._last = min(now - self._last, LONGEST_FRAME), now
        self._let_pass(seconds)
        for panel in self._screen.walk_children(Panel):
            if time.monotonic() > began + LONGEST_STRETCH:
                await self._give_way()
                began = time.monotonic()
            panel.redraw()
        self._rest_until = now + min((time.monotonic() - now) / SHARE_FOR_FRAMES, LONGEST_REST)

    async def _give_way(self) -> None:
        await asyncio.sleep(BREAK)
        await asyncio.sleep(self._shell.last_key_at + KEYS_TURN - time.monotonic())
