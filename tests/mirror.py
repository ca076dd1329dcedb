"""Plays a script as it is written, or as its mirror image about 100, so that one test serves both sides.

A price that is to be mirrored is written @101. What comes back is turned the right way round again.
"""

import re
from decimal import Decimal

import pytest

from support import play

SWAPS = {"buy": "sell", "von-dir": "an-dich", "brief": "geld", "+": "-", "++": "--", "+++": "---"}
SWAPS |= {
    f"{head}G{tail}": f"{head}B{tail}"
    for head, tail in [("", ""), ("b", ""), ("eb", ""), ("rat", ""), ("-", ""), ("-", "T")]
}
SWAPS |= {mirrored: word for word, mirrored in SWAPS.items() if mirrored != "-"}


class Mirror:
    def __init__(self, is_mirrored):
        self.is_mirrored = is_mirrored

    def price(self, text):
        return None if text is None else float(200 - Decimal(text) if self.is_mirrored else Decimal(text))

    def word(self, word):
        return SWAPS.get(word, word) if self.is_mirrored else word

    def play(self, script, **keys):
        """Lines are parted by semicolons."""
        script = script.replace(";", "\n")
        if self.is_mirrored:
            script = re.sub(r"(@[\d.]+) (@[\d.]+)", r"\2 \1", script)
            script = re.sub(r"(@[\d.]+) (\d+) (@[\d.]+) (\d+)", r"\3 \4 \1 \2", script)
            script = re.sub(r"\S+", lambda word: self.word(word[0]), script)
        day = play(re.sub(r"@([\d.]+)", lambda price: f"{self.price(price[1]):g}", script), **keys)
        day.noted = [
            (self.price(price), self.word(suffix), volume) for _, price, suffix, volume in day.notations
        ]
        day.prices = [notation for notation in day.noted if notation[2]]
        day.kept = {order: qty for order, qty in _net_fills(day).items() if qty}
        return day


def _net_fills(day):
    fills = day.fills
    for buy, sell, qty in day.of("trade-undone", "buy", "sell", "qty"):
        fills[buy] -= qty
        fills[sell] -= qty
    return fills


both_sides = pytest.mark.parametrize("side", [Mirror(False), Mirror(True)], ids=["as-written", "mirrored"])
