"""An answer in the step bar, which goes when it is no longer true."""

from skontro.core.market.events import Rejected
from skontro.core.market.terms import Seat
from skontro.core.views import Heard

from .display import Display


class Message:
    def __init__(self, text: str, style: str, refusal: Heard | None = None, stays: bool = False) -> None:
        """One that `stays` is about the typed line, so no turn of the market makes it untrue."""
        self.text = text
        self.style = style
        self.refusal = refusal
        self.stays = stays
        self._said_in: object = None

    def holds(self, display: Display) -> bool:
        """The first call notes how things stand, so that what the line itself brought about is no change."""
        situation = self._situation(display)
        self._said_in = self._said_in or situation
        return self.stays or situation == self._said_in

    def _situation(self, display: Display) -> object:
        view, refused = display.view, self.refusal.event if self.refusal else None
        symbol = refused.symbol if refused and refused.symbol in view.instruments else display.selected
        until = refused.facts.until if isinstance(refused, Rejected) else None
        is_time_up = until is not None and view.now >= until
        if view.seat is Seat.SPECTATOR and not refused:
            return view.is_over, view.note
        here, duty = view.instruments[symbol], view.duty if view.clock.is_my_turn else None
        step = (duty.step, getattr(duty.command, "price", None)) if duty and duty.symbol == symbol else None
        state = here.stage, here.phase, here.standstill, here.ready_at > view.now
        return display.selected, view.is_over, state, step, is_time_up
