"""All that one participant has heard of a timeline, and will hear again on looking back."""

from bisect import bisect_right

from ..market.events import Event
from ..views import Heard
from .bystanders import heard_by
from .participant import Participant
from .timeline import Timeline


class Feed:
    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline
        self.heard: list[Heard] = []
        self._entries = 0
        self._made_for: object = None

    def follow(self, who: Participant) -> None:
        timeline = self._timeline
        made_for = timeline.branch, who.name, who.seat, who.symbols, who.level
        if made_for != self._made_for:
            self.heard, self._entries, self._made_for = [], 0, made_for
        entries, is_anonymous = timeline.entries, timeline.day.rules.customs.is_anonymous
        if who.is_one_of_many:
            timeline.overheard.catch_up(entries, timeline.room.participants)
            self.heard += timeline.overheard.heard_from(self._entries, who, entries)
        else:
            for position, entry in enumerate(entries[self._entries :], self._entries + 1):
                self.heard += heard_by(who, entry, position, is_anonymous)
        self._entries = len(timeline.entries)

    def count_at(self, position: int) -> int:
        return bisect_right(self.heard, position, key=lambda heard: heard.position)

    def source_of(self, heard: Heard) -> Event:
        """The event as the exchange told it."""
        is_in_journal = heard.is_mistake and heard.position
        return self._timeline.entries[heard.position - 1].events[0] if is_in_journal else heard.event
