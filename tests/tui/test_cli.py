import json
import os
import subprocess

import pytest

from support import MAIN, day_text, skontro

TABLE = "side,qty,limit\nbuy,1200,\nbuy,300,101.50\nsell,1400,100.50\nsell,200,101.50\n"


@pytest.fixture
def table(tmp_path):
    (tmp_path / "orders.csv").write_text(TABLE)
    return tmp_path / "orders.csv"


def test_price_as_json(table):
    assert json.loads(skontro("price", table, "--last", 101, "--tick", "0,5", "--json").stdout) == {
        "price": "101.50",
        "volume": 1500,
        "suffix": "bB",
        "announcement": None,
        "fills": {"1": 1200, "2": 300, "3": 1400, "4": 100},
    }


def test_price_shows_the_ladder_and_the_reason(table):
    english = " ".join(skontro("price", table, "--tick", 0.5).stdout.split())
    assert "▶ 300 1,500 101.50 1,600 200 1,500 1,500 100.50 1,400 1,400 1,400" in english
    assert "The most that can trade is 1,500, at 101.50." in english
    assert "Der größte Umsatz ist 1.500, zu 101,50." in skontro("price", table, "--lang", "de").stdout


def test_the_language_follows_the_locale(monkeypatch):
    monkeypatch.setenv("LC_ALL", "de_DE.UTF-8")
    assert "Mo 12.09.1994" in skontro("run", "first-kassakurs").stdout
    assert "Mon 12 Sep 1994" in skontro("--lang", "en", "run", "first-kassakurs").stdout


def test_run_under_another_rulebook():
    lines = skontro("run", "first-kassakurs", "--rules", "floor-2007", "--json").stdout.splitlines()
    assert "bz" in {json.loads(line).get("suffix") for line in lines}


@pytest.mark.parametrize("command", ["run", "check", "play", "replay"])
def test_a_faulty_day_gives_file_line_and_cause(tmp_path, command):
    (tmp_path / "day.toml").write_text(day_text("10:00 buy 3OO"))
    result = skontro(command, tmp_path)
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr == f"{tmp_path / 'day.toml'}:4: “3OO” is not a whole quantity above zero.\n"


@pytest.mark.parametrize(
    "arguments", [("run", "news-dya"), ("price", "gone.csv"), ("price", "."), ("run", "x" * 999)]
)
def test_what_is_not_there(arguments):
    result = skontro(*arguments)
    assert result.exit_code == 2
    assert result.stderr.startswith(f"{arguments[1]}:1: ")


@pytest.mark.parametrize("language", ["en", "de"])
def test_new_writes_a_day_that_plays_and_never_overwrites(tmp_path, language):
    assert skontro("new", tmp_path / "mine", "--lang", language).exit_code == 0
    assert '"event":"trade"' in skontro("run", tmp_path / "mine", "--json").stdout
    (tmp_path / "mine/day.toml").write_text("precious")
    assert skontro("new", tmp_path / "mine").exit_code == 2
    assert (tmp_path / "mine/day.toml").read_text() == "precious"


def test_days_lists_the_first_lesson_first():
    assert skontro("days").stdout.splitlines()[2].startswith("first-kassakurs")


def test_markup_and_escape_codes_in_names_stay_text(tmp_path):
    (tmp_path / "day.toml").write_text(day_text("", top='title = "[/x] [b \\u001b[2J"'))
    assert skontro("run", tmp_path).stdout.startswith("[/x] [b [2J\n")


def test_an_ascii_terminal_gets_no_traceback():
    ascii_only = os.environ | {"LC_ALL": "C", "LANG": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = subprocess.run([*MAIN, "run", "news-day"], env=ascii_only, capture_output=True, check=True)
    assert b"272.00 bB" in done.stdout


def test_run_and_price_never_load_textual(table):
    for arguments in (["run", "news-day"], ["price", table]):
        done = subprocess.run(
            [MAIN[0], "-X", "importtime", *MAIN[1:], *arguments], capture_output=True, check=True
        )
        assert b"click" in done.stderr
        assert b"textual" not in done.stderr
