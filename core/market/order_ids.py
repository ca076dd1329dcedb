"""The ids of a day's orders. Case does not matter."""

from collections import Counter
from collections.abc import Container, Sequence
from contextlib import suppress
from functools import cached_property

from msgspec import Struct

from .commands import Command, new_id
from .reasons import Reason, Refusal


class UsedId(Struct, frozen=True, gc=False):
    number: int
    """Its place in the order of use."""
    id: str
    """As it was first spelt."""
    symbol: str


class NamedIds:
    """Those that some commands wish for, in lower case. Gathered only if an order comes without one."""

    def __init__(self, commands: Sequence[Command]) -> None:
        self._commands = commands

    def __contains__(self, order_id: object) -> bool:
        return order_id in self._ids

    @cached_property
    def _ids(self) -> frozenset[str]:
        return frozenset(map(str.casefold, filter(None, map(new_id, self._commands))))


class IdRegister:
    """Every id that is used or reserved. It only grows, so the states of one day can share it."""

    def __init__(self, reserved: Container[str]) -> None:
        self.reserved = reserved
        self.used: dict[str, UsedId] = {}


class OrderIds:
    def __init__(self, reserved: Container[str]) -> None:
        """No number that is among `reserved` is given out. Those are in lower case."""
        self._register = IdRegister(reserved)
        self._count = 0
        self._serials: Counter[str] = Counter()

    def claim(self, wish: str | None, symbol: str, prefix: str = "") -> str:
        order_id = wish or self._next_free(prefix)
        key, number = order_id.casefold(), self._count
        if self._register.used.setdefault(key, UsedId(number, order_id, symbol)).number < number:
            raise Refusal(Reason.ID_TAKEN)
        self._count = number + 1
        return order_id

    def adopt(self, order_id: str, symbol: str) -> None:
        """An id that a recording shows to be in use."""
        with suppress(Refusal):
            self.claim(order_id, symbol)

    def find(self, typed: str) -> UsedId:
        found = self._register.used.get(typed.casefold())
        if found is None or found.number >= self._count:
            raise Refusal(Reason.UNKNOWN_ORDER)
        return found

    def forget_future(self) -> None:
        """After going back in time: ids that were used later are free again."""
        self._register.used = {
            key: used for key, used in self._register.used.items() if used.number < self._count
        }

    def _next_free(self, prefix: str) -> str:
        while True:
            self._serials[prefix] += 1
            order_id = f"{prefix}{self._serials[prefix]}"
            used = self._register.used.get(order_id.casefold())
            if (
                used is None or used.number >= self._count
            ) and order_id.casefold() not in self._register.reserved:
                return order_id
