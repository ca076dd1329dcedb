"""One connection, from its join to its end. Whatever goes wrong in it ends only itself."""

import asyncio
import time
from contextlib import suppress
from typing import Annotated, Any, TypeVar

import msgspec
from msgspec import Meta, Struct
from websockets.asyncio.server import ServerConnection
from websockets.frames import CloseCode

from skontro.core.classroom.allowance import Allowance
from skontro.core.files.faults import Fault

from ..text.words import Words
from .audience import Audience, Message
from .hosted import refused

T = TypeVar("T")

LINES_A_SECOND, LINES_AT_ONCE = 10, 100
MESSAGES_A_SECOND, MESSAGES_AT_ONCE = 100, 200
"""Of any kind, on one connection. More are read later."""
TO_TAKE_LEAVE = 2.0
BETWEEN_UPDATES = 0.25
BEATS = 10
"""All updates fall on so many beats in that time. Waking for each costs more, and on fewer answers wait."""
HEARTBEAT = 2.0
"""A phone that has lost the network still reports an open socket. Silence tells its page."""


class Line(Struct):
    n: Annotated[int, Meta(ge=0, lt=2**53)]
    text: str


def lines_allowance() -> Allowance:
    """For each student, as a class shares one address."""
    return Allowance(LINES_A_SECOND, LINES_AT_ONCE, time.monotonic)


async def wait_for(allowance: Allowance) -> None:
    while not allowance.take():
        await asyncio.sleep(1 / allowance.a_second)


class Visit:
    def __init__(self, socket: ServerConnection, audience: Audience, allowance: Allowance) -> None:
        self.socket = socket
        self.audience = audience
        self._allowance = allowance
        self._urgent = asyncio.Event()
        self._unseen = 0
        """Rounds of updates that the client has yet to acknowledge."""
        self._acknowledges = False
        self._messages = Allowance(MESSAGES_A_SECOND, MESSAGES_AT_ONCE, time.monotonic)
        self._ended_by: asyncio.Future[Fault] = asyncio.get_running_loop().create_future()

    def end(self, fault: Fault) -> None:
        """Also while it is stuck on a client that does not read."""
        if not self._ended_by.done():
            self._ended_by.set_result(fault)

    async def run(self) -> None:
        """Raises a Fault for the client's last message."""
        tasks = asyncio.create_task(self._send_updates()), asyncio.create_task(self._receive())
        try:
            await asyncio.wait((*tasks, self._ended_by), return_when=asyncio.FIRST_COMPLETED)
        finally:
            errors = [task.exception() for task in tasks if not task.cancel()]
        if error := self._ended_by.result() if self._ended_by.done() else next(filter(None, errors), None):
            raise error

    async def _receive(self) -> None:
        async for data in self.socket:
            await wait_for(self._messages)
            message = decoded(data)
            if message["type"] == "line":
                await self._line(converted(message, Line))
            elif message["type"] == "seen":
                self._acknowledges, self._unseen = True, 0
            else:
                await wait_for(self._allowance)
                if reply := self.audience.handle(message):
                    await send(self.socket, reply)
                self._urgent.set()
            await asyncio.sleep(0)  # A flood that has arrived already must not keep the others waiting.

    async def _line(self, line: Line) -> None:
        audience, hosted = self.audience, self.audience.hosted
        if audience.student.is_removed:
            raise Fault("removed")
        if self._allowance.take() or hosted.first_reply(audience.student, line.n):
            reply = hosted.line(audience.student, line.n, line.text, audience.words, audience.symbol)
            await hosted.record()
        else:
            reply = refused(line.n, line.text, Fault("too-fast", most=LINES_A_SECOND), audience.words)
        await send(self.socket, reply)
        if reply.reason != "too-fast":
            self._urgent.set()

    async def _send_updates(self) -> None:
        """Updates are made only when they can be sent, so a stalled client gets the newest and no backlog."""
        spoke_at = time.monotonic()
        while not self.audience.student.is_removed:
            is_urgent = self._urgent.is_set()
            self._urgent.clear()
            is_behind = self._acknowledges and self._unseen > 1
            messages = [] if is_behind else self.audience.updates(is_urgent)
            self._unseen += bool(messages)
            if not messages and self._acknowledges and time.monotonic() > spoke_at + HEARTBEAT:
                messages = [{"type": "alive"}]
            for message in messages:
                await send(self.socket, message)
                spoke_at = time.monotonic()
            now, beat = asyncio.get_running_loop().time(), BETWEEN_UPDATES / BEATS
            with suppress(TimeoutError):
                async with asyncio.timeout_at(beat * (round(now / beat) + BEATS)):
                    await self._urgent.wait()
        raise Fault("removed")


def decoded(data: str | bytes) -> dict[str, Any]:
    if isinstance(data, bytes):
        raise Fault("bad-message")
    try:
        message: dict[str, Any] = msgspec.json.decode(data, type=dict[str, Any])
    except (msgspec.MsgspecError, UnicodeError, RecursionError) as error:
        raise Fault("bad-message") from error
    if not isinstance(message.get("type"), str):
        raise Fault("bad-message")
    return message


def converted(message: dict[str, Any], kind: type[T]) -> T:
    try:
        return msgspec.convert(message, kind)
    except msgspec.ValidationError as error:
        raise Fault("bad-message") from error


async def send(socket: ServerConnection, message: Message) -> None:
    await socket.send(msgspec.json.encode(message), text=True)


async def turn_away(socket: ServerConnection, fault: Fault, words: Words) -> None:
    try:
        async with asyncio.timeout(TO_TAKE_LEAVE):
            await send(socket, {"type": "refused", "reason": fault.code, "message": words.fault(fault)})
            await socket.close(CloseCode.POLICY_VIOLATION)
    finally:
        socket.transport.abort()
