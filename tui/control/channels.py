"""What a participant hears, sorted once by where it shows, so that a seek only has to move an end."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from skontro.core.market import events as ev
from skontro.core.market.reasons import Reason
from skontro.core.market.terms import Phase
from skontro.core.views import Heard

from ..reports.tape import ON_TAPE
from ..text.narration import VOICES
from ..text.order_ids import is_crowds

ON_BOARD = (
    *(ev.Annulled, ev.Priced, ev.Announced, ev.Corrected),
    *(ev.HinweisGiven, ev.WentEx, ev.DayStarted, ev.ParallelPriced),
)
EXPLAINABLE = (
    *(ev.Annulled, ev.SponsorDuties, ev.Priced, ev.Announced),
    *(ev.BestExecuted, ev.Interrupted, ev.MidpointMade, ev.Ruling),
)
LANDMARKS = ("price", "call", "announcement", "mistake")
PARTS_KEPT = 100


class Channel(Sequence[Heard]):
    """As a sequence it holds what has happened; `whole` and `places` also know what is to come."""

    def __init__(self) -> None:
        self.whole: list[Heard] = []
        self.places: list[int] = []
        """Of each among all that is heard."""
        self._end = 0
        self._by_symbol: defaultdict[str, list[int]] = defaultdict(list)
        """Where in `whole` each stands."""
        self._parts: dict[frozenset[str], tuple[Channel, int]] = {}
        """Each with how much of this one it has been given."""

    def __len__(self) -> int:
        return self._end

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return self.whole[slice(*index.indices(self._end))]
        return self.whole[range(self._end)[index]]

    def add(self, place: int, heard: Heard) -> None:
        self._by_symbol[heard.event.symbol].append(len(self.whole))
        self.whole.append(heard)
        self.places.append(place)

    def show(self, count: int) -> None:
        self._end = bisect_left(self.places, count)

    def about(self, symbols: frozenset[str]) -> "Channel":
        """The part that concerns these. Only what is new since the last time is looked at."""
        if len(self._parts) > PARTS_KEPT:
            self._parts.clear()
        part, given = self._parts.get(symbols) or (Channel(), 0)
        of_each = (self._by_symbol[symbol] for symbol in symbols)
        for index in sorted(index for own in of_each for index in own[bisect_left(own, given) :]):
            part.add(self.places[index], self.whole[index])
        self._parts[symbols] = part, len(self.whole)
        part.show(self.places[self._end - 1] + 1 if self._end else 0)
        return part


class Channels:
    def __init__(self, heard: Sequence[Heard], tells_mistakes: bool, has_crowd: bool) -> None:
        """While playing, a refusal is between the person and the prompt; the floor does not hear it."""
        self.heard = heard
        self.talk, self.tape, self.board, self.explainable = Channel(), Channel(), Channel(), Channel()
        self.open_talk, self.open_explainable = Channel(), Channel()
        """For when the instructor hides the book."""
        self.news = Channel()
        self.owners: dict[str, str] = {}
        """By an order's id, whose it is, where that was heard."""
        self.landmarks = {name: Channel() for name in LANDMARKS}
        self._takes = (
            (self.tape, ON_TAPE),
            (self.board, ON_BOARD),
            (self.news, ev.NewsTold),
            (self.explainable, EXPLAINABLE),
            (self.landmarks["price"], ev.Priced),
            (self.landmarks["call"], ev.Called),
            (self.landmarks["announcement"], (ev.Announced, ev.Interrupted)),
        )
        self._by_kind: dict[type[ev.Event], list[Channel]] = {}
        self._tells_mistakes = tells_mistakes
        self._has_crowd = has_crowd
        self._sorted = 0

    def show(self, count: int) -> None:
        for place in range(self._sorted, len(self.heard)):
            self._sort(place, self.heard[place])
        self._sorted = len(self.heard)
        for channel in (
            self.talk,
            self.tape,
            self.board,
            self.news,
            self.explainable,
            self.open_talk,
            self.open_explainable,
        ):
            channel.show(count)

    def _sort(self, place: int, heard: Heard) -> None:
        event = heard.event
        if type(event) not in self._by_kind:
            self._by_kind[type(event)] = [each for each, kinds in self._takes if isinstance(event, kinds)]
        for channel in self._by_kind[type(event)]:
            channel.add(place, heard)
        if heard.is_mistake:
            self.landmarks["mistake"].add(place, heard)
        if isinstance(event, ev.Accepted) and event.id and event.by:
            self.owners[event.id] = event.by
        elif isinstance(event, ev.PhaseBegan) and event.phase is Phase.CALL:
            self.landmarks["call"].add(place, heard)
        is_said = type(event) in VOICES and (self._tells_mistakes or not heard.is_mistake)
        if is_said := is_said and not (self._has_crowd and _is_routine(event)):
            self.talk.add(place, heard)
        if heard.aloud:
            aloud = heard if heard.aloud is event else replace(heard, event=heard.aloud)
            if is_said:
                self.open_talk.add(place, aloud)
            if isinstance(event, EXPLAINABLE):
                self.open_explainable.add(place, aloud)


def _is_routine(event: ev.Event) -> bool:
    """With a crowd these come so thick that they would drown the rest."""
    return isinstance(event, ev.Expired) and (is_crowds(event.id or "") or event.reason is Reason.QUOTE_SPENT)
