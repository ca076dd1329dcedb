"""Where an electronic market stands, in words."""

from skontro.core.market.moment import Moment
from skontro.core.market.views import InstrumentView

from .words import Words


def phase_name(view: InstrumentView, words: Words) -> str:
    if view.standstill:
        return words(f"headline.{view.standstill}")
    if view.interruption:
        return words.term(f"interruption.{view.interruption}")
    return words.term(f"occasion.{view.occasion}" if view.occasion else f"phase.{view.phase}")


def time_left(view: InstrumentView, now: Moment, words: Words) -> str:
    """A call's true end is a secret, so its last seconds have no figure."""
    if view.until is None:
        return ""
    return words.countdown(view.until - now) if view.until > now else words("screen.xetra.any-moment")
