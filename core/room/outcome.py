"""What a participant has made of a day: marks, money, and once it is over, who knew what."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from ..day import Day
from ..journal import ALONE, Entry, TakeSeat
from ..market.events import Event, NewsTold, Priced
from ..market.moment import DAY, Moment
from ..market.price import Money, Price
from ..market.terms import Level, Seat, Side
from ..players.crowd.cast import NAMES, Character
from ..rules.fees import value_of
from ..training.dealings import Fill
from ..training.judgement import without_books_price
from ..training.marks import Decision
from ..training.result import ClientResult, Result, Secret, TurningPoint, result_of
from .participant import Participant
from .room import Room
from .timeline import Timeline
from .viewing import money_of

TURNING_POINTS = 3
KEEPER = Seat.SKONTROFUEHRER


def result_for(
    room: Room, who: Participant, viewer: Participant, entries: Sequence[Entry], seat: Seat | None = None
) -> Result:
    """`seat` is one that a student has had. Without it, the present one is meant."""
    seat = seat or who.seat
    result = result_of(room.day, who.marks_in(seat), who.easiest_level, room.is_over)
    events = [event for entry in entries for event in entry.events if isinstance(event, Priced | NewsTold)]
    is_over = room.exchange.day_is_over
    return replace(
        result,
        decisions=_without_open_answers(result.decisions, room, viewer),
        money=None if who.has_staged else money_of(room, who, seat),
        is_staged=who.has_staged,
        rewinds=who.rewinds,
        turning_points=_turning_points(room, who)
        if is_over and not (who.label and seat is not KEEPER)
        else (),
        secrets=tuple(_secrets(room, who.symbols or tuple(room.models), events)) if is_over else (),
        clients=tuple(
            ClientResult(
                wish.order, wish.filled, wish.average, _days_average(wish.order.symbol, wish.order.at, events)
            )
            for wish in (who.account.wishes if seat is Seat.TRADER else ())
        ),
    )


def final_results(timeline: Timeline) -> dict[str, Result]:
    """By name. In a day that was left before its end, the rest earns nothing."""
    room = timeline.played_out()
    return {
        name: replace(
            result_for(room, who, who, ()),
            decisions=tuple(timeline.room.participants[name].marks.decisions),
            is_finished=timeline.is_finished,
        )
        for name, who in room.participants.items()
    }


def understudy(day: Day, symbols: tuple[str, ...]) -> Room:
    """The same day, played to its end by the automatic seat in the person's place."""
    room = Room(day)
    room.lead_in()
    room.understudy = ALONE
    room.act(ALONE, TakeSeat(0, "", KEEPER, symbols, is_instructor=True, level=Level.REAL))
    while not room.is_over and room.step() is not None:
        pass
    return room


def _without_open_answers(given: Sequence[Decision], room: Room, viewer: Participant) -> tuple[Decision, ...]:
    """What would have been right is left out while that price is still to be found."""
    hidden = {s for s in room.models if not viewer.sees_answer(s) and not room.exchange.day_is_over}
    decisions = list(given)
    for place in reversed(range(len(decisions))):
        decision = decisions[place]
        if decision.made_a_price:
            hidden.discard(decision.symbol)
        elif decision.symbol in hidden:
            figures = without_books_price(decision.figures)
            decisions[place] = replace(
                decision, right=None, ruling=None, figures=figures, is_open=bool(decision.failed)
            )
    return tuple(decisions)


def _turning_points(room: Room, who: Participant) -> tuple[TurningPoint, ...]:
    by_decision: defaultdict[int, list[Fill]] = defaultdict(list)
    for fill in who.dealings.fills:
        if fill.decision is not None:
            by_decision[fill.decision].append(fill)
    decisions = who.marks_in(KEEPER).decisions
    points = [
        TurningPoint(decisions[place], sum(_gain(room, fill) for fill in fills), tuple(fills))
        for place, fills in by_decision.items()
    ]
    return tuple(
        sorted((point for point in points if point.gain), key=lambda p: -abs(p.gain))[:TURNING_POINTS]
    )


def _gain(room: Room, fill: Fill) -> Money:
    worth = fill.worth or room.referee.market_price(fill.symbol) or fill.price
    kind = room.models[fill.symbol].instrument.kind
    return fill.side.direction * (value_of(fill.qty, worth, kind, room.day.rules) - fill.value)


def _secrets(room: Room, symbols: Sequence[str], events: Sequence[Event]) -> Iterator[Secret]:
    insider, worker = Character.INSIDER, Character.WORKER
    for symbol in symbols if room.crowd.is_present else ():
        yield Secret(worker, NAMES[worker][0], symbol, room.crowd.large_order(symbol, room.now))
        for news in events:
            if isinstance(news, NewsTold) and news.symbol == symbol and room.crowd.was_foreseen(news):
                yield Secret(
                    insider,
                    NAMES[insider][0],
                    symbol,
                    Side.BUY if news.move > 0 else Side.SELL,
                    news.at,
                    news.move,
                )


def _days_average(symbol: str, at: Moment, events: Sequence[Event]) -> Price | None:
    prices = (e for e in events if isinstance(e, Priced) and e.symbol == symbol and e.at // DAY == at // DAY)
    paid = [(event.volume, event.price) for event in prices if event.price and event.volume]
    return sum(qty * price for qty, price in paid) // sum(qty for qty, _ in paid) if paid else None
