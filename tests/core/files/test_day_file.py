import pytest

from skontro.core import InputError
from skontro.core.files.samples import load_day
from skontro.tui.palette import read_palette
from skontro.tui.theme_files import theme_files

from support import day_text, play

HEAD = "date = 1994-09-12\nrulebook = 'floor-1994'\n"
X = "[[instrument]]\nsymbol = 'X'\n"


def faults(tmp_path, text, **files):
    for name, content in {"day.toml": text, **files}.items():
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    with pytest.raises(InputError) as raised:
        load_day(tmp_path)
    return [(fault.place.line, fault.code) for fault in raised.value.faults]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", [(1, "missing-key"), (1, "missing-key"), (1, "no-instrument")]),
        (HEAD + "title = \n", [(3, "toml-value")]),
        (HEAD + "format = 2\n" + X, [(3, "other-format")]),
        (HEAD + "sede = 1\n" + X, [(3, "unknown-key")]),
        (HEAD + "instrument = 3\n", [(3, "expected-tables")]),
        (HEAD.replace("09-12", "09-11") + X, [(1, "no-trading-day")]),
        (HEAD + X + X, [(6, "doubled-symbol")]),
        (
            HEAD + X + "tick = 0\nlot = true\nkind = 'shar'",
            [(5, "zero-price"), (6, "expected-text"), (7, "unknown-choice")],
        ),
        (HEAD + X + "last = nan\nisin = 'DE0001135052'", [(5, "bad-number"), (6, "bad-isin")]),
        (HEAD + X + "lot = 50\nunit = 20", [(5, "lot-not-in-units")]),
        (HEAD + X + "[rules]\nkassa = 'noon'\ntie_break = 3", [(6, "bad-time"), (7, "bad-parameter")]),
        (HEAD + X + "[rules]\nkinds = []", [(6, "expected-table")]),
        (HEAD + X + "[rules]\nkassa = '14:00'", [(5, "timetable-order")]),
        (HEAD + "orders = 'gone.csv'\n" + X, [(3, "no-orders-file")]),
        (
            HEAD + "script = '''\n10:00 buy 1\n\n25:00 buy 1\n10:00 bye\n'''\n" + X,
            [(6, "bad-time"), (7, "unknown-verb")],
        ),
        (HEAD + "script = '''\n9:00 buy 1 id=a\n9:00 buy 1 id=A\n'''\n" + X, [(5, "doubled-id")]),
        (HEAD + "script = '''\n1994-09-09\n'''\n" + X, [(4, "date-goes-back")]),
        (HEAD + "script = '9:00 buy 1'\n" + X + X.replace("X", "Y"), [(3, "missing-symbol")]),
        (b"\x89PNG\x00\x00", [(1, "not-text")]),
    ],
)
def test_every_fault_is_named_with_its_line(tmp_path, text, expected):
    assert faults(tmp_path, text) == expected


def test_faults_in_a_table(tmp_path):
    table = "time,side,qty,limit\n9:00,buy,3OO,1\n\n9:00,hold,1,1\n9:00,buy,1,101,50\n"
    found = faults(tmp_path, HEAD + "orders = 'o.csv'\n" + X, **{"o.csv": table})
    assert found == [(2, "bad-qty"), (4, "unknown-side"), (5, "too-many-cells")]


@pytest.mark.parametrize("last", ["412.5", "'412,50'", "412.50"])
def test_prices_are_exact_however_they_are_written(tmp_path, last):
    (tmp_path / "day.toml").write_text(f"{HEAD}{X}last = {last}")
    assert load_day(tmp_path).instruments[0].last == 412_500_000


@pytest.mark.parametrize(
    ("name", "orders"),
    [
        ("o.csv", "limit,id,qty,side,time,options\n101,b,50,sell,10:01,zuruf\n,d,50,buy,10:03,\n"),
        ("o.txt", "# a script\n10:01 sell 50 101 id=b zuruf\n10:03 buy 50 id=d\n"),
    ],
)
def test_orders_and_script_are_merged_by_time(tmp_path, name, orders):
    (tmp_path / name).write_text(orders)
    (tmp_path / "day.toml").write_text(
        day_text("10:00 buy 1 id=a\n10:02 buy 1 id=c", top=f"orders = '{name}'")
    )
    assert [command.id for command in load_day(tmp_path).script] == ["a", "b", "c", "d"]


def test_a_day_changes_parameters_of_its_rulebook():
    rules = "kassa = '11:00'\nkinds.share.lot = 10"
    day = play("10:00 buy 10 100\n10:00 sell 10 100", rules=rules)
    assert day.paid == [("opening", "100.00", "b", 10)]
    assert ("kassa", "11:00:00") in day.of("call", "kind", "time")


def test_a_date_starts_the_next_day():
    day = play("10:00 buy 50 101\n10:00 sell 50 101\n1994-09-14\n10:00 buy 50\n10:00 sell 50")
    assert day.of("trade", "date", "price") == [("1994-09-12", "101.00"), ("1994-09-14", "101.00")]


@pytest.mark.parametrize(
    ("keys", "last"),
    [
        ("last = 412", 412),
        ("last = 'DM\xa0412,-'", 412),
        ("last = '1.200'\ntick = '0,50'", 1200),
        ("last = '1.200'\ntick = '0.50'", 1.2),
        ("last = '1.200'\ntick = 0.001", 1.2),
        ("last = 1.200\ntick = '0,10'", 1.2),
        ("last = '99.875'", 99.875),
    ],
)
def test_a_last_price_is_read_in_the_style_of_its_file(tmp_path, keys, last):
    (tmp_path / "day.toml").write_text(f"{HEAD}{X}{keys}", "utf-8")
    assert load_day(tmp_path).instruments[0].last / 1_000_000 == last


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (HEAD + X + "last = '1.200'", "ambiguous-number"),
        (HEAD + X + "last = 412,50", "needs-quotes"),
        (HEAD + X + "name = „Rheinwerk“", "needs-quotes"),
        (HEAD + X + "lot = 0x" + "f" * 9000, "out-of-range"),
    ],
)
def test_slips_of_the_pen_in_a_day_file(tmp_path, text, expected):
    assert faults(tmp_path, text) == [(5, expected)]


@pytest.mark.parametrize(
    ("text", "nearest"),
    [
        (HEAD + "titel = 'a'\n" + X, "title"),
        (HEAD.replace("floor-1994", "flor-1994") + X, "floor-1994"),
        (HEAD + "script = '9:00 buy 1 RWE'\n" + X.replace("X", "RWA"), "RWA"),
    ],
)
def test_an_unknown_word_gets_the_nearest_right_spelling(tmp_path, text, nearest):
    (tmp_path / "day.toml").write_text(text)
    with pytest.raises(InputError) as raised:
        load_day(tmp_path)
    assert [fault.suggestion for fault in raised.value.faults] == [nearest]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("end", ["\r\n", "\r"])
def test_days_and_themes_in_any_encoding(tmp_path, encoding, end):
    text = day_text("10:00 kauf 5 99,50 € von=Müller", name="Bräu").replace("\\u00e4", "ä")
    (tmp_path / "day.toml").write_bytes(text.replace("\n", end).encode(encoding))
    day = load_day(tmp_path)
    assert (day.instruments[0].name, day.script[0].by, day.script[0].limit) == ("Bräu", "Müller", 99_500_000)
    theme = "# grün\n" + theme_files()["dark"].read_text("utf-8")
    (tmp_path / "t.toml").write_bytes(theme.replace("\n", end).encode(encoding))
    assert read_palette(tmp_path / "t.toml").colours == read_palette(theme_files()["dark"]).colours
