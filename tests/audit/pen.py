"""Writes the lines of one instrument: it keeps a clock, the ids so far, and an idea of the price."""

from decimal import Decimal

from .setups import NOMINAL, pick

BANKS = ("N", "S", "W")
TRADE = "{trade}"
"""Stands for the number of one of the latest trades, until a rehearsal has shown it."""


class Pen:
    def __init__(self, chance, plan, terms, start, is_by_hand):
        self.chance, self.terms, self.is_by_hand = chance, terms, is_by_hand
        self.rulebook, self.is_floor = plan.rulebook, plan.is_floor
        self.symbol, self.model, self.tick = terms["symbol"], terms["model"], Decimal(terms["tick"])
        self.lot = terms["lot"] if plan.is_floor else 50
        self.middle = Decimal(start)
        share = 1000 if terms["kind"] in NOMINAL - {"convertible"} else 200
        self.grid = max(self.tick, self.on_tick(self.middle / share))
        self.lines, self.ids, self.stops = [], [], []
        self.date, self.now, self.count = plan.date, 0, 0

    def maybe(self, odds):
        return self.chance.random() < odds

    def one_of(self, *choices):
        return self.chance.choice(choices)

    def pick(self, weights):
        return pick(self.chance, weights)

    def say(self, text, after=None):
        """A line, some seconds after the one before. `@` stands for the symbol."""
        self.now += self.one_of(1, 2, 5, 9) if after is None else after
        self.lines.append((self.date, self.now, " ".join(text.replace("@", self.symbol).split())))

    def on_tick(self, price):
        return price // self.tick * self.tick

    def price(self, steps=None):
        """So many steps from the middle; by default a few, either way."""
        if steps is None:
            steps = self.one_of(-3, -2, -1, -1, 0, 0, 0, 1, 1, 2, 3)
        return max(self.tick, self.middle + steps * self.grid)

    def away(self, per_cent):
        return max(self.tick, self.on_tick(self.middle * (100 + per_cent) / 100))

    def band(self, reach=1):
        return f"{self.price(-reach)} {self.price(reach)}"

    def quote(self, qty=500):
        sizes = [self.one_of(qty, qty, qty, 2 * qty, qty // 5, 0) for _ in range(2)]
        reach = self.pick({0: 1, 1: 12, 2: 6, 4: 2})
        return f"{self.price(-reach)} {sizes[0]} {self.price(reach)} {sizes[1]}"

    def side(self):
        return self.one_of(1, -1)

    def lots(self):
        return self.lot * self.one_of(1, 1, 2, 2, 3, 4, 8)

    def qty(self):
        return self.lots() if self.maybe(0.8) else self.lot * self.one_of(7, 20, 53, 80, 130, 260) // 50

    def new_id(self):
        self.count += 1
        self.ids.append(f"{self.symbol.lower()}-{self.count}")
        return self.ids[-1]

    def known_id(self):
        return self.one_of(*self.ids[-4:] or ["nobody"])

    def owner(self):
        if not self.maybe(0.4):
            return ""
        account = "" if self.is_floor else self.one_of("", "own", "own", "for=a", "for=b")
        return f"by={self.one_of(*BANKS)} {account}"

    def order(self, side, limit, words="", qty=None, owner=None, after=None):
        """A limit of None is none."""
        verb, limit = "buy" if side > 0 else "sell", self.one_of("", "market") if limit is None else limit
        owner = self.owner() if owner is None else owner
        self.say(f"{verb} {qty or self.qty()} @ {limit} {words} {owner} id={self.new_id()}", after)

    def any_limit(self, side):
        """Mostly near the middle, and more often resting than not."""
        roll = self.chance.random()
        if roll < 0.14:
            return None
        if roll < 0.19:
            return self.away(self.one_of(-30, -12, -6, 6, 12, 30))
        return self.price(side * self.one_of(-3, -2, -1, -1, 0, 0, 0, 1, 2)) + self.maybe(0.15) * self.tick

    def validity(self):
        return f"until={self.one_of('gtc', 'gtc', 'ultimo', 'day', self.date)}"

    def pair(self, price=None):
        """Two orders that meet."""
        side, price = self.side(), price or self.price()
        self.order(side, price, qty=self.lots(), owner="")
        self.order(-side, price, qty=self.lots())

    def stop(self, words=""):
        side = self.side()
        limit = self.price(side * self.one_of(0, 1, 3)) if not self.is_floor and self.maybe(0.4) else None
        self.order(side, limit, f"stop={self.price(side * self.one_of(0, 1, 1, 2))} {words}")
        self.stops.append(self.ids[-1])
