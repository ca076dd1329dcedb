"""A terminal's line to the host, on a thread of its own. It dials again by itself."""

import asyncio
import logging
from contextlib import suppress
from queue import SimpleQueue
from threading import Thread
from typing import Any

import msgspec
from msgspec import Struct
from websockets.asyncio.client import ClientConnection, connect
from websockets.exceptions import WebSocketException

from skontro.core.files.faults import Fault
from skontro.core.rules.rulebook import Rulebook

from .audience import Message
from .codec import UnreadableError, decode
from .door import SOCKET_PATH
from .hosted import Reply
from .join_faults import HostsFault, JoinFault
from .terminal_wire import Frame, OpenDay, Refusal, Update

LONGEST_SILENCE = 8.0
"""Seconds. A host that has nothing to say sends `alive` every two."""
FIRST_PAUSE, LONGEST_PAUSE = 0.2, 3.0
LARGEST_UPDATE = 2**25
MAY_PASS = ("away", "removed", "unreachable")
"""After these it dials again: the instructor can readmit a student."""

QUIET = logging.getLogger("skontro.join")
QUIET.addHandler(logging.NullHandler())
QUIET.propagate = False


class Welcome(Struct):
    token: str
    day: Any


News = Welcome | Update | Reply | Fault
"""With a day and a frame that have been read. A Fault says that the line is down, and why."""


class _Direct(connect):
    def process_redirect(self, exc: Exception) -> Exception | str:
        """The code and the token go only where the student said."""
        return exc


class Uplink:
    def __init__(self, address: str, join: dict[str, str]) -> None:
        """`address` is host and port. Until it has been welcomed once, the first failure ends it."""
        self.news: SimpleQueue[News] = SimpleQueue()
        self._address, self._join = address, join
        self._rules: Rulebook | None = None
        self._outbox: asyncio.Queue[Message] = asyncio.Queue()
        self._pause = FIRST_PAUSE
        self._loop = asyncio.new_event_loop()
        self._task = self._loop.create_task(self._keep_up())
        Thread(target=self._run, name="uplink", daemon=True).start()

    def post(self, message: Message) -> None:
        """It never waits. What is posted while the line is down is lost."""
        with suppress(RuntimeError):  # The loop has ended.
            self._loop.call_soon_threadsafe(lambda: self._outbox.put_nowait(message))

    def close(self) -> None:
        with suppress(RuntimeError):
            self._loop.call_soon_threadsafe(self._task.cancel)

    def _run(self) -> None:
        with asyncio.Runner(loop_factory=lambda: self._loop) as runner, suppress(asyncio.CancelledError):
            runner.get_loop().run_until_complete(self._task)

    async def _keep_up(self) -> None:
        while True:
            fault = await self._call()
            self.news.put(fault)
            if self._rules is None or fault.code not in MAY_PASS:
                return
            await asyncio.sleep(self._pause)
            self._pause = min(2 * self._pause, LONGEST_PAUSE)

    async def _call(self) -> Fault:
        """Returns what ended it."""
        try:
            socket = await _Direct(
                f"ws://{self._address}{SOCKET_PATH}",
                proxy=None,
                compression=None,
                open_timeout=LONGEST_SILENCE,
                ping_interval=None,
                max_size=LARGEST_UPDATE,
                logger=QUIET,
            )
            try:
                return await self._talk(socket)
            finally:
                socket.transport.abort()  # A farewell would wait for a host that may be gone.
        except (msgspec.MsgspecError, UnreadableError, RecursionError):
            return JoinFault("not-understood", address=self._address)
        except (OSError, WebSocketException, ValueError) as error:
            if self._rules is not None:
                return JoinFault("away")
            code = "unreachable" if isinstance(error, OSError) else "no-class"
            return JoinFault(code, address=self._address)

    async def _talk(self, socket: ClientConnection) -> Fault:
        self._outbox = asyncio.Queue()
        self._outbox.put_nowait({"type": "join", "client": "terminal", **self._join})
        sending = asyncio.create_task(self._send(socket))
        try:
            while True:
                async with asyncio.timeout(LONGEST_SILENCE):
                    message = msgspec.json.decode(await socket.recv(), type=dict[str, Any])
                if message.get("type") == "refused":
                    return HostsFault(msgspec.convert(message, Refusal))
                self._take(message)
        finally:
            sending.cancel()

    async def _send(self, socket: ClientConnection) -> None:
        with suppress(WebSocketException):  # The receiving side notices it too.
            while True:
                await socket.send(msgspec.json.encode(await self._outbox.get()), text=True)

    def _take(self, message: dict[str, Any]) -> None:
        match message.get("type"):
            case "welcome":
                welcome = msgspec.convert(message, Welcome)
                welcome.day = decode(welcome.day, OpenDay)
                self._rules, self._pause = welcome.day.rules, FIRST_PAUSE
                self._join = {"token": welcome.token, "lang": self._join["lang"]}
                self.news.put(welcome)
            case "answer":
                self.news.put(msgspec.convert(message, Reply))
            case "frame":
                update = msgspec.convert(message, Update)
                update.frame = decode(update.frame, Frame, self._rules)
                self._outbox.put_nowait({"type": "seen"})
                self.news.put(update)
