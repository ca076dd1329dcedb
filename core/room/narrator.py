"""A day's notes, for those who watch it as it was written."""

from bisect import bisect_right

from ..day import Note
from ..market.moment import MINUTE, Moment

STAYS = 15 * MINUTE


class Narrator:
    def __init__(self, notes: tuple[Note, ...]) -> None:
        self.notes = notes
        self._answered: Note | None = None

    def current(self, now: Moment) -> Note | None:
        place = bisect_right(self.notes, now, key=lambda note: note.at)
        return self.notes[place - 1] if place and now - self.notes[place - 1].at <= STAYS else None

    def next_at(self, now: Moment) -> Moment | None:
        place = bisect_right(self.notes, now, key=lambda note: note.at)
        return self.notes[place].at if place < len(self.notes) else None

    def open_question(self, now: Moment) -> Note | None:
        """A question is open for as long as the clock stands at it."""
        note = self.current(now)
        return note if note and note.answer and note.at == now and note is not self._answered else None

    def answer(self, now: Moment) -> None:
        self._answered = self.current(now)

    def ask_again(self) -> None:
        self._answered = None
