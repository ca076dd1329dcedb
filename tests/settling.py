"""Waits for the screen to have nothing left to do.

After each key, Textual's pilot sleeps until the process looks idle. That takes 40 ms at least, and a busy
machine can make a process look idle too early. The event loop knows for certain.
"""

import asyncio

from textual import _wait
from textual._context import active_app

MOST_TURNS = 10_000
"""On a slow machine a running clock may never leave the loop idle."""


async def settle(*_):
    app, loop = active_app.get(), asyncio.get_running_loop()
    for _ in range(MOST_TURNS):
        await asyncio.sleep(0)
        if not loop._ready and not _hurry(app):
            break
    if any(not worker.is_finished for worker in app.workers):
        await _wait.wait_for_idle(0)  # The loop cannot see how far a worker is.


def _hurry(app):
    """Do now what Textual puts off until the next frame. Whether there was any."""
    if app._resize_timer:
        app._check_resize()
        return True
    due = [
        screen for screen in app.screen_stack if screen.is_running and screen._update_timer._active.is_set()
    ]
    for screen in due:
        with screen._context():
            screen._on_timer_update()
    return bool(due)
