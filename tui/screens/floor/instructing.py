"""The instructor's desk: things that happen at a key, and what the room gets to see."""

from skontro.core.files.faults import Fault
from skontro.core.market.events import Priced
from skontro.core.market.price import decimal_text, round_up

from ...widgets.projector import Projector
from ..menu import Menu
from .lines import Lines

NEWS_MOVE = 8
LARGE_LOTS = 40


class Instructing(Lines):
    def action_desk(self) -> None:
        instrument, symbol, last = self.desk.view.instrument, self.desk.selected, self.desk.view.last
        large = LARGE_LOTS * max(instrument.lot, 50)
        dividend = decimal_text(round_up((last or 0) // 30 + 1, instrument.tick))
        lines = {
            "g": ("good-news", f"news {symbol} +{NEWS_MOVE}%"),
            "b": ("bad-news", f"news {symbol} -{NEWS_MOVE}%"),
            "k": ("large-buy", f"buy {large} {symbol}"),
            "v": ("large-sell", f"sell {large} {symbol}"),
            "p": ("panic", "panic"),
            "m": ("calm", "mood ordinary"),
            "s": ("suspend", f"suspend {symbol}"),
            "w": ("resume", f"resume {symbol}"),
            "f": ("outage", "outage"),
            "r": ("restore", "restore"),
            "d": ("dividend", f"ex {symbol} D {dividend}"),
            "y": ("consent", "consent"),
            "n": ("withhold", "withhold"),
            "h": ("book", "book"),
            "a": ("answer", "answer"),
            "o": ("projector", "projector"),
        }
        entries = {key: (self.words(f"screen.desk.{name}"), line) for key, (name, line) in lines.items()}
        self.app.push_screen(Menu(self.words("screen.desk.title", symbol=symbol), entries), self._chosen_line)

    def action_book(self) -> None:
        self.desk.hides_book ^= True
        self.show([])

    def action_answer(self) -> None:
        desk = self.desk
        if desk.question:
            desk.narrator.answer(desk.session.now)
        else:
            desk.hides_answer ^= True
        self.show([])

    def action_projector(self) -> None:
        self.toggle_class("projected")
        self.call_after_refresh(self.query_one(Projector).redraw)

    def action_chart(self) -> None:
        from ...widgets.chart import PriceChart, TurnoverChart
        from ..charts import ChartScreen

        desk = self.desk
        paid = [
            event
            for event in desk.tape[:]
            if isinstance(event, Priced) and event.symbol == desk.selected and event.volume
        ]
        if not paid:
            raise Fault("nothing-to-draw")
        title = self.words.entry("action.chart")[0]
        self.app.push_screen(
            ChartScreen(title, desk.names[desk.selected], PriceChart(paid), TurnoverChart(paid))
        )

    def action_curves(self) -> None:
        from ...widgets.chart import Curves
        from ..charts import ChartScreen

        desk, view = self.desk, self.desk.view
        standing = view.calculation
        is_in_hand = standing is not None and (standing.volume > 0 or view.last_price is None)
        if is_in_hand and not desk.shows_answer:
            raise Fault("no-help")
        calculation = standing if is_in_hand else view.last_price
        if calculation is None or not calculation.interests:
            raise Fault("nothing-to-draw")
        title = self.words.entry("action.curves")[0]
        self.app.push_screen(ChartScreen(title, desk.names[desk.selected], Curves(calculation)))

    def _chosen_line(self, line: str | None) -> None:
        if line:
            self.run_line(line)
