"""The fixed interface, against a real process."""

import asyncio
import re
import socket
import subprocess
import sys
from pathlib import Path

from school import School
from wire import LOOPBACK, host_process, joined

from skontro.core.files.recording import read_recording
from skontro.core.journal import Origin

from screen import in_event_loop
from support import skontro

PAGE = (Path(__file__).parents[2] / "docs/protocol.md").read_text("utf-8")


@in_event_loop
async def test_a_class_outlives_its_process(tmp_path):
    path, order = tmp_path / "class.skontro", "buy 10 RWA 40"
    with host_process("xetra-day", *LOOPBACK, "--record", path, "--speed", 1) as first:
        url, code = first.door["url"], first.door["code"]
        assert list(first.door) == ["url", "code"]
        assert re.fullmatch(r"http://127\.0\.0\.1:\d+/", url)
        anna = await joined(url, code=code, name="Anna")
        token = anna.greeting["token"]
        tab = await joined(url, token=token)
        answer, twin = await asyncio.gather(anna.line(1, order), tab.line(1, order))
        assert answer == twin == await anna.line(1, "sell 5 RWA")
        assert (answer["type"], answer["n"], answer["ok"]) == ("answer", 1, True)
        accepted = {"event": "accepted", "id": "1", "qty": 10, "limit": "40.00", "by": anna.greeting["bank"]}
        assert accepted.items() <= answer["events"][0].items()
        for n in range(2, 31):
            await anna.send("line", n=n, text=order)
        confirmed = [answer, *[await anna.next("answer") for _ in range(8)]]
        first.kill()  # With lines on their way.
        assert "not encrypted" in first.stderr.read()

    with host_process(path) as second:
        assert second.door["url"] == url
        anna = await joined(url, token=token)
        assert anna.greeting["n"] >= len(confirmed)
        again = [await anna.line(n, order) for n in range(1, 31)]
        assert again[: len(confirmed)] == confirmed
        assert [each["events"][0]["id"] for each in again] == [str(n) for n in range(1, 31)]
        foreign = School("xetra-day", "Anna").tokens["Anna"]
        strangers = await asyncio.gather(joined(url, code=code, name="Ben"), joined(url, token=foreign))
        assert [each.greeting["reason"] for each in strangers] == ["wrong-code", "unknown-token"]
        second.terminate()
        assert second.wait() == 0
    assert sum(entry.origin is Origin.PERSON for entry in read_recording(path).entries) == 30
    assert not any(secret.encode() in path.read_bytes() for secret in (token, code, second.door["code"]))


def test_the_manuals_program_trades():
    program = re.search(r"```python\n(.*?)```", PAGE, re.DOTALL)[1]
    assert len(program.splitlines()) < 30
    with host_process("xetra-day", *LOOPBACK, "--speed", 1) as host:
        command = [sys.executable, "-c", program, *host.door.values()]
        said = subprocess.run(command, capture_output=True, text=True, check=True, timeout=60).stdout
    assert said.splitlines()[1:] == [
        "buy 100 RWA 41.20 id=mine -> ['accepted']",
        "cancel mine -> ['cancelled']",
    ]


def test_a_class_whose_port_is_taken_says_so(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as other:
        school = School("xetra-day", "Anna", path=tmp_path / "class.skontro")
        school.hosted.remember(*other.getsockname())
        school.hosted.close()
        result = skontro("host", tmp_path / "class.skontro", "--headless")
        assert result.exit_code != 0
        assert f"The class was at 127.0.0.1:{other.getsockname()[1]}" in result.output


def test_only_host_opens_a_port(monkeypatch):
    root = Path(__file__).parents[2]
    listens = re.compile(r"create_server|start_server|\bserve\(|\.bind\(\(|HTTPServer")
    sources = (path for folder in ("core", "tui") for path in (root / folder).rglob("*.py"))
    assert [path.name for path in sources if listens.search(path.read_text("utf-8"))] == ["host.py"]
    bound = []
    monkeypatch.setattr(socket.socket, "bind", lambda _, address: bound.append(address))
    assert skontro("run", "first-kassakurs").exit_code == 0
    assert not bound
