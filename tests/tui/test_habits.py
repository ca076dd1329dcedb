"""How the program behaves in a shell: pipes, Ctrl+C, progress, completion, and an error of its own."""

import asyncio
import gc
import io
import os
import re
import subprocess
import sys
import threading
from importlib.metadata import version

import pytest

from skontro.core.files.recording import read_recording
from skontro.core.journal import Origin
from skontro.tui.app import SkontroApp
from skontro.tui.cli import MODULES
from skontro.tui.cli.working import working
from skontro.tui.start import starting_up

from screen import in_event_loop
from support import MAIN, day_text, skontro

BROKEN_PAUSE = """
from skontro.tui.screens.floor import FloorScreen
FloorScreen.action_pause = lambda self: 1 / 0
"""
LEAVES_THE_SCREEN, SHOWS_THE_CURSOR = "\x1b[?1049l", "\x1b[?25h"


def test_version():
    assert skontro("--version").stdout == f"skontro, version {version('skontro')}\n"


@pytest.mark.parametrize(("language", "word"), [("en", "Examples"), ("de", "Beispiele")])
@pytest.mark.parametrize("command", ["", *MODULES])
def test_every_command_has_help_with_examples(command, language, word):
    assert f"{word}: skontro {command}".strip() in " ".join(
        skontro(*command.split(), "--help", "--lang", language).stdout.split()
    )


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("re", ["replay", "report"]),
        ("play first", ["first-kassakurs"]),
        ("report news", ["news-day"]),
        ("run crash --rules fl", ["floor-1994", "floor-2007"]),
        ("play crash --seat s", ["skontrofuehrer", "supervisor", "spectator"]),
        ("play crash --level p", ["practice"]),
        ("drill a", ["allocation", "announcement", "auction"]),
        ("--theme a", ["amber"]),
    ],
)
def test_the_shell_completes(typed, offered):
    asked = {
        "_SKONTRO_COMPLETE": "bash_complete",
        "COMP_WORDS": f"skontro {typed}",
        "COMP_CWORD": str(len(typed.split())),
    }
    done = subprocess.run(MAIN, env=os.environ | asked, capture_output=True, text=True, check=True)
    assert done.stdout.split() == [f"plain,{word}" for word in offered]


@pytest.mark.parametrize(
    "arguments", ["run living-floor --json", "run living-floor", "rules", "drill --count 99"]
)
def test_a_closed_pipe_ends_it_quietly(arguments):
    with subprocess.Popen(
        [*MAIN, *arguments.split()], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_ctrl_c_ends_it_without_a_word_and_without_half_a_file(tmp_path, monkeypatch):
    def interrupted(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("skontro.tui.paper.report.day_report", interrupted)
    result = skontro("report", "first-kassakurs", "--out", tmp_path / "day.html")
    assert (result.exit_code, result.output) == (130, "")
    assert not (tmp_path / "day.html").exists()


def test_an_error_of_its_own_is_told_briefly_and_kept_in_full(home, monkeypatch):
    monkeypatch.setattr("skontro.tui.cli.run.json_lines", lambda events: 1 / 0)
    result = skontro("run", "first-kassakurs", "--json")
    assert result.exit_code == 1
    assert "Traceback" not in result.stderr
    assert str(home / "last-error.txt") in result.stderr
    assert "ZeroDivisionError" in (home / "last-error.txt").read_text()


class Stream(io.StringIO):
    def __init__(self, is_terminal):
        super().__init__()
        self.isatty = lambda: is_terminal
        self.shown = threading.Event()

    def flush(self):
        if "40%" in self.getvalue():
            self.shown.set()


@pytest.mark.parametrize("is_terminal", [True, False])
def test_progress_shows_only_on_a_terminal_and_is_wiped(is_terminal, monkeypatch):
    monkeypatch.setattr("skontro.tui.cli.working.QUIET_SECONDS", 0)
    monkeypatch.setattr("sys.stderr", stream := Stream(is_terminal))
    with working("playing") as work:
        work.show(0.4)
        assert stream.shown.wait(30 if is_terminal else 0.3) == is_terminal
    assert re.search(
        r"\rPlaying the day … 40% \(\d+ s\) *\r +\r$" if is_terminal else "^$", stream.getvalue()
    )


@pytest.mark.skipif(sys.platform == "win32", reason="It needs a pseudo-terminal.")
def test_after_an_error_the_terminal_is_whole_and_the_day_is_kept(tmp_path):
    import pty
    import select
    import termios

    (tmp_path / "day.toml").write_text(day_text(""))
    ours, theirs = pty.openpty()
    before, record, seen = termios.tcgetattr(ours), tmp_path / "kept.skontro", b""
    command = [*MAIN[:2], BROKEN_PAUSE + MAIN[2], "play", tmp_path, "--record", record]
    process = subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs)
    try:
        for awaited, keys in (
            ("Kurstafel", "buy 70 X 98.5\r"),
            ("98.50", "\x1b[19~"),
            ("kept.sk", ""),
        ):
            seen = b""
            while awaited.encode() not in seen:
                assert select.select([ours], [], [], 60)[0], awaited
                seen += os.read(ours, 1 << 16)
            os.write(ours, keys.encode())
        assert process.wait(60) == 1
    finally:
        process.kill()
    assert termios.tcgetattr(ours) == before
    on_the_screen, _, in_the_shell = seen.decode(errors="replace").rpartition(LEAVES_THE_SCREEN)
    assert on_the_screen
    assert SHOWS_THE_CURSOR in in_the_shell
    assert "ZeroDivisionError" in in_the_shell
    assert "Traceback" not in in_the_shell
    assert [e.command.qty for e in read_recording(record).entries if e.origin is Origin.PERSON] == [70]


@in_event_loop
async def test_garbage_is_collected_again_once_the_screen_is_up(monkeypatch):
    monkeypatch.setattr("gc.freeze", lambda: None)
    with starting_up():
        async with SkontroApp("en").run_test() as pilot, asyncio.timeout(60):
            while not gc.isenabled():
                await pilot.pause(0.05)
            assert pilot.app.is_running
