"""The words for seats and levels, in both languages, and choosing from a list."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

from skontro.core.files.values import choice
from skontro.core.market.terms import Level, Seat

from .settings import Settings

T = TypeVar("T", bound=str)

SEATS = {
    "skontroführer": Seat.SKONTROFUEHRER,
    "specialist": Seat.SKONTROFUEHRER,
    "händler": Seat.TRADER,
    "haendler": Seat.TRADER,
    "hüst": Seat.SUPERVISOR,
    "überwachung": Seat.SUPERVISOR,
    "geschäftsführung": Seat.MANAGEMENT,
    "emittent": Seat.ISSUER,
    "zuschauer": Seat.SPECTATOR,
}
LEVELS = {"geführt": Level.GUIDED, "übung": Level.PRACTICE, "ernst": Level.REAL}
TOPIC_WORDS = {
    "kurs": "price",
    "zusatz": "suffix",
    "zuteilung": "allocation",
    "ankündigung": "announcement",
    "taxe": "spanne",
    "kapital": "corporate",
    "entgelte": "fees",
    "settlement": "fees",
    "auktion": "auction",
    "ausführung": "matching",
    "orderarten": "order-types",
    "unterbrechungen": "interruptions",
    "quotierung": "quote",
    "spezialist": "quote",
    "begriffe": "terms",
    "rules": "terms",
}


def chosen(word: str, known: Sequence[T], current: T, aliases: Mapping[str, T] = {}) -> T:
    """Without a word, the one after the current one."""
    if not word:
        return known[(known.index(current) + 1) % len(known)]
    return aliases.get(word.casefold()) or choice({str(name): name for name in known})(word)


def usual_level(settings: Settings) -> Level:
    return next((level for level in Level if level == settings.get("level")), Level.GUIDED)
