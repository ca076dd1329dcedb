from random import Random

from skontro.core.connection.alone import watching
from skontro.core.files.samples import load_day
from skontro.tui.control.display import Display
from skontro.tui.reports.board import Board


def test_the_kurstafel_after_any_seek_is_that_of_all_events_before_it(monkeypatch):
    monkeypatch.setattr("skontro.tui.control.boards.BETWEEN_COPIES", 3)
    connection = watching(load_day("year-end-2007"))
    display = Display(connection)
    for heard in Random(1).choices(connection.window.heard, k=15):
        connection.seek(heard.position)
        display.update()
        board = Board(display.day.instruments)
        for event in display.events:
            board.note(event)
        assert vars(display.board) == vars(board)
