from collections import Counter
from decimal import Decimal

import pytest

from skontro.core.journal import Origin
from skontro.core.market.events import Rejected
from skontro.core.room.timeline import Timeline

from random_days import random_day
from support import Played, open_orders

SEEDS = [*range(100), 194, 352, 660, 852, 1480]


@pytest.mark.parametrize("with_steps", [False, True], ids=["automatic", "scripted"])
def test_the_books_balance_and_the_automatic_seats_are_never_refused(with_steps):
    for seed in SEEDS:
        day = random_day(seed, with_steps)
        timeline = Timeline(day)
        timeline.play_to_end()
        refused = [
            entry for entry in timeline.entries if entry.events[:1] and isinstance(entry.events[0], Rejected)
        ]
        assert [entry for entry in refused if entry.origin is Origin.AUTOMATIC] == [], seed
        check_books(Played(timeline.events), timeline.room, seed)


def check_books(day, room, seed):
    open_qty, limits = Counter(), {}
    for event in day.events:
        match event["event"]:
            case "accepted":
                open_qty[event["id"]] = event["qty"]
                limits[event["id"]] = event["limit"], Decimal("1.005" if "ca" in event["options"] else 1)
            case "amended":
                open_qty[event["id"]], limits[event["id"]] = (
                    event["qty"],
                    (event["limit"], limits[event["id"]][1]),
                )
            case "cancelled" | "expired" if event["id"] in limits:
                assert open_qty.pop(event["id"]) == event.get("facts", event)["qty"], (seed, event)
            case "trade":
                (most, buy_stretch), (least, sell_stretch) = limits[event["buy"]], limits[event["sell"]]
                assert Decimal(event["price"]) <= Decimal(most or "Infinity") * buy_stretch + Decimal(
                    "0.5"
                ) * (buy_stretch > 1), seed
                assert Decimal(event["price"]) >= Decimal(least or 0) * (2 - sell_stretch) - Decimal(
                    "0.5"
                ) * (sell_stretch > 1), seed
                open_qty.subtract({event["buy"]: event["qty"], event["sell"]: event["qty"]})
                assert min(open_qty[event["buy"]], open_qty[event["sell"]]) >= 0, (seed, event)
            case "remark" if event["reason"] == "order-restored":
                open_qty[event["id"]] += event["facts"]["qty"]
            case "trade-undone":
                open_qty.update({event["buy"]: event["qty"], event["sell"]: event["qty"]})
    assert +open_qty == {order.id: order.qty for order in open_orders(room)}, seed
