"""Whether 1.200 is twelve hundred or one and a fifth: decided for a file, from all that it shows."""

import re
from collections.abc import Callable, Iterable
from functools import cached_property

from ..market.price import Price, decimal_text
from .faults import Fault
from .values import parse_decimal

OTHER_MARK = {".": ",", ",": "."}
NEAR = 5
"""The two readings lie a thousand times apart, so at most one is within this factor of a price."""

_AMBIGUOUS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*", re.ASCII)
_WITH_DECIMALS = re.compile(r"\d[\d.,' ]*?([.,])(?:\d+|[-–—]+)", re.ASCII)
_NOT_SPOKEN = re.compile(r'"[^"\n]*"|#.*|^[^\S\n]*\S+', re.MULTILINE)


def is_ambiguous(number: str) -> bool:
    return number[-4:-3] in OTHER_MARK and bool(_AMBIGUOUS.fullmatch(number))


def marks_of_prices(numbers: Iterable[str]) -> set[str]:
    """The decimal marks that these can only have been written with."""
    return {mark for number in set(numbers) if not is_ambiguous(number) and (mark := _mark(number))}


def marks_of_script(text: str) -> set[str]:
    words = _NOT_SPOKEN.sub("", text).replace("=", " ").split()
    return marks_of_prices(word for word in words if word.count(".") != 2)  # Not the dates.


def _mark(number: str) -> str | None:
    if grouped := _GROUPED.fullmatch(number):
        return OTHER_MARK[grouped[1]]
    decimal = _WITH_DECIMALS.fullmatch(number)
    return decimal[1] if decimal else None


class NumberStyle:
    def __init__(self, find_marks: Callable[[], set[str]] = set, usual: str = ".,") -> None:
        """`usual` has the marks that are decimal where nothing says otherwise."""
        self._find_marks = find_marks
        self._usual = usual

    @cached_property
    def marks(self) -> set[str]:
        """Sought only when a number needs them, which in most files none does."""
        return self._find_marks()

    def plain(self, number: str, near: Price | None = None) -> str:
        """Spelt so that it has one reading. `near` is a price that it should be like."""
        if not is_ambiguous(number):
            return number
        mark = number[-4]
        small, large = number + "0", number.replace(mark, "")
        by_file = [small if mark in self.marks else large] if len(self.marks) == 1 else []
        by_price = [
            text for text in (small, large) if near and near // NEAR <= parse_decimal(text) <= near * NEAR
        ]
        readings = {*by_file, *by_price} or ({small} if mark in self._usual else set())
        if len(readings) == 1:
            return readings.pop()
        if near and readings:
            raise Fault(
                "number-against-style", text=number, small=small, large=large, near=decimal_text(near)
            )
        raise Fault("ambiguous-number", text=number, small=small, large=large)
