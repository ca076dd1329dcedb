"""Who hears what. This is an allow list: a kind of event that is not in it reaches only an instructor."""

from collections.abc import Callable
from typing import Any

from msgspec.structs import replace

from ..market import events as ev
from ..market.price import UNIT
from ..market.reasons import WITHHELD, Facts, Reason
from ..market.terms import Seat
from .participant import Participant

Listener = Callable[[bool, Participant, Any], ev.Event | None]
"""From whether the market is anonymous, the participant and the event: what they hear of it."""

CALLED_OUT = frozenset(("zuruf", "von-dir", "an-dich"))
PUBLIC_REMARKS = (Reason.HALTED_FOR_DAY, Reason.STARTS_WITH_KASSA, Reason.LONGER_NOTICE)
ABOUT_A_PARTICIPANT = (Reason.CUT_OFF_PARTICIPANT, Reason.CONNECTED)
GIVE_THE_ANSWER_AWAY = (
    *(Reason.NOT_MOST_TURNOVER, Reason.DOES_NOT_CLEAR, Reason.NOT_SMALLEST_SURPLUS, Reason.WRONG_SUFFIX),
    *(Reason.WRONG_NOTATION, Reason.WRONG_SIGN, Reason.TAXE_AGAINST_SIGN, Reason.ANNOUNCEMENT_NEEDED),
)


def seen_by(
    who: Participant, event: ev.Event, is_anonymous: bool, addressee: str | None = None
) -> ev.Event | None:
    """The event, a copy without what is not theirs to know, or nothing.

    `is_anonymous` is a market on which nobody learns the other side. `addressee` is the one participant for
    whom the event is meant: a refusal of their command, or their client's call.
    """
    if addressee == who.name:
        return _with_own_ids(who, _without_answer(who, event))
    if who.has_full_powers:
        return _with_own_ids(who, event)
    if addressee is not None or type(event) not in HEARD:
        return None
    for_keeper, listen = HEARD[type(event)]
    seen = event if for_keeper and who.sees_book(event.symbol) else listen(is_anonymous, who, event)
    return seen and _with_own_ids(who, seen)


def _without_answer(who: Participant, event: ev.Event) -> ev.Event:
    if not isinstance(event, ev.Rejected) or event.reason not in GIVE_THE_ANSWER_AWAY:
        return event
    withheld = Facts(word=WITHHELD, other_word=event.facts.other_word)
    return event if who.sees_answer(event.symbol) else replace(event, facts=withheld)


def _with_own_ids(who: Participant, event: ev.Event) -> ev.Event:
    ids = {name: getattr(event, name, None) for name in ("id", "buy", "sell")} if who.name else {}
    own = {name: short for name, full in ids.items() if full and (short := who.short_id(full)) != full}
    return replace(event, **own) if own else event


def _everybody(_: bool, __: Participant, event: ev.Event) -> ev.Event | None:
    return event


def _nobody(_: bool, __: Participant, ___: ev.Event) -> ev.Event | None:
    return None


def _quoter(_: bool, who: Participant, event: ev.Event) -> ev.Event | None:
    return event if event.symbol in who.sponsored else None


def _owner(_: bool, who: Participant, event: Any) -> ev.Event | None:
    return event if who.owns(event.id) else None


def _named(_: bool, who: Participant, event: Any) -> ev.Event | None:
    return event if who.is_bank(event.by) else None


def _order(is_anonymous: bool, who: Participant, event: ev.Accepted) -> ev.Event | None:
    """Of other people's orders only Zurufe are heard, and only what is said aloud."""
    if who.owns(event.id):
        return event
    return None if is_anonymous or CALLED_OUT.isdisjoint(event.options) else replace(event, id="", stop=None)


def _without_id(_: bool, who: Participant, event: ev.Guaranteed) -> ev.Event | None:
    return event if who.owns(event.id) else replace(event, id="")


def _trade(is_anonymous: bool, who: Participant, event: ev.Traded | ev.TradeUndone) -> ev.Event | None:
    """A Schlussnote on the floor names the other bank, but never its order."""
    buys, sells = who.owns(event.buy), who.owns(event.sell)
    if not (buys or sells):
        return None
    own = replace(event, buy=event.buy if buys else "", sell=event.sell if sells else "")
    if isinstance(own, ev.TradeUndone):
        return own
    if is_anonymous:
        own = replace(own, buyer=own.buyer if buys else None, seller=own.seller if sells else None)
    return replace(own, dealer="") if own.dealer and not who.owns(own.dealer) else own


def _remark(_: bool, who: Participant, event: ev.Remark) -> ev.Event | None:
    return event if event.reason in PUBLIC_REMARKS or who.owns(event.id) else None


def _notice(_: bool, who: Participant, event: ev.Notice) -> ev.Event | None:
    return event if event.reason not in ABOUT_A_PARTICIPANT or who.is_bank(event.facts.word) else None


def _request(is_anonymous: bool, who: Participant, event: ev.Requested | ev.Pressed) -> ev.Event | None:
    return replace(event, by=None) if is_anonymous and not who.is_bank(event.by) else event


def _quote(is_anonymous: bool, who: Participant, event: ev.Quoted) -> ev.Event | None:
    """A sponsor's quote is two orders in the book like any others."""
    return None if is_anonymous and event.by and not who.is_bank(event.by) else event


def _news(_: bool, __: Participant, event: ev.NewsTold) -> ev.Event | None:
    """Whether it is good or bad, but not what it is worth."""
    return replace(event, move=UNIT * ((event.move > 0) - (event.move < 0)))


def _client(_: bool, who: Participant, event: ev.Event) -> ev.Event | None:
    return event if who.seat is Seat.TRADER else None


FROM_THE_BOOK: dict[Listener, tuple[type[ev.Event], ...]] = {
    _order: (ev.Accepted,),
    _owner: (
        ev.Rejected,
        ev.Expired,
        ev.Queried,
        ev.Held,
        ev.Amended,
        ev.Cancelled,
        ev.Triggered,
        ev.FeeCharged,
    ),
    _trade: (ev.Traded, ev.TradeUndone),
    _remark: (ev.Remark,),
    _without_id: (ev.Guaranteed,),
    _named: (ev.Objected, ev.ExecutorSet),
    _notice: (ev.Notice,),
    _request: (ev.Requested, ev.Pressed),
    _quote: (ev.Quoted,),
    _nobody: (ev.AufgabeOpened, ev.AufgabeClosed, ev.Alerted, ev.Logged),
    _quoter: (ev.QuoteWanted,),
}
"""Whoever sees the instrument's book hears these whole. The function says what anybody else hears."""

FROM_ELSEWHERE: dict[Listener, tuple[type[ev.Event], ...]] = {
    _everybody: (
        *(ev.DayStarted, ev.DayEnded, ev.Priced, ev.Corrected, ev.Annulled, ev.BestQuote),
        *(ev.Called, ev.TaxeGiven, ev.Informed, ev.SpanneGiven, ev.SpanneWithdrawn, ev.Unlocked),
        *(ev.SizeNamed, ev.Insisted, ev.Announced, ev.RationingAnnounced),
        *(ev.ConsentAsked, ev.ConsentAnswered, ev.PermitDecided),
        *(ev.PhaseBegan, ev.Interrupted, ev.MidpointMade, ev.BestExecuted, ev.SponsorDuties, ev.Repriced),
        *(ev.IndexPublished, ev.WentEx, ev.HinweisGiven, ev.ReferenceQuoted, ev.GuidanceGiven),
        ev.ParallelPriced,
    ),
    _news: (ev.NewsTold,),
    _client: (ev.ClientOrdered, ev.Rumoured),
    _nobody: (ev.MoodChanged,),
}

HEARD = {
    kind: (table is FROM_THE_BOOK, listen)
    for table in (FROM_THE_BOOK, FROM_ELSEWHERE)
    for listen, kinds in table.items()
    for kind in kinds
}
