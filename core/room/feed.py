"""All that one participant has heard of a timeline, and will hear again on looking back."""

from bisect import bisect_right

from ..journal import Origin, addressee_of
from ..market.events import Event
from ..views import Heard
from .hearing import seen_by
from .participant import Participant
from .timeline import Timeline

STRANGER = Participant("\0", bank="\0")
"""Stands in the room, and has nothing to do with anything."""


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
        is_anonymous = timeline.day.rules.customs.is_anonymous
        for position, entry in enumerate(timeline.entries[self._entries :], self._entries + 1):
            is_own = entry.origin is Origin.PERSON and entry.who == who.name
            for event in entry.events:
                addressee = addressee_of(event, entry)
                if seen := seen_by(who, event, is_anonymous, addressee):
                    is_mistake = addressee is not None and entry.origin is Origin.PERSON
                    aloud = seen_by(STRANGER, event, is_anonymous, addressee)
                    self.heard.append(Heard(seen, aloud, position, is_own, is_mistake))
        self._entries = len(timeline.entries)

    def count_at(self, position: int) -> int:
        return bisect_right(self.heard, position, key=lambda heard: heard.position)

    def source_of(self, heard: Heard) -> Event:
        """The event as the exchange told it."""
        is_in_journal = heard.is_mistake and heard.position
        return self._timeline.entries[heard.position - 1].events[0] if is_in_journal else heard.event
