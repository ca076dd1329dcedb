"""What an instructor is told about her own day, and what is drawn of it."""

import re

import pytest

from skontro.core import InputError
from skontro.core.day import LANGUAGES
from skontro.core.files.faults import Fault
from skontro.core.files.language import Language
from skontro.core.files.samples import FOLDER, load_day
from skontro.core.market.terms import Seat
from skontro.core.room.rehearsal import mishaps_of
from skontro.tui.reports.axes import round_marks

from screen import enter, floor_app, in_event_loop, text_of, words_of
from support import SINGLE, day_text, make_day, pair, skontro

XETRA = {"rulebook": "xetra-2016"}


@pytest.mark.parametrize(
    ("line", "keys", "kind"),
    [
        ("11:00 buy 10 90", SINGLE, None),
        ("11:00 buy 10 100,20", SINGLE, "rounded"),
        ("11:00 cancel nobody", SINGLE, "refused"),
        ("12:00:15 buy 10 100", SINGLE, "held-out"),
        ("12:30 buy 10 100", SINGLE, "too-late"),
        ("12:30 buy 10 100 until=1994-09-13\n1994-09-13", SINGLE, None),
        ("12:30 buy 10 100 id=a\n12:31 cancel a", SINGLE, None),
        ("12:30 buy 50 90", {}, None),
        ("12:30 buy 10 100", {}, "too-late"),  # Less than a lot trades only at the Kassakurs.
        ("11:00 buy 50 100 only=opening", {}, "too-late"),
        ("16:00 buy 10 90", XETRA, None),
        ("18:00 buy 10 100", XETRA, "too-late"),
        ("14:00 buy 10 100", XETRA | {"model": "auction"}, "too-late"),
    ],
)
def test_check_warns(line, keys, kind):
    day = make_day(pair("10:00", 100) + line, **keys)
    assert [(mishap.place.line, mishap.kind) for mishap in mishaps_of(day)] == ([(6, kind)] if kind else [])


def test_a_warning_is_no_failure(tmp_path):
    (tmp_path / "day.toml").write_text(day_text("11:00 fix 100"))
    result = skontro("check", tmp_path, "--lang", "de")
    assert result.exit_code == 0
    assert "day.toml:4: Warnung: Diese Zeile wird abgelehnt." in result.stdout


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_template_is_clean_and_its_crowd_comes(tmp_path, language):
    template = FOLDER / f"template-{language}.toml"
    assert not mishaps_of(day := load_day(template))
    assert (len(day.notes), len(day.goals)) == (1, 1)
    text = re.sub(r"# (\[crowd|mood =|activity =)", r"\1", template.read_text("utf-8"))
    (tmp_path / "day.toml").write_text(text, "utf-8")
    assert load_day(tmp_path).crowd.activity == 50


def test_a_days_worksheet_has_its_calls_with_turnover(tmp_path):
    for count, wanted in (((), 4), (("--count", "2"), 2)):  # The opening and three Kassakurse.
        skontro("worksheet", "first-kassakurs", "--out", tmp_path / "a.html", *count)
        assert (tmp_path / "a.html").read_text("utf-8").count("<section>") == 2 * wanted


def test_compare_pairs_equal_prices_and_sums_the_fees(tmp_path):
    """In 2007 the first pair trades before the opening of 1994. Each side pays 0.8 ‰ of 10,000 and 10,100."""
    (tmp_path / "day.toml").write_text(day_text(pair("10:00", 100, qty=100) + pair("11:00", 101, qty=100)))
    text = " ".join(
        skontro("compare", tmp_path, "--rules", "floor-1994", "--rules", "floor-2007").stdout.split()
    )
    assert re.search(r"Opening / Variable 10:3\d 100.00 b 100 10:0\d 100.00 bz 100", text)
    assert re.search(r"Variable 11:0\d 101.00 b 100 11:0\d 101.00 bz 100", text)
    assert "Total 0.00 32.16" in text
    assert "fare differently" not in text


@pytest.mark.parametrize(
    ("spoken", "plain"),
    [
        ("kauf 100 Stück SIE zu 413", "buy 100 SIE 413"),
        ("buy 100 shares of SIE at 413", "buy 100 SIE 413"),
        ("verkauf 5 Aktien von SIE zum Kurs von 413 € von=Bank", "sell 5 SIE 413 by=Bank"),
        ("kauf 100 Stk. mit Limit 413", "buy 100 RWA 413"),
        ("kauf 100 Stück billigst", "buy 100 RWA"),
        ("von dir 50", "von-dir 50"),
        ("An Dich 50 Stück SIE", "an-dich 50 SIE"),
        ("buy 100 shares of OF at 413", "buy 100 OF 413"),
        ("kauf 100 Stück ST zu 413", "buy 100 ST 413"),
        ("kauf 100 St SIE 413", "buy 100 SIE 413"),
        ("buy 100 AT at 413", "buy 100 AT 413"),
    ],
)
def test_an_order_as_it_is_spoken(spoken, plain):
    language = Language(["RWA", "SIE", "OF", "ST", "AT"])
    command = language.parse(spoken, 0, "RWA")
    assert command == language.parse(plain, 0, "RWA")
    assert command.symbol == next((word for word in plain.split() if word.isupper()), "RWA")


def test_a_limit_that_is_announced_must_follow():
    with pytest.raises(Fault, match="price"):
        Language(["X"]).parse("kauf 100 X Limit", 0)


@pytest.mark.parametrize(
    ("word", "known", "nearest"),
    [
        ("Stück", "versteckt", None),
        ("Umsatz", "zusatz", None),
        ("AAA", "AAA", None),
        ("kuaf", "kauf", "kauf"),
        ("kaufen", "kauf", "kauf"),
        ("wiederauf", "wiederaufnahme", "wiederaufnahme"),
    ],
)
def test_a_suggestion_is_near_and_not_the_same(word, known, nearest):
    assert Fault("stray-word").suggesting(word, [known]).suggestion == nearest


@pytest.mark.parametrize(
    ("keys", "line", "code"),
    [
        ({"top": r'orders = "C:\Users\anna\a.csv"'}, 6, "toml-backslash"),
        ({"top": r'orders = "Daten\a.csv"'}, 6, "toml-backslash"),
        ({"top": r'orders = "daten\tabelle.csv"'}, 6, "toml-backslash"),
        ({"top": 'title = "open'}, 6, "toml-open-text"),
        ({"top": 'title = """open'}, 6, "toml-open-text"),
        ({"top": "date = 1994-09-13"}, 6, "toml-twice"),
        ({"top": "my title"}, 6, "toml-no-key"),
        ({"top": 'title = "a "b" c"'}, 6, "toml-after-value"),
        ({"more": 'orders = "a.csv"'}, 13, "slipped-key"),
        ({"rules": "seed = 3"}, 8, "slipped-key"),
    ],
)
def test_a_slip_in_toml_is_named(keys, line, code):
    with pytest.raises(InputError) as raised:
        make_day(**keys)
    assert (raised.value.faults[0].place.line, raised.value.faults[0].code) == (line, code)


def test_a_doubled_ending_is_noticed(tmp_path):
    (tmp_path / "day.toml.txt").write_text(day_text("", top="orders = 'a.csv'"))
    (tmp_path / "a.csv.csv").write_text("side,qty,limit")
    for name, found in (("", "day.toml.txt"), ("day.toml", "day.toml.txt"), ("day.toml.txt", "a.csv.csv")):
        assert f"but there is {found}" in skontro("check", tmp_path / name).stderr


def test_axes_are_round():
    assert round_marks(4137, 4171, 6) == [4130, 4140, 4150, 4160, 4170, 4180]
    assert round_marks(0, 430, 3) == [0, 500]


@in_event_loop
async def test_the_curves_name_limits_and_sums_and_the_prompt_takes_two_words():
    day = make_day("11:00 buy 700 102\n11:00 buy 300 100\n11:00 sell 400 99\n11:00 sell 500 101", **SINGLE)
    app = floor_app(day, Seat.SPECTATOR)
    async with app.run_test(size=(80, 24)) as pilot:
        await enter(pilot, "goto 12:05")
        await enter(pilot, "von dir 50")
        assert "no command" not in words_of(app)
        await enter(pilot, "curves")
        await pilot.pause()
        assert "99.00 100.00 101.00 102.00" in words_of(app)
        assert all(label in text_of(app) for label in ("1,000┤", "700┤", "├400", "├900"))
