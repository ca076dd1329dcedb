"""The real program on a real terminal, ended without a word."""

import os
import pty
import select
import signal
import subprocess
import time

import pytest

from skontro.core.files.recording import read_recording
from skontro.core.room.timeline import Timeline

from support import MAIN, day_text, open_orders

PATIENCE = 120


def wait_for(text, terminal):
    seen, deadline = b"", time.monotonic() + PATIENCE
    while text not in seen:
        assert time.monotonic() < deadline, seen[-2000:]
        seen += terminal.read(65536) if select.select([terminal], [], [], 0.2)[0] else b""


@pytest.mark.parametrize(
    "end",
    [
        pytest.param(lambda process, _: process.kill(), id="killed"),
        pytest.param(lambda process, _: process.send_signal(signal.SIGHUP), id="hung-up"),
        # It is not the controlling terminal of the new session, so closing it sends no signal.
        pytest.param(lambda _, terminal: terminal.close(), id="terminal-closed"),
    ],
)
def test_it_ends_and_keeps_what_the_screen_has_confirmed(tmp_path, end):
    (tmp_path / "day.toml").write_text(day_text(""))
    path = tmp_path / "r.skontro"
    ours, theirs = pty.openpty()
    screen = os.environ | {"TERM": "xterm-256color", "COLUMNS": "120", "LINES": "36"}
    command = [*MAIN, "play", tmp_path, "--record", path]
    process = subprocess.Popen(
        command, stdin=theirs, stdout=theirs, stderr=theirs, env=screen, start_new_session=True
    )
    os.close(theirs)
    with os.fdopen(ours, "r+b", buffering=0) as terminal:
        try:
            wait_for(b"Kurstafel", terminal)
            terminal.write(b"buy 150 99 id=kept\r")
            wait_for(b"#kept", terminal)
            end(process, terminal)
            process.wait(PATIENCE)
        finally:
            process.kill()
            process.wait()
    recording = read_recording(path)
    orders = open_orders(Timeline(recording.day, recording.entries).room)
    assert (recording.label.is_finished, [(o.id, o.qty) for o in orders]) == (False, [("kept", 150)])
