"""The papers that open over the floor."""

from rich.console import Group

from skontro.core.files.faults import Fault
from skontro.core.market.moment import date_of
from skontro.core.market.terms import Seat

from ...reports.goals import goals_list
from ...reports.help import prose
from ...reports.kursblatt import kursblatt
from ...reports.ledger import limit_log, schlussnoten
from ...reports.orders import orders_report
from ...reports.own_book import own_book_report
from ...text.words import plain
from ..sheet import Sheet
from .clock import Clock

NOTES_SHOWN = 200


class Sheets(Clock):
    def day_ended(self) -> None:
        self.action_kursblatt()

    def action_orders(self) -> None:
        title = self.words("screen.orders-of", symbol=self.desk.selected)
        self.app.push_screen(
            Sheet(title, orders_report(self.desk.view.orders, date_of(self.desk.session.now), self.words))
        )

    def action_kursblatt(self) -> None:
        self.app.push_screen(Sheet("Kursblatt", kursblatt(self.desk.board, self.desk.day.rules, self.words)))

    def action_notes(self) -> None:
        self.app.push_screen(
            Sheet("Schlussnoten", schlussnoten(self.desk.ledger, self.words, newest=NOTES_SHOWN))
        )

    def action_own(self) -> None:
        self._need_the_book()
        report = own_book_report(self.desk.session, self.desk.board, self.words)
        self.app.push_screen(Sheet(self.words("screen.own-book"), report))

    def action_log(self) -> None:
        desk = self.desk
        entries = [entry for view in map(desk.floor_of, desk.names) if view for entry in view.limit_log]
        self.app.push_screen(
            Sheet(self.words("screen.limit-log"), limit_log(entries or desk.ledger.limit_log, self.words))
        )

    def action_briefing(self) -> None:
        words, day = self.words, self.desk.day
        text = words.prose(day.briefing) or words.prose(day.teaches) or words("screen.no-briefing")
        has_goals = day.goals and self.desk.seat is Seat.SKONTROFUEHRER
        body = Group(prose(text), "", goals_list(day, None, words)) if has_goals else prose(text)
        self.app.push_screen(Sheet(plain(words.prose(day.title)), body, "screen.begin", wide=False))

    def _need_the_book(self) -> None:
        if not self.desk.view.sees_book:
            raise Fault("not-the-traders")
