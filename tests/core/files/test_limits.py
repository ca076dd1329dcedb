"""What a file from a stranger cannot do."""

import os
import sqlite3
import sys
import zipfile
from contextlib import closing
from datetime import date, timedelta
from io import BytesIO
from pathlib import Path

import pytest

from skontro.core import InputError, Simulation
from skontro.core.files import limits
from skontro.core.files.faults import Fault, Place
from skontro.core.files.samples import load_day
from skontro.core.files.text_file import read_stream
from skontro.core.rules.calendar import is_trading_day

from support import day_text, price

TABLE = "side,qty,limit\nbuy,1,1\n"


def fault_of(folder, text):
    (folder / "day.toml").write_text(text)
    with pytest.raises(InputError) as raised:
        load_day(folder)
    return raised.value.faults[-1]


def with_orders(folder, name):
    return fault_of(folder, day_text("", top=f"orders = '{name}'")).code


class Endless:
    def __init__(self, unit):
        self.unit, self.given = unit, 0

    def read(self, size):
        self.given += size
        return self.unit * (size // len(self.unit))


@pytest.mark.parametrize(
    ("unit", "code", "read_at_most"),
    [
        (b"x", "line-too-long", 200_000),
        (b"\n", "too-many-lines", 2_600_000),
        (b"x" * 99 + b"\r", "file-too-large", 100_100_000),
    ],
)
def test_an_endless_stream_is_given_up_at_the_limit(unit, code, read_at_most):
    stream = Endless(unit)
    with pytest.raises(Fault) as raised:
        read_stream(stream, Place("x"))
    assert raised.value.code == code
    assert stream.given <= read_at_most


def test_a_line_may_be_as_long_as_the_limit_and_no_longer():
    assert read_stream(BytesIO(b"a\n" + b"x" * 50_000 + b"\nb"), Place("x")).endswith(b"b")
    with pytest.raises(Fault) as raised:
        read_stream(BytesIO(b"a\n" + b"x" * 50_001 + b"\nb"), Place("x"))
    assert raised.value.place == Place("x", 2)


def test_a_large_file_is_refused_by_its_size(tmp_path):
    with (tmp_path / "o.csv").open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    assert with_orders(tmp_path, "o.csv") == "file-too-large"


def test_a_workbook_is_refused_by_its_unpacked_size(tmp_path):
    with zipfile.ZipFile(tmp_path / "o.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package:
        package.writestr("xl/sharedStrings.xml", bytes(limits.UNPACKED_BYTES + 1))
    assert with_orders(tmp_path, "o.xlsx") == "workbook-too-large"


def test_instruments_days_and_faults_are_counted(tmp_path):
    assert (
        fault_of(tmp_path, day_text("", more=shares(limits.INSTRUMENTS + 1))).code == "too-many-instruments"
    )
    days = filter(is_trading_day, (date(1994, 9, 13) + timedelta(number) for number in range(1500)))
    assert fault_of(tmp_path, day_text("\n".join(map(str, days)))).code == "too-many-days"
    assert fault_of(tmp_path, day_text("x\n" * 600)).code == "too-many-faults"


def shares(count):
    return "".join(f"[[instrument]]\nsymbol = 'S{number}'\n" for number in range(count - 1))


DAYS = [
    day for day in (date(1994, 9, 13) + timedelta(number) for number in range(200)) if is_trading_day(day)
]


@pytest.mark.parametrize(
    ("script", "keys", "code", "line"),
    [
        # The script begins on line 4. Seven times tenfold is the first above a million.
        ("10:00 news X +900%\n" * 400, {"top": "[crowd]"}, "news-too-far", 3 + 7),
        ("10:00 news -99%\n10:00 news X -98%\n" * 200 + "11:00 panic", {}, "news-too-far", 3 + 4),
        # 10,000 a day, so the hundredth date after the first day is too much.
        ("\n".join(map(str, DAYS)), {"more": shares(1000)}, "day-too-busy", 3 + 100),
        ("11:00 outage\n11:00 restore\n" * 600, {"more": shares(1000)}, "day-too-busy", 3 + 991),
        # 1,000 shares at 360 orders an hour, for more than eight hours.
        (
            "09:00 mood quiet\n10:00 panic",
            {"more": shares(1000), "rulebook": "xetra-2016"},
            "day-too-busy",
            5,
        ),
        (
            "",
            {"more": shares(1000), "top": "[crowd]\nactivity = 1000", "rulebook": "xetra-2016"},
            "day-too-busy",
            6,
        ),
    ],
    ids=["good-news", "bad-news", "days", "whole-floor", "mood", "activity"],
)
def test_a_small_file_that_asks_for_too_much_is_refused_at_its_line(tmp_path, script, keys, code, line):
    fault = fault_of(tmp_path, day_text(script, **keys))
    assert (fault.code, fault.place.line) == (code, line)


@pytest.mark.parametrize("move", ["+900%", "-99.9%"])
def test_typed_news_cannot_drive_the_crowd_beyond_what_a_price_can_be(tmp_path, move):
    (tmp_path / "day.toml").write_text(day_text("", "xetra-2016", top="[crowd]"))
    market = Simulation(tmp_path)
    list(market.play("10:00"))
    for _ in range(400):
        market.send(f"news X {move}")
    named = {event["limit"] for event in market.play("10:03") if event.name == "accepted"} - {None}
    assert named
    assert all(0 < float(limit) < 10**12 for limit in named)


def test_limits_far_apart_are_not_walked_tick_by_tick():
    answer = price("buy 5 999999999999, sell 5 1", "--tick", "0.000001")
    assert (answer["price"], answer["volume"]) == ("500000000000.00", 5)


def test_orders_stay_within_the_days_folder(tmp_path):
    folder = tmp_path / "day"
    (folder / "tables").mkdir(parents=True)
    (tmp_path / "secret.csv").write_text(TABLE)
    for name in ("../secret.csv", "..\\secret.csv", tmp_path / "secret.csv"):
        assert with_orders(folder, name) == "outside-folder"
    for name in ("tables", ""):
        assert with_orders(folder, name) == "orders-not-a-file"
    (folder / "tables/o.csv").write_text(TABLE)
    (folder / "day.toml").write_text(day_text("", top="orders = 'tables\\o.csv'"))
    assert len(load_day(folder).script) == 1


@pytest.mark.skipif(sys.platform == "win32", reason="It needs a symbolic link and a FIFO.")
def test_orders_come_through_no_link_and_no_fifo(tmp_path):
    (folder := tmp_path / "day").mkdir()
    (tmp_path / "secret.csv").write_text(TABLE)
    (folder / "link.csv").symlink_to(tmp_path / "secret.csv")
    os.mkfifo(folder / "pipe.csv")
    assert with_orders(folder, "link.csv") == "outside-folder"
    assert with_orders(folder, "pipe.csv") == "orders-not-a-file"


def test_a_recording_that_computes_is_not_opened(tmp_path):
    path = tmp_path / "a.skontro"
    path.write_bytes((Path(__file__).parent / "format-1.skontro").read_bytes())
    with closing(sqlite3.connect(path)) as store:
        store.execute("ALTER TABLE entry ADD COLUMN much AS (zeroblob(1000))")
    with pytest.raises(InputError, match="This is not a Skontro recording"):
        load_day(path)


def test_the_manual_states_the_limits():
    page = (Path(__file__).parents[3] / "docs/days.md").read_text("utf-8")
    for name, value in vars(limits).items():
        if name.isupper() and name != "MEGABYTE":
            assert (
                f"{value // 10**6:,} MB" if name.endswith("BYTES") and value >= 10**6 else f"{value:,}"
            ) in page, name
