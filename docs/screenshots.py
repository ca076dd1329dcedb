"""Draws the manual's pictures from the real program: `make screenshots`."""

import asyncio
import os
import re
import tempfile
from pathlib import Path

from skontro.core.connection.alone import playing
from skontro.core.files.samples import load_day
from skontro.core.market.terms import Seat
from skontro.tui.app import SkontroApp
from skontro.tui.screens.floor import FloorScreen

FOLDER = Path(__file__).parent / "pictures"

# Name, day, seat, and the keys that lead to the picture.
PICTURES = (("floor", "first-kassakurs", Seat.SKONTROFUEHRER, [*["enter"] * 35, "f5"]),)


async def draw(name: str, day: str, seat: Seat, keys: list[str]) -> None:
    def first() -> FloorScreen:
        connection = playing(load_day(day), seat)
        connection.clock.is_paused = True
        return FloorScreen(connection)

    app = SkontroApp("en", first)
    app.animation_level = "none"
    async with app.run_test(size=(120, 36)) as pilot:
        await pilot.press(*keys, "f8")
        picture = app.export_screenshot(title="skontro")
    # The picture should load nothing from the web.
    picture = re.sub(r"@font-face \{.*?\}", "", picture, flags=re.DOTALL)
    picture = picture.replace("Fira Code, monospace", "DejaVu Sans Mono, Menlo, Consolas, monospace")
    (FOLDER / f"{name}.svg").write_text(picture, "utf-8")


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as home:
        os.environ["SKONTRO_HOME"] = home
        for picture in PICTURES:
            asyncio.run(draw(*picture))
