"""Whether today's rules play a recorded command as it was played then."""

from collections.abc import Sequence

from msgspec.structs import replace

from ..market import events as ev

WITHOUT_EFFECT = (ev.Rejected, ev.Remark, ev.Alerted, ev.Logged, ev.BestQuote, ev.Informed)


def symbols_that_differ(today: Sequence[ev.Event], recorded: Sequence[ev.Event]) -> set[str]:
    """Those whose books or calls would now stand otherwise. Other words for the same facts do not count."""
    if _effects(today) == _effects(recorded):
        return set()
    return {event.symbol for event in (*today, *recorded) if event.symbol}


def _effects(events: Sequence[ev.Event]) -> list[object]:
    return [_effect(event) for event in events if not isinstance(event, WITHOUT_EFFECT)]


def _effect(event: ev.Event) -> object:
    match event:
        case ev.Priced():
            return event.symbol, event.kind, event.price, event.volume
        case ev.Amended():
            return replace(event, stop=None)
    return replace(event, rule="") if hasattr(event, "rule") else event
