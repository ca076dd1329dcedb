"""The crowd in its own words, and a headline for news that has none."""

from zlib import crc32

from skontro.core.market import events as ev
from skontro.core.players.crowd.cast import CHARACTER_OF

from .order_ids import is_crowds
from .words import Words


def cry(event: ev.Event, name: str, words: Words) -> str | None:
    """None for what is said plainly. `name` is the instrument's."""
    match event:
        case ev.Accepted(by=str(by), limit=int(), options=[("zuruf" | "von-dir" | "an-dich") as kind]):
            # A phrase has no room for further terms, and a script's own id may be needed.
            if by in CHARACTER_OF and not event.stop and (not event.id or is_crowds(event.id)):
                key = f"crowd.{CHARACTER_OF[by]}.{event.side if kind == 'zuruf' else kind}"
                return _one_of(key, event, words, qty=event.qty, limit=event.limit)
        case ev.Requested(by=str(by)) if by in CHARACTER_OF:
            return _one_of(f"crowd.{CHARACTER_OF[by]}.request", event, words, name=name)
        case ev.Cancelled() if is_crowds(event.id):
            return words("crowd.cancelled", symbol=event.symbol, qty=event.qty)
        case ev.Held() if is_crowds(event.id):
            return words("crowd.held", symbol=event.symbol)
    return None


def headline(news: ev.NewsTold, name: str, words: Words) -> str:
    if news.text:
        return words.scripted(news.text)
    arrow, kind = ("▲", "good") if news.move > 0 else ("▼", "bad")
    key = f"crowd.news.{kind}" if news.symbol else f"crowd.news.market-{kind}"
    return f"{arrow} {_one_of(key, news, words, name=name)}"


def _one_of(key: str, event: ev.Event, words: Words, **values: object) -> str:
    """The same one in every run and every language."""
    phrases = words.entry(key)
    phrase = phrases[crc32(f"{event.at}/{event.symbol}".encode()) % len(phrases)]
    return words.fill(phrase, {"symbol": event.symbol, **values})
