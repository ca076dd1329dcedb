"""The debrief, on scripted days and on results that are written out here."""

import threading

import pytest
from msgspec.structs import replace
from rich.console import Console
from rich.theme import Theme

from skontro.core.connection.window import Window
from skontro.core.market import commands as cmd
from skontro.core.market.moment import HOUR
from skontro.core.market.price import UNIT
from skontro.core.market.terms import Level, Seat, Side
from skontro.core.players.crowd.cast import Character
from skontro.core.training.dealings import Fill
from skontro.core.training.marks import Decision, Marks
from skontro.core.training.result import Secret, TurningPoint, result_of
from skontro.tui.palette import FOLDER, read_palette
from skontro.tui.reports import debrief
from skontro.tui.reports.decisions import decision_cells
from skontro.tui.text.words import Words

from screen import enter, floor_app, in_event_loop, skip_until, words_of
from support import SINGLE, make_day

NOON = 12 * HOUR
WIDE = cmd.Spanne(NOON, "X", 90 * UNIT, 110 * UNIT)
TIGHT = cmd.Spanne(NOON, "X", 100 * UNIT, 101 * UNIT)
CLIENT = cmd.ClientOrder(NOON, "X", Side.BUY, 100, None)
GOAL = "[[goal]]\ntext = 'Make no mistake'\nscore = 100"
SECOND = "[[instrument]]\nsymbol = 'Y'\nlast = '50'\ntick = '0.5'\n"


def printed(renderable):
    console = Console(width=200, theme=Theme(read_palette(FOLDER / "dark.toml").styles), color_system=None)
    with console.capture() as capture:
        console.print(renderable)
    return " ".join(capture.get().split())


def review(is_over=True, more="", **result):
    day = make_day(more=more)
    made = replace(result_of(day, Marks(""), Level.REAL, False), **result)
    return debrief.Review(day, made, is_over, is_trader=False, has_crowd=True)


@pytest.mark.parametrize(
    ("command", "right", "verdict", "expected"),
    [
        (
            WIDE,
            TIGHT,
            "wide",
            ("✗", "spanne X 90 110", "spanne X 100 101 – wider than customers put up with"),
        ),
        (TIGHT, TIGHT, "off-market", ("✗", "spanne X 100 101", "away from the market")),
        (WIDE, None, "vague", ("✗", "spanne X 90 110", "too wide to say anything")),
        (None, cmd.Call(NOON, "X"), "overdue", ("✗", "(X: nothing done)", "call X – traders had to press")),
        (None, CLIENT, "served", ("✓", "Client: Buy 100 X billigst", "the client was served in time")),
        (None, CLIENT, "gave-up", ("✗", "Client: Buy 100 X billigst", "buy 100 X – the client gave up")),
    ],
)
def test_a_verdict_is_given_as_the_reason_and_cites_no_rule(command, right, verdict, expected):
    failed = () if verdict == "served" else ("service",)
    decision = Decision(NOON, "X", command, right, failed=failed, verdicts=(verdict,))
    assert decision_cells(decision, make_day(), Words("en")) == ("12:00:00", *expected, "")


def test_the_story_names_the_other_side_the_worth_and_who_knew():
    fills = tuple(
        Fill(NOON, "X", Side.BUY, qty, 100 * UNIT, qty * 100 * UNIT, other, 95 * UNIT, 0)
        for other, qty in (("[b]Bank[/x]", 300), (None, 200), ("Vogt", 60), ("Kessler", 40))
    )
    told = review(
        turning_points=(TurningPoint(Decision(NOON, "X", TIGHT, TIGHT), -3000 * UNIT, fills),),
        secrets=(
            Secret(Character.WORKER, "Ruhrkredit", "X", Side.BUY),
            Secret(Character.INSIDER, "Kessler", "X", Side.SELL, NOON, -5 * UNIT),
        ),
    )
    english = printed(debrief.story(told, Words("en")))
    for text in (
        "[1] -3,000.00 DM 12:00:00 spanne X 100 101 You bought 600 X at 100.00. The true worth was 95.00.",
        "From Kessler 40 (hears the news first), [b]Bank[/x] 300, unnamed orders 200, others 60.",
        "X: knew beforehand of the news at 12:00, worth -5.00 %.",
        "Ruhrkredit works a large order Had to buy X all day.",
    ):
        assert text in english
    assert "Sie kauften 600 X zu 100,00." in printed(debrief.story(told, Words("de")))


def test_before_the_end_no_goal_is_missed_and_no_secret_is_told():
    early, words = review(is_over=False, more=GOAL), Words("en")
    assert "· Make no mistake" in printed(debrief.marks(early, words))
    assert "✗ Make no mistake" in printed(debrief.marks(review(more=GOAL), words))
    assert printed(debrief.story(early, words)) == "Who knew what is told when the day is over."


def test_a_long_day_begins_with_its_mistakes_and_lists_the_rest_when_asked():
    good, bad = Decision(NOON, "X", TIGHT, TIGHT), Decision(NOON, "X", WIDE, TIGHT, failed=("spanne",))
    long_day = review(decisions=(*[good] * 50, bad))
    short, whole = (printed(debrief.decisions(long_day, all_, Words("en"))) for all_ in (False, True))
    assert [(text.count("✓"), text.count("✗")) for text in (short, whole)] == [(0, 0), (50, 1)]
    assert "✗ spanne X 90 110 spanne X 100 101" in printed(debrief.mistakes(long_day, Words("en")))


@in_event_loop
async def test_a_turning_point_is_replayed_while_the_automatic_seat_still_plays(monkeypatch):
    may_finish, play = threading.Event(), Window.automatic_result
    monkeypatch.setattr(Window, "automatic_result", lambda self: may_finish.wait(120) and play(self))
    script = "11:00 buy 300 X 101 by=Vogt\n11:00 sell 200 X 101\n13:00 parallel X 103\n13:00 buy 50 Y 50"
    app = floor_app(make_day(script, more=SECOND, **SINGLE))
    async with app.run_test(size=(120, 36)) as pilot:
        floor = app.screen
        await enter(pilot, "keep X")
        await skip_until(pilot, "12:00:00")
        for line in ("call X", "taxe 100 101", "spanne 100 101", "sell 100 X 101 own", "skip", "fix"):
            await enter(pilot, line)
        await skip_until(pilot, "KURSBLATT DER")
        await pilot.press("escape", "2")
        assert "Money: -200.00 DM …" in words_of(app)
        assert (
            "[1] -200.00 DM 12:00:00 sell 100 X 101 own You sold 100 X at 101.00. To Vogt 100."
            in words_of(app)
        )
        floor.control.show("Y")
        await pilot.press("1", "1")
        may_finish.set()
        await pilot.pause()
        shown = floor.control.display
        assert (app.screen, shown.selected, shown.view.now % (24 * HOUR)) == (floor, "X", NOON - 1)
        await pilot.press("ctrl+s", "a")
        await app.workers.wait_for_complete()
        await pilot.pause()
        assert "Money: -200.00 DM 0.00 DM" in words_of(app)
        assert "You are 200.00 DM behind the automatic seat." in words_of(app)


@in_event_loop
async def test_the_trader_sees_each_client_against_the_days_average():
    script = "11:00 sell 100 101\n11:59 client buy 100\n11:59 client sell 50 120"
    app = floor_app(make_day(script, **SINGLE), Seat.TRADER)
    async with app.run_test(size=(120, 50)) as pilot:
        await skip_until(pilot, "Buy 100 X")
        await enter(pilot, "buy 100 101")
        await enter(pilot, "debrief")
        assert "11:59 Buy 100 X billigst 0 – – –" in words_of(app)
        assert "The result so far" in words_of(app)
        await pilot.press("escape")
        await skip_until(pilot, "KURSBLATT DER")
        await pilot.press("escape")
        for text in ("Money: +50.50 DM", "100 ✓ 101.00 101.00 0.00 %", "the client was served in time"):
            assert text in words_of(app)
        assert not any(text in words_of(app) for text in ("left undone", "Automatic", "Skontroführer"))
