"""`skontro host`, the only command that opens a port."""

from __future__ import annotations

import asyncio
import json
import signal
import sys
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

import click

from skontro.core.files.faults import Fault, Place
from skontro.core.market.price import UNIT

from .frame import Command
from .language import words
from .opening import TableOptions, table_options
from .options import PRICE, day_argument, theme_option
from .screens import need_terminal, open_screen
from .working import working

if TYPE_CHECKING:
    from ..classroom.host import Host

SWITCH_SECONDS = 0.0005
"""While the class is busy, the recorder's thread waits this long for its turn after every row."""


@click.command(cls=Command)
@day_argument
@click.option("--address", metavar="A")
@click.option("--port", type=click.IntRange(0, 65535), metavar="N")
@click.option("--speed", type=PRICE, metavar="N")
@click.option("--record", type=click.Path(path_type=Path, dir_okay=False, readable=False), metavar="FILE")
@click.option("--headless", is_flag=True)
@table_options()
@theme_option
def host(
    day: str,
    address: str | None,
    port: int | None,
    speed: int | None,
    record: Path | None,
    headless: bool,
    table: TableOptions,
) -> None:
    from ..classroom.host import Host
    from ..classroom.hosted import host_day

    with working("reading") as work:
        loaded, recording = table.open(day, work.show)
        if recording and record and record.exists() and record.samefile(recording.path):
            record = None
        if record and record.exists():
            raise Fault("exists").at(Place(str(record)))
        if not headless:
            need_terminal()
        hosted = host_day(loaded, recording, record)
    sys.setswitchinterval(SWITCH_SECONDS)
    stored = hosted.settings
    if speed:
        hosted.classroom.hosting.clock.set_speed(speed / UNIT)
    server = Host(hosted, words())
    where = address or stored.address, stored.port if port is None else port
    if headless:
        asyncio.run(_without_a_screen(server, *where))
    else:
        from ..screens.host import HostScreen

        server.listen(*where)
        open_screen(lambda: HostScreen(server))


async def _without_a_screen(server: Host, address: str | None, port: int | None) -> None:
    hosted, say = server.hosted, words()
    server.listen(address, port)
    await server.open()
    hosted.start_without_instructor()
    click.echo(json.dumps({"url": server.url, "code": hosted.classroom.roster.code}))
    click.echo(f"{say('class.not-encrypted')} {say('class.unreachable')}", err=True)
    click.echo(say("class.recorded-in", file=hosted.recorder.path), err=True)
    going = asyncio.create_task(server.keep_going())
    with suppress(NotImplementedError):  # Windows has no such signal.
        asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, going.cancel)
    try:
        while not going.done():
            await asyncio.wait([going], timeout=1)
            for trouble in server.troubles():
                click.echo(trouble, err=True)
        if not going.cancelled():
            going.result()
    finally:
        going.cancel()
        server.close()
