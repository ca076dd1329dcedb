"""The events of a take, sorted once by where they show, so that a seek only has to move an end."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import Any

from skontro.core.journal import Entry, Origin
from skontro.core.market import events as ev
from skontro.core.market.terms import Phase
from skontro.core.training.seats import is_public
from skontro.core.training.take import Take

from .reports.tape import ON_TAPE
from .reports.why import EXPLAINABLE
from .text.narration import VOICES

ON_BOARD = (ev.Annulled, ev.Priced, ev.Announced, ev.Corrected, ev.HinweisGiven, ev.WentEx, ev.DayStarted)


class Channel(Sequence[ev.Event]):
    """As a sequence it holds what has happened; `places` also knows what is to come."""

    def __init__(self) -> None:
        self.all: list[ev.Event] = []
        self.places: list[int] = []
        """Of each event among all the take's."""
        self._end = 0

    def __len__(self) -> int:
        return self._end

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return self.all[slice(*index.indices(self._end))]
        return self.all[range(self._end)[index]]

    def add(self, place: int, event: ev.Event) -> None:
        self.all.append(event)
        self.places.append(place)

    def show(self, event_count: int) -> None:
        self._end = bisect_left(self.places, event_count)

    def drop_from(self, event_count: int) -> None:
        kept = bisect_left(self.places, event_count)
        del self.all[kept:], self.places[kept:]


class Channels:
    def __init__(self) -> None:
        self.talk, self.open_talk, self.tape, self.board = Channel(), Channel(), Channel(), Channel()
        self.explainable, self.open_explainable = Channel(), Channel()
        self.marks = {name: Channel() for name in ("price", "call", "announcement", "mistake")}
        self._entries = self._events = self._branch = 0

    def follow(self, take: Take) -> None:
        channels = (self.talk, self.open_talk, self.tape, self.board, self.explainable, self.open_explainable)
        if take.branch != self._branch:
            self._branch, self._entries, self._events = take.branch, *take.branched_at
            for channel in (*channels, *self.marks.values()):
                channel.drop_from(self._events)
        for entry in take.entries[self._entries :]:
            for place, event in enumerate(entry.events, self._events):
                self._sort(place, event, entry, take)
            self._events += len(entry.events)
        self._entries = len(take.entries)
        for channel in channels:
            channel.show(take.event_count)

    def _sort(self, place: int, event: ev.Event, entry: Entry, take: Take) -> None:
        is_mistake = (
            entry.origin is Origin.PERSON and isinstance(event, ev.Rejected) and event is entry.events[0]
        )
        is_open = is_mistake or is_public(event) or take.session.trader_book.concerns(event)
        # While playing, a refusal is between the person and the prompt; the floor does not hear it.
        is_said = type(event) in VOICES and (take.is_watched or not is_mistake)
        belongs = (
            (self.talk, is_said),
            (self.open_talk, is_said and is_open),
            (self.tape, isinstance(event, ON_TAPE)),
            (self.board, isinstance(event, ON_BOARD)),
            (self.explainable, isinstance(event, EXPLAINABLE)),
            (self.open_explainable, isinstance(event, EXPLAINABLE) and is_open),
            (self.marks["price"], isinstance(event, ev.Priced)),
            (self.marks["call"], isinstance(event, ev.Called) or _begins_call(event)),
            (self.marks["announcement"], isinstance(event, ev.Announced | ev.Interrupted)),
            (self.marks["mistake"], is_mistake),
        )
        for channel, does in belongs:
            if does:
                channel.add(place, event)


def _begins_call(event: ev.Event) -> bool:
    return isinstance(event, ev.PhaseBegan) and event.phase is Phase.CALL
