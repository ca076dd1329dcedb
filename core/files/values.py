"""Numbers, times and dates as people type them."""

import re
from collections.abc import Callable, Mapping
from datetime import date
from functools import lru_cache
from typing import TypeVar

from ..market.moment import HOUR, MINUTE, SECOND
from ..market.price import PLACES, UNIT, Distance
from .faults import Fault
from .limits import WHOLE_DIGITS

T = TypeVar("T")

YEARS = range(1900, 2200)
FIRST_SHORT_YEAR = 1950
"""A year of two digits is one of the hundred from here."""
CURRENCIES = {
    **dict.fromkeys(("€", "eur", "euro"), "€"),
    **dict.fromkeys(("dm", "dem"), "DM"),
    **dict.fromkeys(("$", "usd"), "$"),
    "chf": "CHF",
    "%": "%",
}
CLOCK_WORDS = ("uhr", "am", "pm", "a.m.", "p.m.")

_UNIT = "|".join(map(re.escape, sorted(CURRENCIES, key=len, reverse=True)))
_WITH_UNIT = re.compile(rf"(?:({_UNIT}) ?)?(.*?)(?: ?({_UNIT}))?", re.IGNORECASE | re.ASCII | re.DOTALL)
_DECIMAL = re.compile(r"(\d+)(?:[.,](\d*|[-–—]+))?", re.ASCII)
_GROUPED = re.compile(r"([1-9]\d{0,2}([., '’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+|[-–—]+))?", re.ASCII)
_EXPONENT = re.compile(r"[\d.,]+[eE][-+]?\d+")
_TIME = re.compile(
    r"(\d\d?)(?:([:.])([0-5]\d)(?:\2([0-5]\d)(?:[.,](\d{1,3})0*)?)?)? ?(uhr|h|[ap]\.?m\.?)?", re.ASCII
)
_DURATION = re.compile(r"(\d{1,5}) ?(s|min|h)", re.ASCII)
_ISO_DATE = re.compile(r"(?P<year>\d{4})([-/])(?P<month>\d\d?)\2(?P<day>\d\d?)", re.ASCII)
_GERMAN_DATE = re.compile(r"(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?(?P<year>\d{4}|\d\d)", re.ASCII)


@lru_cache(4096)
def split_currency(text: str) -> tuple[str, str]:
    """The number, and the currency or per cent sign before or after it."""
    match = _WITH_UNIT.fullmatch(text)
    if not match or (match[1] and match[3]):
        return text, ""
    return match[2], CURRENCIES.get((match[1] or match[3] or "").lower(), "")


def parse_decimal(text: str, digits: int = WHOLE_DIGITS) -> int:
    """In millionths. A single comma or point is the decimal mark: see `NumberStyle` for when it is not."""
    if match := _DECIMAL.fullmatch(text):
        whole, part = match[1], match[2] or ""
    elif match := _GROUPED.fullmatch(text):
        whole, part = match[1].replace(match[2], ""), match[3] or ""
    else:
        raise Fault("exponent" if _EXPONENT.fullmatch(text) else "bad-number", text=text)
    part = part.rstrip("-–—0")
    if len(whole) > digits or len(part) > PLACES:
        raise Fault("too-many-digits", text=text, whole=digits, places=PLACES)
    return int(whole) * UNIT + int(part.ljust(PLACES, "0"))


@lru_cache(4096)
def parse_price(text: str, digits: int = WHOLE_DIGITS) -> int:
    price = parse_decimal(split_currency(text)[0], digits)
    if not price:
        raise Fault("zero-price", text=text)
    return price


@lru_cache(4096)
def parse_qty(text: str) -> int:
    """A quantity is whole, so a mark before three digits can only group thousands."""
    if match := _GROUPED.fullmatch(text):
        digits, part = match[1].replace(match[2], ""), match[3]
    elif match := _DECIMAL.fullmatch(text):
        digits, part = match[1], match[2]
    if not match or not digits.strip("0") or (part or "").strip("-–—0"):
        raise Fault("exponent" if _EXPONENT.fullmatch(text) else "bad-qty", text=text)
    if len(digits) > WHOLE_DIGITS:
        raise Fault("too-many-digits", text=text, whole=WHOLE_DIGITS, places=0)
    return int(digits)


def parse_qty_or_zero(text: str) -> int:
    return 0 if text == "0" else parse_qty(text)


def parse_distance(text: str) -> Distance:
    return Distance(parse_decimal(text.removesuffix("%").strip()), relative=text.endswith("%"))


def parse_move(text: str) -> int:
    """+8% or -12,5%: more than minus a hundred, and no more than a thousand."""
    if text[:1] not in ("+", "-") or not text.endswith("%"):
        raise Fault("bad-move", text=text)
    size = parse_decimal(text[1:-1])
    if size >= (100 if text[0] == "-" else 1000) * UNIT:
        raise Fault("bad-move", text=text)
    return -size if text[0] == "-" else size


@lru_cache(1024)
def parse_time(text: str) -> int:
    """Milliseconds since midnight, from 10:05, 10:05:00.250, 10.05 Uhr or 9:05:00 AM."""
    match = _TIME.fullmatch(text.lower())
    if not match or not (match[3] or match[6]):
        raise Fault("bad-time", text=text)
    hour, _, minutes, seconds, millis, word = match.groups("0")
    hours, is_twelve_hour = int(hour), word[0] in "ap"
    if hours not in (range(1, 13) if is_twelve_hour else range(24)):
        raise Fault("bad-time", text=text)
    if is_twelve_hour:
        hours = hours % 12 + 12 * (word[0] == "p")
    return hours * HOUR + int(minutes) * MINUTE + int(seconds) * SECOND + int(millis.ljust(3, "0"))


def parse_duration(text: str) -> int:
    match = _DURATION.fullmatch(text)
    if not match:
        raise Fault("bad-duration", text=text)
    return int(match[1]) * {"s": SECOND, "min": MINUTE, "h": HOUR}[match[2]]


def looks_like_date(text: str) -> bool:
    return bool(_ISO_DATE.fullmatch(text) or _GERMAN_DATE.fullmatch(text))


@lru_cache(1024)
def parse_date(text: str) -> date:
    if match := _ISO_DATE.fullmatch(text) or _GERMAN_DATE.fullmatch(text):
        year = int(match["year"])
        if len(match["year"]) == 2:
            year = FIRST_SHORT_YEAR + (year - FIRST_SHORT_YEAR) % 100
        try:
            if year in YEARS:
                return date(year, int(match["month"]), int(match["day"]))
        except ValueError:
            pass
    raise Fault("bad-date", text=text)


def parse_isin(text: str) -> str:
    from stdnum import isin  # Slow to load, and most days name none.

    if not isin.is_valid(text):
        raise Fault("bad-isin", text=text)
    return isin.compact(text)


def parse_wkn(text: str) -> str:
    from stdnum.de import wkn

    if not wkn.is_valid(text):
        raise Fault("bad-wkn", text=text)
    return wkn.compact(text)


def choice(known: Mapping[str, T]) -> Callable[[str], T]:
    """Reads one of the known words, in any case."""
    by_lower = {word.casefold(): value for word, value in known.items()}

    def choose(word: str) -> T:
        if word.casefold() not in by_lower:
            raise Fault("unknown-choice", word=word, known=", ".join(known)).suggesting(word, known)
        return by_lower[word.casefold()]

    return choose
