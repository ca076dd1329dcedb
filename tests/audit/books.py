"""Seeded random books: days so short that they can be played again, mirrored or with one more order."""

from decimal import Decimal
from random import Random

from .plan import Line, Plan, clock, seconds
from .setups import DATES, MODELS, pick

CENTRE = 100
TICK = Decimal("0.5")
WIDE = "50"
FLOOR_OPTIONS = {"": 20, "kt": 2, "iw": 1, "zuruf": 1, "only=kassa": 1}
XETRA_OPTIONS = {"": 12, "peak=50": 2, "mtl": 1, "only=auction": 1}
LATER_OPTIONS = {"ioc": 1, "fok": 1, "stop": 3}


def random_book(seed):
    """Orders for the day's first price; in the model `continuous`, more follow it."""
    chance = Random(f"book/{seed}")
    rulebook = pick(
        chance, {"floor-1994": 4, "floor-2007": 2, "xetra-2007": 2, "xetra-2008": 1, "xetra-2016": 2}
    )
    is_floor, model = rulebook.startswith("floor"), pick(chance, MODELS[rulebook])
    terms = {"symbol": "X", "model": model, "tick": str(TICK), "lot": 50 if is_floor else 1}
    if chance.random() < 0.93:
        terms["last"] = str(CENTRE)
    if not is_floor:
        terms["corridor"] = chance.choice(("3", WIDE))  # In points, so that it is as wide on either side.
    is_quoted = model in ("market-maker", "specialist")
    options = FLOOR_OPTIONS if is_floor else {"": 1} if is_quoted else XETRA_OPTIONS
    reach = chance.choice((2, 4, 4, 14))
    timed = [(seconds("08:00") + n, _order(chance, options, reach, n)) for n in range(chance.randint(1, 7))]
    if is_quoted:
        low, high = sorted(chance.sample(range(-6, 7), 2))
        sizes = [chance.choice((0, 50, 500)) for _ in range(2)]
        timed.append(
            (seconds("10:00"), f"quote X {CENTRE + low * TICK} {sizes[0]} {CENTRE + high * TICK} {sizes[1]}")
        )
    elif model == "continuous":
        options = options | LATER_OPTIONS | {"hidden": 2 * (rulebook == "xetra-2016")}
        timed += [(seconds("10:00") + n, _order(chance, options, reach, n)) for n in range(10, 20)]
    date = DATES[rulebook[-4:]][0][0]
    return Plan(rulebook, date, [terms], [Line(date, clock(at), text) for at, text in timed])


def _order(chance, options, reach, serial):
    def price():
        return CENTRE + chance.randint(-reach, reach) * TICK

    words = pick(chance, options)
    is_unlimited = words == "mtl" or (words not in ("peak=50", "hidden") and chance.random() < 0.25)
    words = f"stop={price()}" if words == "stop" else words
    qty = chance.choice((50, 100, 100, 100, 200, 300, 53, 130))
    limit = "market" if is_unlimited else price()
    return f"{chance.choice(('buy', 'sell'))} {qty} X {limit} {words} id=o{serial}".replace("  ", " ")
