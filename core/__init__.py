"""The matching core. What this module exports is the public interface; the rest may change."""

from .files.faults import InputError
from .simulation import Event, Prices, Simulation

__all__ = ["Event", "InputError", "Prices", "Simulation"]
