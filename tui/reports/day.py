"""A whole day on paper: the tape as it runs, and a Kursblatt at each day's end."""

from collections.abc import Callable, Iterable

from rich.console import Console, Group
from rich.text import Text

from skontro.core.day import Day
from skontro.core.market.events import DayEnded, DayStarted, Event, Rejected
from skontro.core.market.moment import date_of
from skontro.core.views import OwnBookView

from ..text.narration import ruling
from ..text.words import Words
from .board import Board
from .kursblatt import kursblatt
from .ledger import Ledger, limit_log, schlussnoten
from .own_book import own_book_report
from .tables import heading, styled
from .tape import ON_TAPE, tape_line


def print_day(
    day: Day,
    events: Iterable[Event],
    own_book: Callable[[], OwnBookView],
    console: Console,
    words: Words,
    with_notes: bool,
) -> None:
    """`own_book` is asked when the events are through."""
    board, ledger = Board(day.instruments), Ledger()
    width = max(len(instrument.symbol) for instrument in day.instruments)
    console.print(heading(words.prose(day.title)))
    for event in events:
        board.note(event)
        ledger.note(event)
        if isinstance(event, ON_TAPE):
            console.print(styled(tape_line(event, words, width)))
        elif isinstance(event, Rejected):
            refused = words("event.refused", text=ruling(event, words))
            console.print(Text.assemble((f"{words.time(event.at)} ", "muted"), (refused, "error")))
        elif isinstance(event, DayStarted):
            console.print(Text(f"\n{words.weekday_and_date(date_of(event.at))}", "accent"))
        elif isinstance(event, DayEnded):
            console.print()
            console.print(kursblatt(board, day.rules, words))
            if ledger.limit_log:
                console.print(
                    Group(
                        "",
                        heading(words("screen.limit-log")),
                        limit_log(ledger.limit_log, ledger.owners, words),
                    )
                )
                ledger.limit_log.clear()
    if (book := own_book()).holdings:
        console.print(Group("", heading(words("screen.own-book")), own_book_report(book, words)))
    if with_notes:
        console.print(Group("", heading("Schlussnoten"), schlussnoten(ledger, words)))
