"""Who is in the room: joining it, changing one's seat or level, and asking for help."""

from collections import Counter
from collections.abc import Mapping

from ..day import Day
from ..files.faults import Fault
from ..journal import AskHelp, Rename, Rewound, SeatChange, SetLevel, TakeSeat
from ..market.instrument import Model
from ..market.model import MarketModel
from ..market.own_book import OwnBook
from ..market.terms import Level, Seat
from ..players.jobs import Job
from .agenda import Agenda
from .participant import MARKED_ON_STEPS, Participant

OPEN_BOOKS = (Model.CONTINUOUS, Model.MINI_AUCTION)


class Seating:
    def __init__(
        self, day: Day, models: Mapping[str, MarketModel], agenda: Agenda, own_book: OwnBook
    ) -> None:
        self._set_by_the_day = day.keep or tuple(models)
        self.participants: dict[str, Participant] = {}
        """By name, in the order in which they came."""
        self._symbols = tuple(models)
        self._with_open_book = {
            symbol for symbol, model in models.items() if model.instrument.model in OPEN_BOOKS
        }
        self._agenda = agenda
        self._own_book = own_book
        self._keepers = {s: name for s, model in models.items() if (name := model.instrument.skontrofuehrer)}
        own_book.keepers = dict(self._keepers)

    def check(self, name: str, change: SeatChange) -> None:
        """Raises a Fault."""
        if isinstance(change, TakeSeat):
            posts = self._agenda.posts_for(change.seat, change.symbols or self._symbols)
            holders = {self._agenda.persons.get(post, name) for post in posts} - {name}
            others = (other for other in self.participants.values() if other.name != name)
            holders |= {
                o.name for o in others if o.name.casefold() == name.casefold() or o.is_bank(change.bank)
            }
            if holders:
                raise Fault("seat-taken", name=min(holders))
        elif isinstance(change, AskHelp) and self.participants[name].level is Level.REAL:
            raise Fault("no-help")

    def change(self, name: str, change: SeatChange) -> None:
        if (known := self.participants.get(name)) and self._has_seen_answers(known, change):
            known.help.helped.update(self._symbols)
        if isinstance(change, TakeSeat):
            newcomer = Participant(name, change.bank, change.is_instructor, change.level)
            self._seat(self.participants.setdefault(name, newcomer), change)
            return
        who = self.participants[name]
        if isinstance(change, SetLevel):
            who.set_level(change.level)
        elif isinstance(change, Rename):
            who.label = change.label
        elif isinstance(change, Rewound):
            who.keep_from(change)
        elif isinstance(change, AskHelp) and change.whole_answer:
            who.help.reveal(change.symbol)
        elif duty := self._agenda.duty(name, change.at):
            who.help.give_hint(duty.command)

    def _has_seen_answers(self, who: Participant, change: SeatChange) -> bool:
        if isinstance(change, TakeSeat):
            return who.has_full_powers and who.seat not in MARKED_ON_STEPS
        return isinstance(change, Rewound) or (isinstance(change, SetLevel) and who.level is Level.GUIDED)

    def _seat(self, who: Participant, wish: TakeSeat) -> None:
        posts = self._agenda.posts_for(wish.seat, wish.symbols or self._symbols)
        # Where nobody keeps a book, whoever wanted to is a Händler.
        who.seat = Seat.TRADER if wish.seat is Seat.SKONTROFUEHRER and not posts else wish.seat
        who.symbols = tuple(dict.fromkeys(symbol for _, symbol in posts))
        who.sponsored = frozenset(() if who.is_instructor else self._with_open_book.intersection(who.symbols))
        who.label = wish.label or who.label
        who.marks.excuse()
        if who.label:
            who.turn_marks_to_seat(wish.at)
        marked = set(posts) if who.seat in MARKED_ON_STEPS else set()
        if not who.is_instructor:  # The seat was dealt, so what others did there before is no debt.
            who.charge, who.taken_by_others = marked, Counter()
        elif marked:
            who.charge |= {*marked, *self._agenda.posts_for(who.seat, self._set_by_the_day)}
        if who.has_full_powers and who.seat is not Seat.SKONTROFUEHRER:
            who.easiest_level = Level.GUIDED  # From there the answers can be seen.
        others = {post: name for post, name in self._agenda.persons.items() if name != who.name}
        self._agenda.persons = others | dict.fromkeys(posts, who.name)
        self._own_book.keepers = self._keepers | {
            symbol: f"@{name}" for (job, symbol), name in self._agenda.persons.items() if job is Job.PRICING
        }
