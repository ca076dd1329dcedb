"""Random orders written in random styles come back the same, and junk yields only our own errors."""

import csv
import io
import random
from contextlib import suppress

import pytest
from openpyxl import Workbook

from skontro.core import InputError
from skontro.core.day import LANGUAGES
from skontro.core.files.day_file import day_from_files
from skontro.core.files.faults import Fault
from skontro.core.files.language import VERB_BY_WORD, Language
from skontro.core.files.order_syntax import ORDER
from skontro.core.files.rulebooks import rulebook_names
from skontro.core.files.samples import sample_folders
from skontro.core.journal import ALONE
from skontro.core.market.moment import DAY
from skontro.core.market.terms import Seat
from skontro.core.room.room import Room
from skontro.tui.palette import read_palette
from skontro.tui.settings import Settings
from skontro.tui.text.words import Words
from skontro.tui.theme_files import theme_files

from support import day_text, make_day, skontro, take_seat

ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252")
HEADERS = {
    "time": ("time", "Zeit", "Uhrzeit"),
    "side": ("side", "Art", "Seite"),
    "qty": ("qty", "Stück", "Menge", "Nominal"),
    "limit": ("limit", "Limit in €", "Kurs"),
    "note": ("Bemerkung", "note"),
}
SIDES = {"buy": ("buy", "Kauf", "K"), "sell": ("sell", "Verkauf", "V")}
ODD_WORDS = (
    *("0", "-1", "1", "50", "100", "1.200", "99,5", "1e9", "nan", "9" * 12, "9" * 5000, "0.000001", "²", "٣"),
    *(
        "X",
        "",
        " ",
        '"',
        "#",
        "=",
        ":",
        "-",
        "+5%",
        "-99%",
        "%",
        "€",
        "DM",
        "[/x]",
        "\x1b[2J",
        "ß",
        "İ",
        "\0",
    ),
    *("10:00", "24:00", "1994-09-13", "2199-12-31", "31.02.94", "bG", "++", "D", "SP", "true", "[]", "{}"),
)


def random_orders(chance):
    """Second of the day, side, quantity, and the limit in thousandths."""
    level, step = chance.choice([(1_200, 5), (99_500, 125), (412_000, 500), (2_450_000, 10_000)])
    seconds = chance.sample(range(0, 86_400, 60), chance.randint(1, 12))
    return level, [
        (
            second,
            chance.choice(list(SIDES)),
            chance.choice([5, 300, 1_200, 1_000_000]),
            level + step * chance.randint(-9, 9) if chance.random() < 0.8 else None,
        )
        for second in seconds
    ]


class Style:
    def __init__(self, chance):
        self.chance = chance
        self.decimal, self.group = chance.choice([",.", ".,", ", ", ",\xa0", (",", ""), (".", "")])
        self.unit = chance.choice(["{}", "{} €", "DM {}", "{} %", "{}€"])
        self.clock = chance.randrange(4)

    def whole(self, number):
        return f"{number:,}".replace(",", self.group)

    def limit(self, thousandths):
        if thousandths is None:
            return self.chance.choice(["", "billigst", "bestens", "unlimitiert", "market", "MKT"])
        digits = f"{thousandths % 1000:03}".removesuffix("0")
        ending = (
            self.chance.choice(["", f"{self.decimal}-", f"{self.decimal}00"])
            if digits == "00"
            else self.decimal + digits
        )
        return self.unit.format(self.whole(thousandths // 1000) + ending)

    def time(self, second):
        hour, minute = divmod(second // 60, 60)
        return (
            f"{hour:02}:{minute:02}",
            f"{hour}.{minute:02} Uhr",
            f"{(hour - 1) % 12 + 1}:{minute:02}:00 {'AM' if hour < 12 else 'PM'}",
            f"12.09.1994 {hour}:{minute:02}",
        )[self.clock]

    def untidy(self, cell):
        cased = self.chance.choice([str, str, str.upper, str.lower])(cell)
        return self.chance.choice(["", "", " ", "\xa0"]) + cased + self.chance.choice(["", "", " "])


def as_rows(orders, chance):
    style, columns = Style(chance), chance.sample(list(HEADERS), len(HEADERS))
    records = [{column: chance.choice(words) for column, words in HEADERS.items()}]
    for second, side, qty, limit in orders:
        cells = (
            style.time(second),
            chance.choice(SIDES[side]),
            style.whole(qty),
            style.limit(limit),
            'a; "b", c',
        )
        records += [dict(zip(HEADERS, cells, strict=True))] + [{}] * (chance.random() < 0.1)
    if chance.random() < 0.3:
        records.append({"side": "Summe", "qty": style.whole(sum(order[2] for order in orders))})
    margin = [""] * chance.randrange(3)
    title = [["Übung 3, Teil 1; Kassakurs"], []] * chance.randrange(2)
    return title + [
        margin + [style.untidy(record.get(column, "")) for column in columns] for record in records
    ]


def as_bytes(rows, chance):
    if chance.random() < 0.1:
        book, saved = Workbook(), io.BytesIO()
        for row in rows:
            book.active.append(row)
        book.save(saved)
        return saved.getvalue()
    text, separator, end = io.StringIO(), chance.choice(",;\t"), chance.choice(["\n", "\r\n", "\r"])
    text.write(f"sep={separator}{end}" * (chance.random() < 0.2))
    quoting = chance.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    csv.writer(text, delimiter=separator, lineterminator=end, quoting=quoting).writerows(rows)
    return text.getvalue().encode(chance.choice(ENCODINGS))


def read_back(level, name, content):
    text = day_text("", top=f"orders = '{name}'", last=level / 1000, tick="0.001")
    script = day_from_files({"day.toml": text.encode(), name: content}).script
    return [(o.at % DAY // 1000, o.side, o.qty, o.limit and o.limit / 1000) for o in script]


def test_a_table_in_any_style_gives_its_orders_back():
    for seed in range(400):
        chance = random.Random(seed)
        level, orders = random_orders(chance)
        assert read_back(level, "o.csv", as_bytes(as_rows(orders, chance), chance)) == sorted(orders), seed


def test_a_script_in_any_style_gives_its_orders_back():
    for seed in range(200):
        chance = random.Random(seed)
        (level, orders), style = random_orders(chance), Style(chance)
        style.clock, style.group = style.clock % 3, style.group.strip()
        lines = [
            style.untidy(
                f"{style.time(at)} {SIDES[side][seed % 2]} {style.whole(qty)} X {style.limit(limit)}"
            )
            for at, side, qty, limit in orders
        ]
        content = chance.choice(["\n", "\r\n", "\r"]).join(lines).encode(chance.choice(ENCODINGS))
        assert read_back(level, "o.txt", content) == sorted(orders), seed


def spoilt(content, chance):
    """With a few words or bytes changed, so that most of it still gets deep into the reader."""
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(content) + 1)
        junk = chance.randbytes(2) if chance.random() < 0.2 else chance.choice(ODD_WORDS).encode()
        content = content[:at] + junk + content[at + chance.choice([0, 1, 3, 20]) :]
    return content


def can_be_told(faults):
    return all(Words(language).fault(fault) for fault in faults for language in LANGUAGES)


def test_junk_in_a_day_or_its_table():
    days = [(folder / "day.toml").read_bytes() for folder in sample_folders().values()]
    refused = 0
    for seed in range(500):
        chance = random.Random(seed)
        files = {"day.toml": day_text("", top="orders = 'o'").encode()}
        files["o"] = as_bytes(as_rows(random_orders(chance)[1], chance), chance)
        name, content = ("o", files["o"]) if seed % 2 else ("day.toml", chance.choice(days))
        try:
            day_from_files(files | {name: spoilt(content, chance)})
        except InputError as error:
            refused += can_be_told(error.faults) and all(fault.place for fault in error.faults)
    assert 100 < refused < 500


def test_junk_for_a_price_a_theme_the_settings_and_a_recording(tmp_path, request):
    recording = (request.path.parent / "format-1.skontro").read_bytes()
    codes = set()
    for seed in range(60):
        chance = random.Random(seed)
        table = spoilt(as_bytes(as_rows(random_orders(chance)[1], chance), chance), chance)
        codes.add(skontro("price", "-", "--tick", "0.001", stdin=table).exit_code)
        (tmp_path / "theme.toml").write_bytes(spoilt(theme_files()["dark"].read_bytes(), chance))
        with suppress(InputError):
            read_palette(tmp_path / "theme.toml")
        Settings().path.parent.mkdir(exist_ok=True)
        Settings().path.write_bytes(spoilt(b'format = 1\nlanguage = "de"\n', chance))
        at = chance.randrange(len(recording))
        (tmp_path / "a.skontro").write_bytes(recording[:at] + chance.randbytes(3) + recording[at + 3 :])
        codes.add(skontro("check", tmp_path / "a.skontro").exit_code)
    assert codes == {0, 2}


@pytest.mark.parametrize("rulebook", rulebook_names())
def test_junk_at_the_prompt(rulebook):
    chance, language = random.Random(rulebook), Language(["X"], {"X": 100_000_000})
    room = Room(make_day("10:40 buy 50 100 id=1\n10:40 sell 100 100", rulebook=rulebook))
    room.advance(room.now + DAY * 11 // 24 - room.now % DAY)
    options = [
        word + value for word in ORDER.words for value in (ODD_WORDS[:12] if word.endswith("=") else [""])
    ]
    understood = 0
    take_seat(room, Seat.SPECTATOR)
    for _ in range(3000):
        words = chance.choices(chance.choice([ODD_WORDS, ODD_WORDS[:8]]), k=chance.randrange(5))
        line = " ".join(
            [chance.choice(list(VERB_BY_WORD)), *words, *chance.choices(options, k=chance.randrange(2))]
        )
        try:
            command = language.parse(line, room.now)
        except Fault as fault:
            can_be_told([fault])
        else:
            room.act(ALONE, command)
            understood += 1
    assert understood > 100
