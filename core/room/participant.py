"""One person in the room."""

from collections import Counter
from collections.abc import Set

from ..journal import ALONE, HOUSE, Rewound
from ..market import events as ev
from ..market.commands import Accept, Command, Compensate, Enter
from ..market.moment import Moment
from ..market.price import Money
from ..market.terms import OFFICIALS, Level, Seat
from ..market.views import Access
from ..players.jobs import Post
from ..training.coach import Help
from ..training.dealings import Dealings
from ..training.marks import Marks
from .exposure import OpenOrders
from .own_ids import OwnIds
from .trader_account import TraderAccount

MARKED_ON_STEPS = (Seat.SKONTROFUEHRER, Seat.ISSUER)
STEPS_OF_A_CALL = 4


class Participant:
    def __init__(
        self, name: str, bank: str = HOUSE, is_instructor: bool = False, level: Level = Level.GUIDED
    ) -> None:
        self.name = name
        self.label = ""
        """In a class, the student's own name."""
        self.bank = bank
        self._bank_in_lower_case = bank.casefold()
        self.is_instructor = is_instructor
        """Whoever plays alone is their own."""
        self.seat = Seat.SPECTATOR
        self.symbols: tuple[str, ...] = ()
        """The instruments at which they have the seat's duties."""
        self.sponsored: frozenset[str] = frozenset()
        """Those of them whose book is an open one. A student who quotes there sees what every trader does."""
        self.level = self.easiest_level = level
        self.has_staged = False
        self.seen_until: Moment = 0
        self.rewinds = 0
        self.charge: set[Post] = set()
        """The posts whose work the day sets them, whether they stay there or not."""
        self.taken_by_others: Counter[Post] = Counter()
        """Today's steps since they came."""
        self.marks = Marks(name)
        self.marks_by_seat: dict[Seat, Marks] = {}
        """Of a student, for each seat that they have had. `marks` is one of them."""
        self._newly_seated_at: Moment | None = None
        self.books_taken: dict[str, Money] = {}
        """By symbol, what the own book that a student keeps had earned before they came."""
        self.from_earlier_books: Money = 0
        self.help = Help()
        self.account = TraderAccount()
        self.orders = OpenOrders()
        self.dealings = Dealings()
        self.lines = 0
        """That have reached the exchange."""
        self._prefix = "" if name == ALONE else f"{name}/"
        self.order_ids = OwnIds(self._prefix)
        """As the exchange has them."""

    @property
    def has_full_powers(self) -> bool:
        """As the Händler even an instructor is only that, or there would be nothing to learn."""
        return self.is_instructor and self.seat is not Seat.TRADER

    @property
    def is_one_of_many(self) -> bool:
        """A student who is a Händler."""
        return self.seat is Seat.TRADER and bool(self.label)

    @property
    def own_access(self) -> Access:
        """To their own orders. Only a student's are kept track of."""
        return Access(bank=self.bank, ids=self.orders.ids if self.label else None)

    def marks_in(self, seat: Seat) -> Marks:
        """Whoever plays alone has one set of marks, wherever they sit."""
        return self.marks_by_seat.get(seat, self.marks)

    def turn_marks_to_seat(self, now: Moment) -> None:
        """For a student. A seat that they leave before anything has happened in it does not count."""
        if self.seat is Seat.SPECTATOR or self.marks_by_seat.get(self.seat) is self.marks:
            return
        if self._newly_seated_at == now and not (self.marks.decisions or self.account.accounts):
            self.marks_by_seat.popitem()
        self._newly_seated_at = None if self.seat in self.marks_by_seat else now
        self.marks = self.marks_by_seat.setdefault(self.seat, Marks(self.name))

    def set_level(self, level: Level) -> None:
        self.level, self.easiest_level = level, min(level, self.easiest_level, key=list(Level).index)
        self.help.revealed.clear()

    def sees_book(self, symbol: str) -> bool:
        is_keeper = (
            self.seat is Seat.SKONTROFUEHRER and symbol in self.symbols and symbol not in self.sponsored
        )
        return self.has_full_powers or is_keeper or self.seat in OFFICIALS

    def sees_answer(self, symbol: str) -> bool:
        is_tested = self.seat in MARKED_ON_STEPS and self.level is not Level.GUIDED
        return not is_tested or symbol in self.help.revealed

    def is_aided(self, symbol: str) -> bool:
        """Whoever makes up his own customers sets his own questions."""
        return self.sees_answer(symbol) or symbol in self.help.helped or self.has_staged

    def close_the_day(self) -> int:
        """Returns how many of its steps they have left to others, or undone."""
        others, self.taken_by_others = self.taken_by_others, Counter()
        return sum(others[post] for post in self.charge) + STEPS_OF_A_CALL * len(self.marks.overdue)

    def keep_from(self, dropped: Rewound) -> None:
        self.seen_until, self.rewinds = max(self.seen_until, dropped.until), dropped.count
        self.marks.failed.update(dropped.failed)
        self.marks.left += dropped.left

    def owns(self, order_id: str | None) -> bool:
        return order_id is not None and order_id in self.order_ids

    def is_bank(self, name: str | None) -> bool:
        return name is not None and name.casefold() == self._bank_in_lower_case

    def is_among(self, names: Set[str]) -> bool:
        """For a student, who is known by their bank. The names are as `names_in` gives them."""
        return self._bank_in_lower_case in names or not self.order_ids.others.isdisjoint(names)

    def new_id(self, typed: str | None) -> str | None:
        """The exchange's id for a new order. It carries the name, so that each has ids of their own."""
        if not self._prefix:
            return typed
        return f"{self._prefix}{typed or self.order_ids.next_number}"

    def may_cancel(self, typed: str) -> bool:
        return self.full_id(typed) in self.orders

    def full_id(self, typed: str) -> str:
        return self._prefix + typed if self.owns(self._prefix + typed) else typed

    def short_id(self, order_id: str) -> str:
        return order_id.removeprefix(self._prefix)

    def note_own_command(self, command: Command, events: tuple[ev.Event, ...]) -> None:
        self.lines += 1
        first = next((e for e in events if isinstance(e, ev.Accepted | ev.Held | ev.Queried)), None)
        if first and first.id and isinstance(command, Enter | Accept | Compensate):
            self.order_ids.add(first.id)
        if self.label and isinstance(first, ev.Held | ev.Queried):
            self.orders.waits(first.id or "", command)
