import time
from datetime import date

from skontro.core.files.progress import Standing
from skontro.core.market.terms import Level, Seat
from skontro.tui.app import SkontroApp
from skontro.tui.reports.exercise import answer_text
from skontro.tui.screens.drill import DrillScreen
from skontro.tui.screens.exam import ExamScreen

from lessons import right_line
from screen import enter, floor_app, in_event_loop, skip_until, text_of, until, words_of
from support import SINGLE, make_day

LARGE = (120, 50)
TWO_COLUMNS = (200, 55)
BOOK = "11:00 buy 400 101 by=Vogt id=v\n11:00 sell 200 100\n11:00 sell 100 101"


async def finish(pilot):
    await skip_until(pilot, "KURSBLATT DER", "enter")
    await pilot.press("escape")


@in_event_loop
async def test_a_day_played_by_enter_alone_earns_nothing_and_no_tick():
    app = floor_app()
    async with app.run_test(size=TWO_COLUMNS) as pilot:
        await finish(pilot)
        for text in (
            "Score: 0 of 100",
            "They earn nothing; else your score would be 100.",
            "✗ Fix three Kassakurse",
            "○ call RWA (right, with help)",
        ):
            assert text in words_of(app)
    assert app.progress.achievements().lessons == {"first-kassakurs": Standing(0, False)}


@in_event_loop
async def test_the_debrief_begins_with_the_mistakes_beside_the_right_answers():
    app = floor_app(make_day(BOOK, **SINGLE), level=Level.PRACTICE)
    async with app.run_test(size=LARGE) as pilot:
        await pilot.press("f9", "enter")
        assert app.screen.prompt.value == ""
        for line in ("call", "taxe 100 101", "spanne 100 101", "skip", "fix 100 bG", "fix 101 bG"):
            await enter(pilot, line)
        await finish(pilot)
        told = words_of(app)
        assert told.index("✗ fix X 100 bG fix X 101 bG") < told.index("The day's result")
        await pilot.press("end")
        await until(pilot, lambda: "○ fix X 101 bG (right, at the" in words_of(app))
        await pilot.press("d")
        assert "Which Kassakurs does this book give?" in words_of(app)


@in_event_loop
async def test_a_lesson_from_the_lobby_shows_its_panels_in_turn_and_leads_to_the_next():
    app = SkontroApp("de")
    async with app.run_test(size=(80, 24)) as pilot:
        await pilot.press("enter")
        await until(pilot, lambda: "Düsseldorf, 1994" in words_of(app))
        seen = []
        for _ in range(9):
            seen.append([word in text_of(app).splitlines()[2] for word in ("Limit", "Verk.", "ΣGeld")])
            await pilot.press("enter")
        assert (seen[0], seen[2], seen[5], seen[8]) == ([0, 0, 0], [1, 0, 0], [1, 1, 0], [1, 1, 1])
        await pilot.press("f9", "f9")
        control = app.screen.control
        while not control.tutor.is_over:
            assert not (control.tutor.wants_answer and "ΣGeld" in text_of(app).splitlines()[2])
            app.screen.line.value = right_line(control) if control.tutor.wants_answer else ""
            await pilot.press("enter")
        assert "✓ Bestanden" in words_of(app)
        await pilot.press("enter")
        await until(pilot, lambda: "Lektion 2" in words_of(app))
        await pilot.press("f9", "f9", "escape")
        await until(pilot, lambda: "1✓ Geld, Brief" in words_of(app))
        assert app.screen._entry.name == "call"
    assert app.progress.achievements().lessons == {"book": Standing(100, True), "call": Standing(0, False)}


@in_event_loop
async def test_practice_hides_the_answer_until_it_is_asked_for():
    app = floor_app(make_day(BOOK, **SINGLE), level=Level.PRACTICE)
    async with app.run_test(size=LARGE) as pilot:
        await pilot.press("f9", "f2", "f3")
        assert app.screen.prompt.value == "taxe X "
        for line in ("taxe 100 101", "spanne 100 101", "skip", "fix"):
            await enter(pilot, line)
        assert "name the price and its suffix" in words_of(app)
        await enter(pilot, "fix 100 bG")
        assert "At 100.00, 100 fewer would trade. Vogt (#v) would be passed over for 100." in words_of(app)
        await pilot.press("f6")
        assert "300" not in text_of(app)
        await pilot.press("escape", "f12", "f12")
        assert "buyers want 400 and sellers offer 300" in words_of(app)
        assert "As it stands" not in text_of(app)
        await pilot.press("f12")
        assert "Type “fix X 101 bG”" in words_of(app)
        assert "As it stands 101.00 bG" in words_of(app)


@in_event_loop
async def test_the_real_level_gives_no_help_and_does_not_wait():
    app = floor_app(make_day(BOOK, **SINGLE), level=Level.REAL)
    async with app.run_test(size=LARGE) as pilot:
        for key in ("f12", "ctrl+f", "f6"):
            await pilot.press("escape", key)
            assert "you find the answer yourself" in words_of(app)
        assert not app.screen.control.display.view.clock.waits


@in_event_loop
async def test_why_explains_a_fill_with_its_arithmetic_and_leafs_back():
    app = floor_app(make_day(BOOK + "\n11:00 buy 200 101 id=w\n11:00 buy 1 0.1", **SINGLE), Seat.SPECTATOR)
    async with app.run_test(size=LARGE) as pilot:
        await skip_until(pilot, "101.00 bG on 300")
        await enter(pilot, "why w")
        assert "200 × 300 / 600 = 100.00" in words_of(app)
        assert "less trades" in words_of(app)
        await pilot.press("left")
        assert "A limit off the tick is rounded" in words_of(app)


@in_event_loop
async def test_changing_to_the_traders_seat_closes_the_book():
    app = floor_app(make_day(BOOK + "\n11:59 client buy 100", **SINGLE))
    async with app.run_test(size=LARGE) as pilot:
        await enter(pilot, "seat händler")
        await pilot.press("f9")
        assert "Buy 100 X billigst 100 open" in words_of(app)
        assert "ΣGeld" not in text_of(app)
        for line, answer in (("cancel v", "You have no order #v"), ("call", "The Händler cannot do that")):
            await enter(pilot, line)
            assert answer in words_of(app)
        await enter(pilot, "buy 100")
        await skip_until(pilot, "billigst ✓")
        assert "with 50.50 commission" in words_of(app)


@in_event_loop
async def test_a_random_day_and_the_glossary_are_one_key_away():
    app = SkontroApp("de")
    async with app.run_test(size=LARGE) as pilot:
        await pilot.press("m", "n")
        assert (app.screen.control.display.day.crowd.mood, "Zufallstag" in text_of(app)) == ("lively", True)
        await pilot.press("ctrl+g")
        assert "Ich verkaufe zu Deinem Geld." in words_of(app)


async def answer(pilot, exercise):
    right = exercise.answer
    typed = (
        str(right + 1)
        if exercise.choices
        else right.isoformat()
        if isinstance(right, date)
        else answer_text(exercise, right, pilot.app.words)
    )
    pilot.app.screen.query_one("Input").value = typed
    await pilot.press("enter")


@in_event_loop
async def test_the_drill():
    app = SkontroApp("en", lambda: DrillScreen("price", seed=1))
    async with app.run_test(size=LARGE) as pilot:
        await pilot.press("x", "enter")
        assert "is not a number" in words_of(app)
        await answer(pilot, app.screen.exercise)
        assert "✓ Right" in words_of(app)
        await pilot.press("enter", "1", "enter")
        assert "✗ You said 1.00" in words_of(app)
        assert "1 of 2 right" in words_of(app)
    assert app.progress.achievements().answers == {"price": [False, True]}


@in_event_loop
async def test_the_exam_ends_with_its_time_and_is_reviewed():
    app = SkontroApp("en", lambda: ExamScreen(seed=1))
    async with app.run_test(size=LARGE) as pilot:
        await pilot.press("enter", "ctrl+g")
        exam = app.screen
        for exercise in exam.exercises[:38]:
            await answer(pilot, exercise)
        await pilot.press("f10")
        assert "Unanswered: 12 of 50" in words_of(app)
        await pilot.press("ctrl+p")
        exam.ends_at = time.monotonic()
        await until(pilot, lambda: "Passed: 38 of 50, 76 %" in words_of(app))
        assert "The time is up" in words_of(app)
        await pilot.press("enter")
        assert "Question 39" in text_of(app)
    assert app.progress.achievements().exams == [(38, 50)]
