"""A large book is priced from its executable orders alone, which must never show in the events."""

from random import Random

import pytest

from skontro.core.electronic.models.market_maker import MarketMaker
from skontro.core.market.moment import HOUR, time_text
from skontro.core.room.room import Room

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
