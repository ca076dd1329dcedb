"""The words and spellings that only a table's cells have."""

import re

from ...market.moment import DAY, SECOND
from ...market.terms import Side
from ..faults import Fault
from ..order_syntax import UNLIMITED
from ..values import looks_like_date, parse_time, split_currency
from .sheet import Exact

SIDES = {
    **dict.fromkeys(("buy", "kauf", "kaufen", "käufe", "kaufauftrag", "k", "geld", "bid"), Side.BUY),
    **dict.fromkeys(("sell", "verkauf", "verkaufen", "verkäufe", "verkaufsauftrag", "v", "s"), Side.SELL),
    **dict.fromkeys(("brief", "ask"), Side.SELL),
}
NOTHING = ("", "-", "–", "—", "./.")

_WITHOUT_LIMIT = {*UNLIMITED, *NOTHING, "ohne limit", "ohne", "unlimited", "no limit", "at market"}
_PIECES = re.compile(r" ?(stück|stueck|stck|stk|st|pcs|pieces|shares)\.?$", re.IGNORECASE)
_PART_OF_DAY = re.compile(r"0[.,]\d{3,}", re.ASCII)


def side_of(cell: str, has_sell_as_s: bool) -> Side:
    """B is buy beside S, but Brief beside G."""
    word = cell.casefold()
    if word == "b" and has_sell_as_s:
        return Side.BUY
    if word not in SIDES:
        raise Fault("unknown-side", word=cell).suggesting(cell, SIDES) if cell else Fault("missing-side")
    return SIDES[word]


def is_unlimited(cell: str) -> bool:
    word = cell.casefold()
    return word in _WITHOUT_LIMIT or all(part.strip() in UNLIMITED for part in word.split("/"))


def pieces(cell: str) -> str:
    """The number in a quantity's cell, which may say Stück or, for a nominal amount, the currency."""
    if cell.isdigit():
        return cell
    number, unit = split_currency(_PIECES.sub("", cell))
    return cell if unit == "%" else number


def date_and_time(cell: str) -> tuple[str, str]:
    """Either may be empty. 10.05.00 alone is a time."""
    first, rest = [*re.split(r",? |(?<=\d)T", cell, maxsplit=1), ""][:2]
    is_date = looks_like_date(first) and (len(first) > len("10.05.00") or rest[:1].isdigit())
    return (first, rest) if is_date else ("", cell)


def time_of(cell: str) -> int:
    """A time cell that has lost its format shows the part of the day that has passed."""
    if isinstance(cell, Exact) and not cell.startswith("0."):
        raise Fault("bad-time", text=cell)
    if isinstance(cell, Exact) or _PART_OF_DAY.fullmatch(cell):
        return min(DAY - SECOND, round(float(f"0.{cell[2:]}") * DAY / SECOND) * SECOND)
    return parse_time(cell)
