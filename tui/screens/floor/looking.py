"""Looking around: another instrument, another price, earlier lines."""

from textual import on

from skontro.core.files.spelling import spell

from ...proposals import PRICED_VERBS, verb_of
from ...widgets.kurstafel import Kurstafel
from ...widgets.rolls import Roll
from ...widgets.skontro import SkontroPanel
from .lines import Lines

ENTRIES_A_PAGE = 4


class Looking(Lines):
    def action_next(self) -> None:
        self.desk.select_neighbour(1)
        self.show([])

    def action_previous(self) -> None:
        self.desk.select_neighbour(-1)
        self.show([])

    def action_show(self, word: str = "") -> None:
        self.desk.select(self.desk.language.symbol(word or self.desk.selected))
        self.show([])

    def action_higher(self) -> None:
        self.desk.walk(1)
        self._use_picked_price()

    def action_lower(self) -> None:
        self.desk.walk(-1)
        self._use_picked_price()

    def action_older(self) -> None:
        for roll in self.query(Roll):
            roll.roll(-ENTRIES_A_PAGE)

    def action_newer(self) -> None:
        for roll in self.query(Roll):
            roll.roll(ENTRIES_A_PAGE)

    @on(Kurstafel.Chosen)
    def _chosen(self, message: Kurstafel.Chosen) -> None:
        self.action_show(message.symbol)

    @on(SkontroPanel.Picked)
    def _picked(self, message: SkontroPanel.Picked) -> None:
        self.desk.picked = message.price
        self._use_picked_price()

    def _use_picked_price(self) -> None:
        line, duty = self.prompt.value, self.desk.duty
        if not line and duty and self.desk.shows_answer and duty.command.symbol == self.desk.selected:
            line = spell(duty.command)
        verb = verb_of(line)
        if verb in PRICED_VERBS:
            self.propose(verb)
        else:
            self.show([])
