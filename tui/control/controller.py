"""The floor screen's operations. One that an action names does what its key or typed word asks for."""

import time

from skontro.core.connection.protocol import ScreenConnection
from skontro.core.files.faults import Fault
from skontro.core.files.spelling import spell
from skontro.core.files.values import parse_price
from skontro.core.market.commands import Command, Enter, Fix, Shout, Spanne, Step, Taxe
from skontro.core.market.events import (
    Called,
    ClientOrdered,
    Event,
    Interrupted,
    Quoted,
    Rejected,
    SpanneGiven,
)
from skontro.core.market.moment import Moment
from skontro.core.market.price import UNIT, Price
from skontro.core.market.terms import Level, Seat
from skontro.core.training.coach import LAST_HINT
from skontro.core.views import Answer, DutyView, Heard

from ..choices import LEVELS, SEATS, chosen
from ..reports.guess import as_ladder, guess_text
from ..text.coaching import hint_text, refusal_text
from ..text.narration import ruling
from ..text.words import Words
from . import travel
from .clients import is_for_nobody, most_pressing
from .display import Display
from .due_step import matter_of
from .message import Message

ENTRIES_A_STEP = 20


class Controller:
    """An operation may raise a Fault. Whoever calls one calls `catch_up` afterwards."""

    def __init__(self, connection: ScreenConnection, words: Words) -> None:
        self.connection = connection
        self.display = Display(connection)
        self.words = words
        self.message: Message | None = None
        self._clock = connection.clock
        self._caught_up = self.display.view, self.display.channels.heard
        self._turn_began: float | None = None
        """In real time: since when the person has had a step to take, with nothing in the way."""

    @property
    def refusal(self) -> Heard | None:
        """The one that the message is about."""
        return self.message.refusal if self.message else None

    def catch_up(self, follow: bool = True, is_in_front: bool = True) -> list[Event]:
        """Returns what has just happened. `follow` lets a spectator's Skontro turn to the action."""
        display, (before, heard) = self.display, self._caught_up
        display.update()
        view = display.view
        self._caught_up = view, display.channels.heard
        new = (
            [each.event for each in heard[before.heard : view.heard]]
            if heard is display.channels.heard
            else []
        )
        if follow and view.seat is Seat.SPECTATOR:
            called = (event.symbol for event in reversed(new) if isinstance(event, Called | Interrupted))
            # On a large floor somebody is always calling.
            followed = (symbol for symbol in called if not display.is_large or symbol in display.day.keep)
            noted = view.note.symbol if view.note and view.note.is_new and view.now != before.now else None
            display.select(noted or next(followed, display.selected))
        rung = [event.symbol for event in new if isinstance(event, ClientOrdered)]
        is_quoted = any(isinstance(e, SpanneGiven | Quoted) and e.symbol == display.selected for e in new)
        has_stopped = view.clock.is_waiting and view.now != before.now and not is_quoted
        if follow and view.trading and (has_stopped or (rung and view.clock.is_waiting)):
            # Or an order without a symbol would go into another share.
            client = most_pressing(view.trading.clients, rung[-1] if rung else display.selected)
            if client:
                display.select(client.order.symbol)
        if self.message and not self.message.holds(display):
            self.forget_message()
        is_timed = is_in_front and view.clock.is_my_turn and not view.clock.is_paused
        self._turn_began = (self._turn_began or time.monotonic()) if is_timed else None
        return new

    def stop_timing(self) -> None:
        self._turn_began = None

    def speak(self, words: Words) -> None:
        self.words = words
        self.forget_message()

    def tell(self, text: str, style: str = "text", stays: bool = False) -> None:
        self.message = Message(text, style, stays=stays)

    def forget_message(self) -> None:
        self.message = None

    def send(self, line: str) -> bool:
        """Whether the exchange took it."""
        seconds = time.monotonic() - self._turn_began if self._turn_began else 0
        trading = self.display.view.trading
        answer = self.connection.send(line, self.display.selected, seconds)
        if is_taken := self._take(answer):
            self._turn_to(command := answer.command)
            if trading and isinstance(command, Enter) and is_for_nobody(command, trading.clients):
                self.message = self.message or Message(self.words("guide.client.for-nobody"), "warning")
        return is_taken

    def _take(self, answer: Answer) -> bool:
        """It leaves the selection alone, as the answer to a `fix` that has waited comes at any moment."""
        if answer.refusal and isinstance(refused := answer.refusal.event, Rejected):
            outcome = self.connection.window.explain(answer.refusal, self.display.focus).consequence
            text = f"✗ {refusal_text(refused, outcome, self.words)}"
            self.message = Message(text, "error bold", answer.refusal)
            return False
        self.message = Message(ruling(answer.remark, self.words), "warning") if answer.remark else None
        self._turn_began = None
        return True

    def _turn_to(self, command: Command) -> None:
        display = self.display
        is_traders = isinstance(command, Enter | Shout) and display.view.seat is Seat.TRADER
        if command.symbol and (is_traders or isinstance(command, Step)):
            display.select(command.symbol)
        if display.view.shows_answer or not isinstance(command, Taxe | Spanne):
            self.pick(None)

    def next_step(self) -> str:
        """Enter on an empty line: the step that is due, ready to send, or else on with the day."""
        view = self.display.view
        offered = view.duty if view.clock.is_my_turn else view.choice
        is_elsewhere = offered is not None and offered.symbol not in ("", self.display.selected)
        if view.is_looking_back and view.seat is not Seat.SPECTATOR:
            self.goto()
        elif view.note and view.note.is_question:
            self.answer()
        elif view.note and view.clock.is_paused:
            self.pause()
        elif offered is None or not (offered.command or view.clock.is_my_turn or is_elsewhere):
            self.skip()
        else:
            command = offered.command
            if not (command or is_elsewhere):
                self.skip()  # It says whose turn it is.
            if offered.symbol:
                self.display.select(offered.symbol)
            if command:
                return spell(command, self.words.german)
        return ""

    def start_over(self) -> None:
        self.forget_message()
        self.pick(None)

    # The clock

    def tick(self, seconds: float) -> None:
        if answer := self.connection.tick(seconds):
            self._take(answer)

    def pause(self) -> None:
        self._clock.is_paused ^= True
        self.forget_message()

    def skip(self) -> None:
        self.forget_message()
        view = self.display.view
        if view.duty and view.duty.command is None and view.clock.is_my_turn and not view.waiting_fix:
            self._say_whose_turn(view.duty)
        elif answer := self.connection.skip():
            self._take(answer)

    def _say_whose_turn(self, duty: DutyView) -> None:
        """Unless the step bar says so already, and more."""
        display = self.display
        if duty.symbol != display.selected:
            self.tell(self.words("screen.your-turn-elsewhere", symbol=duty.symbol))
        elif display.view.level is Level.REAL:
            is_overtaken = matter_of(duty, display) == "overtaken"
            self.tell(
                self.words("screen.overtaken" if is_overtaken else "screen.your-turn", symbol=duty.symbol)
            )

    def faster(self) -> None:
        self._clock.change_speed(1)

    def slower(self) -> None:
        self._clock.change_speed(-1)

    def speed(self, value: str = "") -> None:
        self._clock.set_speed(parse_price(value) / UNIT if value else None)

    def wait(self) -> None:
        self._clock.waits ^= True
        self.tell(self.words("screen.clock.waits" if self._clock.waits else "screen.clock.goes-on"))

    # Moving about in the day

    def forward(self, landmark: str = "") -> None:
        if self.display.view.is_live and not landmark:
            self.skip()
        else:
            self.seek(travel.following(self.display, landmark))

    def back(self, landmark: str = "") -> None:
        self.seek(travel.preceding(self.display, landmark))

    def goto(self, when: str = "") -> None:
        if not when and self.display.view.is_looking_back:
            self.seek(None)
        else:
            self.go_to(travel.moment_named(when, self.display.view.now))

    def go_to(self, moment: Moment) -> None:
        self.connection.go_to(moment)
        self._arrived()

    def read_on(self, seconds: float) -> bool:
        """In a long recording, for about so long. Returns whether there is more."""
        end = time.monotonic() + seconds
        while self.connection.read_on(ENTRIES_A_STEP):
            self.display.sort_what_is_heard()
            if time.monotonic() >= end:
                return True
        return False

    def seek(self, position: int | None) -> None:
        self.connection.seek(position)
        self._arrived()

    # Looking around

    def show(self, word: str = "") -> None:
        self.display.select(self.connection.language.symbol(word or self.display.selected))

    def next(self, step: int = 1) -> None:
        symbols = self.display.symbols
        self.display.select(symbols[(symbols.index(self.display.selected) + step) % len(symbols)])

    def previous(self) -> None:
        self.next(-1)

    def pick(self, price: Price | None) -> None:
        self.display.look(picked=price)

    def walk(self, step: int) -> None:
        """Move the cursor to the next higher or lower row of the Skontro."""
        display = self.display
        start = display.focus.picked or display.anchor or 0
        prices = [
            row.price for row in display.view.book.ladder if row.price and (row.price - start) * step > 0
        ]
        if display.view.sees_book:
            self.pick(min(prices, key=lambda price: abs(price - start), default=start or None))

    def book(self) -> None:
        if self.display.view.seat is Seat.TRADER:
            raise Fault("not-the-traders")
        self.display.look(hides_book=not self.display.focus.hides_book)

    def guess(self, words: str = "") -> None:
        """A suffix after the price is left for the answer: to judge it would give the price away."""
        display = self.display
        if display.view.seat is not Seat.SPECTATOR:
            raise Fault("not-your-seat")
        price = self.connection.language.parse(f"fix {words}", 0, display.selected)
        if not (rows := as_ladder(display.view.book)) or not isinstance(price, Fix) or price.price is None:
            raise Fault("missing-price" if rows else "nothing-to-try")
        self.pick(price.price)
        then = self.words("guide.suffix-later" if price.suffix else "guide.try-another")
        self.tell(f"{guess_text(rows, price.price, self.words)} {then}", "accent bold")

    def answer(self) -> None:
        note = self.display.view.note
        if note and note.is_question:
            self.start_over()
            self.connection.reveal(self.display.selected)
        else:
            self.display.look(hides_answer=not self.display.focus.hides_answer)

    # Seat, level and help

    def sums(self) -> None:
        self.connection.reveal(self.display.selected)
        self.display.look(hides_answer=False)

    def hint(self) -> None:
        if (hint := self.connection.hint()) is None:
            self.tell(self.words("coach.nothing-due"))
            return
        self.display.select(hint.symbol)
        text = hint_text(hint, self.words)
        self.tell(self.words("coach.hint", number=hint.number, of=LAST_HINT, text=text), "accent")

    def level(self, word: str = "") -> None:
        level = chosen(word, list(Level), self.display.view.level, LEVELS)
        self.connection.set_level(level)
        self.tell(self.words(f"screen.level.{level}"))

    def seat(self, word: str = "") -> None:
        """Stepping through them leaves out those that this day does not have."""
        current, in_use = self.display.view.seat, self.connection.seats()
        seats = [seat for seat in Seat if word or seat is current or seat in in_use]
        seat = self.connection.take_seat(chosen(word, seats, current, SEATS))
        self.display.look(hides_book=False)
        self.tell(self.words(f"screen.seat.{seat}"))

    def view(self, name: str = "") -> None:
        """A recorded class as one student saw it. Without a name, as the instructor did."""
        label = self.connection.window.see_as(name or None)
        self._arrived()
        self.tell(self.words("class.view-of", name=label) if label else self.words("screen.seat.spectator"))

    def keep(self, words: str = "") -> None:
        symbols = [self.connection.language.symbol(word) for word in words.split()] or [self.display.selected]
        seat = self.connection.take_seat(Seat.SKONTROFUEHRER, symbols)
        self.display.look(symbol=symbols[0], picked=None)
        said = (
            f"screen.{self.display.customs.form}.keeping"
            if seat is Seat.SKONTROFUEHRER
            else f"screen.seat.{seat}"
        )
        self.tell(self.words(said, symbols=" ".join(symbols)))

    def _arrived(self) -> None:
        display = self.display
        self.forget_message()
        display.update(picked=None)
        self._caught_up = display.view, display.channels.heard  # What was jumped over has not just happened.
        if display.view.duty and display.view.duty.symbol:
            display.select(display.view.duty.symbol)
        elif (
            not (display.view.is_live and display.view.kept)
            and display.talk
            and display.talk[-1].event.symbol
        ):
            display.select(display.talk[-1].event.symbol)
