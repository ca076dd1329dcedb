"""A book is played again, mirrored and with a stray order, and the results are compared."""

from decimal import Decimal
from random import Random

from .book import BUY, SELL, Order, fills_of, limits_of, number, turnover, wanted
from .books import CENTRE, TICK, WIDE
from .check import Complaint
from .plan import Line

OTHER_SIDE = str.maketrans("GB", "BG")


def reflect(price):
    return None if price is None else 2 * CENTRE - Decimal(price)


def mirrored(plan):
    """Buyers become sellers, and each price lies as far on the other side of the last one."""
    return plan.but(lines=[line._replace(text=_mirror_line(line.text)) for line in plan.lines])


def _mirror_line(text):
    verb, *words = text.split()
    if verb == "quote":
        symbol, bid, bid_qty, ask, ask_qty = words
        return f"quote {symbol} {reflect(ask)} {ask_qty} {reflect(bid)} {bid_qty}"
    qty, symbol, limit, *options = words
    options = [f"stop={reflect(word[5:])}" if word.startswith("stop=") else word for word in options]
    limit = limit if limit == "market" else reflect(limit)
    return " ".join(("sell" if verb == "buy" else "buy", qty, symbol, str(limit), *options))


def results(plan, events):
    """Each price with its fills. On the floor only the first: steps in per cent of a later one differ."""
    found = []
    for event in events:
        if event["event"] == "price":
            found.append(event | {"trades": []})
        elif event["event"] == "trade" and found:
            found[-1]["trades"].append(event)
    is_quoted = any(line.text.startswith("quote") for line in plan.lines)
    return found[:1] if plan.is_floor or is_quoted else found


def check_mirror(plan, events, mirror_events):
    ones, others = results(plan, events), results(plan, mirror_events)
    for one, other in zip(ones, others, strict=False):
        seen = number(one["price"]), one["suffix"], one["volume"], _fills(one)
        image = reflect(other["price"]), other["suffix"].translate(OTHER_SIDE), other["volume"]
        if seen != (*image, _fills(other)):
            if _is_tie_break(plan, one, other):
                return []
            return [Complaint("mirror", f"{one['time']}: {seen[:3]}, and in the mirror {image}")]
    if len(ones) != len(others):
        return [Complaint("mirror", f"{len(ones)} prices, and in the mirror {len(others)}")]
    return []


def _fills(price):
    """Without the quote's two sides, which change places."""
    return {order_id: qty for order_id, qty in fills_of(price["trades"]).items() if order_id[0] != "Q"}


def _is_tie_break(plan, one, other):
    price, image, last = number(one["price"]), reflect(other["price"]), number(one["last"])
    if price is None or image is None or one["volume"] != other["volume"]:
        return False
    if not one["volume"]:
        if plan.is_floor:  # Geld on a tie; and without a last price, neither side is nearer.
            return one["suffix"] == other["suffix"] == "G" and (last is None or price + image == 2 * last)
        return True  # A price without turnover is the quote's bid.
    if one["kind"] == "variable":
        return False
    is_quoted = plan.instruments[0]["model"] in ("market-maker", "specialist")
    if (plan.is_floor and last is None) or (is_quoted and (last is None or plan.rulebook != "xetra-2007")):
        return price - image == TICK  # A middle between two ticks goes up.
    # Of two limits as near to the reference price, the higher.
    return (
        not plan.is_floor and not is_quoted and price > image and (last is None or price + image == 2 * last)
    )


def with_stray(plan, events):
    """The plan with an order that cannot trade at its first price. None where the rules promise nothing."""
    first = next(iter(results(plan, events)), None)
    if not (first and first["volume"]) or first["kind"] == "variable":
        return None
    price, fills, orders = Decimal(first["price"]), fills_of(first["trades"]), _orders_before(events, first)
    short = [order for order in orders if order.accepts(price) and fills[order.id] < order.qty]
    if first["suffix"].startswith("rat") or (
        not plan.is_floor and any(o.is_better_than(price) for o in short)
    ):
        return None
    # The stray might help an order that was left out to fit in. Without a last price it can move the middle.
    if any(not order.options.isdisjoint(("kt", "iw")) for order in short) or first["last"] is None:
        return None
    chance = Random(str(price))
    side = BUY if len(orders) % 2 else SELL
    limit = price - side * TICK * chance.choice((1, 1, 2, 3, 5, 40))
    text = f"{'buy' if side == BUY else 'sell'} {chance.choice((1, 50, 100, 1000))} X {limit} id=stray"
    terms = plan.instruments[0] | ({} if plan.is_floor else {"corridor": WIDE})  # So that a far price shows.
    return plan.but(instruments=[terms], lines=[Line(plan.date, "07:59:00", text), *plan.lines])


def check_stray(plan, events, stray_events):
    before, after = results(plan, events)[0], next(iter(results(plan, stray_events)), {})
    if (before["price"], before["volume"]) == (after.get("price"), after.get("volume")):
        return []
    if after.get("volume") == before["volume"] and _stray_may_move(plan, before, after, stray_events):
        return []
    return [Complaint("stray", f"an order that gets nothing moves {before['price']} to {after.get('price')}")]


def _stray_may_move(plan, before, after, events):
    if plan.is_floor:
        return False
    sizes = {order: order.qty for order in _orders_before(events, after)}
    stray = next(order for order in sizes if order.id == "stray")

    def surplus(price):
        return abs(wanted(sizes, BUY, price) - wanted(sizes, SELL, price))

    old, new = Decimal(before["price"]), Decimal(after["price"])
    if turnover(sizes, stray.limit) < before["volume"]:
        return False
    if plan.instruments[0]["model"] in ("market-maker", "specialist"):
        # From 2008 the price is the middle of the ticks with least surplus, and the stray rules some out.
        return plan.rulebook != "xetra-2007" and surplus(new) == surplus(old) and not stray.accepts(new)
    # In Deutsche Börse's examples, limits on both sides take the place of the reference price.
    if old not in limits_of(sizes) and len({order.side for order in sizes if order.limit}) > 1:
        return new in limits_of(sizes)
    # The candidates are the limits, so the stray's is a new one. It wins if its surplus is no larger.
    return new == stray.limit and surplus(new) <= surplus(old)


def _orders_before(events, price):
    accepted = (event for event in events if event["event"] == "accepted" and event["time"] <= price["time"])
    return [
        Order(
            e["id"],
            BUY if e["side"] == "buy" else SELL,
            e["qty"],
            number(e["limit"]),
            None,
            frozenset(e["options"]),
            None,
            0,
        )
        for e in accepted
    ]
