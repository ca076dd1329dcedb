"""The words of an order, for a typed line and for a table's cells alike."""

from datetime import date
from typing import Any

from ..market.commands import Accept, Amend, Compensate, Enter
from ..market.price import Price
from ..market.terms import Dealing, PriceKind, Side, Term
from .faults import Fault
from .line import Line, Options
from .values import choice, parse_date, parse_price, parse_qty

UNLIMITED = ("billigst", "bestens", "market")
SIDES = {"buy": Side.BUY, "kauf": Side.BUY, "sell": Side.SELL, "verkauf": Side.SELL}
_FILLERS = dict.fromkeys(("at", "@", "zu"), True)

_TERMS = {term.value: term for term in Term} | {"heute": Term.DAY, "tag": Term.DAY}
_PRICE_KINDS = {
    **{kind.value: kind for kind in PriceKind if kind is not PriceKind.VARIABLE},
    "eröffnung": PriceKind.OPENING,
    "eroeffnung": PriceKind.OPENING,
    "schluss": PriceKind.CLOSING,
}


def _validity(text: str) -> date | Term:
    return _TERMS.get(text.casefold()) or parse_date(text)


IDENTITY = Options(settings={"id": ("id", str), "by": ("by", str), "von": ("by", str)})
ONLY = Options(settings=dict.fromkeys(("only", "nur"), ("only", choice(_PRICE_KINDS))))
ORDER = (
    IDENTITY
    | ONLY
    | Options(
        flags={
            **{flag: (flag, True) for flag in ("zuruf", "iw", "ca", "kt", "fest")},
            "own": ("dealing", Dealing.OWN),
            "eigen": ("dealing", Dealing.OWN),
            "aufgabe": ("dealing", Dealing.AUFGABE),
        },
        settings={"until": ("until", _validity), "bis": ("until", _validity), "stop": ("stop", parse_price)},
    )
)


def parse_limit(text: str) -> Price | None:
    return None if not text or text.casefold() in UNLIMITED else parse_price(text)


def read_order(line: Line, side: Side) -> Enter:
    qty, symbol, limit = _amount_and_limit(line)
    return Enter(line.at, symbol, side, qty, limit, **line.options(ORDER, UNLIMITED))


def read_compensation(line: Line) -> Compensate:
    qty, symbol, limit = _amount_and_limit(line)
    return Compensate(line.at, symbol, qty, limit, **line.options(IDENTITY | ONLY))


def read_acceptance(line: Line, side: Side) -> Accept:
    """The symbol may stand before the quantity or after it."""
    named = line.named_symbol() if line.words and not line.words[0].isdigit() else None
    qty = line.take_number(parse_qty)
    symbol = named or line.symbol()
    options = {"by": None} | line.options(IDENTITY | Options(flags={"order": ("as_order", True)}))
    return Accept(line.at, symbol, side=side, qty=qty, **options)


def _amount_and_limit(line: Line) -> tuple[int, str, Price | None]:
    qty = line.take("qty", parse_qty)
    symbol = line.symbol()
    line.take_if(_FILLERS)
    limit = line.take_number(parse_price)
    if limit is None:
        line.take_if(dict.fromkeys(UNLIMITED, True))
    return qty, symbol, limit


def read_amendment(line: Line) -> Amend:
    order_id = line.take("id", str)
    changes: dict[str, Any] = {}
    while line.words:
        word = line.words.popleft()
        name, _, value = word.casefold().partition("=")
        if name in ("qty", "menge") and value:
            changes["qty"] = parse_qty(value)
        elif name == "limit" and value:
            changes["limit"] = parse_limit(value)
            changes["unlimited"] = changes["limit"] is None
        else:
            raise line.stray(word, ("qty=", "limit="))
    if not changes:
        raise Fault("missing-change")
    return Amend(line.at, "", order_id, **changes)
