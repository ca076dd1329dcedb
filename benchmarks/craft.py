"""Whether judgement pays, and whether the floor is alive: fifty seeded random days."""

from collections.abc import Iterator
from pathlib import Path
from statistics import mean

from skontro.core.connection.alone import playing
from skontro.core.files.day_file import day_from_text
from skontro.core.files.rulebooks import rulebook_names
from skontro.core.market.events import Accepted, Called, Priced
from skontro.core.market.price import UNIT
from skontro.core.market.terms import Mood, PriceKind, Seat
from skontro.core.room.room import Room
from skontro.core.training.random_day import random_day_text, seat_on
from skontro.core.training.result import Result

from figure import Figure
from players import AtEase, ByRote, Careful, Careless, Player

DAYS = 50
WINS = 45
SECONDS_FOR_A_LINE = 4
PLAYERS = (Careless, ByRote, Careful)


def played(player: type[Player], rulebook: str, seed: int) -> Result:
    day = day_from_text(random_day_text(seed, Mood.ORDINARY, rulebook))
    return player(playing(day, Seat.SKONTROFUEHRER), seed).play()


def three_players(_: Path) -> Iterator[Figure]:
    for seat, rulebook in (("floor", "floor-1994"), ("specialist", "xetra-2008")):
        results = [[played(player, rulebook, seed) for seed in range(DAYS)] for player in PLAYERS]
        scores = [[result.score_with_help or 0 for result in days] for days in results]
        money = [[(result.money or 0) / UNIT for result in days] for days in results]
        for what, figures in (("marks", scores), ("money", money)):
            careless, rote, careful = map(mean, figures)
            wins = sum(best > worst for worst, best in zip(figures[0], figures[-1], strict=True))
            yield Figure(
                f"{seat}, {what}: careless, by rote, careful",
                f"{careless:.0f}, {rote:.0f}, {careful:.0f}",
                "rising",
                careless < rote < careful,
            )
            yield Figure(
                f"{seat}, {what}: careful beats careless",
                f"on {wins} of {DAYS} days",
                f"≥ {WINS}",
                wins >= WINS,
            )


def timetabled_prices(seeds: range) -> list[tuple[bool, int]]:
    """For each opening, Kassakurs and closing: whether it was paid, and the Zurufe in its call."""
    prices = []
    for seed in seeds:
        zurufe: dict[str, int] = {}
        for event in Room(day_from_text(random_day_text(seed, Mood.ORDINARY))).play():
            if isinstance(event, Called):
                zurufe[event.symbol] = 0
            elif isinstance(event, Accepted) and {"zuruf", "von-dir", "an-dich"} & set(event.options):
                zurufe[event.symbol] = zurufe.get(event.symbol, 0) + 1
            elif isinstance(event, Priced) and event.kind is not PriceKind.VARIABLE:
                prices.append((event.volume > 0, zurufe[event.symbol]))
    return prices


def a_living_floor(_: Path) -> Iterator[Figure]:
    prices = timetabled_prices(range(DAYS))
    paid, zurufe = mean(is_paid for is_paid, _ in prices), mean(count for _, count in prices)
    yield Figure(
        "openings, Kassakurse and closings that are paid",
        f"{paid:.0%} of {len(prices)}",
        "≥ 80%",
        paid >= 0.8,
    )
    yield Figure("Zurufe in each of their calls, on average", f"{zurufe:.1f}", "≥ 2", zurufe >= 2)


def minutes_for(rulebook: str, seat: Seat, seed: int) -> float:
    day = day_from_text(random_day_text(seed, Mood.ORDINARY, rulebook, seat))
    player = AtEase(playing(day, seat_on(day, seat)), seed)
    player.play()
    return (player.seconds + SECONDS_FOR_A_LINE * player.lines) / 60


def length_of_a_day(_: Path) -> Iterator[Figure]:
    for rulebook in rulebook_names():
        seats = [seat for seat in Seat if seat is not Seat.SPECTATOR]
        minutes = [mean(minutes_for(rulebook, seat, seed) for seed in range(3)) for seat in seats]
        measured = ", ".join(f"{each:.0f}" for each in minutes)
        yield Figure(
            f"minutes for a random day, seat by seat, {rulebook}",
            measured,
            "10–15",
            all(10 <= round(m) <= 15 for m in minutes),
        )
