"""`make snapshots` draws them anew; look at what changed before keeping it."""

import pytest

from skontro.core.market.terms import Seat
from skontro.tui.app import SkontroApp

from screen import enter, floor_app, skip_until

SIZES = pytest.mark.parametrize("size", [(120, 36), (80, 24)], ids=["120x36", "80x24"])


@SIZES
def test_lobby(snap_compare, size):
    assert snap_compare(SkontroApp("en"), terminal_size=size)


@SIZES
def test_before_the_price(snap_compare, size):
    async def call(pilot):
        await skip_until(pilot, "Nothing more is coming", "enter")
        await pilot.press("f5")

    assert snap_compare(floor_app(), terminal_size=size, run_before=call)


@SIZES
def test_announcement_in_german_and_amber(snap_compare, size):
    async def announce(pilot):
        await skip_until(pilot, "Die Ankündigung hält", "enter")

    assert snap_compare(
        floor_app("news-day", language="de", theme="amber"), terminal_size=size, run_before=announce
    )


@SIZES
def test_a_volatility_interruption(snap_compare, size):
    async def seek(pilot):
        await enter(pilot, "goto 09:07:30")

    assert snap_compare(floor_app("xetra-stops", Seat.SPECTATOR), terminal_size=size, run_before=seek)
