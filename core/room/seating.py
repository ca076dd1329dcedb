"""Who is in the room: joining it, changing one's seat or level, and asking for help."""

from collections.abc import Iterator, Mapping

from ..files.faults import Fault
from ..journal import AskHelp, Entry, Mark, Origin, SeatChange, SetLevel, TakeSeat
from ..market import events as ev
from ..market.commands import ClientOrder
from ..market.model import MarketModel
from ..market.own_book import OwnBook
from ..market.terms import Level, Seat, Side
from ..players.jobs import Job
from .agenda import Agenda
from .participant import Participant


class Seating:
    def __init__(self, models: Mapping[str, MarketModel], agenda: Agenda, own_book: OwnBook) -> None:
        self.participants: dict[str, Participant] = {}
        """By name, in the order in which they came."""
        self._symbols = tuple(models)
        self._agenda = agenda
        self._own_book = own_book
        self._open_to_all: list[ev.ClientOrdered] = []
        """The clients that the script or an instructor has sent. A latecomer has them too."""
        self.is_anonymous = not any(model.has_skontrofuehrer for model in models.values())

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
        if isinstance(change, TakeSeat):
            if name not in self.participants:
                self.participants[name] = Participant(name, change.bank, change.is_instructor, change.level)
                for client in self._open_to_all:
                    self.participants[name].account.hear(client)
            self._seat(self.participants[name], change)
            return
        who = self.participants[name]
        if isinstance(change, SetLevel):
            who.set_level(change.level)
        elif isinstance(change, AskHelp) and change.whole_answer:
            who.help.reveal(change.symbol)
        elif duty := self._agenda.duty(name, change.at):
            who.help.give_hint(duty.command)

    def hear(self, entry: Entry) -> Iterator[Mark]:
        """Everybody takes note of what is theirs. Yields the marks for what they have left undone."""
        if isinstance(entry.command, ClientOrder) and entry.origin is not Origin.CLIENT:
            self._open_to_all += [event for event in entry.events if isinstance(event, ev.ClientOrdered)]
        for who in self.participants.values():
            if entry.origin is Origin.PERSON and entry.who == who.name:
                who.note_own_command(entry.command, entry.events)
            for event in entry.events:
                if isinstance(event, ev.Accepted) and who.is_bank(event.by):
                    who.order_ids.add(event.id.casefold())
                elif isinstance(event, ev.Priced | ev.Announced | ev.Corrected):
                    who.help.price_is_made(event.symbol)
                self._keep_account(who, event, entry)
                if not event.symbol or self._agenda.persons.get((Job.PRICING, event.symbol)) == who.name:
                    yield from who.marks.hear(event)

    def _keep_account(self, who: Participant, event: ev.Event, entry: Entry) -> None:
        match event:
            case ev.ClientOrdered() if entry.origin is not Origin.CLIENT or entry.who == who.name:
                who.account.hear(event)
            case ev.Traded():
                for side, name in zip(Side, (event.buyer, event.seller), strict=True):
                    if who.is_bank(name):
                        who.account.fill(event, side)
            case ev.FeeCharged() if who.owns(event.id):
                who.account.hear(event)
            case ev.TradeUndone():
                who.account.hear(event)

    def _seat(self, who: Participant, wish: TakeSeat) -> None:
        posts = self._agenda.posts_for(wish.seat, wish.symbols or self._symbols)
        # Where nobody keeps a book, whoever wanted to is a Händler.
        who.seat = Seat.TRADER if wish.seat is Seat.SKONTROFUEHRER and not posts else wish.seat
        who.symbols = tuple(dict.fromkeys(symbol for _, symbol in posts))
        who.marks.excuse()
        if who.has_full_powers and who.seat is not Seat.SKONTROFUEHRER:
            who.easiest_level = Level.GUIDED  # From there the answers can be seen.
        others = {post: name for post, name in self._agenda.persons.items() if name != who.name}
        self._agenda.persons = others | dict.fromkeys(posts, who.name)
        self._own_book.keepers = {
            symbol: name
            for (job, symbol), name in self._agenda.persons.items()
            if job is Job.PRICING and name
        }
