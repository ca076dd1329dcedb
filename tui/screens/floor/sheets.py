"""The papers that open over the floor."""

from heapq import nlargest
from operator import attrgetter

from rich.console import Group, RenderableType
from rich.text import Text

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

MOST_SHOWN = 200
"""A longer list would hold the screen up while it is laid out."""


class Sheets(Clock):
    def day_ended(self) -> None:
        self.action_kursblatt()

    def action_orders(self) -> None:
        orders = self.desk.view.orders
        newest = set(nlargest(MOST_SHOWN, orders, key=attrgetter("arrival")))
        report = orders_report([o for o in orders if o in newest], date_of(self.desk.session.now), self.words)
        self._show_newest(self.words("screen.orders-of", symbol=self.desk.selected), report, len(orders))

    def action_kursblatt(self) -> None:
        self.app.push_screen(Sheet("Kursblatt", kursblatt(self.desk.board, self.desk.day.rules, self.words)))

    def action_notes(self) -> None:
        ledger = self.desk.ledger
        self._show_newest(
            "Schlussnoten", schlussnoten(ledger, self.words, newest=MOST_SHOWN), len(ledger.notes)
        )

    def action_own(self) -> None:
        self._need_the_book()
        report = own_book_report(self.desk.session, self.desk.board, self.words)
        self.app.push_screen(Sheet(self.words("screen.own-book"), report))

    def action_log(self) -> None:
        desk = self.desk
        entries = [entry for view in map(desk.floor_of, desk.names) if view for entry in view.limit_log]
        entries = entries or desk.ledger.limit_log
        self._show_newest(
            self.words("screen.limit-log"), limit_log(entries[-MOST_SHOWN:], self.words), len(entries)
        )

    def action_briefing(self) -> None:
        words, day = self.words, self.desk.day
        text = words.prose(day.briefing) or words.prose(day.teaches) or words("screen.no-briefing")
        has_goals = day.goals and self.desk.seat is Seat.SKONTROFUEHRER
        body = Group(prose(text), "", goals_list(day, None, words)) if has_goals else prose(text)
        self.app.push_screen(Sheet(plain(words.prose(day.title)), body, "screen.begin", wide=False))

    def _show_newest(self, title: str, report: RenderableType, count: int) -> None:
        if count > MOST_SHOWN:
            report = Group(
                Text(self.words("screen.newest", shown=MOST_SHOWN, count=count), "muted"), "", report
            )
        self.app.push_screen(Sheet(title, report))

    def _need_the_book(self) -> None:
        if not self.desk.view.sees_book:
            raise Fault("not-the-traders")
