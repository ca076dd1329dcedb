"""Who stands at the barrier. The names are invented, and each is the same character on every day."""

from enum import StrEnum


class Character(StrEnum):
    BANK = "bank"
    """Has an opinion of the worth, which is a little off."""
    CUSTOMER = "customer"
    """A bank with small customers' orders. They know nothing."""
    WORKER = "worker"
    """Works one large order through the day, in slices."""
    FADER = "fader"
    """Sells what has risen and buys what has fallen, whatever the reason."""
    INSIDER = "insider"
    """Has heard the news first."""
    ARBITRAGEUR = "arbitrageur"
    """Is on the telephone to the parallel market, and takes any price that is out of line."""


NAMES = {
    Character.INSIDER: ("Kessler",),
    Character.ARBITRAGEUR: ("Brandt",),
    Character.FADER: ("Vogt",),
    Character.WORKER: ("Ruhrkredit",),
    Character.BANK: ("Nordbank", "Wupperbank"),
    Character.CUSTOMER: ("Rheinkasse", "Lippebank", "Emsbank"),
}
CHARACTER_OF = {name: character for character, names in NAMES.items() for name in names}

COMES_BY = {
    Character.CUSTOMER: 36,
    Character.BANK: 34,
    Character.WORKER: 14,
    Character.FADER: 10,
    Character.ARBITRAGEUR: 6,
}
"""How often each, of a hundred. The insider comes only when he knows something."""
