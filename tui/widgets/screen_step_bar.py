"""The step bar of an electronic market: the phases of the day, and what the present one asks."""

from skontro.core.market.terms import Phase
from skontro.core.marketplace import marketplace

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
            least = marketplace(self.shown.day.rules).least_quote()
            key = f"guide.xetra.step.{view.duty.step}"
            return self.words(key, symbol=view.duty.symbol, least=least), "text bold"
        # On Quotrix he enters no order: he asks for a quote.
        if client := self._client_in_need(keys, only_impatient=instrument.phase is Phase.ON_REQUEST):
            return client
        if self.shown.selected in self.shown.own and instrument.phase in (Phase.PRE_CALL, Phase.ON_REQUEST):
            return self.words("guide.nothing-to-do", **keys), "muted"
        return phase_guidance(instrument, self.words, keys), "muted"
