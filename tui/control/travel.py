"""Where a step, a leap or a time leads in a day."""

from bisect import bisect_left

from skontro.core.files.faults import STILL_READING, Fault
from skontro.core.files.values import choice, looks_like_date, parse_date, parse_time
from skontro.core.market.moment import Moment, date_of, midnight

from .channels import LANDMARKS
from .display import Display

LANDMARK_WORDS = {
    **{name: name for name in LANDMARKS},
    **dict(zip(("kurs", "aufruf", "ankündigung", "fehler"), LANDMARKS, strict=True)),
}


def following(display: Display, landmark: str) -> int | None:
    """None is the present, for somebody who is looking back."""
    places = _places(display, landmark)
    later = bisect_left(places, display.view.heard)
    if later < len(places):
        return display.channels.heard[places[later]].position
    if display.view.share_read is not None:
        raise Fault(STILL_READING)
    if landmark or not display.view.is_looking_back:
        raise Fault("nothing-later")
    return None


def preceding(display: Display, landmark: str) -> int:
    heard, count, places = display.channels.heard, display.view.heard, _places(display, landmark)
    here = heard[count - 1].position if count else 0
    earlier = (heard[places[index]].position for index in reversed(range(bisect_left(places, count))))
    position = next((position for position in earlier if position < here), None)
    if position is None:
        raise Fault("nothing-earlier")
    return position


def moment_named(when: str, now: Moment) -> Moment:
    words = when.split()
    day = parse_date(words.pop(0)) if words and looks_like_date(words[0]) else date_of(now)
    if len(words) != 1:
        raise Fault("bad-time", text=when)
    return midnight(day) + parse_time(words[0])


def _places(display: Display, landmark: str) -> list[int]:
    return (display.channels.landmarks[choice(LANDMARK_WORDS)(landmark)] if landmark else display.talk).places
