import pytest

from skontro.tui.app import SkontroApp
from skontro.tui.settings import Settings

from screen import in_event_loop


@pytest.mark.parametrize(
    "name", ["Anna 😀", "👩‍👩‍👧", 'O"Neil \\ # = [x]', "𠮷田", "a\x7fb\tc", r"\ud83d\ude00"]
)
def test_any_name_is_kept(name):
    Settings().remember("trainee", name)
    Settings().remember("theme", "amber")
    again = Settings()
    assert (again.fault, again.get("trainee"), again.get("theme")) == (None, name, "amber")


def test_settings_that_an_emoji_ruined_open_again(home):
    home.mkdir()
    (home / "settings.toml").write_text(
        '"format" = 1\n"theme" = "amber"\n"trainee" = "Anna \\ud83d\\ude00"\n'
    )
    assert (Settings().get("trainee"), Settings().get("theme")) == ("Anna 😀", "amber")


@in_event_loop
async def test_a_name_from_the_lobby_finds_its_progress_after_a_restart():
    app = SkontroApp("en")
    async with app.run_test() as pilot:
        await pilot.press("u")
        app.screen.query_one("Input").value = "Ju\u0308rgen 😀"
        await pilot.press("enter")
        app.progress.note_exam(40, 50)
    again = SkontroApp("en").progress
    assert (again.trainee, again.achievements().exams) == ("Jürgen 😀", [(40, 50)])


def test_a_name_on_the_command_line_may_be_in_another_encoding():
    progress = SkontroApp("en", trainee=b"J\xfcrgen".decode(errors="surrogateescape")).progress
    progress.note_exam(40, 50)
    assert progress.achievements().trainees == ["Jrgen"]
