"""The lobby's random day."""

from skontro.core.day import LANGUAGES
from skontro.core.files.rulebooks import rulebook_names
from skontro.core.market.terms import Seat
from skontro.tui.app import SkontroApp
from skontro.tui.text.words import Words

from screen import in_event_loop, words_of


def test_every_rulebook_and_seat_is_explained():
    keys = [f"lobby.{table}.{name}" for table in ("title", "about") for name in rulebook_names()]
    keys += [f"lobby.{market}.{seat}" for market in ("floor", "screen") for seat in Seat]
    assert [key for key in keys for language in LANGUAGES if not Words(language).has(key)] == []


@in_event_loop
async def test_a_key_chooses_the_rulebook_by_a_plain_name():
    app = SkontroApp("en")
    async with app.run_test(size=(80, 24)) as pilot:
        assert "B Trading floor 1994" in words_of(app)
        await pilot.press("b", "b")
        assert "▶ Quotrix dealer 2007" in words_of(app)
        assert "quotrix-2007" not in words_of(app)
        await pilot.press("enter")
        assert app.screen.control.display.day.rules.name == "quotrix-2007"


@in_event_loop
async def test_the_day_is_cut_to_the_seat_and_the_seat_to_the_rulebook():
    app = SkontroApp("en")
    async with app.run_test(size=(120, 36)) as pilot:
        await pilot.press(*"s" * (list(Seat).index(Seat.ISSUER) - list(Seat).index(Seat.SKONTROFUEHRER)), "n")
        shown = app.screen.control.display
        assert (shown.view.seat, shown.day.instruments[0].kind) == (Seat.ISSUER, "warrant")
        await pilot.press("f10")
        await pilot.pause()
        await pilot.press(*"bbbb", "n")
        shown = app.screen.control.display
        assert (shown.view.seat, shown.day.instruments[0].kind) == (Seat.SKONTROFUEHRER, "certificate")
