"""Who said it, as this participant would put it: "You", a trader's name, or another Skontroführer's."""

from msgspec.structs import asdict, replace

from skontro.core.market import events as ev
from skontro.core.market.moment import MINUTE
from skontro.core.market.reasons import Reason
from skontro.core.market.terms import Seat
from skontro.core.views import Heard

from ..text.narration import QUOTER, SKONTROFUEHRER, Utterance, narrate
from ..text.words import Words, plain
from .display import Display

OWN_VOICES = {Seat.SKONTROFUEHRER: (SKONTROFUEHRER, QUOTER), Seat.TRADER: ("customer", "trader")}
YOU = "you"
STAYS = 30 * MINUTE
"""A trader who has been silent for longer has left the barrier."""
LOOKS_BACK = 80


def utterance(heard: Heard, display: Display, words: Words) -> Utterance:
    event, view = heard.event, display.view
    said = narrate(event, words, display.names, display.channels.owners.get(getattr(event, "id", "")))
    if isinstance(event, ev.Annulled) and event.rule == display.day.rules.paragraphs[Reason.NO_WITHDRAWAL]:
        said = replace(said, voice=QUOTER, text=words("event.withdrawal", **asdict(event)))
    # A query is the exchange's answer to the person's order, though it comes in a Skontroführer's voice.
    is_said_by_person = heard.is_own and not isinstance(event, ev.Queried)
    # A market maker's fill comes with the trader's acceptance, and is his own all the same.
    is_said_by_person |= said.voice == QUOTER and not said.name and event.symbol in display.own
    if is_said_by_person and said.voice in OWN_VOICES.get(view.seat, (view.seat,)):
        return replace(said, voice=YOU, name=None)
    if said.voice == SKONTROFUEHRER and event.symbol in display.names and event.symbol not in display.own:
        name = display.board.listings[event.symbol].instrument.skontrofuehrer
    else:
        name = _trader_of(event, display)
    return replace(said, name=said.name or (name and plain(name)))


def at_the_barrier(display: Display) -> list[Heard]:
    """The latest of each trader who stands at the selected share, the newest first."""
    latest: dict[str, Heard] = {}
    for heard in reversed(display.talk_of_selected[-LOOKS_BACK:]):
        if heard.event.at < display.view.now - STAYS:
            break
        is_own = heard.is_own and display.view.seat is Seat.TRADER
        if (name := _trader_of(heard.event, display)) and not is_own:
            latest.setdefault(name, heard)
    return list(latest.values())


def _trader_of(event: ev.Event, display: Display) -> str | None:
    if isinstance(event, ev.Accepted | ev.Requested | ev.Pressed | ev.Objected):
        return event.by
    return display.channels.owners.get(event.id) if isinstance(event, ev.Amended | ev.Cancelled) else None
