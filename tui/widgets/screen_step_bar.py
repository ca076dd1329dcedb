"""The step bar of an electronic market: the phases of the day, and what the present one asks."""

from skontro.core.market.terms import Phase

from .panel import Row
from .phase_line import phase_guidance, phase_line
from .step_bar import StepBar


class ScreenStepBar(StepBar):
    def steps(self) -> Row:
        shown = self.shown
        model = shown.board.listings[shown.selected].instrument.model
        return phase_line(shown.instrument, model, shown.view.now, self.words)

    def what_next(self, keys: dict[str, str]) -> tuple[str, str]:
        view, instrument = self.shown.view, self.shown.instrument
        if view.duty:
            return self.words(f"guide.xetra.step.{view.duty.step}", symbol=view.duty.symbol), "text bold"
        if view.clock.is_holding and instrument.phase is not Phase.ON_REQUEST:
            return self.words(
                "guide.xetra.client", symbol=instrument.symbol, last=instrument.last, **keys
            ), "text bold"
        return phase_guidance(instrument, self.words, keys), "muted"
