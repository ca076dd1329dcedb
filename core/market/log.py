"""Containers that are cheap to take a snapshot of."""

from collections.abc import Iterator
from itertools import islice
from typing import Generic, TypeVar

K = TypeVar("K")
T = TypeVar("T")


class Values(dict[K, T]):
    """Its keys and values never change in themselves, so that a copy of a state need not copy them."""


class LogPages(list[T]):
    """Shared by all the states of one day, so that a copy of a state need not hold its past."""


class Log(Generic[T]):
    def __init__(self) -> None:
        self._pages: LogPages[T] = LogPages()
        self.length = 0

    def __len__(self) -> int:
        return self.length

    def __iter__(self) -> Iterator[T]:
        return islice(self._pages, self.length)

    def __getitem__(self, index: int) -> T:
        return self._pages[range(self.length)[index]]

    def append(self, entry: T) -> None:
        if self.length == len(self._pages):
            self._pages.append(entry)
        else:  # After going back in time: the same entry again, or one in place of a dropped future.
            self._pages[self.length] = entry
        self.length += 1
