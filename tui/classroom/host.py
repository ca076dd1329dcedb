"""The one process that holds a class: it lets students in, and keeps the clock and the recording going."""

import asyncio
import logging
import sys
import time
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from socket import AF_INET, AF_INET6, SO_SNDBUF, SOL_SOCKET, create_server
from socket import socket as Socket  # noqa: N812

from msgspec import Struct
from websockets.asyncio.server import Server, ServerConnection, serve
from websockets.exceptions import ConnectionClosed

from skontro.core.classroom.allowance import Allowance
from skontro.core.classroom.roster import MOST_STUDENTS, Student
from skontro.core.day import LANGUAGES
from skontro.core.files.faults import Fault

from ..text.class_words import ClassWords
from ..text.words import Words
from .addresses import EVERYWHERE, own_addresses, own_names
from .audience import Audience
from .door import answer_request
from .for_pages import ForPage
from .for_programs import ForProgram
from .for_terminals import ForTerminal
from .hosted import HostedClass
from .visit import Visit, converted, decoded, lines_allowance, send, turn_away, wait_for

USUAL_PORT = 8765
LARGEST_MESSAGE = 4096
TICK = 0.1
LONGEST_TICK = 0.5
TO_JOIN = 20
"""Seconds."""
AFTER_A_WRONG_CODE = 1.0
MOST_AT_THE_DOOR = 500
CONNECTIONS_A_STUDENT = 4
SEND_BUFFER = 64 * 1024
"""Left to itself, the system would keep megabytes of old updates for a client that has stalled."""

AUDIENCES: dict[str, Callable[[HostedClass, Student, Words], Audience]] = {
    "program": ForProgram,
    "terminal": ForTerminal,
    "page": ForPage,
}
QUIET = logging.getLogger("skontro.host")
QUIET.addHandler(logging.NullHandler())
QUIET.propagate = False  # A browser that gives up in mid-handshake must not write over the screen.


class Join(Struct):
    code: str = ""
    name: str = ""
    token: str | None = None
    lang: str | None = None
    client: str = "program"


class Host:
    def __init__(self, hosted: HostedClass, words: Words) -> None:
        self.hosted = hosted
        self.words = words
        self.addresses: list[str] = []
        self.port = 0
        self.error: Exception | None = None
        """The latest of our own that ended a connection."""
        self._names: set[str] = set()
        self._at_the_door: dict[ServerConnection, None] = {}
        self._visits: defaultdict[str, list[Visit]] = defaultdict(list)
        self._allowances: defaultdict[str, Allowance] = defaultdict(lines_allowance)
        self._socket: Socket | None = None
        self._server: Server | None = None

    @property
    def url(self) -> str:
        address = self.addresses[0]
        return f"http://{f'[{address}]' if ':' in address else address}:{self.port}/"

    @property
    def link(self) -> str:
        """With the code behind a #, which a browser keeps to itself."""
        return f"{self.url}#{self.hosted.classroom.roster.code}"

    def listen(self, address: str | None, port: int | None) -> None:
        """Without a port, the usual one or else any. Raises a Fault."""
        stored = self.hosted.settings
        self.addresses = own_addresses() if address in (None, EVERYWHERE) else [address or ""]
        self._names |= own_names(self.addresses)
        try:
            self._socket = _bound(address or EVERYWHERE, USUAL_PORT if port is None else port)
        except Fault as fault:
            if port and (address, port) == (stored.address, stored.port):
                raise Fault("class-port-taken", **fault.values) from fault
            if port is not None:
                raise
            self._socket = _bound(address or EVERYWHERE, 0)
        self._socket.setsockopt(SOL_SOCKET, SO_SNDBUF, SEND_BUFFER)
        _allow_enough_files()
        self.port = self._socket.getsockname()[1]
        self.hosted.remember(address, self.port)

    async def open(self) -> None:
        self._server = await serve(
            self._attend,
            sock=self._socket,
            process_request=lambda _, request: answer_request(request, self._names),
            compression=None,
            max_size=LARGEST_MESSAGE,
            server_header=None,
            logger=QUIET,
            close_timeout=2,
            ping_timeout=60,
            backlog=MOST_AT_THE_DOOR,
        )
        await self.hosted.record()

    def troubles(self) -> list[str]:
        """Each is told once."""
        fault, error, self.error = self.hosted.recorder.fault(), self.error, None
        told = [self.words("class.own-error", error=repr(error))] if error else []
        return [self.words.fault(fault), *told] if fault else told

    async def keep_going(self) -> None:
        """Until it is cancelled."""
        last = time.monotonic()
        while True:
            await asyncio.sleep(TICK)
            seconds, last = min(time.monotonic() - last, LONGEST_TICK), time.monotonic()
            self.hosted.tick(seconds)
            if not self.hosted.recorder.is_busy:
                self.hosted.hand_to_recorder()

    def close(self) -> None:
        if self._server:
            self._server.close(close_connections=False)
            for socket in list(self._server.connections):
                socket.transport.abort()  # A polite farewell would wait for every sleeping phone.
        elif self._socket:
            self._socket.close()
        self.hosted.close()

    async def _attend(self, socket: ServerConnection) -> None:
        words = self.words
        try:
            try:
                join = await self._wait_at_the_door(socket)
                words = ClassWords(join.lang if join.lang in LANGUAGES else words.language)
                await self._let_in(socket, join, words)
            except Fault as fault:
                await turn_away(socket, fault, words)
        except (ConnectionClosed, TimeoutError):
            pass
        except Exception as error:  # The class goes on, and the instructor is told.
            self.error = error
        finally:
            self._at_the_door.pop(socket, None)

    async def _wait_at_the_door(self, socket: ServerConnection) -> Join:
        """In a crush the one who has waited longest gives way, so that nobody can block the door."""
        self._at_the_door[socket] = None
        if len(self._at_the_door) > MOST_AT_THE_DOOR:
            longest = next(iter(self._at_the_door))
            del self._at_the_door[longest]
            longest.transport.abort()
        async with asyncio.timeout(TO_JOIN):
            message = decoded(await socket.recv())
        join = converted(message, Join)
        if message["type"] != "join" or join.client not in AUDIENCES:
            raise Fault("bad-message")
        return join

    async def _let_in(self, socket: ServerConnection, join: Join, words: Words) -> None:
        hosted, classroom = self.hosted, self.hosted.classroom
        try:
            student, token = (
                (classroom.roster.holder_of(join.token), join.token)
                if join.token
                else classroom.admit(join.code, join.name)
            )
        except Fault as fault:
            await asyncio.sleep(AFTER_A_WRONG_CODE * (fault.code in ("wrong-code", "unknown-token")))
            raise
        await wait_for(self._allowances[student.bank])  # Coming back costs more than a line does.
        self._at_the_door.pop(socket, None)
        await hosted.record()
        audience = AUDIENCES[join.client](hosted, student, words)
        about = {
            "name": student.name,
            "bank": student.bank,
            "seat": student.seat,
            "n": hosted.latest_n(student),
        }
        await send(socket, {"type": "welcome", "token": token, **about, **audience.welcome()})
        visits = self._visits[student.bank]
        visits.append(visit := Visit(socket, audience, self._allowances[student.bank]))
        for oldest in visits[:-CONNECTIONS_A_STUDENT]:
            oldest.end(Fault("too-many-tabs"))
        classroom.online[student.bank] += 1
        try:
            await visit.run()
        finally:
            classroom.online[student.bank] -= 1
            visits.remove(visit)


def _allow_enough_files() -> None:
    """Each connection counts as one, and macOS starts with 256."""
    if sys.platform != "win32":
        import resource

        wanted = 2 * (MOST_STUDENTS * CONNECTIONS_A_STUDENT + MOST_AT_THE_DOOR)
        now, most = resource.getrlimit(resource.RLIMIT_NOFILE)
        if 0 <= now < wanted:
            with suppress(ValueError, OSError):
                resource.setrlimit(resource.RLIMIT_NOFILE, (wanted if most < 0 else min(wanted, most), most))


def _bound(address: str, port: int) -> Socket:
    try:
        return create_server((address, port), family=AF_INET6 if ":" in address else AF_INET)
    except (OSError, UnicodeError, TypeError) as error:
        detail = str(getattr(error, "strerror", None) or error).partition(" (")[0]
        raise Fault("cannot-listen", address=f"{address}:{port}", detail=detail) from error
