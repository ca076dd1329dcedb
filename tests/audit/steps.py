"""The first announcement step of each kind of security (Bedingungen 1994 § 8)."""

from decimal import Decimal

from .book import BONDS


def first_step(kind, last):
    """How far a price may move without a sign. None where no move needs one."""
    if kind in BONDS:
        return Decimal("1.5")
    if kind == "right" or (kind == "warrant" and last <= 5):
        return None
    if kind == "warrant":
        return last / (10 if last > 10 else 5)
    return last / (20 if last > 5 else 10)


def needs_sign(kind, last, price):
    step = last and first_step(kind, last)
    return bool(step) and abs(price - last) > step
