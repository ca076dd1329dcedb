"""The keys that the floor's bottom line offers to each seat."""

from collections.abc import Sequence

from skontro.core.market.terms import Level, Seat

from ..actions import ACTIONS, STEP_ACTIONS, with_keys
from .display import Display

WATCHING_KEYS = (
    *with_keys("pause"),
    *(("left", "back"), ("right", "forward")),
    *with_keys("why", "desk", "seat", "help", "projector", "commands", "lobby"),
)


def seat_keys(display: Display) -> Sequence[tuple[str | None, str]]:
    view = display.view
    if view.seat is Seat.SPECTATOR:
        return WATCHING_KEYS
    keeps_book = view.seat is Seat.SKONTROFUEHRER and display.instrument.has_steps
    left_out = set() if keeps_book else {action.name for action in STEP_ACTIONS}
    if view.seat is not Seat.SKONTROFUEHRER or view.level is not Level.PRACTICE:
        left_out.add("hint")
    keys = [(a.key, a.name) for a in ACTIONS if a.key and a.in_key_bar and a.name not in left_out]
    return sorted(keys, key=lambda key: (len(key[0]), key) if key[1] != "hint" else (2, ("f6", "~")))
