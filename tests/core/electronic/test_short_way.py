"""The short way of plain orders must never show."""

from random import Random

import pytest

from skontro.core.electronic.model import ElectronicModel
from skontro.core.market.book import LONG_QUEUE
from skontro.core.market.moment import HOUR, time_text

from support import play

OTHERS = ("hidden", "peak=20", "by=A", "ioc", "only=auction", "midpoint", "stop=100")


def script(seed):
    chance, lines = Random(seed), []
    for number in range(400):
        at = time_text(8 * HOUR + number * 90_000)
        order = f"{chance.choice(('buy', 'sell'))} {chance.choice((10, 15, 50, 200))} X"
        limit = chance.choice((97, 99, 99.5, 99.7, 100, 100, 100.5, 101, 103))
        earlier = chance.randint(max(0, number - 30), number)
        line = chance.choice(
            (
                *[f"{order} {limit} id=o{number}"] * 12,
                *[f"cancel O{earlier}"] * 4,
                f"{order} {limit} id=o{number} {chance.choice(OTHERS)}",
                order,
                f"amend o{earlier} {chance.choice(('qty=7', 'qty=300', 'limit=100'))}",
                chance.choice(("lot X 10", "lot X 5", "lot X 1")),
            )
        )
        lines.append(f"{at} {line}")
    return "\n".join(lines)


@pytest.mark.parametrize("seed", range(8))
def test_it_gives_the_events_of_the_long_way(seed, monkeypatch):
    short = play(script(seed), rulebook="xetra-2016")
    monkeypatch.setattr("skontro.core.exchange.WithShortWay", ElectronicModel)
    assert short.events == play(script(seed), rulebook="xetra-2016").events
    assert len(short.of("trade")) > 30


def test_a_long_queue_keeps_its_order():
    ids = [f"o{number}" for number in range(LONG_QUEUE + 50)]
    lines = [
        "10:00 sell 20 100 id=ice peak=10",
        *(f"10:01 sell 10 100 id={name}" for name in ids),
        "10:02 buy 20 100",
        "10:03 sell 10 100 id=late",
        "10:04 buy 9000 100",
    ]
    assert play("\n".join(lines), rulebook="xetra-2016").of("trade", "sell") == ["ice", *ids, "ice", "late"]
