"""The matching core. What this module exports is the public interface; the rest may change."""

from .files.faults import InputError
from .files.samples import load_day
from .training.session import Session

__all__ = ["InputError", "Session", "load_day"]
