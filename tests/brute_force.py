"""The floor's rules read the slow way: every tick is tried. Shares nothing with the product.

An order is (side, qty, limit) in whole ticks. TOP stands for "as high as one likes".
"""

from fractions import Fraction
from math import ceil, floor

TOP = 60


def takes(order, price):
    side, _, limit = order
    return limit is None or (limit >= price if side == "buy" else limit <= price)


def amount(orders, side, price, only_better=False):
    return sum(
        o[1] for o in orders if o[0] == side and takes(o, price) and not (only_better and o[2] == price)
    )


def turnover(orders, price):
    return min(amount(orders, "buy", price), amount(orders, "sell", price))


def surplus(orders, price):
    return amount(orders, "buy", price) - amount(orders, "sell", price)


def clears(orders, price):
    return all(amount(orders, side, price, True) <= turnover(orders, price) for side in ("buy", "sell"))


def find_price(orders, last, take_middle):
    """Limits must lie strictly between 1 and TOP, so that reaching either means an open end."""
    most = max(turnover(orders, price) for price in range(1, TOP + 1))
    if most == 0:
        return None
    prices = [price for price in range(1, TOP + 1) if turnover(orders, price) == most]
    clearing = [price for price in prices if clears(orders, price)]
    if clearing:
        least = min(abs(surplus(orders, price)) for price in clearing)
        prices = [price for price in clearing if abs(surplus(orders, price)) == least]
    ends = [end for end in (prices[0], prices[-1]) if end not in (1, TOP)]
    limits = [worst_executed_limit(orders, side, most) for side in ("buy", "sell")]
    if take_middle and clearing and None not in limits:
        middle = Fraction(sum(limits), 2)
        aim = floor(middle) if last is not None and last < middle else ceil(middle)
    elif last is None:
        return ceil(Fraction(sum(ends), len(ends))) if ends else None
    else:
        aim = last
    return min(prices, key=lambda price: abs(price - aim))


def worst_executed_limit(orders, side, volume):
    """None where the unlimited orders alone make up the volume."""
    volume -= sum(o[1] for o in orders if o[0] == side and o[2] is None)
    limit = None
    for _, qty, each in sorted(
        (o for o in orders if o[0] == side and o[2]), key=lambda o: o[2], reverse=side == "buy"
    ):
        if volume > 0:
            volume, limit = volume - qty, each
    return limit


def fills_and_suffix(orders, price):
    volume, over = turnover(orders, price), surplus(orders, price)
    fills = [order[1] if takes(order, price) else 0 for order in orders]
    if over == 0:
        return fills, "b"
    side, letter = ("buy", "G") if over > 0 else ("sell", "B")
    rationed = not clears(orders, price)
    sharers = [
        i for i, o in enumerate(orders) if o[0] == side and takes(o, price) and (rationed or o[2] == price)
    ]
    wanted = sum(orders[i][1] for i in sharers)
    left = volume if rationed else volume - amount(orders, side, price, True)

    exact = {i: Fraction(orders[i][1] * left, wanted) for i in sharers}
    for i in sharers:
        fills[i] = 0
    for _ in range(left):  # One piece at a time, to whoever is owed most.
        fills[max(sharers, key=lambda i: (exact[i] - fills[i], -i))] += 1

    if rationed:
        return fills, "rat" + letter
    if abs(over) < 10:
        return fills, "*"
    return fills, ("eb" if 0 < Fraction(left, wanted) < Fraction(1, 4) else "b") + letter
