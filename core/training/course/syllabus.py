"""The course in its order. The lobby shows it without loading a market."""

from ...market.terms import Seat

LESSONS = (
    *("book", "call", "suffix", "rationing", "no-turnover", "zuruf", "plus-minus", "variable", "aufgabe"),
    *("floor-orders", "abschlag", "per-cent", "fees"),
    *("xetra-book", "xetra-auction", "xetra-order-types", "xetra-interruption", "xetra-hours"),
    *("specialist", "sponsor", "quotrix"),
)
WHOLE_DAYS = {
    "day-as-skontrofuehrer": Seat.SKONTROFUEHRER,
    "day-as-trader": Seat.TRADER,
    "day-as-specialist": Seat.SKONTROFUEHRER,
}
COURSE = (*LESSONS, *WHOLE_DAYS)

TAUGHT_IN = {
    "price": "book",
    "spanne": "zuruf",
    "suffix": "no-turnover",
    "allocation": "rationing",
    "announcement": "plus-minus",
    "corporate": "abschlag",
    "fees": "fees",
    "matching": "xetra-book",
    "auction": "xetra-auction",
    "order-types": "xetra-order-types",
    "interruptions": "xetra-interruption",
    "quote": "specialist",
}
"""Each drill's topic, with the lesson after which it can be done."""


def is_seat_for(name: str | None, seat: Seat) -> bool:
    """Whether a day's goals are for this seat. Only one day is written for the Händler."""
    return (seat is Seat.TRADER) == (WHOLE_DAYS.get(name or "") is Seat.TRADER)


def following(name: str) -> str | None:
    return next(iter(COURSE[COURSE.index(name) + 1 :]), None)
