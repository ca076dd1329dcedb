"""Moving about in a day: by steps, by marks, by time."""

from bisect import bisect_left

from textual import on

from skontro.core.files.faults import Fault
from skontro.core.files.values import choice, looks_like_date, parse_date, parse_time
from skontro.core.market.moment import date_of, midnight

from ...widgets.timeline import Timeline
from .clock import Clock

MARK_WORDS = {
    **{name: name for name in ("price", "call", "announcement", "mistake")},
    "kurs": "price",
    "aufruf": "call",
    "ankündigung": "announcement",
    "fehler": "mistake",
}


class Replaying(Clock):
    def action_forward(self, mark: str = "") -> None:
        if not (mark or self.desk.take.is_watched):
            self.action_skip()
            return
        take = self.desk.take
        places = self._places(mark)
        following = bisect_left(places, take.event_count)
        if following == len(places):
            raise Fault("nothing-later")
        self._seek(take.position_of_event(places[following]))

    def action_back(self, mark: str = "") -> None:
        take, places = self.desk.take, self._places(mark)
        earlier = (
            take.position_of_event(places[i]) for i in reversed(range(bisect_left(places, take.event_count)))
        )
        position = next((position for position in earlier if position < take.position), None)
        if position is None:
            raise Fault("nothing-earlier")
        self._seek(position)

    def action_goto(self, when: str = "") -> None:
        words, take = when.split(), self.desk.take
        day = (
            parse_date(words.pop(0))
            if words and looks_like_date(words[0])
            else date_of(self.desk.session.now)
        )
        if len(words) != 1:
            raise Fault("bad-time", text=when)
        take.seek_time(max(midnight(day) + parse_time(words[0]), midnight(take.day.date)))
        self._arrived()

    def action_price_back(self) -> None:
        self.action_back("price")

    def action_price_forward(self) -> None:
        self.action_forward("price")

    def action_call_back(self) -> None:
        self.action_back("call")

    def action_call_forward(self) -> None:
        self.action_forward("call")

    @on(Timeline.Chosen)
    def _clicked(self, message: Timeline.Chosen) -> None:
        self._seek(message.position)

    def _places(self, mark: str) -> list[int]:
        channels = self.desk.channels
        return channels.marks[choice(MARK_WORDS)(mark)].places if mark else channels.talk.places

    def _seek(self, position: int) -> None:
        self.desk.take.seek(position)
        self._arrived()

    def _arrived(self) -> None:
        desk = self.desk
        desk.playback.paused, desk.playback.holding = desk.take.is_watched, False
        desk.message = desk.picked = None
        desk.narrator.ask_again()
        desk.take_in([], follow=False)
        if desk.talk and desk.talk[-1].symbol:
            desk.select(desk.talk[-1].symbol)
        self.show([])
