"""Run by .ci/run with an installed wheel: the screen finds its stylesheet, themes, words and days."""

import asyncio

from skontro.tui.app import SkontroApp


async def main():
    app = SkontroApp("de", theme="amber")
    async with app.run_test() as pilot:
        await pilot.press("enter", "enter", "f9")
        assert app.screen.control.display.channels.tape


if __name__ == "__main__":
    asyncio.run(main())
