"""Most of what happens in a class is nothing to most of its Händler. That is worked out once for all."""

from functools import cache

from ..journal import Entry, Origin, addressee_of
from ..market.events import Event, Ruling
from ..market.terms import Seat
from ..views import Heard
from .hearing import seen_by
from .participant import Participant

NAMING = ("id", "buy", "sell", "dealer", "by", "buyer", "seller")
STRANGER = Participant("\0", bank="\0")
"""Stands in the room, and has nothing to do with anything."""
BYSTANDER = Participant("\0", bank="\0")
BYSTANDER.seat = Seat.TRADER


def names_in(event: Event) -> list[str]:
    """The orders and banks that it is about, in lower case. A student's order stands for their bank."""
    names = [getattr(event, field) for field in _naming_fields(type(event))]
    names += [event.facts.word] if isinstance(event, Ruling) else []
    return [name.casefold().partition("/")[0] for name in names if name]


@cache
def _naming_fields(kind: type[Event]) -> tuple[str, ...]:
    return tuple(field for field in NAMING if field in kind.__struct_fields__)


def heard_by(who: Participant, entry: Entry, position: int, is_anonymous: bool) -> list[Heard]:
    is_own, heard = entry.origin is Origin.PERSON and entry.who == who.name, []
    for event in entry.events:
        addressee = addressee_of(event, entry)
        if seen := seen_by(who, event, is_anonymous, addressee):
            is_mistake = addressee is not None and entry.origin is Origin.PERSON
            aloud = seen_by(STRANGER, event, is_anonymous, addressee)
            heard.append(Heard(seen, aloud, position, is_own, is_mistake))
    return heard


class Overheard:
    """What a Händler hears of the entries that have nothing to do with him. All such Händler share it."""

    def __init__(self, is_anonymous: bool) -> None:
        self._is_anonymous = is_anonymous
        self._heard: list[tuple[Heard, ...]] = []
        self._about: list[tuple[str, ...]] = []
        """For each entry, the students whom it concerns."""

    def cut_to(self, position: int) -> None:
        del self._heard[position:], self._about[position:]

    def catch_up(self, entries: list[Entry], people: dict[str, Participant]) -> None:
        for entry in entries[len(self._heard) :]:
            names = {name for event in entry.events for name in names_in(event)}
            about = (name for name, who in people.items() if name == entry.who or who.is_among(names))
            self._about.append(tuple(about))
            self._heard.append(tuple(heard_by(BYSTANDER, entry, len(self._heard) + 1, self._is_anonymous)))

    def heard_from(self, start: int, who: Participant, entries: list[Entry]) -> list[Heard]:
        heard: list[Heard] = []
        for place in range(start, len(entries)):
            if who.name in self._about[place]:
                heard += heard_by(who, entries[place], place + 1, self._is_anonymous)
            else:
                heard += self._heard[place]
        return heard
