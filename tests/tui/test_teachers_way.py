"""The commands of the instructors' guide, typed as a teacher does: in her folder, with short paths."""

import os
import shlex
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path
from types import SimpleNamespace

import pytest

from skontro.core.files.progress import Progress
from skontro.core.files.samples import load_day
from skontro.tui.classroom.hosted import host_day
from skontro.tui.cli.standard_input import read_standard_input

from support import skontro

TABLE = "Elbtal AG\nArt;Stück;Limit\nKauf;800;126,40 EUR\nVerkauf;800;126,00 EUR"


@pytest.fixture(autouse=True)
def _in_her_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def rows(*sources):
    result = skontro("report", *sources, "--out", "o.csv")
    assert result.exit_code == 0, result.output
    lines = Path("o.csv").read_text("utf-8-sig").splitlines()[1:-1]
    return [tuple(line.split(",")[:3:2]) for line in lines], result.stderr


def exam_taken(path):
    progress = Progress(Path(path), "Ben")
    progress.note_exam(38, 50)
    progress.finish()


@pytest.mark.parametrize("source", ["klasse/pc 1/progress.sqlite", "klasse", "klasse/*/*.sqlite", "."])
def test_a_progress_file_is_read_by_a_relative_path(source):
    exam_taken("klasse/pc 1/progress.sqlite")
    assert rows(source) == ([("Ben", "76")], "")


def test_a_folder_that_was_copied_in_mid_write_is_read_and_left_alone():
    exam_taken("pc/progress.sqlite")
    with closing(sqlite3.connect("pc/progress.sqlite")) as store:
        store.execute("PRAGMA cache_size = 1")  # So that half the transaction reaches the file.
        store.executemany("INSERT INTO exam VALUES (?, '', 1, 50)", [("x" * 2000,)] * 100)
        shutil.copytree("pc", "copy", ignore=shutil.ignore_patterns("*.lock"))
        assert rows("pc")[0] == [("Ben", "76")]
    before = {path: path.read_bytes() for path in Path("copy").iterdir()}
    assert rows("copy")[0] == [("Ben", "76")]
    assert {path: path.read_bytes() for path in Path("copy").iterdir()} == before


def test_a_file_that_gives_no_row_is_named():
    progress = Progress(Path("progress.sqlite"), "Ben")
    progress.note_answer("price", "b", True)
    progress.finish()
    hosted = host_day(load_day("first-kassakurs"), None, Path("leer.skontro"))
    hosted.start_without_instructor()
    hosted.close()
    found, said = rows("progress.sqlite", "leer.skontro")
    assert (found, [line.split()[0] for line in said.splitlines()]) == (
        [],
        ["progress.sqlite", "leer.skontro"],
    )


@pytest.mark.skipif(os.name == "nt", reason="needs a pseudo-terminal")
@pytest.mark.parametrize("end", ["\n", ""])
def test_one_ctrl_d_ends_a_pasted_table(monkeypatch, end):
    keyboard, terminal = os.openpty()
    with os.fdopen(keyboard, "wb", 0) as keys, os.fdopen(terminal, "rb") as buffer:
        keys.write(f"{TABLE}{end}\x04more\n\x04\x04\x04".encode())  # A reader that went on would get more.
        monkeypatch.setattr("sys.stdin", SimpleNamespace(isatty=lambda: True, buffer=buffer))
        assert read_standard_input().decode() == TABLE + end


def test_a_worksheet_from_a_pasted_table_says_what_it_assumes():
    assert "skontro worksheet - --out" in skontro("worksheet", "--out", "a.html").stderr
    for table, wanted in ((TABLE, "Assume a last price of 126.00"), (f"{TABLE}\nVortag 127", "is 127.00")):
        assert skontro("worksheet", "-", "--out", "a.html", stdin=table).exit_code == 0
        page = Path("a.html").read_text("utf-8")
        assert (wanted in page, "Elbtal AG" in page, "Assume" in page) == (True, True, table == TABLE)


def test_her_euros_stay_euros():
    Path("a.csv").write_text(TABLE, "utf-8")
    skontro("report", "a.csv", "--out", "a.html")
    for text in (skontro("run", "a.csv").stdout, Path("a.html").read_text("utf-8")):
        assert ("EUR" in text, "DM" in text) == (True, False)


@pytest.mark.parametrize("name", ["Übung 1", "mein-tag", "Anna's Tag", "5 $ & mehr"])
def test_new_prints_a_command_that_can_be_typed(name):
    assert shlex.split(skontro("new", name).stdout.partition("with: ")[2]) == ["skontro", "play", name]


def test_the_systems_reasons_are_in_her_language():
    assert "Diese Datei gibt es nicht" in skontro("new", "x", "--from", "y.skontro", "--lang", "de").stderr
    refused = skontro("worksheet", "-", "--out", "fehlt/a.html", "--lang", "de", stdin=TABLE)
    assert "ihren Ordner nicht" in refused.stderr
