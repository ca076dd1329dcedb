"""What is slow to load stays out of a start that does not need it."""

import asyncio
import subprocess
import sys

import installed_screen
import pytest

UNTIL_THE_FIRST_FRAME = """
import atexit, sys
atexit.register(lambda: print(*sys.modules, file=sys.stderr))
if "run" not in sys.argv:
    from functools import partialmethod
    from textual.app import App
    async def leave(pilot): pilot.app.exit()
    App.run = partialmethod(App.run, headless=True, auto_pilot=leave)
    sys.stdin.isatty = lambda: True
from skontro.tui.cli import main
main()
"""
NEVER = (
    *("skontro.core.files.tables.cells", "skontro.core.training.drills.drill", "skontro.tui.classroom"),
    *("skontro.core.training.course.lessons.call", "skontro.core.electronic.model"),
    *("jinja2", "openpyxl", "plotext", "secrets", "websockets"),
)


@pytest.mark.parametrize(
    ("arguments", "needed", "needless"),
    [
        ("", "skontro.tui.screens.lobby", ("skontro.core.room", "skontro.core.floor.model", "skontro.core.electronic")),
        ("lesson 1", "skontro.tui.screens.lesson", ("skontro.tui.screens.floor", "skontro.tui.screens.lobby")),
        ("play first-kassakurs", "skontro.tui.widgets.skontro", ("skontro.core.connection.tutor", "skontro.tui.screens.lobby", "skontro.tui.widgets.depth", "skontro.tui.widgets.projector", "skontro.tui.control.pages")),
        ("run first-kassakurs --json", "skontro.core.room", ("rich", "textual")),
    ],
)  # fmt: skip
def test_a_start_loads_no_heavy_module_that_it_does_not_need(arguments, needed, needless):
    command = [sys.executable, "-c", UNTIL_THE_FIRST_FRAME, *arguments.split()]
    done = subprocess.run(command, capture_output=True, text=True, check=True, timeout=60)
    assert set(done.stderr.split()) & {needed, *needless, *NEVER} == {needed}


def test_what_ci_asks_of_an_installed_wheel_holds_in_the_checkout():
    asyncio.run(installed_screen.main())
