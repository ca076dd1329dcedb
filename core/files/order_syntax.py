"""The words of an order, for a typed line and for a table's cells alike."""

from collections.abc import Callable
from typing import Any

from ..market.commands import Amend, Enter
from ..market.price import Price
from ..market.terms import Side
from .faults import Fault
from .line import Line
from .values import parse_price, parse_qty

UNLIMITED = ("billigst", "bestens", "market")
_FILLERS = dict.fromkeys(("at", "@", "zu"), True)

FLAGS = {"zuruf": "zuruf"}
"""A word, and the field of the order that it sets."""

SETTINGS: dict[str, tuple[str, Callable[[str], Any]]] = {
    "id": ("id", str),
    "by": ("by", str),
    "von": ("by", str),
}
"""A word before `=`, the field that it sets and how its value is read."""

OPTIONS = (*FLAGS, *(f"{name}=" for name in SETTINGS))


def parse_limit(text: str) -> Price | None:
    return None if not text or text.casefold() in UNLIMITED else parse_price(text)


def read_order(line: Line, side: Side) -> Enter:
    qty = line.take("qty", parse_qty)
    symbol = line.symbol()
    line.take_if(_FILLERS)
    limit = line.take_number(parse_price)
    if limit is None:
        line.take_if(dict.fromkeys(UNLIMITED, True))
    return Enter(line.at, symbol, side, qty, limit, **read_options(line))


def read_options(line: Line) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    while line.words:
        word = line.words.popleft()
        name, equals, value = word.partition("=")
        name = name.casefold()
        if name in FLAGS and not equals:
            field, parsed = FLAGS[name], True
        elif name in SETTINGS:
            if not value:
                raise Fault("missing-value", word=name)
            field, parsed = SETTINGS[name][0], SETTINGS[name][1](value)
        else:
            raise line.stray(word, (*OPTIONS, *UNLIMITED))
        if field in fields:
            raise Fault("doubled-option", word=name)
        fields[field] = parsed
    return fields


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
