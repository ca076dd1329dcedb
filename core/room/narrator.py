"""A day's notes, for those who watch it as it was written."""

from bisect import bisect_right
from operator import attrgetter

from ..day import Note
from ..market.moment import MINUTE, Moment

STAYS = 15 * MINUTE
BEFORE_A_QUESTION = 5 * MINUTE

_at = attrgetter("at")


class Narrator:
    def __init__(self, notes: tuple[Note, ...]) -> None:
        self.notes = notes
        self._answered: Note | None = None

    def current(self, now: Moment) -> Note | None:
        place = bisect_right(self.notes, now, key=_at)
        return self.notes[place - 1] if place and now - self.notes[place - 1].at <= STAYS else None

    def next_at(self, now: Moment) -> Moment | None:
        place = bisect_right(self.notes, now, key=_at)
        return self.notes[place].at if place < len(self.notes) else None

    def open_question(self, now: Moment) -> Note | None:
        """A question is open for as long as the clock stands at it."""
        note = self.current(now)
        return note if note and note.answer and note.at == now and note is not self._answered else None

    def is_about_to_ask(self, now: Moment, symbol: str) -> bool:
        """Then the sums would give the answer away."""
        first, end = (bisect_right(self.notes, at, key=_at) for at in (now, now + BEFORE_A_QUESTION))
        return any(note.answer and note.symbol in (None, symbol) for note in self.notes[first:end])

    def answer(self, now: Moment) -> None:
        self._answered = self.current(now)

    def ask_again(self) -> None:
        self._answered = None
