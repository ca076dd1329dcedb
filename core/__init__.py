"""The matching core. What this module exports is the public interface; the rest may change."""

from typing import TYPE_CHECKING

from .files.faults import InputError

if TYPE_CHECKING:
    from .simulation import Event, Prices, Simulation

__all__ = ["Event", "InputError", "Prices", "Simulation"]


def __getattr__(name: str) -> object:
    """Every part of the program comes through here, and not all of them need the whole market."""
    if name not in __all__:
        raise AttributeError(name)
    from . import simulation

    return getattr(simulation, name)
