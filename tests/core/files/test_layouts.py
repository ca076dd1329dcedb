"""Tables in many layouts give their orders, or are refused with the cause."""

import csv
import io
import json
import random
import re
from pathlib import Path

import pytest
from openpyxl import Workbook

from skontro.core import InputError
from skontro.core.files.day_file import day_from_files
from skontro.core.files.faults import Fault
from skontro.core.files.rulebooks import load_rulebook
from skontro.core.files.samples import load_day
from skontro.core.files.tables.one_price import orders_for_one_price
from skontro.core.files.tables.orders import read_sheet
from skontro.core.market.instrument import Instrument, Kind, Model
from skontro.core.market.price import UNIT

from layouts import BOOK, BUYS, FROM_TOTALS, LIST, READ, READ_AS_TOTALS, REFUSED, SELLS, TOTALS
from support import day_text, skontro

SHARE = Instrument(symbol="", name="", kind=Kind.SHARE, model=Model.SINGLE_PRICE, tick=UNIT // 2, lot=1)
RULES = load_rulebook("floor-1994")
SAVED = Path(__file__).parent / "libreoffice"


def read(content):
    data = content.encode() if isinstance(content, str) else content
    return orders_for_one_price(read_sheet(data, "t", None), "t", SHARE, RULES)


def outcome(content):
    """The orders, or the first fault's code."""
    try:
        return sorted((order.side, order.qty, (order.limit or 0) / UNIT) for order in read(content)[0])
    except Fault as fault:
        return fault.code
    except InputError as error:
        return error.faults[0].code


def as_workbook(rows):
    book, saved = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append([int(cell) if cell.isdigit() else cell or None for cell in row])
    book.save(saved)
    return saved.getvalue()


def answer(content, *flags):
    result = skontro("price", "--json", *flags, stdin=content)
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)["price"], json.loads(result.stdout)["volume"]


@pytest.mark.parametrize("name", READ)
def test_a_layout_gives_the_book(name):
    assert outcome(READ[name]) == BOOK


@pytest.mark.parametrize("name", READ_AS_TOTALS)
def test_running_totals_are_not_summed_again(name):
    assert outcome(READ_AS_TOTALS[name]) == FROM_TOTALS


@pytest.mark.parametrize("name", REFUSED)
def test_what_has_two_readings_is_refused(name):
    assert outcome(REFUSED[name][0]) == REFUSED[name][1]


@pytest.mark.parametrize(
    ("content", "flags", "key", "expected", "bought"),
    [
        ("Kurs;Kauf;Verkauf\n" + TOTALS, "--totals", "totals = true", ("101.00", 800), 1400),
        ("Kurs;Kauf;Verkauf\n" + TOTALS, "--no-totals", "totals = false", ("101.00", 1150), 2800),
        (f"{LIST}\nArt;Stück;Limit\nK;5;99\nV;5;99", "--table 2", "table = 2", ("99.00", 5), 5),
        (f"{LIST}\n{LIST}", "--table all", "table = 'all'", ("101.00", 1600), 2800),
        ("Art;Stück;Limit\nK;3,000;99\nV;3,000;99", "--decimal comma", "decimal = ','", ("99.00", 3), 3),
        (
            "Art;Stück;Limit\nK;3,000;99\nV;3,000;99",
            "--decimal point",
            "decimal = 'point'",
            ("99.00", 3000),
            3000,
        ),
    ],
)
def test_the_flag_that_a_refusal_names_settles_it(content, flags, key, expected, bought):
    assert flags.split()[0] in skontro("price", stdin=content).stderr
    assert answer(content, *flags.split()) == expected
    day = day_from_files(
        {"day.toml": day_text("", top=f"orders = 'o.csv'\n{key}").encode(), "o.csv": content.encode()}
    )
    assert sum(order.qty for order in day.script if order.side == "buy") == bought


@pytest.mark.parametrize(
    ("content", "pieces", "warning"),
    [
        (f"Kurs;Kauf;Verkauf\n{TOTALS}", 2800 + 2550, "totals = true or false"),
        ("side;qty;limit\nbuy;1.200;99.50\nsell;300;99.50\n", 1500, "grouping thousands"),
        ("side;qty;limit\nbuy;1.000;99.50\nsell;300;99.50\n", 1300, 'decimal = "comma"'),
        ("side;qty;limit\nbuy;1;99\nsell;2;99\n\nside;qty;limit\nbuy;4;99\nsell;8;99\n", 15, "table = 1"),
    ],
)
def test_a_stored_day_still_opens_where_a_bare_table_is_refused(tmp_path, content, pieces, warning):
    assert skontro("price", stdin=content).exit_code
    (tmp_path / "o.csv").write_text(content, "utf-8")
    (tmp_path / "day.toml").write_text(day_text("", top="orders = 'o.csv'"), "utf-8")
    assert sum(order.qty for order in load_day(tmp_path).script) == pieces
    assert warning in skontro("check", str(tmp_path)).stdout
    assert warning in skontro("run", str(tmp_path)).stderr


@pytest.mark.parametrize(
    ("line", "last"),
    [
        ("Letzter Kurs;;100,50", 100.5),
        ("Die Beispiel AG (Vortageskurs: 1.204,50 DM)", 1204.5),
        ("Der letzte Kurs der Aktie vom 09.09.1994 war 99 €.", 99),
        ("Schlusskurs Vortag;98", 98),
        ("The previous close was $97.25.", 97.25),
        ("Referenzpreis = 96", 96),
        ("Letzter Kurs am 9. September: 95", 95),
        ("Der letzte Kurs ist unbekannt (3 Punkte)", None),
        ("Der letzte Kurs lag über 100", None),
    ],
)
def test_a_last_price_above_or_below(line, last):
    for content in (f"{line}\n{LIST}", f"{LIST}{line}\n"):
        assert read(content)[1].last == (last and last * UNIT)


def test_a_day_takes_the_last_price_that_it_lacks():
    for own, expected in ((None, 104), (100, 100)):
        files = {
            "day.toml": day_text("", top="orders = 'o.txt'", last=own).encode(),
            "o.txt": f"Letzter Kurs 104\n{LIST}".replace(";", " ").encode(),
        }
        assert day_from_files(files).instruments[0].last == expected * UNIT


def test_price_first_says_how_it_read_and_what_it_rounded():
    content = "Letzter Kurs 100\nArt;Stück;Limit\nKauf;5;101,30\nVerkauf;5;100,20\n"
    said = skontro("price", "--tick", "0.5", stdin=content).stdout
    aside = skontro("price", "--tick", "0.5", "--json", stdin=content).stderr
    assert said.startswith(aside)
    assert "last price 100.00" in aside
    assert re.findall(r"limit (\S+) lies .* rounded to (\S+)\.", aside) == [
        ("101.30", "101.00"),
        ("100.20", "100.50"),
    ]


def test_no_word_is_offered_for_one_that_is_meant_as_it_stands():
    assert outcome("Art;Stück;Limit;Umsatz\nK;5;100;5") == [("buy", 5, 100)]
    assert "Did you mean" not in skontro("price", stdin="Art;Menge;Limit;Zusatz\nK;5;100;Stück").stderr
    assert Fault("unknown-symbol").suggesting("AAA", ["AAA"]).suggestion is None


@pytest.mark.parametrize("language", ["en", "de"])
def test_our_own_pages_read_back(language, tmp_path):
    for rules in ("floor-1994", "xetra-2016"):
        printed = skontro("price", "--last", "100", "--rules", rules, "--lang", language, stdin=LIST).stdout
        assert outcome(printed) == BOOK
        assert read(printed)[1].last == 100 * UNIT

    skontro(
        "worksheet", "price", "--seed", "7", "--count", "2", "--lang", language, "--out", tmp_path / "w.html"
    )
    page = (tmp_path / "w.html").read_text("utf-8")
    copied = re.sub(r"<[^>]*>", "", re.sub(r"</t[dh]>(?=<t[dh])", "\t", page.partition("<body>")[2]))
    for content in (page, copied):
        assert outcome(content) == "several-tables"
        # 100 + 200 are offered at 262; 80 are wanted at 407, where the last price was.
        assert [answer(content, "--table", number) for number in "12"] == [("262.00", 300), ("407.00", 80)]

    script = (
        "10:00 buy 1200 101.5 only=kassa until=1994-09-14\n10:01 sell 50 stop=95\n10:02 sell 70 99 by=Ben"
    )
    (tmp_path / "day.toml").write_text(day_text(script))
    skontro("report", tmp_path, "--lang", language, "--out", tmp_path / "r.xlsx")
    back, _ = read((tmp_path / "r.xlsx").read_bytes())
    assert [(o.qty, o.limit, o.options.only, o.options.stop) for o in back] == [
        (1200, 101_500_000, "kassa", None),
        (50, None, None, 95 * UNIT),
        (70, 99 * UNIT, None, None),
    ]


@pytest.mark.parametrize("path", sorted(SAVED.glob("book-*")), ids=lambda path: path.name)
def test_files_that_libreoffice_saved(path):
    """With merged headings, formulas, and quantities ten times the book's, so that they are grouped."""
    assert outcome(path.read_bytes()) == [(side, 10 * qty, limit) for side, qty, limit in BOOK]
    assert read(path.read_bytes())[1].last == 100_500_000


@pytest.mark.parametrize("ending", ["xlsx", "ods", "xls"])
def test_cells_that_are_not_what_they_seem(ending):
    data = (SAVED / f"cells.{ending}").read_bytes()
    bonds, _ = orders_for_one_price(read_sheet(data, "t", "Prozent"), "t", SHARE, RULES)
    assert [(order.side, order.limit) for order in bonds] == [
        ("buy", 99_500_000),
        ("buy", 99 * UNIT),
        ("sell", 99 * UNIT),
    ]
    for sheet, code in (("Fehler", "bad-number"), ("Verbunden", "merged-cells")):
        with pytest.raises(InputError) as raised:
            orders_for_one_price(read_sheet(data, "t", sheet), "t", SHARE, RULES)
        assert [fault.code for fault in raised.value.faults] == [code]


@pytest.mark.parametrize(("margin", "read_as"), [(97, [("buy", 50, 100)]), (100, "too-many-columns")])
def test_a_table_beyond_the_columns_that_are_read_is_refused_for_that(margin, read_as):
    rows = [["Side", "Quantity", "Limit", "Remark"], ["buy", "50", "100", "far out"]]
    assert outcome(as_workbook([[""] * margin + row for row in rows])) == read_as


def test_a_cell_far_out_is_refused_before_room_is_made_for_it():
    book, saved = Workbook(), io.BytesIO()
    book.active["XFD1048576"] = 1
    book.save(saved)
    assert outcome(saved.getvalue()) == "sheet-too-large"


WORDS = [
    {"buy": ("Kauf", "Käufe", "Kaufaufträge", "Nachfrage", "Geld"), "sell": ("Verkauf", "Verkäufe", "Verkaufsaufträge", "Angebot", "Brief"), "qty": ("Stück", "Menge", "Anzahl Aktien"), "limit": ("Limit", "Kurs", "Preis in €"), "side": ("Art", "K/V", "Seite"), "sum": ("kumuliert", "Σ"), "mark": ",", "last": "Letzter Kurs: 100,50"},
    {"buy": ("Buy", "Buys", "Buy orders", "Demand", "Bid"), "sell": ("Sell", "Sells", "Sell orders", "Supply", "Ask"), "qty": ("Quantity", "Shares", "Size"), "limit": ("Limit", "Price", "Limit price"), "side": ("Side", "Buy/Sell", "Action"), "sum": ("cumulative", "cum."), "mark": ".", "last": "Last price 100.50"},
]  # fmt: skip


class RandomLayout:
    def __init__(self, chance):
        self.chance, words = chance, chance.choice(WORDS)
        pair = chance.randrange(5)
        self.word = {
            key: chance.choice(value) if isinstance(value, tuple) else value for key, value in words.items()
        }
        self.word |= {side: words[side][pair] for side in ("buy", "sell")}
        self.decimals = chance.choice(["", self.word["mark"] + "00", self.word["mark"] + "00 €"])
        self.sides = self.mixed([("buy", self.mixed(BUYS)), ("sell", self.mixed(SELLS))])

    def mixed(self, things):
        return self.chance.sample(things, len(things))

    def cells(self, qty, limit):
        return {"qty": str(qty), "limit": f"{limit}{self.decimals}" if isinstance(limit, int) else limit}

    def one_list(self):
        columns, is_once = self.mixed(["side", "qty", "limit"]), self.chance.random() < 0.4
        orders = [
            self.cells(*order) | {"side": "" if is_once and n else self.word[side]}
            for side, own in self.sides
            for n, order in enumerate(own)
        ]
        return [
            [row[column] for column in columns]
            for row in (self.word, *(orders if is_once else self.mixed(orders)))
        ]

    def lists(self):
        for side, orders in self.sides:
            columns = self.mixed(["qty", "limit"])
            yield (
                self.word[side],
                [[row[c] for c in columns] for row in (self.word, *(self.cells(*o) for o in orders))],
            )

    def blocks(self):
        return [
            row for name, rows in self.lists() for row in ([name], *rows, *[[]] * self.chance.randrange(2))
        ]

    def side_by_side(self):
        (first, left), (second, right) = self.lists()
        gap, top = [""] * self.chance.randrange(2), []
        if self.chance.random() < 0.5:
            top = [[first, "", *gap, second, ""]]
        else:
            left[0], right[0] = (
                [f"{first} {cell}" for cell in left[0]],
                [f"{second} {cell}" for cell in right[0]],
            )
        return top + [a + gap + b for a, b in zip(left, right, strict=True)]

    def ladder(self):
        blank = self.chance.choice(["", "-", "0"])
        head = {key: self.word[key] for key in ("limit", "buy", "sell")}
        if self.chance.random() < 0.4:
            head |= {f"{side}-sum": f"{self.word[side]} {self.word['sum']}" for side in ("buy", "sell")}
        rungs = [("billigst", 200, blank, 200, blank), (102, 300, 600, 500, 1400), (101, 400, 450, 900, 800), (100, 500, 250, 1400, 350), ("bestens", blank, 100, blank, 100)]  # fmt: skip
        rows = [
            dict(zip(head, (self.cells(0, limit)["limit"], *map(str, rest)), strict=False))
            for limit, *rest in rungs
        ]
        columns = self.mixed(list(head))
        return [[row[column] for column in columns] for row in (head, *self.mixed(rows))]

    def content(self):
        chance = self.chance
        rows = chance.choice([self.one_list, self.blocks, self.side_by_side, self.ladder])()
        above, below = chance.choice(
            [
                ([], []),
                ([["Übung 3"], []], [[], [self.word["last"]]]),
                ([[self.word["last"]]], [["Quelle: eigene"]]),
            ]
        )
        form = chance.choice([";", ",", "\t", "|", "<", ">", " ", ";", ",", "<", ">", "workbook"])
        if form == "workbook":
            return as_workbook(above + rows + below)
        if form in "<>":
            width = 2 + max(len(cell) for row in rows for cell in row)
            rows = [["".join(f"{cell:{form}{width}}" for cell in row)] for row in rows]
        if form in "<> |":
            return "\n".join(
                form.join(filter(None, row) if form == " " else row) for row in above + rows + below
            )
        text = io.StringIO()
        csv.writer(text, delimiter=form).writerows(above + rows + below)
        return text.getvalue()


def test_a_book_in_a_random_layout_is_read_or_refused_and_never_misread():
    outcomes = {seed: outcome(RandomLayout(random.Random(seed)).content()) for seed in range(400)}
    assert [seed for seed, found in outcomes.items() if found != BOOK and not isinstance(found, str)] == []
    assert sum(found == BOOK for found in outcomes.values()) >= 370
