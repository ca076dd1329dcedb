"""A real host on the loopback address, and a class that trades on it."""

import asyncio
import json
import os
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path
from random import Random
from statistics import quantiles

from websockets.asyncio.client import ClientConnection, connect

from skontro.core.day import Day
from skontro.core.files.samples import open_day
from skontro.core.market.price import UNIT, decimal_text
from skontro.tui.classroom.hosted import HostedClass
from skontro.tui.text.words import Words

from figure import SKONTRO, Figure, at_most, in_own_process

SECONDS = 30
BETWEEN_LINES = 3
MOST_OPEN = 20
LATE_AFTER = 30 * 60
"""Real seconds of such a class."""
DAYS = ("living-floor", "xetra-day")
EARLY_SPEED = 60
"""So that half a minute has the opening in it."""


def next_line(chance: Random, day: Day, lasts: dict[str, int], ids: list[str]) -> str:
    """Every third cancels. Of the orders, one in five is priced to trade."""
    if ids and (len(ids) >= MOST_OPEN or chance.random() < 1 / 3):
        return f"cancel {ids.pop(chance.randrange(len(ids)))}"
    instrument, (side, direction) = chance.choice(day.instruments), chance.choice([("buy", 1), ("sell", -1)])
    ticks = chance.randint(0, 2) if chance.random() < 0.2 else -chance.randint(1, 10)
    limit = (lasts[instrument.symbol] // instrument.tick + direction * ticks) * instrument.tick
    return f"{side} {50 * chance.randint(1, 2)} {instrument.symbol} {decimal_text(limit)}"


def play_until_late(name: str, count: int, path: str) -> list[str]:
    """Without a network, into a recording. Returns the students' tokens."""
    day, chance, words = open_day(name)[0], Random(1), Words("en")
    hosted = HostedClass(day, path=Path(path))
    classroom = hosted.classroom
    hosted.start_without_instructor()
    joined = [classroom.admit(classroom.roster.code, f"Student {number}") for number in range(count)]
    room = classroom.timeline.room
    for n in range(1, LATE_AFTER // BETWEEN_LINES + 1):
        lasts = {symbol: room.public_view(symbol).last or 0 for symbol in room.models}
        for student, _ in joined:
            ids = list(room.participants[student.bank].orders.ids)
            hosted.line(student, n, next_line(chance, day, lasts, ids), words)
            classroom.tick(BETWEEN_LINES / count)
        hosted.hand_to_recorder()
    hosted.close()
    return [token for _, token in joined]


class Trader:
    """It reads all that it is sent. As a program it acknowledges nothing, and as a page all."""

    def __init__(self, socket: ClientConnection, day: Day, number: int, n: int) -> None:
        self.waits: list[float] = []
        self.refused = 0
        self._socket, self._day, self._chance, self._n = socket, day, Random(number), n
        self._lasts = {instrument.symbol: instrument.last or 0 for instrument in day.instruments}
        self._ids: list[str] = []
        self._sent_at: dict[int, float] = {}
        self.has_view = asyncio.Event()

    async def read(self) -> None:
        async for data in self._socket:
            message = json.loads(data)
            if message["type"] == "answer":
                self.waits.append(time.monotonic() - self._sent_at.pop(message["n"]))
                self.refused += not message["ok"]
                self._ids += [event["id"] for event in message["events"] if event["event"] == "accepted"]
            elif message["type"] == "page":
                await self._socket.send('{"type": "seen"}')
                self.has_view.set()
            elif message["type"] == "view":
                self._lasts = {s: round(float(each["last"]) * UNIT) for s, each in message["prices"].items()}
                self._ids = [each["id"] for each in message["orders"]]
                self.has_view.set()

    async def trade(self) -> None:
        """On time, whether the last answer has come or not."""
        start = time.monotonic() + self._chance.random() * BETWEEN_LINES
        for turn in range(SECONDS // BETWEEN_LINES):
            await asyncio.sleep(start + turn * BETWEEN_LINES - time.monotonic())
            text = next_line(self._chance, self._day, self._lasts, self._ids)
            self._n += 1
            self._sent_at[self._n] = time.monotonic()
            await self._socket.send(json.dumps({"type": "line", "n": self._n, "text": text}))
        while self._sent_at:
            await asyncio.sleep(0.05)


async def _load(url: str, joins: list[dict[str, str]], day: Day, pid: int) -> tuple[list[Trader], float, int]:
    """With the host's share of a core, and its most memory."""
    import psutil

    host, traders, tasks = psutil.Process(pid), [], []
    for number, join in enumerate(joins):
        socket = await connect(url.replace("http", "ws") + "ws", proxy=None, max_size=None)
        await socket.send(json.dumps({"type": "join", **join}))
        traders.append(trader := Trader(socket, day, number, json.loads(await socket.recv())["n"]))
        tasks.append(asyncio.create_task(trader.read()))
        await trader.has_view.wait()
    host.cpu_percent()
    trading, memory = asyncio.gather(*(trader.trade() for trader in traders)), 0
    while not trading.done():
        memory = max(memory, host.memory_info().rss)
        await asyncio.wait([trading], timeout=0.5)
    trading.result()
    return traders, host.cpu_percent(), memory


def measure(
    folder: Path, name: str, count: int, client: str, is_late: bool
) -> tuple[list[Trader], float, int]:
    path = folder / f"{name}-{count}-{client}-{is_late}.skontro"
    tokens = in_own_process(play_until_late, name, count, str(path)) if is_late else []
    what = [str(path)] if is_late else [name, "--record", str(path), "--speed", str(EARLY_SPEED)]
    command = [SKONTRO, "host", *what, "--headless", "--address", "127.0.0.1", "--port", "0"]
    environment = os.environ | {"SKONTRO_HOME": str(folder / "home")}
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, env=environment
    ) as host:
        try:
            door = json.loads(host.stdout.readline())
            joins = [{"token": token} for token in tokens] or [
                {"code": door["code"], "name": f"Student {number}"} for number in range(count)
            ]
            load = _load(
                door["url"], [join | {"client": client} for join in joins], open_day(name)[0], host.pid
            )
            return asyncio.run(asyncio.wait_for(load, 6 * SECONDS))
        finally:
            host.kill()


def figures(folder: Path, name: str, count: int, client: str, is_late: bool) -> Iterator[Figure]:
    traders, processor, memory = measure(folder, name, count, client, is_late)
    waits = [1000 * wait for trader in traders for wait in trader.waits]
    cuts, refused = quantiles(waits, n=100), sum(trader.refused for trader in traders)
    work = f"{count} {client}s on {name}, {'late' if is_late else 'early'}"
    for figure in (
        at_most(f"{work}: answer, 95 %", cuts[94], 100, "ms", f"median {cuts[49]:.1f}, {refused} refused"),
        at_most(f"{work}: processor", processor, 50, "%"),
        at_most(f"{work}: memory", memory / 1e6, 200, "MB"),
    ):
        yield figure if count == 100 else Figure(figure.work, figure.measured)


def a_class(folder: Path) -> Iterator[Figure]:
    for count in (100, 300):
        for name in DAYS:
            yield from figures(folder, name, count, "page", is_late=False)
        yield from figures(folder, DAYS[0], count, "program", is_late=False)
    yield from figures(folder, DAYS[0], 100, "program", is_late=True)
