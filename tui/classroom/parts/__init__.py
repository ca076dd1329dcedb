"""The parts of the students' page, worded and formatted, so that the page has only to show them."""

from typing import Any

Part = dict[str, Any]
