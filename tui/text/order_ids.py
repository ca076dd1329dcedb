"""Which ids a learner sees. The crowd's are its own bookkeeping, and its orders go by their owners."""

import re

from skontro.core.players.crowd.cast import CHARACTER_OF

_CROWDS_ID = re.compile(r"k\d+")


def is_crowds(order_id: str, owner: str | None = None) -> bool:
    """Where the owner is known, it tells a table's own k1 from the crowd's."""
    return bool(_CROWDS_ID.fullmatch(order_id)) and (owner is None or owner in CHARACTER_OF)


def shown_id(order_id: str, owner: str | None) -> str:
    """For a list that names the owner beside it."""
    return "" if is_crowds(order_id, owner or "") else order_id
