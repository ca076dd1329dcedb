"""Runs the examples of the README and of docs/, and checks what their tables claim."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from skontro.core.day import LANGUAGES
from skontro.core.electronic.models import TRADING_MODELS
from skontro.core.files import rulebooks
from skontro.core.files.language import VERB_BY_WORD, Language
from skontro.core.market import events
from skontro.core.market.instrument import Model
from skontro.core.market.terms import Seat
from skontro.tui.actions import ACTION_BY_WORD, CLASS_ACTIONS
from skontro.tui.app import SkontroApp
from skontro.tui.cli import MODULES
from skontro.tui.keymap import read_keymap
from skontro.tui.palette import read_palette
from skontro.tui.text.words import Words

from loopback import only_on_this_machine
from screen import enter, floor_app, in_event_loop, skip_until, words_of
from support import day_text, play, skontro

ROOT = Path(__file__).parents[1]
PAGES = {path: path.read_text("utf-8") for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))}
RECORDING = ROOT / "tests/core/files/format-1.skontro"
GERMAN = {
    "install": "installation",
    "training": "ausbildung",
    "instructors": "unterricht",
    "scores": "punkte",
    "tables": "tabellen",
}


def page(name):
    return PAGES[ROOT / "docs" / f"{name}.md"]


def section(name, heading):
    return page(name).partition(f"## {heading}\n")[2].partition("\n##")[0]


def blocks(text, kind):
    return re.findall(rf"```{kind}\n(.*?)```", text, re.DOTALL)


def rows(text):
    lines = (line.split("|")[1:-1] for line in text.splitlines() if re.match(r"\|.*`", line))
    return [[re.findall("`(.+?)`", cell) for cell in line] for line in lines]


def write_named(text, folder):
    """The files whose first line is a comment with their name."""
    for block in blocks(text, "toml"):
        path = folder / block.partition("\n")[0].removeprefix("# ")
        path.parent.mkdir(exist_ok=True)
        path.write_text(block, "utf-8")
    return path


def calls():
    """Of the manual and of --help; one with a placeholder is a pattern, not an example."""
    lines = [line for text in PAGES.values() for block in blocks(text, "sh") for line in block.splitlines()]
    lines += [span for text in PAGES.values() for span in re.findall(r"`(skontro .+?)`", text)]
    lines += [
        x for name in LANGUAGES for c in ("skontro", *MODULES) for x in Words(name).entry(f"cli.{c}.examples")
    ]
    split = {tuple(shlex.split(line, comments=True)) for line in lines if line.startswith("skontro")}
    is_pattern = re.compile(
        r"\b(DAY|DIR|TOPIC|TERM|BEGRIFF|ORDERS|FILE|DATEI|URL)\b|\[|^skontro \w+( --(json|notes))?$(?<!days)"
    )
    return sorted(call[1:] for call in split if not is_pattern.search(" ".join(call)))


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("call", calls(), ids=" ".join)
def test_every_call_works(call, folder, monkeypatch):
    from openpyxl import Workbook

    table = blocks(page("tables"), "csv")[0]
    for name in call:
        if name.endswith(".skontro"):
            shutil.copy(RECORDING, name)
        elif name.endswith(".csv"):
            Path(name).write_text(table)
    if "--sheet" in call:
        book = Workbook()
        sheet = book.create_sheet(call[call.index("--sheet") + 1])
        for line in table.splitlines():
            sheet.append(line.split(";"))
        book.save(call[1])
    if call[:1] == ("check",):
        skontro("new", call[1])

    @in_event_loop
    async def show_once(app):
        async with app.run_test() as pilot:
            await pilot.pause()
            assert words_of(app)

    for module in ("screens", "classroom"):
        monkeypatch.setattr(f"skontro.tui.cli.{module}.need_terminal", lambda: None)
    monkeypatch.setattr(SkontroApp, "run", show_once)
    only_on_this_machine(monkeypatch)
    result = skontro(*call[: call.index("<") if "<" in call else None], stdin=table)
    assert result.exit_code == 0, result.output


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_every_link_and_every_named_file_is_there(path):
    for target, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", PAGES[path]):
        linked = (path.parent / target).resolve() if target else path
        assert linked.exists()
        headings = re.findall(r"^#+ (.*)", PAGES.get(linked.absolute(), ""), re.MULTILINE)
        assert not anchor or anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
    for name in re.findall(r"`((?:core|tui|tests|benchmarks)/[\w/.-]*)`", PAGES[path]):
        assert (ROOT / name).exists()


def test_every_picture_is_shown():
    shown = {name for text in PAGES.values() for name in re.findall(r"pictures/(.+?)\)", text)}
    assert shown == {path.name for path in ROOT.glob("docs/pictures/*")}


@pytest.mark.parametrize(("english", "german"), GERMAN.items())
def test_a_german_page_has_the_sections_and_pictures_of_the_english_one(english, german):
    def outline(name, language):
        return re.findall(rf"^(#+) |pictures/(\w+)-{language}", page(name), re.MULTILINE)

    assert outline(english, "en") == outline(german, "de")


@pytest.mark.parametrize(
    ("name", "heading", "column"),
    [("unterricht", "Einen ganzen Tag vorführen", 2), ("klasse", "Ihre Tasten", 1)],
)
def test_the_german_tables_name_words_that_the_prompt_knows(name, heading, column):
    known = {action.german for action in (*ACTION_BY_WORD.values(), *CLASS_ACTIONS, *VERB_BY_WORD.values())}
    words = {line.split()[0] for row in rows(section(name, heading)) for line in row[column]}
    assert set() < words <= known


@pytest.mark.parametrize(
    ("language", "name", "answer"),
    [("en", "instructors", "101.00 bG"), ("de", "unterricht", "101,00 bG")],
)
@in_event_loop
async def test_the_instructors_table_goes_to_the_projector_and_a_worksheet(language, name, answer, folder):
    Path("table.csv").write_text(blocks(page(name), "csv")[0], "utf-8")
    assert skontro("worksheet", "table.csv", "--out", "sheet.html", "--lang", language).exit_code == 0
    assert answer in Path("sheet.html").read_text("utf-8")
    app = floor_app("table.csv", Seat.SPECTATOR, language)
    async with app.run_test(size=(110, 30)) as pilot:
        await skip_until(pilot, app.words("guide.ask-the-room"))
        await pilot.press("ctrl+s", "p")
        await enter(pilot, "102")
        assert "200 + 300 = 500" in words_of(app)
        assert answer not in words_of(app)
        await pilot.press("enter")
        assert answer in words_of(app)


@pytest.mark.parametrize(
    ("language", "name", "heading"),
    [("en", "training", "A sample day"), ("de", "ausbildung", "Ein Beispieltag")],
)
@in_event_loop
async def test_the_trainees_first_price(language, name, heading):
    app = floor_app(language=language)
    async with app.run_test(size=(120, 36)) as pilot:
        await pilot.press("enter")
        await skip_until(pilot, "12:00:00")
        for row in rows(section(name, heading)):
            while not app.screen.control.display.view.clock.is_my_turn:
                await pilot.press("f9")
            await enter(pilot, row[2][0])
            assert app.screen.control.refusal is None
        assert f"{app.words.price(413_000_000)} bG" in words_of(app)


def test_the_commands_mean_the_same_in_both_languages():
    language, table = Language(["RWA"]), rows(section("commands", "The command language"))
    english, german = ([language.parse(line, 0, "RWA") for row in table for line in row[n]] for n in (1, 2))
    assert english == german != []


def test_xetra_takes_each_order_of_its_table():
    lines = [
        line
        for row in rows(section("xetra", "Orders"))
        for line in row[1]
        if line.startswith(("buy", "sell"))
    ]
    for line in lines:
        played = play(
            f"09:59 executor Nordbank RWA 0.01 500 5000\n09:59 buy 9 RWA 41\n09:59 sell 9 RWA 41.30\n10:00 {line} id=it",
            rulebook="xetra-2016" if "block" not in line and "executor" not in line else "xetra-2007",
            more="[[instrument]]\nsymbol = 'BCH'\nlast = 24",
            symbol="RWA",
            last="41.10",
            tick="0.01",
            least_block=10_000,
            executor="Nordbank",
        )
        is_too_early = "surplus" in line and played.refusals == ["no-surplus"]
        assert "it" in played.of("accepted", "id") or is_too_early, (line, played.refusals)
    assert len(lines) > 10


@pytest.mark.parametrize("name", ["instructors", "unterricht"])
def test_the_instructors_note(name, folder):
    (note,) = blocks(page(name), "toml")
    (folder / "day.toml").write_text(day_text("", symbol="RWA", more=note))
    assert skontro("check", folder).exit_code == 0


def test_own_keys_and_theme(folder):
    write_named(page("commands"), folder)
    assert read_keymap(folder / "keys.toml").key("start_call", "f2") == "ctrl+s"
    assert read_palette(folder / "themes/paper.toml").colours["accent"] == "#8a4b00"


def test_a_first_order(folder, capsys):
    text = section("python", "A first order")
    write_named(text, folder)
    exec(blocks(text, "python")[0], {})
    assert capsys.readouterr().out == blocks(text, "text")[0]


def test_your_own_trader(capsys):
    names = {}
    exec(blocks(page("python"), "python")[1], names)
    assert 0 <= names["shares"] <= 100
    assert names["cash"] != 0
    assert capsys.readouterr().out.startswith(f"{names['shares']} shares, profit ")


def test_every_event_is_listed_with_its_fields():
    kinds = (
        kind for kind in vars(events).values() if isinstance(kind, type) and issubclass(kind, events.Event)
    )
    real = {k.__struct_config__.tag: list(k.__struct_fields__[2:]) for k in kinds if not k.__subclasses__()}
    listed = {row[0][0]: row[1] for row in rows(page("python").partition("## Events")[2])}
    assert listed == real | {"event": []}


def test_a_new_trading_model(monkeypatch):
    names = {}
    exec(blocks(page("architecture"), "python")[0], names)
    monkeypatch.setitem(TRADING_MODELS, Model.AUCTION, names["Hourly"])
    played = play("10:30 buy 10 100\n10:31 sell 10 100", rulebook="xetra-2016", model="auction")
    assert len(played.of("price")) == 7
    assert [time[:2] for time in played.of("trade", "time")] == ["11"]


def test_a_new_rulebook(folder, monkeypatch):
    shutil.copytree(rulebooks.FOLDER, folder, dirs_exist_ok=True)
    write_named(page("architecture"), folder)
    monkeypatch.setattr(rulebooks, "FOLDER", folder)
    rulebooks.rulebook_names.cache_clear()
    try:
        played = play(
            "09:00 buy 50 100\n09:00 sell 50 100\n09:00 buy 50 99.9",
            rulebook="floor-1995",
            date="1995-09-11",
        )
    finally:
        rulebooks.rulebook_names.cache_clear()
    assert played.of("trade", "settles") == ["1995-09-14"]
    assert ("limit-rounded", "Hausordnung 1995 § 1") in played.of("remark", "reason", "rule")
