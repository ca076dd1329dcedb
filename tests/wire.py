"""A host on the loopback address, in this process or in its own, and clients that acknowledge nothing."""

import asyncio
import json
import subprocess
from contextlib import asynccontextmanager, contextmanager

from school import WORDS, School
from websockets.asyncio.client import connect
from websockets.exceptions import ConnectionClosed

from skontro.tui.classroom.host import Host

from support import MAIN

PATIENCE = 60
LOOPBACK = ("--address", "127.0.0.1", "--port", "0")


class Client:
    def __init__(self, socket):
        self.socket = socket
        self.received = []

    @classmethod
    async def open(cls, url, **options):
        return cls(await connect(url.replace("http", "ws") + "ws", proxy=None, close_timeout=0, **options))

    async def send(self, kind, **fields):
        await self.socket.send(json.dumps({"type": kind, **fields}))

    async def next(self, *kinds, such_that=lambda _: True):
        async with asyncio.timeout(PATIENCE):
            while True:
                self.received.append(text := await self.socket.recv())
                if (message := json.loads(text))["type"] in kinds and such_that(message):
                    return message

    async def line(self, n, text):
        await self.send("line", n=n, text=text)
        return await self.next("answer")

    async def closing_code(self):
        try:
            await self.next()
        except ConnectionClosed as closed:
            return closed.rcvd and closed.rcvd.code


async def joined(url, options=None, **fields):
    client = await Client.open(url, **options or {})
    await client.send("join", **fields)
    client.greeting = await client.next("welcome", "refused")
    return client


async def eventually(holds):
    async with asyncio.timeout(PATIENCE):
        while not holds():
            await asyncio.sleep(0.005)


@asynccontextmanager
async def hosting(day, *names, path=None):
    """The clock stands, unless the test moves it."""
    school = School(day, *names, path=path)
    school.host = host = Host(school.hosted, WORDS)
    host.listen("127.0.0.1", 0)
    await host.open()
    school.url, school.code = host.url, school.classroom.roster.code
    school.connect = lambda name, **options: joined(host.url, options, token=school.tokens[name])
    try:
        yield school
    finally:
        host.close()
    assert host.error is None


@contextmanager
def host_process(*arguments):
    command = [*MAIN, "host", *map(str, arguments), "--headless"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            process.door = json.loads(process.stdout.readline())
            yield process
        finally:
            process.kill()
