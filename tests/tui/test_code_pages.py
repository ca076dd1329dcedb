"""Output keeps its meaning and its columns where the encoding is not UTF-8."""

import io
import json
import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

from skontro.core.files.wording import locale_language
from skontro.tui.cli import main
from skontro.tui.cli.stand_ins import stand_in, use_stand_ins

from support import MAIN

ROOT = Path(__file__).parents[2]
ENCODINGS = ["cp1252", "cp850", "cp437", "ascii"]


def written(text, encoding):
    stream = io.TextIOWrapper(io.BytesIO(), encoding, newline="")
    use_stand_ins(stream)
    stream.write(text)
    stream.flush()
    return stream.buffer.getvalue().decode(encoding)


@pytest.fixture
def printed(monkeypatch):
    def run(encoding, *arguments):
        stream = io.TextIOWrapper(io.BytesIO(), encoding, newline="")
        with monkeypatch.context() as patch, suppress(SystemExit):
            patch.setattr(sys, "argv", ["skontro", *map(str, arguments)])
            patch.setattr(sys, "stdout", stream)
            patch.setattr(sys, "stderr", stream)
            main()
        stream.flush()
        return stream.buffer.getvalue()

    return run


def test_every_character_of_the_program_has_a_stand_in():
    lacking = {
        (character, file.name)
        for folder in ("core", "tui", "sample_days")
        for file in (ROOT / folder).rglob("*")
        if file.suffix in (".py", ".toml", ".csv", ".txt")
        for character in set(file.read_text("utf-8"))
        if not character.isascii() and "?" in stand_in(character)
    }
    assert not lacking


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("signs", ["▲▼▶ ", "←↑→↓", "✓✗○△●·", "+−×÷±≈=", "%‰€§Σ½", "│┊─═█"])
def test_different_meanings_stay_different(signs, encoding):
    assert len({written(sign, encoding) for sign in signs} - {"?", ""}) == len(signs)


@pytest.mark.parametrize(
    ("encoding", "text", "expected"),
    [
        ("cp1252", "„Börse“ ▲▼ −1 € 0,8 ‰ ΣGeld ✓✗", "„Börse“ ^v -1 € 0,8 ‰ SGeld +x"),
        ("cp850", "„Börse“ ▲▼ −1 € 0,8 ‰ ΣGeld § 5", '"Börse" ^v -1 EUR 0,8 o/oo SGeld § 5'),
        ("cp437", "„Börse“ ▲▼ −1 € 0,8 ‰ ΣGeld § 5", '"Börse" ^v -1 EUR 0,8 o/oo ΣGeld # 5'),
        ("ascii", "BÖRSE Öl Größe 2 × 3 …", "BOERSE Oel Groesse 2 * 3 ..."),
        ("ascii", "zählt\nStück |Größe\nzählt", "zaehlt\nStuck |Grose\nzaehlt"),
        ("ascii", "6½ % Bund     |99\nBahn          |98", "6 1/2 % Bund  |99\nBahn          |98"),
        ("ascii", "5 €\n     x", "5 EUR\n     x"),
        ("cp1252", "Dvořák Mu\u0308ller 株 |", "Dvorák Muller ?? |"),
        ("ascii", "10²", "10?"),
        ("utf-8", "▲ \udcfc", "▲ ?"),
    ],
)
def test_what_is_written(encoding, text, expected):
    assert written(text, encoding) == expected


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_a_day_keeps_its_arrows_and_columns(printed, encoding):
    lines = printed(encoding, "run", "first-kassakurs", "--lang", "de").decode(encoding).splitlines()
    assert "11:31:40 RWA    412,50 b    ^        50" in lines
    assert "11:46:40 RWA    412,00 b    v       150" in lines
    assert "?" not in "".join(lines)
    assert len({len(line) for line in lines if "|" in line}) == 1


def test_what_click_prints_is_in_the_same_encoding(printed):
    assert b"DAY..." in printed("ascii", "report", "--help")
    assert b'"nix"' in printed("ascii", "nix", "--lang", "de")


def test_json_is_utf_8(printed, tmp_path):
    (table := tmp_path / "orders.csv").write_text(
        "id,side,qty,limit\nBär,buy,5,10\nDvořák,sell,5,10", "utf-8"
    )
    answer = printed("cp850", "price", table, "--json").splitlines()[-1]  # After how the table was read.
    assert json.loads(answer.decode())["fills"] == {"Bär": 5, "Dvořák": 5}
    drill = "drill", "fees", "--seed", 1, "--count", 1, "--json", "--lang", "de"
    assert "§" in printed("cp437", *drill).decode()


def test_through_a_real_pipe():
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run([*MAIN, "run", "first-kassakurs"], env=environment, capture_output=True, check=True)
    assert b"412.00 b    v" in done.stdout
    assert b"B\xd6RSE" in done.stdout


@pytest.mark.parametrize(
    ("name", "language"), [("German_Austria.1252", "de"), ("de-DE", "de"), ("nb-NO", "en"), ("C", "en")]
)
def test_the_language_follows_a_windows_locale(name, language, monkeypatch):
    for variable in ("LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(variable, raising=False)
    monkeypatch.setattr("locale.setlocale", lambda category: name)
    assert locale_language() == language
