"""Everything that the exchange reports: facts, never sentences. The tag is the name in JSON."""

# ruff: noqa: F403 - each module holds nothing but its share of the one vocabulary.
from .base import *
from .electronic import *
from .floor import *
from .orders import *
from .world import *
