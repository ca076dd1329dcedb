"""What can happen on any market. A scene writes a few lines that belong together."""

from .pen import BANKS, TRADE
from .setups import MOODS


def change(pen):
    qty, limit = f"qty={pen.qty()}", f"limit={pen.price()}"
    if pen.stops and pen.maybe(0.2):
        pen.say(f"amend {pen.stops[-1]} stop={pen.price()}")
    elif pen.maybe(0.35):
        pen.say(f"cancel {pen.known_id()}")
    else:
        pen.say(
            f"amend {pen.known_id()} {pen.one_of(qty, qty, limit, limit, f'{qty} {limit}', 'limit=market')}"
        )


def second_thoughts(pen):
    side = pen.side()
    pen.order(side, pen.price(-side * pen.one_of(1, 2, 3)))
    change(pen)


def stops(pen):
    for _ in range(pen.one_of(1, 2, 3)):
        pen.stop()
    pen.pair(pen.price(pen.one_of(-2, -1, 1, 2)))


def halt(pen):
    where = pen.one_of("@", "@", "")
    start, end = pen.one_of(
        ("suspend @", "resume @"),
        (f"interrupt {where}", f"resume {where}"),
        (f"outage {where}", f"restore {where}"),
    )
    pen.say(start)
    pen.pair()
    if end.startswith("resume"):
        later = min(23, pen.now // 3600 + 1)
        end += pen.one_of("", "", "", " kassa", f" at={later}:00")
    if pen.maybe(0.95):
        pen.say(end, pen.one_of(5, 60, 400))


def ex_day(pen):
    note = pen.pick({"D": 8, "A": 1, "AZ": 1, "BO": 1, "ZS": 1, "BR": 1, "BA": 1, "SP": 1, "abc": 1})
    if note in ("SP", "BA", "abc"):
        pen.say(f"ex @ {note}")
    elif pen.maybe(0.3):
        pen.say(f"meeting @ {2 * pen.grid} {pen.one_of('', '', 'holiday', f'payable={pen.date}')}")
    else:
        pen.say(f"ex @ {note} {2 * pen.grid}")
        pen.middle = pen.price(-2)


def split(pen):
    pen.say("ex @ SP 2")
    pen.middle = max(pen.tick, pen.on_tick(pen.middle / 2))


def mistrade(pen):
    if pen.maybe(0.7):
        pen.pair(pen.price(pen.one_of(-5, -3, 3, 5)))
    if pen.maybe(0.2):
        pen.one_of(ex_day, stops, lambda pen: pen.say(f"reprice @ {pen.price()}"))(pen)
    pen.now += pen.one_of(0, 60, 200)
    annul(pen)


def annul(pen):
    if not pen.is_by_hand or pen.maybe(0.4):
        pen.say(f"object @ {TRADE} {pen.one_of('', '', '', 'by=N')}")
        if pen.maybe(0.3):
            pen.say(f"uphold @ {TRADE}")
    if pen.is_by_hand or pen.maybe(0.6):
        pen.say(f"annul @ {TRADE}")


def world(pen):
    pen.say(
        pen.pick(
            {
                f"news @ {pen.one_of('-8%', '+3%', '+25%')} Gerücht": 4,
                f"client {pen.one_of('buy', 'sell')} {pen.lots()} @ {pen.price()}": 3,
                f"parallel @ {pen.price()}": 3,
                f"rumour @ {pen.price()}": 1,
                "press @ overdue": 2,
                "hinweis @ Fußnote": 4,
                "offer @": 3,
                "paid-up @": 3,
                "variable @": 5,
                "discontinue @": 1,
                f"mood {pen.one_of(*MOODS[:2])}": 1,
                "panic": 0.3,
            }
        )
    )


def out_of_place(pen):
    """Lines that some markets refuse."""
    bank = pen.one_of(*BANKS)
    lines = (
        f"cross 100 @; von-dir @; request @; correct @; ask-issuer @; cutoff; index DAX 1; cancel-all {bank}"
    )
    lines += "; buy 100 @ zuruf; sell 100 @ ioc; buy 100 @ arranged; withdraw @ 1; lot @ 10; size @ brief"
    lines += f"; confirm {pen.known_id()}"
    pen.say(pen.one_of(*lines.split("; ")))


SCENES = {
    change: 6,
    second_thoughts: 5,
    stops: 6,
    halt: 2,
    ex_day: 2.5,
    split: 0.2,
    world: 1.5,
    out_of_place: 0.5,
}
