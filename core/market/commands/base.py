"""What every command has, and the two that only move time."""

from msgspec import Struct

from ..moment import Moment


class Command(Struct, frozen=True, gc=False):
    at: Moment
    symbol: str
    """Empty where the command names an order instead, or is meant for the whole floor."""


class Wait(Command, frozen=True):
    """Only lets time pass."""


class NextDay(Command, frozen=True):
    """Starts the trading day in which `at` lies."""
