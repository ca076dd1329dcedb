"""A large book is priced from its executable orders alone, which must never show in the events."""

from random import Random

import pytest

from skontro.core.connection.alone import watching
from skontro.core.electronic.models.market_maker import MarketMaker
from skontro.core.market.events import Priced
from skontro.core.market.moment import HOUR, time_text
from skontro.core.market.price import UNIT
from skontro.core.room.room import Room
from skontro.core.views import Focus

from audit.days import random_day
from audit.player import load
from support import make_day


def events(day, monkeypatch, large_from):
    for module in ("floor.skontro", "electronic.market"):
        monkeypatch.setattr(f"skontro.core.{module}.LARGE_BOOK", large_from)
    return list(Room(day).play())


def electronic_day(model, seed):
    chance = Random(seed)
    lines = (
        f"{time_text(8 * HOUR + number * 5000 + HOUR * (number > 20))} "
        + chance.choice(
            (
                *[f"buy {chance.choice((10, 50, 700))} X {chance.randint(990, 1002) / 10}"] * 9,
                *[f"sell {chance.choice((10, 50, 700))} X {chance.randint(998, 1010) / 10}"] * 9,
                *[f"cancel {chance.randint(1, number + 1)}"] * 4,
                f"{chance.choice(('buy', 'sell'))} 40 X {chance.choice(('', 'stop=100'))}",
            )
        )
        for number in range(250)
    )
    return make_day("\n".join(lines), rulebook="xetra-2016", model=model, tick="0.1")


@pytest.mark.parametrize("seed", range(20))
def test_on_the_floor(seed, monkeypatch):
    day = load(random_day(seed, ("floor-1994", "floor-2007")[seed % 2]))
    assert events(day, monkeypatch, 0) == events(day, monkeypatch, 10**9)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("model", ["continuous", "auction", "mini-auction", "market-maker", "specialist"])
def test_on_xetra(model, seed, monkeypatch):
    day = electronic_day(model, seed)
    assert events(day, monkeypatch, 0) == events(day, monkeypatch, 10**9)


@pytest.mark.parametrize("seed", range(6))
def test_a_market_makers_slack_skips_no_price(seed, monkeypatch):
    day = electronic_day("market-maker", seed)
    sparing = events(day, monkeypatch, 0)
    monkeypatch.setattr(MarketMaker, "_use_slack", lambda maker, *_: setattr(maker, "slack", -1))
    assert sparing == events(day, monkeypatch, 10**9)


@pytest.mark.parametrize(
    "terms",
    [{"model": "single-price"}, {"model": "auction", "rulebook": "xetra-2016"}],
    ids=["floor", "xetra"],
)
def test_why_shows_the_whole_ladder_of_a_large_book(terms):
    idle = (f"10:00 buy 10 X {99 - n % 3}\n10:00 sell 10 X {101 + n % 3}\n" for n in range(300))
    connection = watching(make_day("".join(idle) + "10:01 buy 30 X 100\n10:01 sell 30 X 100", **terms))
    window, focus = connection.window, Focus("X")
    price = next(each for each in window.heard if isinstance(each.event, Priced) and each.event.volume)
    connection.seek(price.position)
    for found in (window.explain(price, focus).calculation, window.latest_calculation(focus)):
        rows = [(rung.low // UNIT, rung.buy, rung.sell) for rung in found.ladder.rungs if rung.is_limit]
        assert rows == [
            *((limit, 1000, 0) for limit in (97, 98, 99)),
            (100, 30, 30),
            *((limit, 0, 1000) for limit in (101, 102, 103)),
        ]
