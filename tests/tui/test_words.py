"""What a learner reads: no internal names, one language, and the way out."""

import re

import pytest

from skontro.core.files.samples import sample_days
from skontro.core.market.commands import Hinweis, News
from skontro.core.market.reasons import Facts, Reason
from skontro.core.market.terms import Level, Seat
from skontro.tui.app import SkontroApp
from skontro.tui.screens.floor import FloorScreen
from skontro.tui.text.words import Words

from screen import enter, floor_app, in_event_loop, text_of, words_of

SMALL = 80, 24
PAGES = (
    *("help", "why", "glossary", "rules", "orders", "kursblatt", "notes", "own", "log", "debrief", "desk"),
    *("curves", "commands"),
)


@pytest.mark.parametrize("language", ["en", "de"])
@pytest.mark.parametrize("seat", [Seat.SKONTROFUEHRER, Seat.TRADER, Seat.SPECTATOR])
@in_event_loop
async def test_the_floor_and_the_projector_show_the_way_out(language, seat):
    app = floor_app(seat=seat, language=language, level=Level.PRACTICE)
    async with app.run_test(size=SMALL) as pilot:
        await pilot.press("escape")
        assert "F10 Lobby" in words_of(app)
        await pilot.press("f11")
        assert re.search("F11 (Back|Zurück).*F10 Lobby", words_of(app))


@pytest.mark.parametrize("language", ["en", "de"])
@in_event_loop
async def test_all_that_opens_over_the_floor_shows_the_way_out(language):
    app = floor_app(language=language)
    async with app.run_test(size=SMALL) as pilot:
        assert "Enter begin" in words_of(app)
        await pilot.press("enter")
        for page in PAGES:
            await enter(pilot, page)
            await pilot.pause()
            assert not isinstance(app.screen, FloorScreen), page
            assert re.search("Esc (closes|schließt|Back|Zurück)", words_of(app)), page
            await pilot.press("escape")
            await pilot.pause()


@pytest.mark.parametrize("language", ["en", "de"])
@in_event_loop
async def test_all_that_opens_over_the_lobby_shows_the_way_out(language):
    app = SkontroApp(language)
    async with app.run_test(size=SMALL) as pilot:
        await pilot.pause()
        assert re.search("Q (Quit|Ende)", words_of(app))
        for key in ("enter", "u", "d", "e"):
            await pilot.press(key)
            await pilot.pause()
            assert "Esc " in text_of(app), key
            await pilot.press("escape")
            await pilot.pause()


@pytest.mark.parametrize("key", ["enter", "d", "e"])
@in_event_loop
async def test_ctrl_c_quits_from_an_answer_line(key):
    app = SkontroApp("en")
    async with app.run_test(size=SMALL) as pilot:
        await pilot.press(key)
        await pilot.pause()
        await pilot.press("ctrl+c")
        assert app.return_code == 0


@in_event_loop
async def test_the_german_desk_types_german_and_the_crowd_has_no_ids():
    app = floor_app("living-floor", language="de")
    async with app.run_test(size=SMALL) as pilot:
        await pilot.press("enter", *["f9"] * 6, "ctrl+o")
        assert "Rheinkasse" in words_of(app)
        assert not re.search(r"\bk\d", words_of(app))
        await pilot.press("escape", "ctrl+d")
        assert "nachricht SGM +8%" in words_of(app)
        assert "stimmung normal" in words_of(app)


def test_every_text_of_a_sample_days_script_has_both_languages():
    texts = [c.text for day in sample_days().values() for c in day.script if isinstance(c, News | Hinweis)]
    assert all(Words("en").scripted(text) != Words("de").scripted(text) for text in texts if text)


def test_a_quota_is_rounded_and_an_order_goes_by_its_bank():
    words = Words("en")
    assert words.quota(66_660_000) == "66.7 %"
    assert words.reason(Reason.ODD_REST, Facts(qty=20), "RWA", "k75", "Vogt").startswith("Vogt's order: ")
    assert words.order("k1", "Own Bank") == "#k1"


@pytest.mark.parametrize(("sign", "end"), [("+", "announcement +."), ("--", "announcement ./. ./.")])
def test_a_sentence_ends_in_one_dot(sign, end):
    assert Words("en")("why.swing", change="6 %", last=1, sign=sign).endswith(end)
