"""The ids of one participant's orders, past and present. Case does not matter."""


class OwnIds:
    """Those that run 1, 2, 3 are only counted, or every snapshot of a class would hold them all again."""

    def __init__(self, prefix: str) -> None:
        self._prefix = prefix.casefold()
        self.next_number = 1
        self.others: set[str] = set()
        """In lower case."""

    def __contains__(self, order_id: str) -> bool:
        key = order_id.casefold()
        if key in self.others or not (self._prefix and key.startswith(self._prefix)):
            return key in self.others
        rest = key.removeprefix(self._prefix)
        return rest.isascii() and rest.isdigit() and rest[0] != "0" and int(rest) < self.next_number

    def add(self, order_id: str) -> None:
        if order_id not in self:
            self.others.add(order_id.casefold())
        while self._prefix and (key := f"{self._prefix}{self.next_number}") in self.others:
            self.others.remove(key)
            self.next_number += 1
