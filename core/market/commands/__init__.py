"""Everything that anyone can ask of the exchange. There is no other way in."""

# ruff: noqa: F403 - each module holds nothing but its share of the one vocabulary.
from .base import *
from .officials import *
from .orders import *
from .steps import *
from .world import *
