"""An order table as a day. The prices are worked out by hand in the comments."""

import json

import pytest

from skontro.core import InputError
from skontro.core.files.day_file import day_from_files
from skontro.core.files.samples import load_day
from skontro.core.files.table_day import day_from_table
from skontro.core.files.tables.sheet import TableTerms
from skontro.core.market.price import UNIT
from skontro.core.room.room import Room

from support import Played, skontro

# 1,500 trade from 100.50 to 101.50. Only at 101.50 are 1,600 on offer against 1,500, and 1,400 below it.
BOOK = "Art;Stück;Limit\nKauf;1.200;billigst\nKauf;300;101,50\nVerkauf;1.400;100,50\nVerkauf;200;101,50\n"


def day_of(text, rulebook=None, **terms):
    return day_from_table(text.encode(), "Übung_3.csv", rulebook, TableTerms(**terms))


def test_the_day_asks_for_the_price_at_the_call():
    day = day_of(BOOK)
    played, (note,) = Played(Room(day).play()), day.notes
    assert played.notations == [("kassa", "101.50", "bB", 1500)]
    assert not played.of("announcement")
    assert (day.title["en"], day.instruments[0].last) == ("Übung 3", 101 * UNIT)
    assert "101,00" in day.briefing["de"]
    assert note.answer["de"].startswith("101,50 bB. Dort wollen die Käufer 1.500, die Verkäufer geben 1.600")
    assert day_from_files(day.files).script == day.script
    assert sorted(day.files) == ["day.toml", "script.txt"]


@pytest.mark.parametrize("rulebook", ["floor-1994", "floor-2007", "xetra-2016"])
@pytest.mark.parametrize("last", [(), ("--last", "94"), ("--last", "30")])
@pytest.mark.parametrize("rows", ["buy,100,104\nsell,100,100", "buy,900000,\nsell,300,99\nsell,50,400"])
def test_its_price_is_that_of_the_price_command(tmp_path, rulebook, last, rows):
    (table := tmp_path / "book.txt").write_text(f"side,qty,limit\n{rows}\n")
    options = table, "--json", "--rules", rulebook, *last
    wanted = json.loads(skontro("price", *options).stdout)
    events = [json.loads(line) for line in skontro("run", *options).stdout.splitlines()]
    (price,) = (event for event in events if event["event"] == "price")
    assert all(price[key] == wanted[key] for key in ("price", "volume", "suffix"))
    assert not {"query", "rejected"} & {event["event"] for event in events}


def test_no_limit_is_rounded():
    day = day_of("side,qty,limit\nbuy,10,99.125\nsell,10,99.125\nsell,5,99.50")
    assert Played(Room(day).play()).notations == [("kassa", "99.125", "b", 10)]


def test_each_security_has_its_call_and_its_question():
    rows = "Siemens AG;K;10;50\nBASF;K;20;7\nSiemens AG;V;10;50\nBASF;V;30;7"
    day = day_of(f"Wertpapier;Art;Stück;Limit\n{rows}")
    played = Played(Room(day).play())
    assert played.of("price", "symbol", "price", "volume") == [("SIEMEN", "50.00", 10), ("BASF", "7.00", 20)]
    calls = [event for event in played.raw if type(event).__name__ == "Called"]
    assert [(call.symbol, call.at + 1000) for call in calls] == [(n.symbol, n.at) for n in day.notes]
    with pytest.raises(InputError, match="--last"):
        day_of(f"Wertpapier;Art;Stück;Limit\n{rows}", last=UNIT)


def test_a_fault_names_the_tables_line():
    with pytest.raises(InputError, match=r"Übung_3\.csv:3: "):
        day_of("side,qty,limit,options\nbuy,10,5,\nsell,10,5,ioc")
    with pytest.raises(InputError, match="no auction"):
        day_of(BOOK, "quotrix-2007")


def test_the_other_commands_take_it(tmp_path):
    (table := tmp_path / "book.csv").write_text(BOOK, "utf-8")
    assert skontro("worksheet", table, "--out", tmp_path / "a.html").exit_code == 0
    sheet, solutions = (tmp_path / "a.html").read_text("utf-8").split('class="solutions"')
    assert "101.50 bB, turnover 1,500" in solutions
    assert " bB" not in sheet
    assert skontro("report", table, "--out", tmp_path / "b.html").exit_code == 0
    compared = skontro("compare", table, "--rules", "xetra-2016", "--rules", "floor-1994").stdout
    assert "101.50 1,500 12:01 101.50 bB 1,500" in " ".join(compared.split())
    assert "book.csv:4: warning: " in skontro("check", table, "--tick", "1").stdout
    assert "only for an order table" in skontro("run", "first-kassakurs", "--last", "5").stderr


def test_a_day_file_may_have_any_ending(tmp_path):
    (file := tmp_path / "day.txt").write_bytes(
        b'date = 1994-09-12\nrulebook = "floor-1994"\ninstrument = [{symbol = "X"}]'
    )
    assert load_day(file).instruments[0].symbol == "X"


def test_the_table_may_name_its_last_price_and_leave_a_doubt(tmp_path):
    assert day_of(f"Letzter Kurs: 100,50\n{BOOK}").instruments[0].last == 100_500_000
    (table := tmp_path / "sums.csv").write_text(
        "Limit;Käufe;Verkäufe\n100;500;100\n101;300;300\n102;100;600", "utf-8"
    )
    assert "--totals" in skontro("run", table).stderr
    assert "101.00 b 300" in " ".join(skontro("run", table, "--totals").stdout.replace("▲", "").split())
