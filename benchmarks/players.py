"""Scripted players. Each has a connection, as a screen has, and so sees only what a person sees.

All three take the arithmetic of a price from the guided level. They differ in judgement alone, so their
scores are those with help.
"""

from contextlib import suppress
from random import Random

from msgspec.structs import replace

from skontro.core.connection.connection import Connection
from skontro.core.files.faults import Fault
from skontro.core.files.spelling import spell
from skontro.core.market import commands as cmd
from skontro.core.market import events as ev
from skontro.core.market.moment import MINUTE, Moment
from skontro.core.market.terms import Side
from skontro.core.training.result import Result
from skontro.core.views import Focus, View

INSIDER = "Kessler"
SECONDS_FOR_A_CLIENT = 15
TRIES = 3
"""After so many lines at one moment he gives in, and takes the proposal."""


class Player:
    """Does what is due, as it is proposed."""

    def __init__(self, connection: Connection, seed: int) -> None:
        self.connection = connection
        self.chance = Random(seed)
        self.ticks = {instrument.symbol: instrument.tick for instrument in connection.day.instruments}
        self.lines = 0
        self._heard = 0

    def play(self) -> Result:
        focus, tries, tried_at = Focus(next(iter(self.ticks))), 0, 0
        while not (view := self.connection.view(focus)).is_over:
            if self._heard < view.heard:
                new, self._heard = self.connection.window.heard[self._heard : view.heard], view.heard
                for heard in new:
                    self.hear(heard.event, view)
            elif view.clock.is_my_turn and view.duty and view.duty.command:
                tries, tried_at = tries + 1 if tried_at == view.now else 0, view.now
                self._take_turn(view.duty.command, view, tries)
            elif not (view.choice and view.choice.command and self.choose(view.choice.command, view)):
                self.go_on(view)
        return self.connection.window.result()

    def go_on(self, view: View) -> None:
        self.connection.skip()

    def step(self, proposed: cmd.Command, view: View) -> cmd.Command | None:
        """None lets the clock go past it."""
        return proposed

    def choose(self, offered: cmd.Command, view: View) -> bool:
        """Whether he has done something."""
        return False

    def hear(self, event: ev.Event, view: View) -> None:
        pass

    def say(self, command: cmd.Command) -> bool:
        self.lines += 1
        with suppress(Fault):
            return self.connection.send(spell(command), seconds=5).refusal is None
        return False

    def moved(
        self, quote: cmd.Spanne | cmd.Taxe | cmd.Indicate, middle: float, widths: float = 1
    ) -> cmd.Command:
        """The same quote around another price, and so many times as wide."""
        tick = self.ticks[quote.symbol]
        half = max(
            tick, widths * ((quote.ask or 0) - (quote.bid or 0)) / 2 if quote.bid and quote.ask else tick
        )
        bid, ask = (max(1, round((middle + sign * half) / tick)) * tick for sign in (-1, 1))
        return replace(quote, bid=bid, ask=ask)

    def _take_turn(self, proposed: cmd.Command, view: View, tries: int) -> None:
        command = self.step(proposed, view)
        if command is None or tries > 10 * TRIES:
            clock = self.connection.clock
            clock.waits = False
            self.connection.tick(1)
            clock.waits = True
        else:
            self.say(command if tries < TRIES else proposed)


def is_free_quote(command: cmd.Command, view: View) -> bool:
    """One that no book prescribes."""
    return isinstance(command, cmd.Indicate) or (
        isinstance(command, cmd.Spanne) and not view.instruments[command.symbol].is_called
    )


class Careless(Player):
    """Calls out a figure within 2.5 % of the last price, without a look at the book or the market."""

    def choose(self, offered: cmd.Command, view: View) -> bool:
        return isinstance(offered, cmd.NameBank) and self.say(offered)

    def step(self, proposed: cmd.Command, view: View) -> cmd.Command | None:
        if not isinstance(proposed, cmd.Spanne | cmd.Taxe | cmd.Indicate):
            return proposed
        last = view.instruments[proposed.symbol].last or 0
        return self.moved(proposed, last * self.chance.uniform(0.975, 1.025), self.chance.choice((1, 1, 3)))


class ByRote(Player):
    """Follows the book in a call, and quotes around the last price outside one."""

    def step(self, proposed: cmd.Command, view: View) -> cmd.Command | None:
        if isinstance(proposed, cmd.Spanne | cmd.Indicate) and is_free_quote(proposed, view):
            return self.moved(proposed, view.instruments[proposed.symbol].last or 0)
        return proposed

    def choose(self, offered: cmd.Command, view: View) -> bool:
        return isinstance(offered, cmd.NameBank) and self.say(offered)


class Careful(Player):
    """Follows the parallel market, steps back at a headline, and watches what the insider does."""

    def __init__(self, connection: Connection, seed: int) -> None:
        super().__init__(connection, seed)
        self._tips: dict[str, tuple[Side, Moment]] = {}

    def hear(self, event: ev.Event, view: View) -> None:
        match event:
            case ev.Accepted() if event.by == INSIDER and "zuruf" not in event.options:
                self._tips[event.symbol] = event.side, event.at + 15 * MINUTE
                self._shield(event.symbol, view)
            case ev.NewsTold():
                self._tips.pop(event.symbol, None)
                if view.instruments[event.symbol].spanne and not view.instruments[event.symbol].is_called:
                    self.say(cmd.Unlock(view.now, event.symbol))

    def step(self, proposed: cmd.Command, view: View) -> cmd.Command | None:
        side = self._tip(proposed.symbol, view)
        if isinstance(proposed, cmd.Spanne) and not is_free_quote(proposed, view):
            return self._leaning(proposed, view)
        if isinstance(proposed, cmd.Spanne):
            proposed = self._with_a_margin(proposed, view)
        if side is None or not is_free_quote(proposed, view):
            return proposed
        if isinstance(proposed, cmd.Indicate):
            shift = side.direction * (proposed.ask - proposed.bid) * 2 // 3
            shifted = self.moved(proposed, (proposed.bid + proposed.ask) / 2 + shift)
            return replace(shifted, bid_qty=proposed.bid_qty // 2, ask_qty=proposed.ask_qty // 2)
        assert isinstance(proposed, cmd.Spanne)
        one_sided = replace(proposed, ask=None) if side is Side.BUY else replace(proposed, bid=None)
        return one_sided if one_sided.bid or one_sided.ask else proposed

    def choose(self, offered: cmd.Command, view: View) -> bool:
        aufgaben = view.own_book.aufgaben if view.own_book and isinstance(offered, cmd.NameBank) else ()
        if any(each.id == offered.id and each.side is self._tip(each.symbol, view) for each in aufgaben):
            return False  # He keeps what the insider wants too.
        command = self.step(offered, view)
        return command is not None and self.say(command)

    def _with_a_margin(self, spanne: cmd.Spanne, view: View) -> cmd.Spanne:
        """A tick wider where the book leaves room: he earns more, and a small move does not catch him."""
        tick, ladder = self.ticks[spanne.symbol], self.connection.view(Focus(spanne.symbol)).book.ladder
        if not (spanne.bid and spanne.ask) or spanne.ask - spanne.bid + tick > max(
            3 * tick, spanne.bid * 6 // 1000
        ):
            return spanne
        if not any(row.sell and (row.price or 0) <= spanne.ask for row in ladder):
            return replace(spanne, ask=spanne.ask + tick)
        return (
            spanne
            if any(row.buy and (row.price or spanne.bid) >= spanne.bid for row in ladder)
            else replace(spanne, bid=spanne.bid - tick)
        )

    def _leaning(self, spanne: cmd.Spanne, view: View) -> cmd.Command:
        """In a call the book's price must lie in it. That leaves room to lean toward the market."""
        market, tip = view.parallel.get(spanne.symbol), self._tip(spanne.symbol, view)
        price = self.connection.view(Focus(spanne.symbol)).book.indication.price
        if not (market and price and spanne.bid and spanne.ask) or (market == price and tip is None):
            return spanne
        width = spanne.ask - spanne.bid
        is_worth_more = tip is Side.BUY if tip else market > price
        return (
            replace(spanne, bid=price, ask=price + width)
            if is_worth_more
            else replace(spanne, bid=price - width, ask=price)
        )

    def _tip(self, symbol: str, view: View) -> Side | None:
        side, until = self._tips.get(symbol, (None, 0))
        return side if view.now < until else None

    def _shield(self, symbol: str, view: View) -> None:
        instrument = view.instruments[symbol]
        if (spanne := instrument.spanne) and spanne.low and spanne.high and not instrument.is_called:
            self.choose(cmd.Spanne(view.now, symbol, spanne.low, spanne.high), view)


class AtEase(Player):
    """Takes every offer, orders what each client wants, and lets the clock run at its usual speed."""

    seconds = 0.0

    def go_on(self, view: View) -> None:
        if view.clock.is_holding:
            self.connection.skip()
        else:
            self.connection.tick(0.5)
            self.seconds += 0.5

    def choose(self, offered: cmd.Command, view: View) -> bool:
        return self.say(offered)

    def hear(self, event: ev.Event, view: View) -> None:
        if isinstance(event, ev.ClientOrdered):
            self.say(cmd.Enter(view.now, event.symbol, event.side, event.qty, event.limit))
            self.seconds += SECONDS_FOR_A_CLIENT
