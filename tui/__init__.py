"""Everything that a person sees: the command line, the screens and their words."""

import os

from .collector import settle_collector

# A key waits for Textual's next frame, so shorter ones show it sooner. None is drawn without a change.
os.environ.setdefault("TEXTUAL_FPS", "500")
settle_collector()  # Before the other modules load, which makes many objects and no garbage.
