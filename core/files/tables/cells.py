"""The words and spellings that only a table's cells have."""

import re
from functools import lru_cache

from ...market.moment import DAY, SECOND
from ...market.terms import Side
from ..faults import Fault
from ..order_syntax import UNLIMITED
from ..values import looks_like_date, parse_qty, parse_time, split_currency
from .labels import GUESSED, label_of
from .sheet import Exact

NOTHING = ("", "-", "–", "—", "./.", "--", "---", "/")
DITTO = ('"', "„", "“", "”", "〃", '-"-', "dto.", "dito", "ditto")
SIDE_OF_UNLIMITED = {"billigst": Side.BUY, "bestens": Side.SELL}

_LETTERS = {"k": Side.BUY, "v": Side.SELL, "vk": Side.SELL, "s": Side.SELL}
_WITHOUT_LIMIT = re.compile(
    rf"({'|'.join(UNLIMITED)}|billigst(ens|möglich)|bestmöglich|unlimitierte?|unlim|unlimited|ohne|kein"
    r"|no limit|markt|at best|o\. ?l)(-? ?(order|auftrag|aufträge|limit|preis)s?)?\.?"
)
_PIECES = re.compile(r" ?(stück|stueck|stck|stk|st|pcs|pieces|shares|aktien)\.?$|^(stück|stk|st)\.? ", re.I)
_BOUNDS = {
    side: re.compile(rf"^((zu|at|@|limit:?|lim\.|limitiert auf|{before}) ?)+| (oder|or) ({after})$", re.I)
    for side, before, after in (
        (Side.BUY, r"höchstens|max(\.|imal)?|bis|up to|most|≤|<=", "weniger|less|lower|better"),
        (Side.SELL, r"mindestens|min(d?\.|imal)?|ab|least|≥|>=", "mehr|more|higher|better"),
    )
}
_FIGURE = re.compile(r"[-+]?\d[\d.,'’ ]*[-–—]*")
_ZERO = re.compile(r"0+([.,]0*)?")
_PART_OF_DAY = re.compile(r"0[.,]\d{3,}", re.ASCII)
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_SAID_OPTIONS = {
    **{rf"(\d) {month}\w* (\d{{4}})": rf"\1.{number}.\2" for number, month in enumerate(_MONTHS, 1)},
    r"\b(stop|bis|until|nur) (?=[^\s=])": r"\1=",
    r"\b(opening|kassa|closing|auction)(?:kurs|s)? only": r"only=\1",
    r"=auktionen$": "=auktion",
    r"eigengeschäft|own account": "own",
    r"market-to-limit": "mtl",
    r"accept surplus": "accept-surplus",
}


@lru_cache(4096)
def named_side(cell: str) -> Side | None:
    label = label_of(cell)
    is_plain = label.rank < GUESSED and not label.total and label.role in ("", "side")
    is_plain = is_plain and not any(map(str.isdigit, cell))
    return _LETTERS.get(cell.casefold().rstrip(".")) or (label.side if is_plain else None)


def is_side(cell: str) -> bool:
    return cell in ("B", "b", "G", "g") or named_side(cell) is not None


def side_of(cell: str, has_sell_as_s: bool) -> Side:
    """B is buy beside S, but Brief beside G."""
    if side := Side.BUY if cell in ("b", "B") and has_sell_as_s else named_side(cell):
        return side
    if not cell:
        raise Fault("missing-side")
    raise Fault("unknown-side", word=cell).suggesting(cell, ("Kauf", "Verkauf", "buy", "sell"))


@lru_cache(4096)
def says_unlimited(cell: str) -> bool:
    parts = [part.strip(" )") for part in re.split(r"[/(]", cell.casefold().removeprefix("at "))]
    return cell.casefold() == "at best" or all(_WITHOUT_LIMIT.fullmatch(part) for part in parts)


def is_unlimited(cell: str) -> bool:
    return cell in NOTHING or says_unlimited(cell)


def bare_limit(cell: str, side: Side | None) -> str:
    """Without the words that say what a limit is: a buyer's höchstens, a seller's mindestens."""
    is_bare = cell[:1].isdigit() and cell[-1].isdigit()
    return cell if side is None or is_bare else _BOUNDS[side].sub("", cell)


def pieces(cell: str) -> str:
    """The number in a quantity's cell, which may say Stück or, for a nominal amount, the currency."""
    if cell.isdigit() or isinstance(cell, Exact):
        return cell
    number, unit = split_currency(_PIECES.sub("", cell))
    return cell if unit == "%" else number


@lru_cache(4096)
def is_figure(cell: str) -> bool:
    """A quantity or a price, with whatever may stand around one."""
    bare = (split_currency(pieces(bare_limit(cell, side)))[0] for side in Side)
    return any(map(_FIGURE.fullmatch, bare)) and not looks_like_date(cell)


def unsigned(cell: str, side: Side | None) -> str:
    """A bank may write what is sold with a minus."""
    return cell[1:] if side and cell[0] == ("+" if side is Side.BUY else "-") else cell


def whole_or_zero(cell: str) -> int:
    """For comparing sums, before the decimal mark is known."""
    try:
        return parse_qty(pieces(cell))
    except Fault:
        return 0


def is_nothing(cell: str) -> bool:
    return cell in NOTHING or (cell[0] == "0" and bool(_ZERO.fullmatch(pieces(cell))))


@lru_cache(1024)
def option_words(cell: str) -> str:
    """As they are typed, from a cell that may have them as a report prints them."""
    parts = cell.split(", ") if '"' not in cell else [cell]
    for said, typed in _SAID_OPTIONS.items():
        parts = [part if '"' in part else re.sub(said, typed, part, flags=re.I) for part in parts]
    return " ".join(parts)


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
