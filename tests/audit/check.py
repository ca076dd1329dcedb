"""What every check has."""

from typing import NamedTuple


class Complaint(NamedTuple):
    code: str
    text: str


class Check:
    """Hears one instrument's events as `on_<event>`, each before the book has taken it in.

    A `price` comes with its `trades`. `on_pause` is heard when all that happens at one moment is over.
    """

    def __init__(self, book, complaints):
        self.book, self.plan, self._complaints = book, book.plan, complaints

    def complain(self, code, event, text=""):
        place = f"{event['date']} {event['time']} {self.book.symbol}"
        self._complaints.append(Complaint(code, f"{place}: {text}"))
