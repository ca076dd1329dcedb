"""What the panels of the floor screen show: a session, and the person's place in it."""

from skontro.core.day import Day
from skontro.core.files.language import Language
from skontro.core.floor.view import FloorView
from skontro.core.market.events import Announced, Called, Corrected, Event, Priced
from skontro.core.market.price import Price
from skontro.core.training.seats import Seat
from skontro.core.training.session import Duty, Session

from .playback import Playback
from .reports.board import Board
from .reports.ladder import ladder_rows
from .reports.ledger import Ledger
from .reports.tape import ON_TAPE
from .text.narration import VOICES
from .text.words import plain


class Desk:
    def __init__(self, day: Day, seat: Seat, speed: float) -> None:
        self.day = day
        self.session = Session(day)
        self.playback = Playback(self.session, speed)
        self.board = Board(day.instruments)
        self.names = {instrument.symbol: plain(instrument.name) for instrument in day.instruments}
        self.language = Language(self.names)
        self.symbol_width = max(map(len, self.names))
        self.talk: list[Event] = []
        self.tape: list[Event] = []
        self.ledger = Ledger()
        self.highlight: Priced | Announced | None = None
        self.selected = day.instruments[0].symbol
        self.picked: Price | None = None
        """The price on which the cursor stands in the Skontro."""
        self.duty: Duty | None = None
        self.message: tuple[str, str] | None = None
        """An answer to the last line, and its style."""
        self.flashing = False

        self.take_in(self.session.lead_in(), follow=False)
        self.joined_at = len(self.talk)
        self.session.take_seat(seat)

    @property
    def view(self) -> FloorView:
        return self.session.view(self.selected)

    def take_in(self, events: list[Event], follow: bool) -> None:
        """`follow` lets the Skontro turn to the instrument that needs attention."""
        for event in events:
            self.board.note(event)
            self.ledger.note(event)
            if isinstance(event, Priced | Announced | Corrected):
                self.highlight = None if isinstance(event, Corrected) else event
            if type(event) in VOICES:
                self.talk.append(event)
            if isinstance(event, ON_TAPE):
                self.tape.append(event)
            if follow and isinstance(event, Called) and self.session.seat is Seat.SPECTATOR:
                self.select(event.symbol)
        before, self.duty = self.duty, self.session.duty()
        is_new = self.duty is not None and (before is None or _task(before) != _task(self.duty))
        if self.duty and is_new and follow:
            self.select(self.duty.command.symbol)

    def select(self, symbol: str) -> None:
        if symbol != self.selected:
            self.selected, self.picked = symbol, None

    def select_neighbour(self, step: int) -> None:
        symbols = list(self.names)
        self.select(symbols[(symbols.index(self.selected) + step) % len(symbols)])

    def walk(self, step: int) -> None:
        """Move the cursor to the next higher or lower row of the Skontro."""
        calculation = self.view.calculation
        if calculation is None:
            return
        start = self.picked or calculation.price or calculation.setting.last or 0
        prices = [
            row.price for row in ladder_rows(calculation) if row.price and (row.price - start) * step > 0
        ]
        self.picked = min(prices, key=lambda price: abs(price - start), default=start or None)


def _task(duty: Duty) -> tuple[type, str]:
    return type(duty.command), duty.command.symbol
