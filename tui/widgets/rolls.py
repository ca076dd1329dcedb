"""The two panels that roll upward: the floor's talk and the tape. Only what is in sight is drawn."""

from collections.abc import Sequence
from functools import lru_cache

from textual import events
from textual.message import Message

from skontro.core.market.terms import Seat
from skontro.core.views import Heard

from ..control.display import Display
from ..control.speakers import YOU, utterance
from ..reports.tape import tape_line
from ..text.words import Words
from .day_panel import DayPanel
from .panel import Row, clipped, fit, restyled, row_width, wrap

ROOM_FOR_COLUMNS = 48
ROOM_FOR_TAPE = 44
LONGEST_NAME = 22
ENTRIES_KEPT = 200


class Roll(DayPanel):
    class Asked(Message):
        def __init__(self, heard: Heard) -> None:
            super().__init__()
            self.heard = heard

    _in_line: tuple[int, ...] = ()
    """The entry in each line, for the mouse."""
    _held_at: int | None = None
    """While the user looks back: how many entries there are down to the last one in sight."""

    @property
    def entries(self) -> Sequence[Heard]:
        raise NotImplementedError

    def entry_rows(self, index: int, width: int) -> list[Row]:
        raise NotImplementedError

    def rows(self, width: int, height: int) -> list[Row]:
        rows: list[Row] = []
        shown: list[int] = []
        for index in reversed(range(self._end)):
            if len(rows) >= height:
                break
            lines = self.entry_rows(index, width)
            rows[:0], shown[:0] = lines, [index] * len(lines)
        self._in_line = tuple(shown[-height:])
        return rows[-height:]

    def on_mouse_scroll_up(self) -> None:
        self.roll(-1)

    def on_mouse_scroll_down(self) -> None:
        self.roll(1)

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        if offset and offset.y < len(self._in_line):
            self.post_message(self.Asked(self.entries[self._in_line[offset.y]]))

    def roll(self, entries: int) -> None:
        end = max(1, self._end + entries)
        self._held_at = end if end < len(self.entries) else None
        self.redraw()

    @property
    def newer(self) -> str:
        count = len(self.entries) - self._end
        return self.words("screen.newer", count=count) if count else ""

    @property
    def _end(self) -> int:
        return min(self._held_at or len(self.entries), len(self.entries))


class Talk(Roll):
    def __init__(self, shown: Display) -> None:
        super().__init__(shown)
        self._worded = lru_cache(ENTRIES_KEPT)(self._word)

    @property
    def entries(self) -> Sequence[Heard]:
        return self.shown.talk

    def titles(self) -> tuple[str, str]:
        return self.words(f"screen.{self.shown.customs.form}.talk"), self.newer

    def entry_rows(self, index: int, width: int) -> list[Row]:
        view = self.shown.view
        return self._worded(self.entries[index], width, self.words, view.seat, view.kept)

    def _word(self, heard: Heard, width: int, words: Words, _seat: Seat, _kept: object) -> list[Row]:
        """The seat and its instruments decide who is named, so they are part of what is cached."""
        said = utterance(heard, self.shown, words)
        speaker = fit(said.name or words.term(f"voice.{said.voice}"), min(LONGEST_NAME, width // 2)).rstrip()
        style = "bold" if said.voice == YOU else "muted"
        if width > ROOM_FOR_COLUMNS:
            head, indent = [(f"{words.time(heard.event.at)} ", "muted"), (f"{speaker:<10} ", style)], 20
        else:
            head, indent = [(f"{speaker} ", style)], 2
        first, *rest = wrap(said.text, width - indent, taken=row_width(head) - indent)
        return [[*head, (first, said.tone)], *([(" " * indent + line, said.tone)] for line in rest)]


class Tape(Roll):
    @property
    def entries(self) -> Sequence[Heard]:
        return self.shown.channels.tape

    def titles(self) -> tuple[str, str]:
        return self.words("screen.tape"), self.newer

    def entry_rows(self, index: int, width: int) -> list[Row]:
        row = [(" ", ""), *tape_line(self.entries[index].event, self.words, self.shown.symbol_width)]
        if width < ROOM_FOR_TAPE:
            _, (time, style), *rest = row
            row = [
                (time[:5], style),
                *((f" {' '.join(text.split())}", ink) for text, ink in rest if text.strip()),
            ]
            row = row if row_width(row[:4]) <= width else row[1:]
        row = clipped(row, width) if len(row) > 3 else row
        is_fresh = self.shown.is_flashing and index == len(self.entries) - 1
        return [restyled(row, "bold on-band", width) if is_fresh else row]
