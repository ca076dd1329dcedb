"""Everything that a person sees: the command line, the screens and their words."""

import os

# A key waits for Textual's next frame, so shorter ones show it sooner. None is drawn without a change.
os.environ.setdefault("TEXTUAL_FPS", "120")
