"""Numbers, times and dates as people type them."""

import re
from collections.abc import Callable, Mapping
from datetime import date
from typing import TypeVar

from ..market.moment import HOUR, MINUTE, SECOND
from ..market.price import PLACES, UNIT, Distance
from .faults import Fault

T = TypeVar("T")

WHOLE_DIGITS = 12
YEARS = range(1900, 2200)

_DECIMAL = re.compile(r"(\d+)(?:[.,](\d*|-+))?", re.ASCII)
_GROUPED_DECIMAL = re.compile(r"([1-9]\d{0,2}([.,])\d{3}(?:\2\d{3})*)(?!\2)[.,](\d+|-+)", re.ASCII)
_QTY = re.compile(r"\d+|[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*", re.ASCII)
_TIME = re.compile(r"([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,3}))?)?", re.ASCII)
_DURATION = re.compile(r"(\d{1,5}) ?(s|min|h)", re.ASCII)
_ISO_DATE = re.compile(r"(?P<year>\d{4})-(?P<month>\d\d?)-(?P<day>\d\d?)", re.ASCII)
_GERMAN_DATE = re.compile(r"(?P<day>\d\d?)\.(?P<month>\d\d?)\.(?P<year>\d{4})", re.ASCII)


def parse_decimal(text: str) -> int:
    """In millionths. A single comma or point is the decimal mark; with both, the last one is."""
    if match := _DECIMAL.fullmatch(text):
        whole, part = match[1], match[2] or ""
    elif match := _GROUPED_DECIMAL.fullmatch(text):
        whole, part = match[1].replace(match[2], ""), match[3]
    else:
        raise Fault("bad-number", text=text)
    part = part.rstrip("-0")
    if len(whole) > WHOLE_DIGITS or len(part) > PLACES:
        raise Fault("too-many-digits", text=text, whole=WHOLE_DIGITS, places=PLACES)
    return int(whole) * UNIT + int(part.ljust(PLACES, "0"))


def parse_price(text: str) -> int:
    price = parse_decimal(text)
    if not price:
        raise Fault("zero-price", text=text)
    return price


def parse_qty(text: str) -> int:
    """A quantity is whole, so a comma or point in it can only group thousands."""
    digits = text.replace(".", "").replace(",", "")
    if not _QTY.fullmatch(text) or not digits.strip("0"):
        raise Fault("bad-qty", text=text)
    if len(digits) > WHOLE_DIGITS:
        raise Fault("too-many-digits", text=text, whole=WHOLE_DIGITS, places=0)
    return int(digits)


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


def parse_time(text: str) -> int:
    """Milliseconds since midnight."""
    match = _TIME.fullmatch(text)
    if not match:
        raise Fault("bad-time", text=text)
    hours, minutes, seconds, millis = match.groups("0")
    return int(hours) * HOUR + int(minutes) * MINUTE + int(seconds) * SECOND + int(millis.ljust(3, "0"))


def parse_duration(text: str) -> int:
    match = _DURATION.fullmatch(text)
    if not match:
        raise Fault("bad-duration", text=text)
    return int(match[1]) * {"s": SECOND, "min": MINUTE, "h": HOUR}[match[2]]


def looks_like_date(text: str) -> bool:
    return bool(_ISO_DATE.fullmatch(text) or _GERMAN_DATE.fullmatch(text))


def parse_date(text: str) -> date:
    match = _ISO_DATE.fullmatch(text) or _GERMAN_DATE.fullmatch(text)
    try:
        if match and int(match["year"]) in YEARS:
            return date(int(match["year"]), int(match["month"]), int(match["day"]))
    except ValueError:
        pass
    raise Fault("bad-date", text=text)


def choice(known: Mapping[str, T]) -> Callable[[str], T]:
    """Reads one of the known words, in any case."""
    by_lower = {word.casefold(): value for word, value in known.items()}

    def choose(word: str) -> T:
        if word.casefold() not in by_lower:
            raise Fault("unknown-choice", word=word, known=", ".join(known)).suggesting(word, known)
        return by_lower[word.casefold()]

    return choose


def parse_qty_or_zero(text: str) -> int:
    return 0 if text == "0" else parse_qty(text)
