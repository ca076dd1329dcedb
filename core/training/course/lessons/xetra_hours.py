"""Xetra's phases, as a Händler meets them when his clients ring."""

from random import Random

from msgspec import Struct
from msgspec.structs import replace

from ....day import Day
from ....files.spelling import spell
from ....market.commands import ClientOrder, Command, Enter
from ....market.events import Accepted
from ....market.options import PLAIN
from ....market.price import Price, decimal_text, round_down
from ....market.terms import PriceKind, Seat, Side
from ....players.quoting import usual_width
from ...drills.exercise import AnswerForm
from ..props import Share, draw_share
from ..quote_props import TICK, average, exchange_after, fills_of, screen_day
from ..scene import Ask, Do, Lesson, Say, Scene

RULES = "xetra-2008"
DESK = ("book", "price", "desk", "steps")
WHEN = ("at-once", "opening", "midday", "closing", "never")
OWN_BANK = "Lehrbank"
SPLITS = ((100, 400), (200, 300), (100, 100), (300, 200))
"""How much of a client's order the best limit fills, and how much the next. Each average is whole cents."""


class Auction(Struct, frozen=True):
    name: str
    kind: PriceKind
    rings: str
    minutes: int
    nearly_over: str
    over: str


OPENING = Auction("opening", PriceKind.OPENING, "08:30", 45, "08:59", "09:01")
MIDDAY = Auction("midday", PriceKind.AUCTION, "13:01", 10, "13:01:50", "13:03")
CLOSING = Auction("closing", PriceKind.CLOSING, "17:31", 15, "17:34", "17:36")


class Call(Struct, frozen=True):
    """A client rings. `order` serves him, and `market` is what the others do meanwhile."""

    time: str
    wish: ClientOrder
    order: Enter
    market: tuple[str, ...] = ()

    @property
    def lines(self) -> tuple[str, ...]:
        return *self.market, f"{self.time} {spell(self.wish)}"

    @property
    def values(self) -> dict[str, object]:
        wish = self.wish
        terms = {"side": wish.side, "qty": wish.qty, "limit": wish.limit, "minutes": wish.minutes}
        return {"time": self.time, **terms}


def shown(chance: Random) -> Scene:
    share = draw_share(chance, 60, 90, TICK)
    early = _for_auction(chance, share, OPENING, Side.BUY, share.at(1))
    later = _in_trading(chance, share, Side.SELL, is_thin=False)
    day = _day(share, early, later)
    steps = (
        Say("seat", at=early.time, shows=("desk",), values=early.values),
        Say("pre-trading", lines=(spell(early.order),), shows=("book", "price", "steps")),
        Say("opening", at=OPENING.over, values=early.values | {"price": _paid(day, early, OPENING.over)}),
        Say("continuous", at=later.time, values=later.values),
        Say("marks", lines=(spell(later.order),), values={"price": _paid(day, later, later.time)}),
        Say("fair", values={"width": _fair_width(day, share)}),
        Say("closing", at=CLOSING.nearly_over),
        Say("post-trading", at="17:40"),
    )
    return Scene(day, steps, values=share.values, seat=Seat.TRADER)


def task(chance: Random, case: int) -> Scene:
    share, sides = draw_share(chance, 60, 90, TICK), chance.sample(list(Side), 2)
    auction = chance.choice((MIDDAY, CLOSING)) if case else OPENING
    waits = _for_auction(chance, share, auction, sides[0], share.at(chance.choice((-1, 1))))
    trades = _in_trading(chance, share, sides[1], is_thin=not case)
    if case:
        late = replace(waits, time="17:45", wish=replace(waits.wish, side=sides[1], minutes=30), market=())
        late = replace(late, wish=replace(late.wish, limit=share.last))
        day = _day(share, trades, waits, late)
        steps = (*_trading_steps(day, share, trades), *_auction_steps(chance, day, waits, auction))
        steps += (_when(chance, late, "never"),)
    else:
        day = _day(share, waits, trades)
        steps = (*_auction_steps(chance, day, waits, auction), *_trading_steps(day, share, trades, waits))
        steps += (Say("patience", at="10:10"),)
    return Scene(day, steps, DESK, share.values, Seat.TRADER)


def _when(chance: Random, call: Call, right: str) -> Ask:
    wrong = chance.sample([name for name in WHEN[1:] if name != right], 2)
    choices = tuple(chance.sample(["at-once", right, *wrong], 4))
    key = f"when-{right}"
    return Ask(key, AnswerForm.CHOICE, choices.index(right), choices, at=call.time, values=call.values)


def _auction_steps(chance: Random, day: Day, call: Call, auction: Auction) -> tuple[Say | Ask | Do, ...]:
    def is_his_order(command: Command) -> bool:
        order = _as_order(command, call, auction.kind, PriceKind.AUCTION)
        return order is not None and order.limit == call.wish.limit

    price = _paid(day, call, auction.over)
    values = call.values | {"price": price}
    return (
        _when(chance, call, auction.name),
        Do("enter", Accepted, spell(call.order), is_his_order, values=values),
        Ask("price", AnswerForm.PRICE, price, at=auction.nearly_over, values=values),
        Say("filled", at=auction.over, values=values),
    )


def _trading_steps(day: Day, share: Share, call: Call, *earlier: Call) -> tuple[Say | Ask | Do, ...]:
    said = [(each.time, replace(each.order, by="Vogt")) for each in earlier]
    said.append((call.time, replace(call.order, limit=None, by=OWN_BANK)))
    near, far = fills = fills_of(OWN_BANK, exchange_after(day, said, call.time)[1])
    direction, width = call.wish.side.direction, _fair_width(day, share)
    bound = share.last + direction * width
    is_thin = (far.price - bound) * direction > 0

    def is_fair(command: Command) -> bool:
        if isinstance(command, Enter) and not is_thin:  # No rest is left for these words to delete.
            command = replace(command, options=replace(command.options, ioc=False, fok=False))
        if (order := _as_order(command, call)) is None:
            return False
        if order.limit is None:
            return not is_thin
        if is_thin:
            return near.price * direction <= order.limit * direction <= bound * direction
        return (order.limit - far.price) * direction >= 0

    values = call.values | {"near": near.price, "near_qty": near.qty, "far": far.price, "far_qty": far.qty}
    values |= {"price": average(fills), "width": width, "bound": bound}
    return (
        Ask("average", AnswerForm.PRICE, average(fills), at=call.time, values=values),
        Do("thin" if is_thin else "deep", Accepted, spell(call.order), is_fair, values=values),
    )


def _as_order(command: Command, call: Call, *restrictions: PriceKind) -> Enter | None:
    """If it is for the client's side and amount, with no terms that would keep it from him."""
    if not isinstance(command, Enter) or (command.side, command.qty) != (call.wish.side, call.wish.qty):
        return None
    is_plain = replace(command.options, only=None, until=None) == PLAIN
    return command if is_plain and command.options.only in (None, *restrictions) else None


def _for_auction(chance: Random, share: Share, auction: Auction, side: Side, price: Price) -> Call:
    qty, limit = chance.choice((100, 200, 300, 400)), price + side.direction * chance.randint(2, 5) * TICK
    others = Enter(0, share.symbol, side, 500, price), Enter(0, share.symbol, side.other, 500 + qty, price)
    return Call(
        auction.rings,
        ClientOrder(0, share.symbol, side, qty, limit, auction.minutes),
        Enter(0, share.symbol, side, qty, limit),
        tuple(f"{auction.rings} {spell(order)}" for order in others),
    )


def _in_trading(chance: Random, share: Share, side: Side, is_thin: bool) -> Call:
    """A thin book's second limit is too far off to be fair, but still within the corridor."""
    first, second = chance.choice(SPLITS[:1] if is_thin else SPLITS)
    gap = share.last * 27 // 1000 // TICK - chance.randint(0, 1) if is_thin else chance.randint(3, 5)
    near, far, behind = (share.at(side.direction * ticks) for ticks in (2, gap, -2))
    resting = ((side.other, first, near), (side.other, second + 200, far), (side, 300, behind))
    market = [f"09:50 {spell(Enter(0, share.symbol, *terms))}" for terms in resting]
    market.append(f"09:50 parallel {share.symbol} {decimal_text(share.last)}")
    market += [f"10:08 {spell(Enter(0, share.symbol, side.other, second, near))}"] * is_thin
    return Call(
        "10:00",
        ClientOrder(0, share.symbol, side, first + second, None, 15),
        Enter(0, share.symbol, side, first + second, near if is_thin else far),
        tuple(market),
    )


def _day(share: Share, *calls: Call) -> Day:
    lines = (line for call in calls for line in call.lines)
    return screen_day(share, lines, "08:00", RULES, model="continuous")


def _paid(day: Day, call: Call, until: str) -> Price:
    _, trades = exchange_after(day, [(call.time, replace(call.order, by=OWN_BANK))], until)
    return average(fills_of(OWN_BANK, trades))


def _fair_width(day: Day, share: Share) -> Price:
    return round_down(usual_width(share.last, day.instruments[0], day.rules), TICK)


LESSON = Lesson(shown, task, cases=2)
