"""`skontro join` against a real host on the loopback address."""

import asyncio
import json
import os
import socket
import threading
import time
from contextlib import closing

import msgspec
import pytest
from websockets.sync.client import connect

from skontro.core.connection.alone import watching
from skontro.core.day import LANGUAGES
from skontro.core.files.day_file import day_from_text
from skontro.core.files.faults import Fault
from skontro.core.files.samples import load_day, open_day
from skontro.core.market.events import Event, Priced, Rumoured
from skontro.core.market.moment import MINUTE
from skontro.core.market.terms import Level, Mood, Seat
from skontro.core.training.random_day import random_day_text
from skontro.core.views import Explained, Focus, Heard, View
from skontro.tui.app import SkontroApp
from skontro.tui.classroom.codec import UnreadableError, decode, encode
from skontro.tui.classroom.host import Host
from skontro.tui.classroom.hosted import host_day
from skontro.tui.classroom.joining import join_class, read_link
from skontro.tui.classroom.poll import CallPoll, Reveal
from skontro.tui.classroom.terminal_wire import OpenDay
from skontro.tui.classroom.tokens import TOKENS_FILE, Kept, keep_token
from skontro.tui.screens.joined import JoinedScreen, StudentsDebrief
from skontro.tui.text.class_words import ClassWords
from skontro.tui.text.words import Words, catalogue

from screen import enter, in_event_loop, until, words_of
from support import skontro


class Class:
    """A host on a thread of its own. Its clock moves only when a test moves it."""

    def __init__(self, day):
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()
        self.open(load_day(day) if isinstance(day, str) else day)

    def open(self, day, recording=None, port=0):
        self.hosted = host_day(day, recording)
        self.room, self.host = self.hosted.classroom, Host(self.hosted, Words("en"))
        self.host.listen("127.0.0.1", port)
        self.address = f"127.0.0.1:{self.host.port}"
        asyncio.run_coroutine_threadsafe(self.host.open(), self._loop).result()

    def do(self, action, *values):
        async def run():
            return action(*values)

        return asyncio.run_coroutine_threadsafe(run(), self._loop).result()

    def stall(self):
        """Until the event is set, the host reads nothing."""
        stalled, goes_on = threading.Event(), threading.Event()
        self._loop.call_soon_threadsafe(lambda: (stalled.set(), goes_on.wait(60)))
        stalled.wait(60)
        return goes_on

    def restart(self):
        self.open(*open_day(str(self.hosted.recorder.path)), self.host.port)

    def join(self, name="Anna"):
        return join_class(self.address, "en", name, lambda: (self.room.roster.code, name))

    @property
    def anna(self):
        return self.room.roster.present[0]

    def play_until(self, has_happened):
        def play():
            for _ in range(5000):
                if has_happened():
                    return
                self.room.timeline.advance(self.room.timeline.room.now + 1000, True)
            raise AssertionError("It never happened.")

        self.do(play)

    def close(self):
        async def finish():
            self.host.close()
            await asyncio.gather(*asyncio.all_tasks() - {asyncio.current_task()}, return_exceptions=True)

        asyncio.run_coroutine_threadsafe(finish(), self._loop).result(60)
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()
        assert self.host.error is None


@pytest.fixture
def hosting(monkeypatch):
    monkeypatch.setattr("skontro.tui.classroom.mirror.PATIENCE", 60)  # A slow machine is no slow host.
    monkeypatch.setattr("skontro.tui.classroom.host.AFTER_A_WRONG_CODE", 0)
    classes = []
    yield lambda day="first-kassakurs": classes.append(Class(day)) or classes[-1]
    for each in classes:
        each.close()


def wait_for(remote, has_happened):
    for _ in range(6000):
        remote.mirror.take_in()
        if has_happened():
            return
        time.sleep(0.01)
    raise AssertionError("It never happened.")


async def shows(pilot, text):
    await until(pilot, lambda: text in words_of(pilot.app))


def over_the_wire(value, kind, rules=None):
    return decode(msgspec.json.decode(msgspec.json.encode(encode(value, rules))), kind, rules)


def own_orders(remote):
    return [(order.qty, order.symbol) for order in remote.mirror.sight.view.trading.orders]


@pytest.mark.parametrize("name", ["ordinary-day", "xetra-orders"])
def test_the_codec_gives_back_what_a_screen_gets(name):
    connection = watching(load_day(name))
    day, focus = connection.day, Focus(connection.day.instruments[0].symbol)
    while not (view := connection.view(focus)).is_over:
        assert over_the_wire(view, View) == view
        connection.go_to(view.now + 90 * MINUTE)
    heard = connection.window.heard
    assert over_the_wire(heard, list[Heard]) == heard
    assert over_the_wire(OpenDay.of(day), OpenDay).as_day().rules == day.rules
    explained = [connection.window.explain(each, focus) for each in heard if isinstance(each.event, Priced)]
    assert any(each.calculation for each in explained)
    for each in explained:  # An order is equal only to itself.
        assert encode(over_the_wire(each, Explained, day.rules), day.rules) == encode(each, day.rules)


@pytest.mark.parametrize(
    "data",
    [
        ["Focus", "RWA", None, False, False],
        ["os.system", "true"],
        ["DayEnded", 1],
        ["DayEnded", "1", ""],
        ["DayEnded", True, ""],
        [["DayEnded"], 1, ""],
        {"DayEnded": [1, ""]},
        [],
        None,
    ],
)
def test_the_codec_builds_only_what_is_wanted(data):
    with pytest.raises(UnreadableError):
        decode(data, Event)


def test_the_hosts_text_cannot_steer_the_terminal():
    assert decode(["DayEnded", 1, "\x1b[2JRWA"], Event).symbol == "[2JRWA"


def test_a_terminal_is_told_nothing_closed_and_gets_none_of_the_instructors_powers(hosting):
    day = day_from_text(random_day_text(987654321, Mood.PANIC, "floor-1994", Seat.TRADER))
    lesson, symbol = hosting(day), day.instruments[0].symbol
    lesson.do(lesson.room.timeline.advance, lesson.room.timeline.room.now + 5 * MINUTE)
    lesson.do(lesson.room.hosting.send, f"buy 777 {symbol} {day.instruments[0].last // 10**6 - 1}")
    assert 777 in [order.qty for order in lesson.room.hosting.window.orders(Focus(symbol))]
    request = {"type": "request", "id": 1, "focus": {"symbol": symbol}, "lang": "en"}
    wishes = ("reveal", "view", "limit-log", "latest-calculation", "explanation", "result", "hint")
    for junk in ({"wish": "skip"}, {"wish": "view", "focus": {"symbol": "?"}}, {"wish": "view", "place": -1}):
        with connect(f"ws://{lesson.address}/ws", proxy=None) as line:
            join = {"code": lesson.room.roster.code, "name": f"Anna {len(lesson.room.roster.students)}"}
            line.send(json.dumps({"type": "join", "client": "terminal", **join}))
            for message in (*({"wish": wish} for wish in wishes), junk):
                line.send(json.dumps(request | message))
            told = [line.recv(60)]
            while '"type":"refused"' not in told[-1]:
                told.append(line.recv(60))
        assert sum('"id":1' in each for each in told) == len(wishes)
        assert "bad-message" in told[-1]
        for secret in ("987654321", '"panic"', ",777,", "CrowdTerms", '["Day"', '["Enter"', '["Note"'):
            assert secret not in "".join(told)
    with closing(lesson.join()) as remote:
        assert not any((remote.day.script, remote.day.seed, remote.day.notes, remote.day.files))
        for power, code in (
            (remote.skip, "instructors-clock"),
            (lambda: setattr(remote.clock, "is_paused", False), "instructors-clock"),
            (lambda: remote.take_seat(Seat.SPECTATOR), "not-your-seat"),
            (lambda: remote.send("mood panic"), "not-the-traders"),
        ):
            with pytest.raises(Fault) as refused:
                power()
            assert refused.value.code == code


@in_event_loop
async def test_a_student_trades_keeps_the_book_votes_and_is_debriefed(hosting, home):
    lesson = hosting()
    room, remote = lesson.room, lesson.join("Anna [b]")
    symbol, anna = remote.day.instruments[0].symbol, lesson.anna
    app = SkontroApp("en", lambda: JoinedScreen(remote))
    async with app.run_test(size=(100, 30)) as pilot:
        await shows(pilot, f"Anna [b] · {anna.bank}")
        assert "F9" not in words_of(app)
        await enter(pilot, "buy 50 400")
        assert own_orders(remote) == [(50, symbol)]
        await enter(pilot, "buy 50 400.003")
        assert app.screen.control.message.style == "warning"
        await enter(pilot, "von-dir 50")
        assert app.screen.control.refusal

        lesson.do(room.set_level, Level.GUIDED)
        lesson.do(room.seat, anna, Seat.SKONTROFUEHRER, [symbol])
        seated, focus = room.connection(anna), Focus(symbol)
        for step in ("call", "taxe", "spanne", "fix"):
            lesson.play_until(lambda: seated.view(focus).clock.is_my_turn)
            lesson.do(room.deadlines.tick, 1, [anna.bank])
            remote.window.has_price_in_hand(focus)  # It brings the newest view along.
            await shows(pilot, "Your step: 0:3")
            line = app.screen.control.next_step()
            assert line.startswith(step)
            if step == "fix":
                await vote_on_the_call(pilot, lesson, focus)
            await enter(pilot, line)
        priced = next(each.event for each in remote.window.heard if isinstance(each.event, Priced))
        assert priced.volume
        await pilot.press("f6")
        await shows(pilot, "The most that can trade is 400")
        await pilot.press("escape")
        lesson.do(setattr, room.timeline.room.agenda, "passed_over", frozenset([anna.bank]))
        await shows(pilot, "stands in for you")
        await enter(pilot, "present")
        assert not room.deadlines.passed_over

        lesson.do(room.seat, anna, Seat.TRADER)
        lesson.do(room.timeline.advance, room.timeline.room.now + 600 * MINUTE)
        await until(pilot, lambda: isinstance(app.screen, StudentsDebrief))
        await shows(pilot, "The day's result")
        assert "Model" not in words_of(app)
    assert app.recording is None
    assert len(list(home.rglob("*.skontro"))) == 1  # The host's.


async def vote_on_the_call(pilot, lesson, focus):
    found = lesson.do(lesson.room.hosting.window.calculation, focus)
    lesson.hosted.poll = poll = CallPoll(found.setting.instrument, found.setting.last, found)
    await shows(pilot, "A question to the room")
    await pilot.press("9", "enter")
    await shows(pilot, "Your answer: 9.00")
    assert list(poll.votes) == [lesson.anna.bank]
    assert "Solution" not in words_of(pilot.app)
    poll.reveal = Reveal.SOLUTION
    await shows(pilot, f"Solution: {poll.solution(Words('en'))}")
    await pilot.press("f6")
    await shows(pilot, "turnover")
    await pilot.press("escape")
    lesson.hosted.poll = None
    await until(pilot, lambda: isinstance(pilot.app.screen, JoinedScreen))


def test_a_line_outlives_a_stalled_host_and_its_restart(hosting, monkeypatch):
    lesson = hosting()
    with closing(lesson.join()) as remote:
        mirror, symbol = remote.mirror, remote.day.instruments[0].symbol
        remote.send("buy 50 400", symbol)
        goes_on = lesson.stall()
        with monkeypatch.context() as hurried:
            hurried.setattr("skontro.tui.classroom.mirror.PATIENCE", 0)
            remote.send("buy 100 400", symbol)
        assert not remote.view(Focus(symbol, hides_book=True)).book.is_seen
        with pytest.raises(Fault, match="has no answer yet"):
            remote.send("buy 100 400", symbol)
        lesson._loop.call_soon_threadsafe(lesson.host.close)
        goes_on.set()
        wait_for(remote, lambda: mirror.trouble)
        with pytest.raises(Fault, match="nothing was sent"):
            remote.send("buy 150 400", symbol)
        lesson.do(lesson.hosted.recorder.close)
        lesson.restart()
        wait_for(remote, lambda: not (mirror.trouble or mirror.unanswered))
        assert own_orders(remote) == [(50, symbol), (100, symbol)]
        assert remote.tick(0).refusal is None


def test_two_terminals_share_a_seat_and_follow_a_rewind(hosting, home, monkeypatch):
    monkeypatch.setattr("skontro.tui.classroom.for_terminals.MOST_HEARD", 1)
    lesson = hosting()
    keep_token(Kept(lesson.address, "Anna", "of-another-class"))
    with closing(lesson.join()) as first, closing(join_class(lesson.address, "en", None, None)) as second:
        assert os.name == "nt" or (home / TOKENS_FILE).stat().st_mode & 0o777 == 0o600
        symbol, before = first.day.instruments[0].symbol, len(lesson.room.timeline.entries)
        first.send("buy 50 400", symbol)
        second.send("buy 100 400", symbol)  # It begins with the same number.
        assert own_orders(second) == [(50, symbol), (100, symbol)]
        lesson.do(lesson.room.hosting.seek, before)
        lesson.do(lesson.room.hosting.rewind)
        wait_for(first, lambda: first.window.heard and not own_orders(first))
        assert first.window.heard == lesson.room.connection(lesson.anna).window.heard


def test_a_rumour_is_heard(hosting):
    lesson = hosting("living-floor")
    with closing(lesson.join()) as remote:
        window = lesson.room.connection(lesson.anna).window
        lesson.play_until(lambda: any(isinstance(each.event, Rumoured) for each in window.heard))
        wait_for(remote, lambda: remote.window.heard == window.heard)


def test_the_command_asks_for_what_is_missing_and_says_why_it_fails(hosting, monkeypatch):
    monkeypatch.setattr("skontro.tui.cli.join.need_terminal", lambda: None)
    monkeypatch.setattr("skontro.tui.cli.join.open_screen", lambda first: None)
    lesson = hosting()
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        for link, said in (
            (f"http://{lesson.address}/#WRONG", "not this class's code"),
            (f"127.0.0.1:{closed.getsockname()[1]}#CODE", "Nobody answers"),
            ("127.0.0.1:port", "not the address"),
        ):
            result = skontro("join", link, "--trainee", "Anna")
            assert (result.exit_code, said in result.output) == (2, True)
    assert skontro("join", lesson.address, stdin=f"{lesson.room.roster.code}\nBen\n").exit_code == 0
    assert skontro("join", lesson.address).exit_code == 0
    assert [student.name for student in lesson.room.roster.present] == ["Ben"]
    assert read_link("http://[::1]:9000/#K7M4PX") == ("[::1]:9000", "K7M4PX")


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_guidance_offers_a_student_to_skip(language):
    words = ClassWords(language)
    assert not [key for key in catalogue(language, "guide") if "{skip}" in words.entry(f"guide.{key}")]
    assert all(
        Words(language).has(key[8:]) for key in catalogue(language, "join") if key.startswith("instead.")
    )
