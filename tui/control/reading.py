"""Reads a long recording in slices. Keys and frames have their turn between two."""

import asyncio
import time
from collections.abc import Callable

from skontro.core.files.faults import Fault

from .. import collector
from .controller import Controller

SLICE_SECONDS, BETWEEN_SLICES, BETWEEN_SHOWINGS = 0.02, 0.002, 0.25


async def read_the_rest(control: Controller, show: Callable[[], None], warn: Callable[[Fault], None]) -> None:
    has_more, shown_at = True, 0.0
    while has_more:
        await asyncio.sleep(BETWEEN_SLICES)
        try:
            has_more = control.read_on(SLICE_SECONDS)
        except Fault as damage:
            has_more = False
            warn(damage)
        if time.monotonic() > shown_at + BETWEEN_SHOWINGS or not has_more:
            shown_at = time.monotonic()
            show()
            collector.open_day(len(control.display.channels.heard))
