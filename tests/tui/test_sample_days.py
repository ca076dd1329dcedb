"""Every sample day, in every command, format and language."""

import csv
import json
from io import StringIO

import pytest
from openpyxl import load_workbook

from skontro.core.day import LANGUAGES
from skontro.core.files.rulebooks import rulebook_names
from skontro.core.files.samples import sample_day, sample_folders
from skontro.core.market.terms import Seat

from screen import floor_app, in_event_loop, text_of
from support import skontro

pytestmark = pytest.mark.parametrize("name", sample_folders())


def output(*arguments):
    result = skontro(*arguments)
    assert (result.exit_code, result.stderr) == (0, ""), arguments
    return result.stdout


def test_it_is_checked_run_and_reported(name, tmp_path):
    """A crowd's day is long, so it gets only one language."""
    for language in LANGUAGES[-1:] if sample_day(name).crowd else LANGUAGES:
        check_run_and_report(name, language, tmp_path)


def check_run_and_report(name, language, tmp_path):
    title, lang = sample_day(name).title[language], ("--lang", language)
    assert name in output("check", name, *lang)
    assert output("run", name, "--notes", *lang).startswith(title)
    for ending in ("html", "csv", "xlsx"):
        output("report", name, "--out", tmp_path / f"day.{ending}", *lang)

    events = [json.loads(line)["event"] for line in output("run", name, "--json", *lang).splitlines()]
    trades = events.count("trade") - events.count("trade-undone")
    _, *rows = csv.reader(StringIO((tmp_path / "day.csv").read_text("utf-8-sig")))
    _, _, orders, traded, _ = load_workbook(tmp_path / "day.xlsx", read_only=True).worksheets[:5]
    assert (len(rows), len([*traded.values]) - 1) == (trades, trades)
    assert len([*orders.values]) - 1 == events.count("accepted")
    assert (tmp_path / "day.html").read_text("utf-8").count("<tr") > events.count("accepted") + 3 * trades


def test_it_is_compared_with_every_other_rulebook(name):
    """The languages take turns. A day's own `[rules]` may rule a rulebook out, and then it says so.

    A crowd's day is long, so it gets only one.
    """
    own = sample_day(name).rules.name
    for turn, other in enumerate(
        sorted(set(rulebook_names()) - {own})[: 1 if sample_day(name).crowd else None]
    ):
        language = LANGUAGES[turn % len(LANGUAGES)]
        result = skontro("compare", name, "--rules", own, "--rules", other, "--lang", language)
        assert other in result.stdout or (result.exit_code == 2 and "day.toml:" in result.stderr), other


@in_event_loop
async def test_it_is_replayed_to_its_end_and_played(name):
    app = floor_app(name, Seat.SPECTATOR)
    async with app.run_test(size=(120, 36)) as pilot:
        floor = app.screen
        control = floor.control
        start = control.display.channels.heard[control.display.view.heard - 1].position
        for position in (None, start):
            control.seek(position)
            if position:
                control.seat("skontrofuehrer")
            for language in LANGUAGES:
                app.choose_language(language)
                floor.draw()
                await pilot.pause(0)
                assert control.display.selected in text_of(app)
