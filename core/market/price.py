"""Exact prices and money: whole millionths, never floats."""

from typing import Annotated

PLACES = 6
UNIT: int = 10**PLACES

# The mark tells the JSON writer to print the number as a decimal string.
Price = Annotated[int, "decimal"]
Money = Annotated[int, "decimal"]
Percent = Annotated[int, "decimal"]

HUNDRED_PERCENT = 100 * UNIT


def decimal_text(value: int, places: int = 2) -> str:
    """The value with a decimal point: at least `places` digits after it, and as many as it needs."""
    whole, part = divmod(abs(value), UNIT)
    digits = f"{part:0{PLACES}}".rstrip("0").ljust(places, "0")
    return f"{'-' if value < 0 else ''}{whole}{'.' if digits else ''}{digits}"


def round_down(value: int, step: int) -> int:
    return value - value % step


def round_up(value: int, step: int) -> int:
    return value + -value % step


def round_nearest(value: int, step: int) -> int:
    """A tie goes up."""
    return (2 * value + step) // (2 * step) * step


def nearest_tick(value: int, tick: int) -> int:
    """Never zero, which is no price."""
    return max(tick, round_nearest(value, tick))


def percent(part: int, whole: int) -> Percent:
    """Rounded to two places."""
    share = round_nearest(abs(part) * HUNDRED_PERCENT // whole, UNIT // 100)
    return share if part >= 0 else -share


class Distance:
    """How far a price may move: in per cent of a base, or in points."""

    __slots__ = ("amount", "relative")

    def __init__(self, amount: int, relative: bool) -> None:
        self.amount = amount
        self.relative = relative

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Distance) and (self.amount, self.relative) == (other.amount, other.relative)

    def __hash__(self) -> int:
        return hash((self.amount, self.relative))

    def times(self, factor: int) -> "Distance":
        return Distance(self.amount * factor, self.relative)

    def of(self, base: int) -> int:
        # Rounding down keeps `move > distance.of(base)` exact for whole millionths.
        return self.amount * base // HUNDRED_PERCENT if self.relative else self.amount

    def falls_short(self, part: int, whole: int) -> bool:
        """Whether `part` is less than this percentage of `whole`."""
        return part * HUNDRED_PERCENT < self.amount * whole
