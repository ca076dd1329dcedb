"""When Python looks for garbage. Nearly all that a day makes it keeps, so most searches find nothing."""

import gc

OBJECTS_BETWEEN_COLLECTIONS = 50_000
LONG_DAY = 5000


def settle_collector() -> None:
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)


def open_day(events: int) -> None:
    """While a long one is open, no search walks its whole journal in the middle of some seek."""
    if events > LONG_DAY:
        gc.freeze()


def close_day() -> None:
    gc.unfreeze()


def leave_behind(day: object, events: int) -> None:
    """As the program ends, Python would take a long day apart object by object. A frozen ring is spared."""
    if events > LONG_DAY:
        ring = [day]
        ring.append(ring)
        gc.freeze()
