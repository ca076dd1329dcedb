"""Every sample day, in every command, format and language."""

import csv
import json
from io import StringIO

import pytest
from openpyxl import load_workbook

from skontro.core.day import LANGUAGES
from skontro.core.files.json_lines import event_fields
from skontro.core.files.rulebooks import rulebook_names
from skontro.core.files.samples import sample_folders
from skontro.core.market.terms import Seat
from skontro.tui.cli import compare, paper, run
from skontro.tui.cli.opening import TableOptions
from skontro.tui.cli.working import Work
from skontro.tui.text.words import Words

from screen import floor_app, in_event_loop, text_of
from support import Played, skontro


@pytest.fixture(scope="module", params=sample_folders())
def name(request):
    return request.param


@pytest.fixture(scope="module")
def timeline(name):
    """One play of the whole day, for all that only read it."""
    return paper._whole_day(name, Work("playing"), TableOptions())[1]


def languages_for(day):
    """A crowd's day is long, so it gets only one."""
    return LANGUAGES[-1:] if day.crowd else LANGUAGES


def output(*arguments):
    result = skontro(*arguments)
    assert (result.exit_code, result.stderr) == (0, ""), arguments
    return result.stdout


def test_it_plays_without_refusal_and_the_same_a_second_time(name, timeline):
    first = Played(timeline.events)
    assert first.of("trade")
    assert first.refusals == []
    for language in languages_for(timeline.day):
        lines = output("run", name, "--json", "--lang", language).splitlines()
        assert [json.loads(line) for line in lines] == first.events


def test_it_is_checked_and_run(name, timeline, monkeypatch):
    if timeline.day.crowd:  # Its day is long, and only the printing differs from `run --json`.
        monkeypatch.setattr(timeline.room, "play", lambda: iter(timeline.events))
        monkeypatch.setattr(run, "Room", lambda _: timeline.room)
    for language in LANGUAGES:
        assert name in output("check", name, "--lang", language)
        assert output("run", name, "--notes", "--lang", language).startswith(timeline.day.title[language])


def test_it_is_reported(name, timeline, tmp_path, monkeypatch):
    monkeypatch.setattr(paper, "_whole_day", lambda *_: ("", timeline))
    events = [event_fields(event)["event"] for event in timeline.events]
    for language in languages_for(timeline.day):
        for ending in ("html", "csv", "xlsx"):
            output("report", name, "--out", tmp_path / f"day.{ending}", "--lang", language)
        check_reports(events, tmp_path)


def check_reports(events, tmp_path):
    trades = events.count("trade") - events.count("trade-undone")
    _, *rows = csv.reader(StringIO((tmp_path / "day.csv").read_text("utf-8-sig")))
    _, _, orders, traded, _ = load_workbook(tmp_path / "day.xlsx", read_only=True).worksheets[:5]
    assert (len(rows), len([*traded.values]) - 1) == (trades, trades)
    assert len([*orders.values]) - 1 == events.count("accepted")
    assert (tmp_path / "day.html").read_text("utf-8").count("<tr") > events.count("accepted") + 3 * trades


def test_it_is_compared_with_every_other_rulebook(name, timeline, monkeypatch):
    """The languages take turns. A day's own `[rules]` may rule a rulebook out, and then it says so.

    A crowd's day is long, so it gets only one.
    """
    plays, play = [timeline], compare._played

    def played_once(day, work):
        """The side of the day's own rulebook is the same in each comparison."""
        if all(known.day != day for known in plays):
            plays.append(play(day, work))
        return next(known for known in plays if known.day == day)

    monkeypatch.setattr(compare, "_played", played_once)
    own = timeline.day.rules.name
    for turn, other in enumerate(sorted(set(rulebook_names()) - {own})[: 1 if timeline.day.crowd else None]):
        language = LANGUAGES[turn % len(LANGUAGES)]
        result = skontro("compare", name, "--rules", own, "--rules", other, "--lang", language)
        is_named = Words(language).rulebook(other) in result.stdout
        assert is_named or (result.exit_code == 2 and "day.toml:" in result.stderr), other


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
