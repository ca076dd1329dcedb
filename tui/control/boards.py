"""The Kurstafel at any point of a day, without going through all the prices before it."""

from collections.abc import Iterable, Sequence

from skontro.core.market.events import Announced, Corrected, DayStarted, Priced
from skontro.core.market.instrument import Instrument
from skontro.core.views import Heard

from ..reports.board import Board

BETWEEN_COPIES = 2000


class Standing:
    """After the first `count` of what goes on the board."""

    def __init__(self, board: Board, highlights: dict[str, Priced | Announced | None], count: int) -> None:
        self.board = board
        self.highlights = highlights
        self.count = count

    def copy(self) -> "Standing":
        return Standing(self.board.copy(), dict(self.highlights), self.count)

    def go_on(self, on_board: Sequence[Heard], count: int) -> "Standing":
        for heard in on_board[self.count : count]:
            self.board.note(event := heard.event)
            if isinstance(event, (Priced, Announced)):
                self.highlights[event.symbol] = event
            elif isinstance(event, Corrected):
                self.highlights[event.symbol] = None
            elif isinstance(event, DayStarted):
                self.highlights.clear()
        self.count = count
        return self


class Boards:
    def __init__(self, instruments: Iterable[Instrument], on_board: Sequence[Heard]) -> None:
        """`on_board` also holds what is to come, and may grow."""
        self._on_board = on_board
        self._copies = [Standing(Board(instruments), {}, 0)]
        self._shown = self._copies[0].copy()

    def at(self, count: int) -> Standing:
        while (following := self._copies[-1].count + BETWEEN_COPIES) <= len(self._on_board):
            self._copies.append(self._copies[-1].copy().go_on(self._on_board, following))
        nearest = self._copies[count // BETWEEN_COPIES]
        if not nearest.count <= self._shown.count <= count:
            self._shown = nearest.copy()
        return self._shown.go_on(self._on_board, count)
