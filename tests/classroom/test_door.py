"""Who gets in, and what one connection can do to the others."""

import asyncio
import json
import socket

import pytest
from websockets.datastructures import Headers
from websockets.exceptions import InvalidStatus
from websockets.http11 import Request
from wire import Client, eventually, hosting, joined

from skontro.tui.classroom import for_programs, host, visit
from skontro.tui.classroom.addresses import own_names, ranked
from skontro.tui.classroom.door import answer_request

from screen import in_event_loop
from support import make_day

DAY = make_day(top="start = '11:00'")


@pytest.fixture(autouse=True)
def without_waits(monkeypatch):
    monkeypatch.setattr(host, "AFTER_A_WRONG_CODE", 0)
    monkeypatch.setattr(visit, "BETWEEN_UPDATES", 0.005)
    monkeypatch.setattr(for_programs, "BETWEEN_VIEWS", 0)


@pytest.mark.parametrize(
    ("name", "origin", "is_ours"),
    [
        ("127.0.0.1:80", None, True),
        ("192.168.1.5:80", "http://192.168.1.5:80", True),
        ("[::1]:80", None, True),
        ("evil.test:80", None, False),
        ("evil.test:80", "http://evil.test:80", False),
        ("evil.test@127.0.0.1:80", None, False),
        ("127.0.0.1:port", None, False),
        (None, None, False),
        ("127.0.0.1:80", "http://127.0.0.1:81", False),
        ("127.0.0.1:80", "null", False),
    ],
)
def test_a_foreign_host_or_origin_is_refused(name, origin, is_ours):
    headers = Headers({key: value for key, value in (("Host", name), ("Origin", origin)) if value})
    response = answer_request(Request("/ws", headers), own_names(["192.168.1.5"]))
    assert (response and response.status_code) == (None if is_ours else 403)


def test_vpn_adapters_come_last():
    found = [("tun0", "192.168.9.2"), ("lo", "127.0.0.1"), ("eth0", "10.1.2.3"), ("wlan0", "192.168.1.5")]
    found += [("{7F3A} WireGuard Tunnel", "10.8.0.2")]
    assert ranked(found) == ["192.168.1.5", "10.1.2.3", "192.168.9.2", "10.8.0.2"]


@in_event_loop
async def test_junk_ends_only_its_own_connection():
    line = {"type": "line", "n": 1, "text": "buy 50 X"}
    wrong = ({"n": "1"}, {"n": -1}, {"n": 2**64}, {"text": None}, {"text": "\ud800"}, {"type": "rewind"})
    junk = [
        "",
        "{",
        "[]",
        "[" * 4000,
        json.dumps(line).encode(),
        *(json.dumps(line | each) for each in wrong),
    ]
    async with hosting(DAY, "Anna", "Ben") as school:
        anna = await school.connect("Anna")
        for data in junk:
            for client in (await school.connect("Ben"), await Client.open(school.url)):
                await client.socket.send(data)
                assert (await client.next("refused"))["reason"] == "bad-message"
                assert await client.closing_code() == 1008
        ben = await school.connect("Ben")
        await ben.send("line", n=1, text="x" * host.LARGEST_MESSAGE)
        assert await ben.closing_code() == 1009
        with pytest.raises(InvalidStatus, match="403"):
            await Client.open(school.url, origin="http://evil.test")
        assert (await anna.line(1, "buy 50 X 99"))["ok"]
        assert len(school.book()) == 1


@in_event_loop
async def test_wrong_codes_wait_while_the_right_one_gets_in(monkeypatch):
    monkeypatch.setattr(host, "AFTER_A_WRONG_CODE", 3600)
    monkeypatch.setattr(host, "MOST_AT_THE_DOOR", 5)
    async with hosting(DAY) as school:
        guessers = []
        for number in range(8):
            guessers.append(await Client.open(school.url))
            await guessers[-1].send("join", code=f"WRONG{number}", name="Eve")
        anna = await joined(school.url, code=f" {school.code.lower()}", name="Anna")
        assert (await anna.line(1, "buy 50 X 99"))["ok"]
        assert await guessers[0].closing_code() is None
        school.host.close()
        await guessers[-1].closing_code()
        assert guessers[-1].received == []


@in_event_loop
async def test_each_refusal_at_the_door_has_its_reason(monkeypatch):
    async with hosting(DAY, "Anna") as school:

        async def reason(name, **more):
            return (await joined(school.url, code=school.code, name=name, **more)).greeting.get("reason")

        assert [await reason(name) for name in ("ANNA", " ", "x" * 31)] == ["name-taken", *["bad-name"] * 2]
        assert await reason("Eve", client="instructor") == "bad-message"
        school.classroom.lock(True)
        assert await reason("Ben") == "door-locked"
        tabs = [await school.connect("Anna") for _ in range(host.CONNECTIONS_A_STUDENT + 1)]
        assert (await tabs[0].next("refused"))["reason"] == "too-many-tabs"
        school.classroom.remove(school["Anna"])
        assert (await tabs[-1].next("refused"))["reason"] == "removed"
        assert (await school.connect("Anna")).greeting["reason"] == "removed"
        school.classroom.readmit(school["Anna"])
        assert (await school.connect("Anna")).greeting["seat"] == "trader"
        school.classroom.lock(False)
        monkeypatch.setattr("skontro.core.classroom.roster.MOST_STUDENTS", 1)
        full = await joined(school.url, code=school.code, name="Ben", lang="de")
        assert full.greeting["message"].startswith("Die Klasse ist voll")


@in_event_loop
async def test_the_rate_is_limited_by_student_and_spoils_no_answer(monkeypatch):
    monkeypatch.setattr(visit, "LINES_AT_ONCE", 3)  # Joining takes one.
    monkeypatch.setattr(visit, "LINES_A_SECOND", 1e-6)
    async with hosting(DAY, "Anna", "Ben") as school:
        anna, ben = await school.connect("Anna"), await school.connect("Ben")
        answers = [await anna.line(n, "buy 50 X 99") for n in (1, 2, 3)]
        assert [each.get("reason") for each in answers] == [None, None, "too-fast"]
        assert await anna.line(1, "buy 50 X 99") == answers[0]
        assert (await ben.line(1, "buy 50 X 99"))["ok"]


@in_event_loop
async def test_a_stalled_client_holds_nobody_up_and_gets_the_newest():
    async with hosting(DAY, "Anna", "Ben") as school:
        narrow = socket.socket()
        narrow.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
        narrow.connect(("127.0.0.1", school.host.port))
        ben = await school.connect("Ben", sock=narrow)
        ben.socket.transport.pause_reading()
        hosts_end = next(iter(school.host._server.connections))
        for _ in range(for_programs.MOST_EVENTS):
            school.desk.send(f"hinweis X {'x' * 900}")
        await eventually(lambda: hosts_end.paused)
        anna = await school.connect("Anna", max_size=None)
        for minute in range(1, 10):
            school.until(f"11:0{minute}")
            assert (await anna.line(minute, "buy 50 X 99"))["ok"]
        ben.socket.transport.resume_reading()
        await ben.next("view", such_that=lambda view: view["time"].startswith("11:09"))
        times = {json.loads(text).get("time", "11:00")[:5] for text in ben.received}
        assert times == {"11:00", "11:09"}


@in_event_loop
async def test_a_client_that_acknowledges_is_sent_no_backlog(monkeypatch):
    monkeypatch.setattr(visit, "HEARTBEAT", 0)
    async with hosting(DAY, "Anna") as school:
        anna = await school.connect("Anna")
        await anna.next("view")
        await anna.send("seen")
        for minute in range(1, 10):
            await anna.next("alive")
            school.until(f"11:0{minute}")
            await anna.line(minute, "nonsense")
        await anna.send("seen")
        await anna.next("view", such_that=lambda view: view["time"].startswith("11:09"))
        assert sum('"view"' in text for text in anna.received) <= 4


@in_event_loop
async def test_a_recording_that_cannot_be_written_warns_once_and_catches_up(tmp_path):
    (tmp_path / "folder").touch()
    async with hosting(DAY, "Anna", path=tmp_path / "folder/in/class.skontro") as school:
        anna = await school.connect("Anna")
        assert (await anna.line(1, "buy 50 X 99"))["ok"]
        assert ["class.skontro" in each for each in school.host.troubles()] == [True]
        assert (await anna.line(2, "buy 50 X 98"))["ok"]
        assert school.host.troubles() == []
        (tmp_path / "folder").unlink()
    again = school.resumed(tmp_path / "folder/in/class.skontro")
    assert (len(again.book()), again.hosted.latest_n(again["Anna"])) == (2, 2)


@in_event_loop
async def test_what_is_answered_is_in_the_file(tmp_path):
    async with hosting(DAY, "Anna", "Ben", path=tmp_path / "class.skontro") as school:
        clients = [await school.connect(name) for name in ("Anna", "Ben")]
        await asyncio.gather(*(each.line(1, "buy 50 X 99") for each in clients))
        assert len(school.resumed(tmp_path / "class.skontro").book()) == 2
