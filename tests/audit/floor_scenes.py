"""What happens on the floor."""

from . import common_scenes as common
from .pen import BANKS

TIMES = {"floor-1994": ("10:30", "12:00", "13:30"), "floor-2007": ("09:00", "12:00", "19:30")}
OPTIONS = {"": 30, "zuruf": 4, "iw": 3, "ca": 2, "kt": 4, "fest": 1, "only=kassa": 2, "only=opening": 1}
OPTIONS |= {"only=closing": 1, "until": 5, "zuruf kt": 0.5}


def orders(pen, count=None):
    for _ in range(count or pen.one_of(1, 2, 3, 4)):
        side, words = pen.side(), pen.pick(OPTIONS)
        limit = None if words == "fest" else pen.any_limit(side)
        if words == "ca":
            limit = limit or pen.price()
        elif limit and pen.maybe(0.04):
            limit += pen.tick / 2
        pen.order(side, limit, pen.validity() if words == "until" else words)


def acceptance(pen, by=""):
    qty = pen.one_of("", pen.lot, pen.lots(), pen.lots(), pen.qty())
    as_order = "order" if pen.maybe(0.25) else ""
    pen.say(f"{pen.one_of('von-dir', 'an-dich')} @ {qty} {as_order} {by} id={pen.new_id()}")


def ask_size(pen):
    pen.say(f"size @ {pen.one_of('brief', 'geld')} {pen.one_of('', 'by=Vogt')}")
    if pen.is_by_hand:
        pen.say(f"insist @ {pen.one_of('', '', pen.lot)}")


def own_account(pen):
    side = pen.side()
    limit = pen.price()
    pen.order(-side, pen.one_of(limit, limit, None), qty=4 * pen.lot)
    pen.order(side, pen.one_of(limit, limit, None), pen.one_of("own", "aufgabe", "own zuruf"), pen.lot, "")


def compensation(pen):
    words = f"{pen.one_of('', '', 'only=kassa')} {pen.one_of('', 'by=N')}"
    pen.say(f"cross {pen.lots()} @ {pen.one_of('', pen.price(), pen.price())} {words} id={pen.new_id()}")
    if pen.is_by_hand:
        call(pen)


def issuer(pen):
    if "issuer" in pen.terms:
        pen.say("ask-issuer @")
        quote = f"{pen.price(-1)} {pen.lots()} {pen.price(1)} {pen.lots()}"
        if pen.maybe(0.5):
            pen.say(pen.one_of(f"issuer-quote @ {quote}", f"issuer-quote @ {quote}", "no-quote @"))


def during_a_call(pen, has_spanne=False):
    def zuruf(pen):
        side = pen.side()
        pen.order(side, pen.any_limit(side), "zuruf", pen.lots())

    for _ in range(pen.one_of(0, 0, 1, 2)):
        pen.pick(
            {zuruf: 6, common.change: 2, orders: 2, issuer: 2}
            | {acceptance: 8 * has_spanne, ask_size: 2 * has_spanne}
        )(pen)


def call(pen):
    """With the Skontroführer's steps, if they are the script's."""
    if not pen.is_by_hand:
        wait = pen.one_of(0, 10, 30)
        pen.now += wait
        during_a_call(pen, has_spanne=wait > 0)
        return
    pen.say("call @")
    pen.say(f"taxe @ {pen.band()}")
    during_a_call(pen)
    if pen.maybe(0.1):
        pen.say("info @")
    if pen.maybe(0.3):
        pen.say(f"ration @ {pen.band(pen.one_of(1, 4))}")
        if pen.maybe(0.03):
            pen.say(pen.one_of("consent @", "consent", "withhold @"))
    if pen.maybe(0.3):
        pen.say(pen.one_of(f"spanne @ {pen.band()}", f"spanne @ {pen.band()}", f"aussuchen @ {pen.price()}"))
        during_a_call(pen, has_spanne=True)
    pen.say(f"spanne @ {pen.band(8)}")
    pen.now += 30
    if pen.maybe(0.4):
        pen.say(f"fix @ {pen.price()} {pen.one_of('', '', '', '', 'bG', 'b', '-T')}")
    pen.say("fix @")
    if pen.maybe(0.15):
        pen.say("unlock @")


def crossing(pen):
    pen.pair()
    call(pen)


def spanne(pen):
    """Variable trading by word of mouth."""
    if pen.maybe(0.7):
        side = pen.side()
        pen.order(
            side, pen.price(-side), pen.one_of("", "", "", "kt", "iw"), pen.one_of(pen.qty(), 10 * pen.lot)
        )
    by = pen.one_of("", "by=Vogt")
    if not pen.is_by_hand or pen.maybe(0.2):
        pen.say(f"request @ {by}")
    if pen.is_by_hand:
        band = pen.pick({pen.band(): 8, f"{pen.price(-1)} -": 1, f"- {pen.price(1)}": 1})
        pen.say(
            pen.pick(
                {f"spanne @ {band}": 5, f"spanne @ {band} besserung": 4, f"aussuchen @ {pen.price()}": 1}
            )
        )
    pen.now += 5
    if pen.maybe(0.35):
        orders(pen, 1)
    pen.pick({lambda pen: acceptance(pen, by): 6, ask_size: 1})(pen)
    if pen.maybe(0.3):
        pen.say(
            f"name A{pen.one_of(1, 1, 2)} {pen.one_of(*BANKS)} {pen.one_of('', pen.price(), 'via=Frankfurt')}"
        )
    if pen.maybe(0.25):
        correction(pen)
    elif pen.maybe(0.3):
        acceptance(pen, by)


def correction(pen):
    if pen.maybe(0.3):
        pen.one_of(common.change, orders)(pen)
    pen.say(f"correct @ {pen.price() if pen.maybe(0.15) else ''}", pen.one_of(3, 10, 60, 200))
    if pen.maybe(0.5):
        common.change(pen)
    pen.now += 25
    call(pen)


def wrong_price(pen):
    pen.one_of(crossing, crossing, compensation, common.stops)(pen)
    pen.now += 0 if pen.is_by_hand else 45
    correction(pen)


def swing(pen):
    side = pen.side()
    signs, per_cent = pen.one_of((1, 7), (1, 7), (2, 13), (2, 13), (3, 22), (3, 30))
    price = pen.away(side * per_cent)
    pen.order(side, pen.one_of(price, price, None), pen.one_of("", "", "", "iw"), 20 * pen.lot, "")
    if pen.maybe(0.85):
        pen.order(-side, price, qty=pen.one_of(1, 20, 20) * pen.lot, owner="")
    pen.middle = price
    if pen.is_by_hand:
        pen.say(f"announce @ {('+' if side > 0 else '-') * signs} {pen.band()}")
    if pen.maybe(0.15):
        pen.say(pen.one_of("waive", "waive @", "permit @", "permit", "forbid @", "withhold @", "consent"), 30)
    pen.now += 600
    call(pen)


def extreme(pen):
    pen.order(1, pen.away(-60), pen.validity())
    if pen.maybe(0.6):
        pen.say(f"{pen.one_of('confirm', 'confirm', 'cancel')} {pen.ids[-1]}", pen.one_of(5, 900))


def officials(pen):
    unit = pen.terms.get("unit", 1) * pen.one_of(2, 10)
    pen.say(pen.one_of("cutoff", "cutoff @", "crash", "crash @", "waive", f"deliverable @ {unit}"))


def parallel_market(pen):
    steps = pen.one_of(-3, -1, 0, 1, 3)
    pen.say(f"reference @ {pen.price(steps - 1)} {pen.price(steps + 1)}")


def guidance(pen):
    now, pen.now = pen.now, 8 * 3600
    pen.say(f"guidance @ {pen.price()}")
    pen.now = now


def scenes(pen):
    is_variable = pen.model == "variable"
    weights = {
        orders: 20,
        crossing: 10,
        spanne: 16 * is_variable,
        wrong_price: 6,
        compensation: 4,
        own_account: 4,
    }
    weights |= {
        swing: 2.5,
        extreme: 0.7,
        guidance: 1,
        officials: 1,
        parallel_market: 2,
        issuer: 6 * ("issuer" in pen.terms),
    }
    return common.SCENES | weights | {common.mistrade: 3 * (pen.rulebook == "floor-2007")}


def timetable(pen):
    opening, kassa, closing = TIMES[pen.rulebook]
    return (opening, kassa, closing) if pen.model == "variable" else (kassa,)


def at_a_price(pen):
    """From a little before a time of the timetable."""
    due = pen.now + 60
    orders(pen)
    pen.now = max(pen.now, due)
    call(pen)
    if pen.maybe(0.15):
        pen.now += 0 if pen.is_by_hand else 70
        correction(pen)
