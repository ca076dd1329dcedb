"""The coach on the floor screen: Why?, hints, levels, seats and the debrief."""

from textual import on

from skontro.core.files.faults import Fault
from skontro.core.market.events import Event, Priced
from skontro.core.market.terms import Seat
from skontro.core.training.coach import Level

from ...choices import LEVELS, SEATS, chosen
from ...reports.goals import goals_met
from ...reports.price import price_report
from ...text.coaching import LAST_HINT, hint
from ...widgets.rolls import Roll
from ..sheet import Sheet
from ..why import WhySheet
from .clock import Clock


class Coaching(Clock):
    def day_ended(self) -> None:
        """The debrief lies under the Kursblatt, so that it comes second."""
        desk, examiner = self.desk, self.desk.session.examiner
        if desk.take.is_over and examiner.score is not None:
            if desk.day.sample and not desk.take.is_watched and not desk.take.branch:
                is_passed = all(goals_met(desk.day, examiner))
                self.skontro.progress.note_lesson(desk.day.sample, desk.level, examiner.score, is_passed)
                self.skontro.warn_of_progress()
            self.action_debrief()
        super().day_ended()

    def action_debrief(self) -> None:
        from ..debrief import Debrief  # It brings the chart library along.

        self.app.push_screen(Debrief(self.desk))

    def action_why(self, order_id: str = "") -> None:
        """An order's fill; else the refusal on the screen, the price in hand, or the latest event."""
        desk, view = self.desk, self.desk.view
        latest = desk.explainable[-1] if desk.explainable else None
        standing = view.calculation
        if order_id:
            self._explain(*self._price_that_filled(order_id.lstrip("#")))
        elif desk.refusal and desk.message:
            self._explain(desk.refusal)
        elif standing and (standing.volume or view.is_called or latest is None):
            self._reveal()
            title = self.words("screen.why-now", symbol=desk.selected, kind=view.kind)
            self.app.push_screen(Sheet(title, price_report(standing, self.words)))
        elif latest:
            own = (
                event
                for event in reversed(desk.explainable)
                if isinstance(event, Priced) and event.symbol == desk.selected
            )
            self._explain(next(own, latest))

    @on(Roll.Asked)
    def _asked(self, message: Roll.Asked) -> None:
        if message.event in self.desk.explainable:
            self._explain(message.event)

    def action_hint(self) -> None:
        desk = self.desk
        if desk.level is Level.REAL:
            raise Fault("no-help")
        floor = desk.floor_of(desk.duty.command.symbol) if desk.duty else None
        if desk.duty is None or floor is None or (calculation := floor.calculation) is None:
            self.tell(self.words("coach.nothing-due"))
            return
        desk.select(desk.duty.command.symbol)
        desk.hints, desk.hints_in_all = min(desk.hints + 1, LAST_HINT), desk.hints_in_all + 1
        desk.revealed = desk.revealed or desk.hints == LAST_HINT
        text = hint(desk.hints, desk.duty.command, calculation, self.words)
        self.tell(self.words("coach.hint", number=desk.hints, of=LAST_HINT, text=text), "accent")

    def action_sums(self) -> None:
        self._reveal()
        self.show([])

    def action_level(self, word: str = "") -> None:
        self.desk.set_level(chosen(word, list(Level), self.desk.level, LEVELS))
        self.tell(self.words(f"screen.level.{self.desk.level}"))

    def action_seat(self, word: str = "") -> None:
        self.desk.take_seat(chosen(word, self._seats(word), self.desk.seat, SEATS))
        self.tell(self.words(f"screen.seat.{self.desk.seat}"))

    def action_keep(self, words: str = "") -> None:
        desk = self.desk
        symbols = [desk.language.symbol(word) for word in words.split()] or [desk.selected]
        desk.take_seat(Seat.SKONTROFUEHRER, symbols)
        desk.select(symbols[0])
        said = "screen.keeping" if desk.kept else f"screen.seat.{desk.seat}"
        self.tell(self.words(said, symbols=" ".join(symbols)))

    def _seats(self, word: str) -> list[Seat]:
        """Stepping through them leaves out those that this day does not have."""
        day = self.desk.day
        is_empty = {
            Seat.SKONTROFUEHRER: day.rules.electronic is not None and not self.desk.session.quoted,
            Seat.ISSUER: not any(instrument.issuer for instrument in day.instruments),
        }
        return [seat for seat in Seat if word or seat is self.desk.seat or not is_empty.get(seat)]

    def _reveal(self) -> None:
        desk = self.desk
        if desk.seat is not Seat.SKONTROFUEHRER:
            desk.hides_answer = False
            desk.narrator.answer(desk.session.now)
        elif not desk.shows_answer:
            if desk.level is Level.REAL:
                raise Fault("no-help")
            desk.revealed, desk.hints_in_all = True, desk.hints_in_all + 1

    def _explain(self, event: Event, marked: tuple[str, ...] = ()) -> None:
        self.app.push_screen(WhySheet(self.desk, event, marked))

    def _price_that_filled(self, typed: str) -> tuple[Event, tuple[str, ...]]:
        for note in reversed(self.desk.ledger.notes.values()):
            trade = note.trade
            if ids := tuple(name for name in (trade.buy, trade.sell) if name.casefold() == typed.casefold()):
                earlier = (
                    e for e in reversed(self.desk.explainable) if isinstance(e, Priced) and e.at <= trade.at
                )
                made = (
                    e for e in earlier if e.symbol == trade.symbol and (e.suffix or e.price == trade.price)
                )
                if price := next(made, None):
                    return price, ids
        raise Fault("never-filled", id=typed)
