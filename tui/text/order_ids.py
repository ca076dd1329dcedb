"""Which ids a learner sees. The crowd's are its own bookkeeping, and its orders go by their owners."""

import re

from skontro.core.players.crowd.cast import CHARACTER_OF

_CROWDS_ID = re.compile(r"k\d+")


def is_crowds(order_id: str, owner: str | None = None) -> bool:
    """Where the owner is known, it tells a table's own k1 from the crowd's."""
    return bool(_CROWDS_ID.fullmatch(order_id)) and (owner is None or owner in CHARACTER_OF)


def is_classmates(order_id: str, owner: str | None) -> bool:
    """In a class the exchange puts the bank before a student's id. Only its owner can use the number."""
    return owner is not None and order_id.startswith(f"{owner}/")


def shown_id(order_id: str, owner: str | None) -> str:
    """For a list that names the owner beside it."""
    return "" if is_crowds(order_id, owner or "") or is_classmates(order_id, owner) else order_id
