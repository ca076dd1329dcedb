"""The forms in which people save an order table, each against the orders that it plainly means."""

import json
import re
from datetime import date, datetime, time, timedelta
from pathlib import Path

import pytest
from openpyxl import Workbook

from skontro.core import InputError
from skontro.core.files.samples import load_day
from skontro.core.market.commands import Enter, NextDay
from skontro.core.market.moment import date_of, time_text
from skontro.core.market.price import decimal_text

from support import day_text, skontro

CLEAN = "side,qty,limit\nbuy,1200,\nbuy,300,101.50\nsell,1400,100.50\nsell,200,101.50\n"
GERMAN = (
    "Übung 3: Kassakurs;;\n;;\nArt;Stück;Limit\nKauf;1.200;billigst\nKauf;300;101,50 €\n"
    "Verkauf;1.400;100,50 €\nVerkauf;200;101,50 €\n"
)
TEXTBOOK = "Limit;Käufe;Verkäufe\nbilligst;1.200;\n100,50;;1.400\n101,50;300;200\n"
TWO = "[[instrument]]\nsymbol = 'HKB'\nname = 'Hanse Kredit'\nwkn = '012345'\nisin = 'DE0001135051'\n"


def priced(content, *options):
    data = content.encode() if isinstance(content, str) else content
    return skontro("price", "-", "--json", "--last", "101", "--tick", "0.5", *options, stdin=data)


def read(tmp_path, content, name="o.csv", top="", **keys):
    if content is not None:
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
    (tmp_path / "day.toml").write_text(day_text("", top=f"orders = '{name}'\n{top}", **keys), "utf-8")
    return load_day(tmp_path).script


def faults(tmp_path, content, **keys):
    with pytest.raises(InputError) as raised:
        read(tmp_path, content, **keys)
    return [(fault.place.line, fault.code) for fault in raised.value.faults]


def limits(script):
    return [order.limit and decimal_text(order.limit) for order in script]


def workbook(tmp_path, *sheets, change=lambda sheet: None):
    book = Workbook()
    book.remove(book.active)
    for number, rows in enumerate(sheets, 1):
        sheet = book.create_sheet(f"Übung {number}")
        for row in rows:
            sheet.append(row)
        change(sheet)
    book.save(tmp_path / "o.xlsx")
    return (tmp_path / "o.xlsx").read_bytes()


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        GERMAN,
        TEXTBOOK,
        *(GERMAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")),
        GERMAN.replace("\n", "\r\n"),
        GERMAN.replace("\n", "\r"),
        GERMAN.replace("ü", "u\u0308"),
        GERMAN.replace(";", "\t"),
        "sep=;\n" + GERMAN,
        "sep=|\n" + GERMAN.replace(";", "|"),
        "Kurs, Stück, Zusatz; bitte rechnen\n" + GERMAN,
        GERMAN.upper(),
        GERMAN.replace(";", " ;\xa0 ").replace(" €", "\xa0€"),
        "".join(f";;{row};;\n\n" for row in GERMAN.splitlines()),
        GERMAN + "Summe;3.100;\n",
        GERMAN + ";3.100;\n",
        GERMAN + "\nQuelle: eigenes Beispiel, 1994\n",
        GERMAN.replace("Verkauf;1.4", "Art;Stück;Limit\n# die Verkäufe\nVerkauf;1.4"),
        GERMAN.replace("Art;Stück;Limit", "Seite;Menge;Kurs"),
        GERMAN.replace("Art;Stück;Limit", "Kauf/Verkauf;Nominal;Limit (in €)"),
        GERMAN.replace("Verkauf", "V").replace("Kauf", "k"),
        *(GERMAN.replace("billigst", word) for word in ("unlimitiert", "market", "MKT", "", "-")),
        'Side,Qty,Limit,Note\nB,"1,200",,"a, b"\nB,300,"101,50","two\nlines"\nS,1 400,100.5\nS,200.0,101.50',
        "Art;Seite;Stück;Kurs;Limit\nMarket;K;1200;7;\nLimit;K;300;7;101,5\nLimit;V;1400;7;100,5\nLimit;V;200;7;101,5",
        "Kauf;Limit;Verkauf\n1.200;billigst;-\n300;101,50;200\n0;100,50;1.400\n1.500;Summe;1.600\n",
        TEXTBOOK + ";1.500;1.600\n",
        "Limit;Käufe;Käufe (kumuliert);Verkäufe\nbilligst;1200;1200;\n101,50;300;1500;200\n100,50;;1500;1400",
    ],
)
def test_every_form_gives_the_price_of_the_clean_table(content):
    result = priced(content)
    assert result.exit_code == 0, result.output
    answer = json.loads(result.stdout)
    assert (answer["price"], answer["suffix"], answer["volume"]) == ("101.50", "bB", 1500)
    assert sorted(answer["fills"].values()) == [100, 300, 1200, 1400]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["101,50", "101.50"], ["101.50", "101.50"]),
        (["1.234,50", "1.200"], ["1234.50", "1200.00"]),
        (["1,234.50", "1,200"], ["1234.50", "1200.00"]),
        (["1,25", "1,200"], ["1.25", "1.20"]),
        (["1.25", "1.200"], ["1.25", "1.20"]),
        (["99,875"], ["99.875"]),
        (["1 200", "1'200.50"], ["1200.00", "1200.50"]),
        (["DM 412,-", "412,– DM"], ["412.00", "412.00"]),
        (["99,5 %", "99%"], ["99.50", "99.00"]),
        (["0,01", "1.000.000"], ["0.01", "1000000.00"]),
    ],
)
def test_prices_are_read_in_the_style_of_their_file(tmp_path, cells, expected):
    table = "Art;Stück;Limit\n" + "".join(f"K;5;{cell}\n" for cell in cells)
    assert limits(read(tmp_path, table, last=None)) == expected


@pytest.mark.parametrize(
    ("table", "last", "expected"),
    [
        ("Art;Stück;Limit\nK;2.000;1.200", None, "1200.00"),
        ("Art;Stück;Limit\nK;2,000;1.200", None, "1.20"),
        ("Art;Stück;Limit\nK;5;1.200", "1190", "1200.00"),
        ("Art;Stück;Limit\nK;5;1.200", "1.19", "1.20"),
        ("side,qty,limit\nbuy,5,99.875", None, "99.875"),
    ],
)
def test_quantities_the_last_price_and_the_separator_are_evidence_too(tmp_path, table, last, expected):
    assert limits(read(tmp_path, table, last=last)) == [expected]


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("10:05", "10:05:00"),
        ("10.05 Uhr", "10:05:00"),
        ("10.05.30", "10:05:30"),
        ("10 Uhr", "10:00:00"),
        ("9:05:00 AM", "09:05:00"),
        ("12:05 am", "00:05:00"),
        ("12:05 PM", "12:05:00"),
        ("1:05 p.m.", "13:05:00"),
        ("10:05:00,25", "10:05:00.250"),
        ("0,420138889", "10:05:00"),
        ("12.09.1994 10:05", "10:05:00"),
        ("1994-09-12T10:05:00", "10:05:00"),
    ],
)
def test_times(tmp_path, cell, expected):
    (order,) = read(tmp_path, f"Zeit;Art;Stück;Limit\n{cell};K;5;100")
    assert (date_of(order.at), time_text(order.at)) == (date(1994, 9, 12), expected)


def test_rows_are_put_in_time_order_and_each_day_starts_once(tmp_path):
    rows = "13.09.94;9:00;K;3;\n12.09.1994;11:00;K;2;\n;10:00;K;1;\n1994-09-14;9:00;K;4;"
    (tmp_path / "o.csv").write_text("Datum;Zeit;Art;Menge;Limit\n" + rows)
    (tmp_path / "day.toml").write_text(day_text("1994-09-13", top="orders = 'o.csv'"))
    script = load_day(tmp_path).script
    assert [c.qty if isinstance(c, Enter) else type(c) for c in script] == [1, 2, NextDay, 3, NextDay, 4]


def test_a_price_takes_the_times_where_the_table_has_them():
    table = "Zeit;Art;Stück;Limit\n10:02;K;5;101\n10:01;K;5;101\n10:03;V;5;101"
    assert json.loads(priced(table, "--rules", "xetra-2016").stdout)["fills"] == {"2": 5, "3": 5}


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Wertpapier", "hkb"),
        ("Wertpapier", "Hanse Kredit"),
        ("WKN", "12345"),
        ("ISIN", "de0001135051"),
        ("Wertpapier;WKN", "Hanse Kreditbank AG;012345"),
    ],
)
def test_an_instrument_goes_by_symbol_name_wkn_or_isin(tmp_path, header, cells):
    (order,) = read(tmp_path, f"{header};Art;Stück;Limit\n{cells};K;5;", more=TWO)
    assert order.symbol == "HKB"


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("Art;Stück;Limit\nK;3OO;1\nK;-5;1\nK;1,5;1", [(n, "bad-qty") for n in (2, 3, 4)]),
        ("Art;Stück;Limit\nK;1;nan\nK;1;#WERT!", [(2, "bad-number"), (3, "bad-number")]),
        ("Art;Stück;Limit\nK;1;1e999999\nK;1,2E+06;1", [(2, "exponent"), (3, "exponent")]),
        ("Art;Stück;Limit\nKuaf;x;0", [(2, "unknown-side"), (2, "bad-qty"), (2, "zero-price")]),
        ("Art;Stück;Limit\nK;1;1234567890123", [(2, "too-many-digits")]),
        ("Art;Stück;Limit\nK;1;1.200", [(2, "ambiguous-limit")]),
        ("Art;Stück;Limit\nK;1;101,50\nK;1;101.125", [(3, "number-against-style")]),
        ("Art;Stück;Limit\nK;1;5 DM\nK;1;5 €", [(3, "two-currencies")]),
        ("Art;Stück;Limit\nB;1;5\nG;1;5", [(2, "unknown-side"), (3, "unknown-side")]),
        ("Art;Stück;Limit\nK;1;5\nVerkauf 1 5", [(3, "order-in-one-cell")]),
        ("Art;Stück;Limit\nK;1;5\nK;1;5\n;7;", [(4, "missing-side")]),
        ("Art;Stück;Limit;\nK;1;;5", [(2, "cell-without-header")]),
        ("K;1;5\nArt;Stück;Limit", [(1, "order-above-header")]),
        ("K;1;5", [(1, "no-header")]),
        ("Titel\nArt;Stück;Limti", [(2, "no-limit-column")]),
        ("Art;Stück;Menge;Limit", [(1, "doubled-column")]),
        ("Ziet;Art;Stück;Limit", [(1, "misspelt-column")]),
        ("Art;Stück;Nominal;Limit\nK;1;50;5", [(2, "two-quantities")]),
        ("side,qty,limit\nbuy,1,200,\nbuy,1,5", [(2, "too-many-cells")]),
        ("side,qty,limit,\nbuy,1,101,50", [(2, "cell-without-header")]),
        ('side,qty,limit,note\nbuy,1,5,"a\nbuy,1,5,\nbuy,1,5,"b"', [(2, "bad-quotes")]),
        ('side,qty,limit,note\nbuy,1,5,"a\nbuy,1,5', [(2, "bad-quotes")]),
        ("Limit;Käufe;Verkäufe\n5;1;1\n6;1;1\n;3;2", [(4, "total-or-unlimited")]),
        ("id;Art;Stück;Limit\na;K;1;\nA;K;1;", [(3, "doubled-id")]),
        ("Zeit;Art;Stück;Limit\n9:00;K;1;\n;K;1;\n13:00 PM;K;1;", [(3, "missing-time"), (4, "bad-time")]),
        ("Datum;Art;Stück;Limit\n31.09.1994;K;1;\n9/12/1994;K;1;", [(2, "bad-date"), (3, "bad-date")]),
        ("ISIN;Art;Stück;Limit\nDE0001135052;K;1;", [(2, "bad-isin")]),
        ("Wertpapier;Art;Stück;Limit\nY;K;1;", [(2, "unknown-symbol")]),
        ("Art;Stück;Limit\nK;1;5\n".encode() + "K;1;5 €".encode("cp1252"), [(3, "bad-encoding")]),
        (b"\xd0\xcf\x11\xe0" + bytes(100), [(1, "other-workbook")]),
        (b"PK\x03\x04 and no more", [(1, "bad-workbook")]),
    ],
)
def test_what_cannot_be_known_is_refused_with_its_line(tmp_path, table, expected):
    assert faults(tmp_path, table, last=None) == expected


def test_names_that_disagree_are_refused(tmp_path):
    assert faults(tmp_path, "Wertpapier;WKN;Art;Stück;Limit\nX;012345;K;1;", more=TWO) == [
        (2, "securities-differ")
    ]


def test_one_price_is_for_one_instrument():
    result = priced("Wertpapier;Art;Stück;Limit\nRWA;K;5;101\nHKB;V;5;101")
    assert result.exit_code == 2
    assert result.stderr.startswith("<stdin>:3: “HKB” is another instrument than “RWA”")


def test_an_ambiguous_number_is_told_with_its_remedy():
    result = skontro("price", stdin="Art;Stück;Limit\nKauf;5;1.200")
    assert (result.exit_code, result.stderr[:50]) == (2, "<stdin>:2: “1.200” could be 1200 or 1.2000, and th")


def test_a_workbook_has_numbers_per_cent_and_time_cells(tmp_path):
    def as_percent(sheet):
        sheet["E7"].number_format = "0.0%"
        sheet.merge_cells("A1:E1")

    rows = [
        ["Übung"],
        [],
        [None, "Zeit", "Art", "Stück", "Limit"],
        [None, time(10, 5), "Kauf", 1200.0, 0.1 + 0.2],
        [None, datetime(1994, 9, 12, 10, 6), "Kauf", "1.200", 1.205],
        [None, timedelta(hours=10, minutes=7), "Kauf", 1200, "101,50 €"],
        [None, 0.5, "Verkauf", 1200, 0.995],
        [None, "Summe", None, 4800],
    ]
    script = read(tmp_path, workbook(tmp_path, [["Nur Text"]], rows, change=as_percent), "o.xlsx")
    assert limits(script) == ["0.30", "1.205", "101.50", "99.50"]
    assert [time_text(order.at) for order in script] == ["10:05:00", "10:06:00", "10:07:00", "12:00:00"]
    assert {order.qty for order in script} == {1200}


@pytest.mark.parametrize(
    ("limit", "merged", "expected"),
    [
        ("=100+1", None, (2, "formula-without-value")),
        (101, "C2:C3", (2, "merged-cells")),
        (date(2026, 5, 1), None, (2, "bad-number")),
    ],
)
def test_a_cell_that_only_looks_empty_is_no_unlimited_order(tmp_path, limit, merged, expected):
    rows = [["Art", "Stück", "Limit"], ["Kauf", 5, limit], ["Kauf", 5]]
    content = workbook(tmp_path, rows, change=lambda sheet: merged and sheet.merge_cells(merged))
    assert faults(tmp_path, content, name="o.xlsx") == [expected]


def test_of_several_sheets_one_must_be_named(tmp_path):
    content = workbook(tmp_path, *([["Limit", "Kauf", "Verkauf"], [101, qty, qty]] for qty in (5, 7)))
    assert faults(tmp_path, content, name="o.xlsx") == [(1, "several-sheets")]
    assert [order.qty for order in read(tmp_path, None, "o.xlsx", "sheet = 'übung 2'")] == [7, 7]
    assert json.loads(priced(content, "--sheet", "Übung 1").stdout)["volume"] == 5


def test_a_table_in_a_text_file_is_known_by_its_header(tmp_path):
    assert len(read(tmp_path, "3. Übung\n" + GERMAN, "o.txt")) == 4
    assert len(read(tmp_path, "# Zeit, Art, Stück, Limit\n10:00\tkauf\t5\t99,50\n", "o.txt")) == 1


def test_check_says_how_it_read_the_table_even_beside_faults(tmp_path):
    table = "Übung\nArt;Stück;Limit;Notiz\nKauf;1.200;101,50\nKauf;3OO;1\nSumme;1.500\n"
    faults(tmp_path, table.encode("cp1252"))
    result = skontro("check", tmp_path)
    assert result.stdout.splitlines() == [
        f"{tmp_path / 'o.csv'}: Windows-1252, semicolons, numbers like 1.234,50. Orders: 1.",
        "  One order a row, header in line 2: Art = side, Stück = quantity, Limit = limit",
        "  Columns not read: Notiz",
        "  Passed over as a total or a note: line 5",
    ]
    assert (result.exit_code, result.stderr.split(": ")[0]) == (2, f"{tmp_path / 'o.csv'}:4")


@pytest.mark.parametrize("name", ["tables", "tabellen"])
def test_the_manuals_tables_give_the_price_that_it_names(name):
    page = (Path(__file__).parents[3] / f"docs/{name}.md").read_text("utf-8")
    answers = [json.loads(priced(table).stdout) for table in re.findall(r"```csv\n(.*?)```", page, re.DOTALL)]
    assert [(answer["price"], answer["volume"]) for answer in answers] == [("101.00", 800)] * 6
