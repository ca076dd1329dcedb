"""Lets real time pass for a screen, in frames that give way to the keys."""

import time
from collections.abc import Callable

from textual.widget import Widget

from ..shell import shell_of

LONGEST_FRAME = 0.25
SHARE_FOR_FRAMES, LONGEST_REST = 0.1, 0.09
"""A busy floor leaves out every other frame, so that a key seldom has to wait for one."""
KEYS_TURN = 0.01
"""No frame begins while a key is on its way to the screen."""


class Frames:
    def __init__(self, screen: Widget, interval: float, let_pass: Callable[[float], object]) -> None:
        """`let_pass` is given the seconds since the frame before."""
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

    def _frame(self) -> None:
        now = time.monotonic()
        if now < max(self._rest_until, self._shell.last_key_at + KEYS_TURN):
            return
        seconds, self._last = min(now - self._last, LONGEST_FRAME), now
        self._let_pass(seconds)
        self._rest_until = now + min((time.monotonic() - now) / SHARE_FOR_FRAMES, LONGEST_REST)
