"""The words of an order, for a typed line and for a table's cells alike."""

import re
from datetime import date
from itertools import takewhile
from typing import Any

from ..market.commands import Accept, Amend, Compensate, Enter
from ..market.options import PLAIN, Condition, Options
from ..market.price import HUNDRED_PERCENT, Distance, Price
from ..market.terms import Dealing, MainPhase, PriceKind, Side, Term
from .faults import Fault
from .line import Line, Syntax
from .values import choice, parse_date, parse_distance, parse_price, parse_qty

UNLIMITED = ("billigst", "bestens", "market", "unlimitiert", "mkt")
SIDES = {"buy": Side.BUY, "kauf": Side.BUY, "sell": Side.SELL, "verkauf": Side.SELL}
_WITHOUT_LIMIT = dict.fromkeys(UNLIMITED, True)
_PIECES = frozenset(
    (
        *("stück", "stueck", "stk", "stk.", "st", "st.", "aktie", "aktien", "nominal", "von", "der"),
        *("share", "shares", "piece", "pieces", "pcs", "pcs.", "of"),
    )
)
"""Between a quantity and its symbol."""
_AT = ("at", "@", "zu")
"""These may also stand before no limit at all."""
_BEFORE_LIMIT = frozenset((*_AT, "for", "zum", "für", "je", "à", "mit", "limit", "kurs", "preis", "von"))

_TERMS = {term.value: term for term in Term} | {"heute": Term.DAY, "tag": Term.DAY}
_CONDITION = re.compile(r"([^<>=]+)([<>])=?(.+)")
_RESTRICTIONS: dict[str, PriceKind | MainPhase] = {
    **{kind.value: kind for kind in PriceKind if kind is not PriceKind.VARIABLE},
    "eröffnung": PriceKind.OPENING,
    "eroeffnung": PriceKind.OPENING,
    "schluss": PriceKind.CLOSING,
    "auktion": PriceKind.AUCTION,
    **{part.value: part for part in MainPhase},
    "haupt": MainPhase.ALL,
    "hauptauktionen": MainPhase.AUCTIONS,
}


def _validity(text: str) -> date | Term:
    return _TERMS.get(text.casefold()) or parse_date(text)


def _condition(text: str) -> Condition:
    if match := _CONDITION.fullmatch(text):
        return Condition(match[1], 1 if match[2] == ">" else -1, parse_price(match[3]))
    raise Fault("bad-condition", text=text)


def _trail(text: str) -> Distance:
    distance = parse_distance(text)
    if not distance.amount or (distance.relative and distance.amount >= HUNDRED_PERCENT):
        raise Fault("bad-trail", text=text)
    return distance


_ELECTRONIC = Syntax(
    flags={
        **{flag: (flag, True) for flag in ("ioc", "fok", "mtl", "hidden", "arranged", "midpoint", "block")},
        "versteckt": ("hidden", True),
        "abgesprochen": ("arranged", True),
        **dict.fromkeys(("accept-surplus", "überhang"), ("accept_surplus", True)),
    },
    settings={
        **dict.fromkeys(("peak", "spitze"), ("peak", parse_qty)),
        **dict.fromkeys(("trail", "abstand"), ("trail", _trail)),
        **dict.fromkeys(("on", "bei"), ("on", _condition)),
        **dict.fromkeys(("for", "für"), ("client", str)),
        **dict.fromkeys(("executor", "ausführer"), ("best", str)),
        "maq": ("maq", parse_qty),
        "discover": ("discover", parse_price),
        "oco": ("oco", parse_price),
        "oco-limit": ("oco_limit", parse_price),
    },
    priced=frozenset(("on", "discover", "oco", "oco_limit")),
)
IDENTITY = Syntax(settings={"id": ("id", str), "by": ("by", str), "von": ("by", str)})
ONLY = Syntax(settings=dict.fromkeys(("only", "nur"), ("only", choice(_RESTRICTIONS))))
ORDER = (
    IDENTITY
    | ONLY
    | Syntax(
        flags={
            **{flag: (flag, True) for flag in ("zuruf", "iw", "ca", "kt", "fest")},
            "own": ("dealing", Dealing.OWN),
            "eigen": ("dealing", Dealing.OWN),
            "aufgabe": ("dealing", Dealing.AUFGABE),
        },
        settings={"until": ("until", _validity), "bis": ("until", _validity), "stop": ("stop", parse_price)},
        priced=frozenset(("stop",)),
    )
    | _ELECTRONIC
)


def read_order(line: Line, side: Side) -> Enter:
    qty, symbol, limit = _amount_and_limit(line)
    return Enter(line.at, symbol, side, qty, limit, **order_fields(line))


def order_fields(line: Line) -> dict[str, Any]:
    """The rest of the line, as the fields of an order that follow its limit."""
    found = line.options(ORDER, UNLIMITED)
    identity = {field: found.pop(field) for field in ("id", "by", "client") if field in found}
    return identity | {"options": Options(**found) if found else PLAIN}


def read_compensation(line: Line) -> Compensate:
    qty, symbol, limit = _amount_and_limit(line)
    return Compensate(line.at, symbol, qty, limit, **line.options(IDENTITY | ONLY))


def read_acceptance(line: Line, side: Side) -> Accept:
    """The symbol may stand before the quantity or after it, and may itself be a number."""
    named = None if line.has_symbol_second and line.words[0].isdigit() else line.named_symbol()
    qty = line.take_number(parse_qty)
    if qty:
        line.skip(_PIECES)
    symbol = named or line.symbol()
    options: dict[str, Any] = {"by": None} | line.options(
        IDENTITY | Syntax(flags={"order": ("as_order", True)})
    )
    return Accept(line.at, symbol, side=side, qty=qty, **options)


def _amount_and_limit(line: Line) -> tuple[int, str, Price | None]:
    qty = line.take("qty", parse_qty)
    line.skip(_PIECES, _BEFORE_LIMIT)
    symbol = line.symbol()
    leading = list(takewhile(lambda word: word.casefold() in _BEFORE_LIMIT, line.words))
    del line.words[: len(leading)]
    limit = line.take_any_price()
    if limit is None and not line.take_if(_WITHOUT_LIMIT) and leading and leading[-1].casefold() not in _AT:
        raise Fault("missing-price")
    return qty, symbol, limit


def read_amendment(line: Line) -> Amend:
    order_id = line.take("id", str)
    changes: dict[str, Any] = {}
    while line.words:
        word = line.words.pop(0)
        name, _, value = word.casefold().partition("=")
        if name in ("qty", "menge", "stück") and value:
            changes["qty"] = parse_qty(value)
        elif name == "limit" and value:
            changes["limit"] = None if value in UNLIMITED else line.price(value)
            changes["unlimited"] = changes["limit"] is None
        elif name == "stop" and value:
            changes["stop"] = line.price(value)
        else:
            raise line.stray(word, ("qty=", "limit=", "stop="))
    if not changes:
        raise Fault("missing-change")
    return Amend(line.at, "", order_id, **changes)
