"""What the panels of the floor screen show: a session, and the person's place in it."""

import gc
from collections.abc import Collection, Sequence

from msgspec.structs import replace

from skontro.core.day import Day, Note
from skontro.core.files.faults import Fault, Place
from skontro.core.files.language import Language
from skontro.core.files.recorder import Recorder
from skontro.core.files.recording import Recording
from skontro.core.floor.calculation import Calculation
from skontro.core.floor.view import FloorView
from skontro.core.journal import Entry, Origin, Tell
from skontro.core.market.commands import Command
from skontro.core.market.events import Announced, Called, Corrected, Event, Interrupted, Priced, Rejected
from skontro.core.market.moment import time_text
from skontro.core.market.price import Price
from skontro.core.market.terms import Seat
from skontro.core.training.agenda import Duty
from skontro.core.training.coach import Level
from skontro.core.training.session import Session
from skontro.core.training.sights import Ground, View
from skontro.core.training.take import Take

from .channels import Channel, Channels
from .narrator import Narrator
from .playback import REAL_SPEED, USUAL_SPEED, Playback
from .reports.board import Board
from .reports.ladder import LadderRow, ladder_rows
from .reports.ledger import Ledger
from .text.words import plain

LONG_DAY = 5000


class Desk:
    def __init__(self, take: Take, speed: float = USUAL_SPEED, level: Level = Level.GUIDED) -> None:
        day = self.day = take.day
        self.take = take
        self.channels = Channels()
        is_as_written = not any(entry.origin is Origin.PERSON for entry in take.entries)
        self.narrator = Narrator(day.notes if is_as_written else ())
        self.playback = Playback(take, self.narrator, speed)
        self.recorder: Recorder | None = None
        self.board = Board(day.instruments)
        self.names = {instrument.symbol: plain(instrument.name) for instrument in day.instruments}
        self.language = Language(
            self.names, {instrument.symbol: instrument.last for instrument in day.instruments}
        )
        self.symbol_width = max(map(len, self.names))
        self.highlight: Priced | Announced | None = None
        self.selected = next(iter(self.kept), day.instruments[0].symbol)
        self.picked: Price | None = None
        """The price on which the cursor stands in the Skontro."""
        self.duty: Duty | None = None
        self.choice: Command | None = None
        """What the person could do now without having to."""
        self.message: tuple[str, str] | None = None
        """An answer to the last line, and its style."""
        self.warning: Fault | None = None
        """To be told when the screen opens."""
        self.refusal: Rejected | None = None
        self.flashing = False
        self.level = Level.GUIDED
        self.hints = 0
        """How many the trainee has asked for at this step."""
        self.hints_in_all = 0
        self.revealed = False
        self.hides_book = self.hides_answer = False
        self._on_board = 0

        self.set_level(level)
        self.take_in([], follow=False)
        self.joined_at = self.session.now
        if len(take.entries) > LONG_DAY:
            gc.freeze()  # Or the collector would walk the whole journal in the middle of some seek.

    @classmethod
    def playing(cls, day: Day, seat: Seat, level: Level = Level.GUIDED, keep: Collection[str] = ()) -> "Desk":
        take = Take(day)
        take.lead_in()
        take.take_seat(seat, keep or (day.keep if seat is Seat.SKONTROFUEHRER else ()))
        return cls(take, level=level)

    @classmethod
    def watching(
        cls, day: Day, speed: float = USUAL_SPEED, recorded: Sequence[Entry] = (), tell: Tell | None = None
    ) -> "Desk":
        """From where a person would join, or did."""
        take = Take(day, recorded, tell)
        if recorded:
            take.seek(
                next((place for place, entry in enumerate(recorded, 1) if entry.origin is Origin.SEAT), 1)
            )
        else:
            take.lead_in()
            start = take.session.now
            take.play_to_end(tell)
            take.seek_time(start)
        return cls(take, speed)

    @classmethod
    def going_on(cls, recording: Recording, tell: Tell | None = None) -> "Desk":
        """In the same file, unless today's rules would have made the day go otherwise."""
        take = Take(recording.day, recording.entries, tell)
        differs_from = take.differs_from
        take.go_on()
        desk = cls(
            take, level=next((level for level in Level if level == recording.label.level), Level.GUIDED)
        )
        desk.recorder = Recorder(recording.day, recording.label, recording.path, len(recording.entries))
        if differs_from is not None:
            time = time_text(recording.entries[differs_from].command.at)[:8]
            desk.warning = Fault("goes-on-earlier", time=time).at(Place(str(recording.path)))
        desk.playback.paused = not desk.playback.is_waiting
        return desk

    @property
    def session(self) -> Session:
        return self.take.session

    @property
    def seat(self) -> Seat:
        return Seat.SPECTATOR if self.take.is_watched else self.session.seat

    @property
    def kept(self) -> list[str]:
        return [] if self.take.is_watched else self.session.kept

    @property
    def view(self) -> View:
        return self.view_of(self.selected)

    @property
    def floor_calculation(self) -> Calculation | None:
        return view.calculation if (view := self.floor_of(self.selected)) else None

    @property
    def is_book_closed(self) -> bool:
        return self.hides_book or self.seat is Seat.TRADER

    @property
    def talk(self) -> Channel:
        return self.channels.open_talk if self.is_book_closed else self.channels.talk

    @property
    def explainable(self) -> Channel:
        return self.channels.open_explainable if self.is_book_closed else self.channels.explainable

    @property
    def tape(self) -> Channel:
        return self.channels.tape

    @property
    def ledger(self) -> Ledger:
        ledger = Ledger()
        for event in self.take.events[: self.take.event_count]:
            if self.seat is not Seat.TRADER or self.session.may_hear(event):
                ledger.note(event)
        return ledger

    @property
    def note(self) -> Note | None:
        note = self.narrator.current(self.session.now) if self.seat is Seat.SPECTATOR else None
        return (
            note if note and (note.symbol in (None, self.selected) or note.at == self.session.now) else None
        )

    @property
    def question(self) -> Note | None:
        return self.narrator.open_question(self.session.now) if self.note else None

    @property
    def shows_answer(self) -> bool:
        if self.seat is Seat.SKONTROFUEHRER:
            return self.revealed or (self.level is Level.GUIDED and not self.hides_answer)
        return not (self.hides_answer or self.question)

    @property
    def ladder(self) -> list[LadderRow]:
        calculation = self.floor_calculation
        if calculation is None:
            return []
        if self.shows_answer:
            return ladder_rows(calculation, [self.picked])
        rows = ladder_rows(replace(calculation, price=None), [self.picked])
        return [LadderRow(row.price, buy=row.buy, sell=row.sell) for row in rows]

    @property
    def anchor(self) -> Price | None:
        """The price around which the Skontro is shown."""
        calculation = self.floor_calculation
        return (calculation.price if calculation and self.shows_answer else None) or self.view.last

    def floor_of(self, symbol: str) -> FloorView | None:
        """None on the electronic market."""
        return view if isinstance(view := self.view_of(symbol), FloorView) else None

    def view_of(self, symbol: str) -> View:
        return self.session.view(symbol, Seat.TRADER if self.is_book_closed else Seat.SPECTATOR)

    def ground_of(self, event: Event) -> Ground | None:
        return None if self.is_book_closed else self.take.ground_of(event)

    def take_seat(self, seat: Seat, symbols: Collection[str] = ()) -> None:
        was_watched = self.take.is_watched
        self.take.take_seat(seat, symbols)
        self.joined_at = self.session.now if was_watched else self.joined_at
        self.playback.paused = self.playback.paused and not was_watched

    def set_level(self, level: Level) -> None:
        if Level.REAL in (level, self.level) and self.seat is Seat.SKONTROFUEHRER:
            self.playback.waits = level is not Level.REAL
            self.playback.speed = REAL_SPEED if level is Level.REAL else USUAL_SPEED
        self.level, self.revealed, self.hints = level, False, 0

    def take_in(self, events: list[Event], follow: bool) -> None:
        """`follow` lets the Skontro turn to the instrument that needs attention."""
        self.channels.follow(self.take)
        self._keep_board()
        if follow and self.seat is Seat.SPECTATOR:
            called = (event.symbol for event in reversed(events) if isinstance(event, Called | Interrupted))
            note = self.note if self.note and self.note.at == self.session.now else None
            self.select((note and note.symbol) or next(called, self.selected))
        choices = map(self.session.choice, self.kept if self.playback.holding else ())
        self.choice = next(filter(None, choices), None)
        before, self.duty = self.duty, None if self.take.is_watched else self.session.duty()
        if self.duty and (before is None or _task(before) != _task(self.duty)):
            self.hints = 0
            if follow:
                self.select(self.duty.command.symbol)

    def select(self, symbol: str) -> None:
        if symbol != self.selected:
            self.selected, self.picked, self.revealed = symbol, None, False

    def select_neighbour(self, step: int) -> None:
        symbols = list(self.names)
        self.select(symbols[(symbols.index(self.selected) + step) % len(symbols)])

    def walk(self, step: int) -> None:
        """Move the cursor to the next higher or lower row of the Skontro."""
        start = self.picked or self.anchor or 0
        prices = [row.price for row in self.ladder if row.price and (row.price - start) * step > 0]
        if self.view.sees_book:
            self.picked = min(prices, key=lambda price: abs(price - start), default=start or None)

    def _keep_board(self) -> None:
        events = self.channels.board
        if len(events) < self._on_board:
            self.board, self.highlight, self._on_board = Board(self.day.instruments), None, 0
        for event in events[self._on_board :]:
            self.board.note(event)
            if isinstance(event, Priced | Announced | Corrected):
                self.highlight = None if isinstance(event, Corrected) else event
                self.revealed = self.revealed and event.symbol != self.selected
        self._on_board = len(events)


def _task(duty: Duty) -> tuple[type, str]:
    return type(duty.command), duty.command.symbol
