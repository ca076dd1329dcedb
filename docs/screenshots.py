"""Draws the manual's pictures from the real program, in each language: `make screenshots`."""

import asyncio
import contextlib
import io
import os
import re
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from click.testing import CliRunner
from rich.console import Console
from rich.terminal_theme import MONOKAI
from rich.text import Text
from textual.screen import Screen
from textual.widgets import Input

from skontro.core.connection.alone import playing, watching
from skontro.core.connection.connection import Connection
from skontro.core.day import LANGUAGES
from skontro.core.files.samples import load_day
from skontro.core.market.terms import Level, Seat
from skontro.tui.app import SkontroApp
from skontro.tui.cli import program
from skontro.tui.cli.frame import WIDTH_IN_A_PIPE
from skontro.tui.screens.floor import FloorScreen
from skontro.tui.screens.lesson import LessonScreen

DOCS = Path(__file__).resolve().parent
# The table in the pictures is the one that the guide prints, under the name that it has there.
TABLES = {"en": ("instructors.md", "exercise.csv"), "de": ("unterricht.md", "aufgabe.csv")}


@dataclass
class Scene:
    first: Callable[[str], Screen[None]]
    """Makes the screen, given the name of the guide's table."""
    size: tuple[int, int]
    steps: Sequence[str]
    """Keys, after a `>` a line to type, and `…` to skip to the next step that is due."""


def still(connection: Connection) -> FloorScreen:
    """Time moves only by keys, so that every run draws the same. A pause would end with a change of seat."""
    connection.tick = lambda seconds: None
    return FloorScreen(connection)


SCENES = {
    "floor": Scene(
        lambda _: still(watching(load_day("living-floor"))),
        (160, 38),
        ["enter", ">goto 12:02:40", ">show LTX", ">seat skontrofuehrer", "f5"],
    ),
    "lesson": Scene(lambda _: LessonScreen("book", seed=1), (90, 20), ["f9"]),
    "projector": Scene(
        lambda table: still(watching(load_day(table))), (110, 30), ["f9", "f9", "f11", ">102"]
    ),
    "debrief": Scene(
        lambda _: still(playing(load_day("first-kassakurs"), Seat.SKONTROFUEHRER, Level.PRACTICE)),
        (100, 36),
        [
            *("enter", "…", ">call RWA", "…", ">taxe 412 414", "…", ">spanne 412 414", "…"),
            *(">fix 414 b", "escape", ">fix 413 bG", ">debrief"),
        ],
    ),
}


async def draw_scene(scene: Scene, language: str, table: str) -> str:
    app = SkontroApp(language, lambda: scene.first(table))
    app.animation_level = "none"
    async with app.run_test(size=scene.size) as pilot:
        for step in scene.steps:
            if step == "…":
                for _ in range(50):
                    if app.screen.control.display.view.clock.is_my_turn:
                        break
                    await pilot.press("f9")
            elif step.startswith(">"):
                app.screen.prompt.put(step[1:])
                await pilot.press("enter")
            else:
                await pilot.press(step)
        for field in app.screen.query(Input):
            field.cursor_blink = False
        await pilot.pause()
        return app.export_screenshot(title="skontro")


def draw_price(language: str, table: str) -> str:
    result = CliRunner().invoke(program, ["price", table, "--lang", language], env={"FORCE_COLOR": "1"})
    if result.exit_code:
        raise SystemExit(result.output)
    console = Console(record=True, width=WIDTH_IN_A_PIPE, file=io.StringIO())
    console.print(Text.from_ansi(result.output.rstrip()))
    return console.export_svg(title=f"skontro price {table}", theme=MONOKAI)


def save(picture: str, name: str) -> None:
    # The picture should load nothing from the web.
    picture = re.sub(r"@font-face \{.*?\}", "", picture, flags=re.DOTALL)
    picture = picture.replace("Fira Code, monospace", "DejaVu Sans Mono, Menlo, Consolas, monospace")
    # Half of the file would be blank text, a clip for each line, and a long prefix to every name.
    picture = re.sub(r"<text[^>]*>(&#160;|\s)*</text>", "", picture)
    picture = re.sub(r'<clipPath id="[^"]*-line-\d+">.*?</clipPath>\s*', "", picture, flags=re.DOTALL)
    picture = re.sub(r' clip-path="url\(#[^)]*-line-\d+\)"', "", picture)
    picture = re.sub(r"terminal-\d+-", "", picture).replace("&#160;", "\N{NO-BREAK SPACE}")
    (DOCS / "pictures" / f"{name}.svg").write_text(picture, "utf-8")


def draw_all(language: str) -> None:
    guide, table = TABLES[language]
    Path(table).write_text((DOCS / guide).read_text("utf-8").split("```csv\n")[1].split("```")[0], "utf-8")
    save(draw_price(language, table), f"price-{language}")
    for name, scene in SCENES.items():
        save(asyncio.run(draw_scene(scene, language, table)), f"{name}-{language}")


if __name__ == "__main__":
    for language in LANGUAGES:
        with tempfile.TemporaryDirectory() as home, contextlib.chdir(home):
            os.environ["SKONTRO_HOME"] = home
            draw_all(language)
