"""Where one person stands in a timeline: at its live end, or looking at a moment that is past."""

import gc

from ..journal import Rewound
from ..market.moment import Moment
from .room import Room
from .timeline import Timeline


class Cursor:
    def __init__(self, timeline: Timeline, is_live: bool) -> None:
        self.timeline = timeline
        self.may_go_live = is_live
        """False for somebody who only watches a day that has been played."""
        self._past: tuple[int, Room] | None = None

    @property
    def is_live(self) -> bool:
        return self._past is None and self.may_go_live

    @property
    def room(self) -> Room:
        return self._past[1] if self._past else self.timeline.room

    @property
    def position(self) -> int:
        return self._past[0] if self._past else len(self.timeline.entries)

    @property
    def is_over(self) -> bool:
        return self.room.is_over if self.is_live else self._past is None

    @property
    def next_moment(self) -> Moment | None:
        if self.is_live:
            return self.room.next_moment
        return self.timeline.entries[self.position].command.at if self._past else None

    def advance(self, until: Moment, wait_for_person: bool = True) -> None:
        if self.is_live:
            self.timeline.advance(until, wait_for_person)
        else:
            self.seek_time(max(until, self.room.now))

    def seek(self, position: int, anew: bool = False) -> None:
        timeline, position = self.timeline, max(0, position)
        timeline.take_in(position + 1 - len(timeline.entries))
        is_past = position < len(timeline.entries)
        if self._past and (anew or not is_past or not timeline.is_on_the_way(self._past[0], position)):
            self._past = None
            gc.collect(1)  # Or many dropped rooms would be cleared away at once, and hold up some later seek.
        if is_past:
            self._past = position, timeline.room_at(position, self._past)

    def seek_time(self, moment: Moment) -> None:
        self.timeline.take_in_beyond(moment)
        self.seek(self.timeline.position_at(moment), anew=self.room.now > moment)
        if self._past:
            self.room.pass_to(moment)

    def rewind(self) -> dict[str, Rewound]:
        """The day goes on from here."""
        kept_by = self.timeline.rewind(self.position, self.room)
        self._past, self.may_go_live = None, True
        return kept_by
