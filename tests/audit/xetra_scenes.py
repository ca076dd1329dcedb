"""What happens on Xetra and Quotrix."""

from . import common_scenes as common
from .pen import BANKS, TRADE

QUOTED = ("market-maker", "specialist")
OPTIONS = {
    "": 24,
    "until": 4,
    "ioc": 2,
    "fok": 2,
    "mtl": 2,
    "peak": 4,
    "only=auction": 2,
    "only=opening": 0.5,
}
OPTIONS |= {"only=closing": 1, "mtl ioc": 0.3}
SINCE_2016 = {"hidden": 3, "only=main": 1, "only=main-auctions": 1}


def orders(pen):
    options = OPTIONS | SINCE_2016 if pen.rulebook == "xetra-2016" else OPTIONS
    for _ in range(pen.one_of(1, 2, 3, 4)):
        side, qty = pen.side(), None
        words = pen.pick({"": 20, "until": 3, "ioc": 1, "fok": 0.5} if pen.model in QUOTED else options)
        limit = None if "mtl" in words else pen.any_limit(side)
        if words in ("peak", "hidden"):
            limit = limit or pen.price()
        if words == "peak":
            words, qty = f"peak={pen.one_of(50, 100)}", 50 * pen.one_of(3, 5, 10)
        pen.order(side, limit, pen.validity() if words == "until" else words, qty)


def spread(pen):
    for side in (1, -1):
        pen.order(side, pen.price(-side * pen.one_of(1, 1, 2)), qty=pen.lots())


def crossing(pen):
    pen.pair()
    quoter(pen)


def one_owner(pen):
    """Two orders of one owner that could meet, at once or later."""
    side, owner = pen.side(), f"by={pen.one_of(*BANKS)} {pen.one_of('own', 'own', 'for=a', '')}"
    waits = pen.one_of("", "", "only=auction", f"stop={pen.price(side)}")
    pen.order(side, pen.one_of(pen.price(), pen.price(2 * side), None), waits, owner=owner)
    pen.order(-side, pen.price(-side * pen.one_of(-3, 0, 1)), owner=owner)
    if pen.maybe(0.4):
        pen.say(f"amend {pen.ids[-1]} limit={pen.price(-side)}")
    pen.pair(pen.price(side))


def swing(pen):
    price = pen.away(pen.side() * pen.one_of(4, 4, 7, 12, 20))
    pen.pair(price)
    pen.middle = price if pen.maybe(0.7) else pen.middle
    orders(pen)
    if pen.model in QUOTED:
        quoter(pen)
    elif pen.is_by_hand:
        pen.say(pen.one_of("info @", "permit @", "permit", "resume @", "forbid @"), 160)
        pen.say("permit @", 60)
    else:
        pen.now += 100
        after_a_call(pen)


def after_a_call(pen):
    """Orders for the surplus, and others that have to wait."""
    for _ in range(pen.one_of(0, 1, 1, 2)):
        words = "accept-surplus" if pen.rulebook == "xetra-2016" else pen.one_of("ioc", "fok")
        side = pen.side()
        pen.order(side, pen.one_of(None, pen.price(3 * side)), words, pen.lots(), after=pen.one_of(2, 6))
    if pen.maybe(0.3):
        pen.one_of(orders, common.change, one_owner)(pen)


def waiting_orders(pen):
    side = pen.side()
    level, kind = pen.price(side * pen.one_of(1, 2)), pen.one_of("trail", "oco", "on", "index")
    if kind == "trail":
        pen.order(side, None, f"trail={pen.one_of(pen.grid, 2 * pen.grid, '1%')}")
    elif kind == "oco":
        limit = f"oco-limit={pen.price(side * pen.one_of(0, 2))}" if pen.maybe(0.5) else ""
        pen.order(side, pen.price(side * pen.one_of(-2, -1, 2)), f"oco={level} {limit}")
    elif kind == "on":
        pen.order(side, pen.any_limit(side), f"on=X{pen.one_of('>=', '<=')}{level}")
    else:
        pen.say("index DAX 100")
        pen.order(side, pen.any_limit(side), "on=DAX>=105")
        pen.say("index DAX 106")
    pen.pair(pen.price(-side))
    pen.pair(level)


def midpoint(pen):
    spread(pen)
    side, is_discovery = pen.side(), pen.maybe(0.3)
    for each in (side, -side, pen.side()):
        if is_discovery:
            pen.order(
                each, pen.price(-2 * each), f"peak=50 discover={pen.price(each)}", 50 * pen.one_of(4, 9)
            )
        else:
            words = pen.one_of("", "", "", f"maq={pen.lots()}", "ioc", "fok")
            pen.order(each, pen.one_of(None, None, pen.price()), f"midpoint {words}")


def block(pen):
    spread(pen)
    for side in (1, -1, pen.side()):
        pen.order(
            side,
            pen.one_of(None, None, pen.price()),
            f"block {pen.one_of('', '', 'arranged')}",
            20 * pen.lots(),
        )


def best_execution(pen):
    if pen.is_by_hand:
        pen.say(pen.pick({"executor N @ 0.01 500 5000": 6, "executor N @": 1}))
    spread(pen)
    side = pen.side()
    pen.order(side, pen.one_of(None, pen.price(3 * side)), "executor=N", pen.lots())


def quoter(pen):
    if pen.model not in QUOTED:
        if "sponsors" in pen.terms:
            sponsor(pen)
        return
    if pen.maybe(0.1):
        pen.say("request @")
    if pen.is_by_hand:
        if pen.maybe(0.6):
            pen.say(f"indicate @ {pen.quote()}")
        if pen.model == "specialist":
            pen.say("freeze @")
            pen.one_of(orders, common.change, one_owner)(pen)
        pen.say(pen.pick({f"quote @ {pen.quote()}": 9, "unlock @": 1}))
    pen.pick({orders: 3, common.change: 1, after_a_call: 1})(pen)


def sponsor(pen):
    pen.say(f"request @ {pen.one_of('', 'by=W')}")
    if pen.is_by_hand:
        by = pen.one_of("", f"by={pen.terms['sponsors'][-1]}")
        steps = pen.one_of(-2, 0, 0, 2)
        pen.say(f"quote @ {pen.price(steps - 1)} 500 {pen.price(steps + 1)} 500 {by}")


def participant(pen):
    bank = pen.one_of(*BANKS)
    if pen.maybe(0.4):
        pen.say(f"cancel-all {bank} {pen.one_of('', '@')}")
        return
    pen.say(f"disconnect {bank}")
    crossing(pen)
    pen.say(f"reconnect {bank}", pen.one_of(5, 300))


def management(pen):
    pen.say(
        pen.one_of(f"reprice @ {pen.price()}", f"floor-price @ {pen.price()}", f"lot @ {pen.one_of(1, 50)}")
    )


def on_request(pen):
    by = pen.one_of("", "by=N")
    if pen.maybe(0.4):
        pen.say(f"reference @ {pen.band()}")
    pen.say(f"request @ {by}")
    if pen.is_by_hand:
        pen.middle = pen.away(pen.one_of(0, 0, 0, -10, 10))
        pen.say(f"quote @ {pen.quote()}")
    if is_moving := pen.maybe(0.25):
        pen.say(f"reference @ {pen.price(5)} {pen.price(7)}", 6)
    pen.say(f"{pen.one_of('von-dir', 'an-dich')} @ {pen.one_of('', pen.lots())} {by} id={pen.new_id()}", 6)
    if is_moving:
        pen.say(f"withdraw @ {TRADE}")
    elif pen.maybe(0.3):
        common.annul(pen)


def scenes(pen):
    if pen.model == "quotrix":
        rare = (common.halt, common.ex_day, common.world, common.out_of_place, participant, management)
        return {on_request: 25} | dict.fromkeys(rare, 1)
    is_new, is_continuous = pen.rulebook == "xetra-2016", pen.model == "continuous"
    weights = {
        orders: 20,
        crossing: 10,
        spread: 3,
        one_owner: 6,
        swing: 3,
        common.mistrade: 3,
        participant: 1.5,
    }
    weights |= {management: 1, quoter: 10 * (pen.model in QUOTED or "sponsors" in pen.terms)}
    weights |= {
        waiting_orders: 7 * (is_new and pen.model not in QUOTED),
        midpoint: 6 * (is_new and is_continuous),
    }
    weights |= {block: 8 * ("least_block" in pen.terms)}
    weights |= {best_execution: is_continuous * (8 if "executor" in pen.terms else 2 * pen.is_by_hand)}
    return common.SCENES | weights


def timetable(pen):
    """When calls end. Blockhandel has its own."""
    if pen.model == "auction":
        return ("13:25",)
    return ("09:00", *["11:00"] * ("least_block" in pen.terms), "13:02", "17:35")


def at_a_price(pen):
    """From a little before a time of the timetable."""
    due = pen.now + 60
    if pen.model == "quotrix":
        return
    pen.one_of(orders, orders, crossing, block if "least_block" in pen.terms else one_owner)(pen)
    pen.now = max(pen.now, due)
    (quoter if pen.model in QUOTED else after_a_call)(pen)
    if pen.is_by_hand and (pen.maybe(0.1) or "first_day" in pen.terms):
        pen.say("permit @", 200)
    elif pen.maybe(0.05):
        common.annul(pen)
