"""A whole day on paper: the tape as it runs, and a Kursblatt at each day's end."""

from collections.abc import Iterable

from rich.console import Console
from rich.text import Text

from skontro.core.day import Day
from skontro.core.market.events import DayEnded, DayStarted, Event, Rejected
from skontro.core.market.moment import date_of

from ..text.narration import ruling
from ..text.words import Words
from .board import Board
from .kursblatt import kursblatt
from .tables import heading
from .tape import ON_TAPE, tape_line


def print_day(day: Day, events: Iterable[Event], console: Console, words: Words) -> None:
    board = Board(day.instruments)
    width = max(len(instrument.symbol) for instrument in day.instruments)
    console.print(heading(words.prose(day.title)))
    for event in events:
        board.note(event)
        if isinstance(event, ON_TAPE):
            line = Text()
            for text, styles in tape_line(event, words, width):
                line.append(text, styles.split()[0])
            line.rstrip()
            console.print(line)
        elif isinstance(event, Rejected):
            refused = words("event.refused", text=ruling(event, words))
            console.print(Text.assemble((f"{words.time(event.at)} ", "muted"), (refused, "error")))
        elif isinstance(event, DayStarted):
            console.print(Text(f"\n{words.weekday_and_date(date_of(event.at))}", "accent"))
        elif isinstance(event, DayEnded):
            console.print()
            console.print(kursblatt(board, day.rules, words))
