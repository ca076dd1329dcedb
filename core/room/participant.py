"""One person in the room."""

from ..journal import ALONE, HOUSE
from ..market import events as ev
from ..market.commands import Accept, Command, Compensate, Enter
from ..market.terms import OFFICIALS, Level, Seat
from ..training.coach import Help
from ..training.dealings import Dealings
from ..training.marks import Marks
from .trader_account import TraderAccount


class Participant:
    def __init__(
        self, name: str, bank: str = HOUSE, is_instructor: bool = False, level: Level = Level.GUIDED
    ) -> None:
        self.name = name
        self.bank = bank
        self.is_instructor = is_instructor
        """Whoever plays alone is their own."""
        self.seat = Seat.SPECTATOR
        self.symbols: tuple[str, ...] = ()
        """The instruments at which they have the seat's duties."""
        self.level = self.easiest_level = level
        self.has_staged = False
        self.marks = Marks(name)
        self.help = Help()
        self.account = TraderAccount()
        self.dealings = Dealings()
        self.order_ids: set[str] = set()
        """As the exchange has them, in lower case."""
        self._prefix = "" if name == ALONE else f"{name}/"

    @property
    def has_full_powers(self) -> bool:
        """As the Händler even an instructor is only that, or there would be nothing to learn."""
        return self.is_instructor and self.seat is not Seat.TRADER

    def set_level(self, level: Level) -> None:
        self.level, self.easiest_level = level, min(level, self.easiest_level, key=list(Level).index)
        self.help.revealed.clear()

    def sees_book(self, symbol: str) -> bool:
        is_keeper = self.seat is Seat.SKONTROFUEHRER and symbol in self.symbols
        return self.has_full_powers or is_keeper or self.seat in OFFICIALS

    def sees_answer(self, symbol: str) -> bool:
        is_tested = self.seat is Seat.SKONTROFUEHRER and self.level is not Level.GUIDED
        return not is_tested or symbol in self.help.revealed

    def owns(self, order_id: str | None) -> bool:
        return bool(self.order_ids) and (order_id or "").casefold() in self.order_ids

    def is_bank(self, name: str | None) -> bool:
        return name is not None and name.casefold() == self.bank.casefold()

    def new_id(self, typed: str | None) -> str | None:
        """The exchange's id for a new order. It carries the name, so that each has ids of their own."""
        if not self._prefix:
            return typed
        numbers = (str(number) for number in range(1, len(self.order_ids) + 2))
        return self._prefix + (typed or next(n for n in numbers if not self.owns(self._prefix + n)))

    def full_id(self, typed: str) -> str:
        return self._prefix + typed if self.owns(self._prefix + typed) else typed

    def short_id(self, order_id: str) -> str:
        return order_id.removeprefix(self._prefix)

    def note_own_command(self, command: Command, events: tuple[ev.Event, ...]) -> None:
        entered = (e.id for e in events if isinstance(e, ev.Accepted | ev.Held | ev.Queried))
        if isinstance(command, Enter | Accept | Compensate) and (order_id := next(entered, None)):
            self.order_ids.add(order_id.casefold())
