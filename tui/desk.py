"""What the panels of the floor screen show: a session, and the person's place in it."""

from collections.abc import Collection

from msgspec.structs import replace

from skontro.core.day import Day
from skontro.core.files.language import Language
from skontro.core.floor.view import FloorView
from skontro.core.market.commands import Command
from skontro.core.market.events import Announced, Called, Corrected, Event, Priced
from skontro.core.market.price import Price
from skontro.core.training.agenda import Duty
from skontro.core.training.coach import Level
from skontro.core.training.seats import Seat
from skontro.core.training.session import Session

from .playback import REAL_SPEED, USUAL_SPEED, Playback
from .reports.board import Board
from .reports.ladder import LadderRow, ladder_rows
from .reports.ledger import Ledger
from .reports.tape import ON_TAPE
from .reports.why import EXPLAINABLE
from .text.narration import VOICES
from .text.words import plain


class Desk:
    def __init__(
        self,
        day: Day,
        seat: Seat,
        speed: float = USUAL_SPEED,
        level: Level = Level.GUIDED,
        keep: Collection[str] = (),
    ) -> None:
        self.day = day
        keep = keep or (day.keep if seat is Seat.SKONTROFUEHRER else ())
        self.session = Session(day)
        self.session.grounds = {}
        self.playback = Playback(self.session, speed)
        self.board = Board(day.instruments)
        self.names = {instrument.symbol: plain(instrument.name) for instrument in day.instruments}
        self.language = Language(self.names)
        self.symbol_width = max(map(len, self.names))
        self.talk: list[Event] = []
        self.tape: list[Event] = []
        self.explainable: list[Event] = []
        self.ledger = Ledger()
        self.highlight: Priced | Announced | None = None
        self.selected = next(iter(keep), day.instruments[0].symbol)
        self.picked: Price | None = None
        """The price on which the cursor stands in the Skontro."""
        self.duty: Duty | None = None
        self.choice: Command | None = None
        """What the person could do now without having to."""
        self.message: tuple[str, str] | None = None
        """An answer to the last line, and its style."""
        self.flashing = False
        self.level = Level.GUIDED
        self.hints = 0
        """How many the trainee has asked for at this step."""
        self.hints_in_all = 0
        self.revealed = False

        earlier = self.session.lead_in()
        self.session.take_seat(seat, keep)
        self.set_level(level)
        self.take_in(earlier, follow=False)
        self.joined_at = len(self.talk)

    @property
    def view(self) -> FloorView:
        return self.session.view(self.selected)

    @property
    def shows_answer(self) -> bool:
        return self.level is Level.GUIDED or self.revealed or self.session.seat is not Seat.SKONTROFUEHRER

    @property
    def ladder(self) -> list[LadderRow]:
        calculation = self.view.calculation
        if calculation is None:
            return []
        if self.shows_answer:
            return ladder_rows(calculation, [self.picked])
        rows = ladder_rows(replace(calculation, price=None), [self.picked])
        return [LadderRow(row.price, buy=row.buy, sell=row.sell) for row in rows]

    @property
    def anchor(self) -> Price | None:
        """The price around which the Skontro is shown."""
        calculation = self.view.calculation
        return (calculation.price if calculation and self.shows_answer else None) or self.view.last

    def set_level(self, level: Level) -> None:
        if Level.REAL in (level, self.level) and self.session.seat is Seat.SKONTROFUEHRER:
            self.playback.waits = level is not Level.REAL
            self.playback.speed = REAL_SPEED if level is Level.REAL else USUAL_SPEED
        self.level, self.revealed, self.hints = level, False, 0

    def take_in(self, events: list[Event], follow: bool) -> None:
        """`follow` lets the Skontro turn to the instrument that needs attention."""
        for event in filter(self.session.may_hear, events):
            self._note(event)
            if follow and isinstance(event, Called) and self.session.seat is Seat.SPECTATOR:
                self.select(event.symbol)
        choices = map(self.session.choice, self.names if self.playback.holding else ())
        self.choice = next(filter(None, choices), None)
        before, self.duty = self.duty, self.session.duty()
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

    def _note(self, event: Event) -> None:
        self.board.note(event)
        self.ledger.note(event)
        if isinstance(event, Priced | Announced | Corrected):
            self.highlight = None if isinstance(event, Corrected) else event
            self.revealed = self.revealed and event.symbol != self.selected
        if type(event) in VOICES:
            self.talk.append(event)
        if isinstance(event, ON_TAPE):
            self.tape.append(event)
        if isinstance(event, EXPLAINABLE):
            self.explainable.append(event)


def _task(duty: Duty) -> tuple[type, str]:
    return type(duty.command), duty.command.symbol
