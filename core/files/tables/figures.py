"""A table's decimal mark, which decides its quantities as well as its prices."""

from collections.abc import Iterable
from functools import cached_property

from ...market.price import Price
from ..faults import Fault
from ..number_style import OTHER_MARK, NumberStyle, is_ambiguous, marks_of_prices
from ..values import parse_price, parse_qty, split_currency
from .cells import pieces
from .sheet import Exact, Hints

USUAL_MARKS = {",": ".", ";": ","}
"""By separator: the decimal mark that goes with it."""


class Figures:
    def __init__(
        self,
        prices: Iterable[str],
        amounts: Iterable[str],
        lasts: list[Price],
        separator: str,
        hints: Hints,
    ) -> None:
        self._prices = {split_currency(cell)[0] for cell in prices if not isinstance(cell, Exact)}
        self._amounts = {pieces(cell) for cell in amounts if not isinstance(cell, Exact)}
        self._open = {cell for cell in self._amounts if is_ambiguous(cell)}
        self._lasts, self._usual, self._given = lasts, USUAL_MARKS.get(separator, ""), hints.decimal
        self._doubt = hints.doubt
        self.style = NumberStyle(self._marks, self._usual)

    def price(self, number: str, near: Price | None) -> Price:
        try:
            return parse_price(self.style.plain(number, None if self._given else near))
        except Fault as fault:
            if fault.code == "ambiguous-number":  # Unlike a script, a table has a flag that settles it.
                raise Fault("ambiguous-limit", **fault.values) from fault
            raise

    def qty(self, cell: str) -> int:
        number = pieces(cell)
        if not is_ambiguous(number) or self.style.marks not in ({number[-4]}, set()):
            return parse_qty(number)
        small, large = number[:-4], number.replace(number[-4], "")
        if self.style.marks and not number.endswith("000"):
            self._doubt(Fault("fractional-qty", text=number, large=large))
        elif not self._given and not (self.style.marks and self._all_have_decimals):
            self._doubt(Fault("ambiguous-qty", text=number, small=small, large=large))
        else:
            return int(small)
        return int(large)

    @cached_property
    def _all_have_decimals(self) -> bool:
        """As in a bank's export. 1.000 beside a bare 300 is more likely a thousand."""
        return not any(cell.isdigit() and cell != "0" for cell in self._amounts)

    def _marks(self) -> set[str]:
        if self._given:
            return {self._given}
        return marks_of_prices(self._prices | self._amounts) or self._by_level() or self._by_whole_pieces()

    def _by_level(self) -> set[str]:
        """A price near the last one shows what its mark is."""
        marks = set()
        for number in filter(is_ambiguous, self._prices) if len(self._lasts) == 1 else ():
            try:
                is_decimal = number[-4] in NumberStyle(usual="").plain(number, self._lasts[0])
            except Fault:
                continue
            marks.add(number[-4] if is_decimal else OTHER_MARK[number[-4]])
        return marks

    def _by_whole_pieces(self) -> set[str]:
        """1.200 pieces group thousands, and so do 300,000 unless all could be a bank's three decimals."""
        marks = {cell[-4] for cell in self._open}
        of_prices = {number[-4] for number in self._prices if is_ambiguous(number)}
        could_be_decimal = self._all_have_decimals and all(cell.endswith("000") for cell in self._open)
        is_likely = marks == ({self._usual} if self._usual else of_prices) and of_prices <= marks
        return set() if could_be_decimal and is_likely else {OTHER_MARK[mark] for mark in marks}
