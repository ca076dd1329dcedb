"""Run by .ci/run with an installed wheel: the screen finds its stylesheet, themes, words, lessons and days."""

import asyncio

from skontro.tui.app import SkontroApp

from screen import floor_app, skip_until, until, words_of


async def main():
    app = SkontroApp("de", theme="amber")
    async with app.run_test(size=(120, 36)) as pilot:
        await pilot.press("enter")
        await until(pilot, lambda: "Rheinwerk" in words_of(app) and "Lektion 1" in words_of(app))
    async with floor_app("xetra-day").run_test(size=(120, 36)) as pilot:
        await pilot.press("escape")
        await skip_until(pilot, "Indicative")


if __name__ == "__main__":
    asyncio.run(main())
