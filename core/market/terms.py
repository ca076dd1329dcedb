"""The fixed vocabulary that commands and events share."""

from __future__ import annotations

from enum import StrEnum


class Side(StrEnum):
    BUY = "buy"
    SELL = "sell"

    other: Side
    direction: int
    """The way in which this side pushes a price, and in which its limits get better."""


# Not properties: matching asks for these all the time.
Side.BUY.other, Side.BUY.direction = Side.SELL, 1
Side.SELL.other, Side.SELL.direction = Side.BUY, -1


class PriceKind(StrEnum):
    OPENING = "opening"
    KASSA = "kassa"
    CLOSING = "closing"
    VARIABLE = "variable"
    AUCTION = "auction"


class MainPhase(StrEnum):
    """The restrictions that name no one kind of price."""

    ALL = "main"
    AUCTIONS = "main-auctions"


class Stage(StrEnum):
    """How far a call on the floor has come."""

    IDLE = "idle"
    CALLED = "called"
    TAXE = "taxe"
    SPANNE = "spanne"


class Phase(StrEnum):
    """Where an electronically traded instrument stands."""

    CLOSED = "closed"
    PRE_TRADING = "pre-trading"
    CALL = "call"
    BALANCING = "balancing"
    CONTINUOUS = "continuous"
    PRE_CALL = "pre-call"
    QUOTE_CALL = "quote-call"
    FREEZE = "freeze"
    PRE_AUCTION = "pre-auction"
    ON_REQUEST = "on-request"
    BETWEEN = "between"
    HALTED = "halted"
    POST_TRADING = "post-trading"


# Every order asks for these, and in Python 3.11 looking up a member costs as much as three calls.
BUY, SELL, VARIABLE = Side.BUY, Side.SELL, PriceKind.VARIABLE
CONTINUOUS, BALANCING = Phase.CONTINUOUS, Phase.BALANCING


class Occasion(StrEnum):
    """Why an auction is held."""

    OPENING = "opening"
    INTRADAY = "intraday"
    CLOSING = "closing"
    SINGLE = "single"
    VOLATILITY = "volatility"
    MINI = "mini"
    REOPENING = "reopening"


class Interruption(StrEnum):
    VOLATILITY = "volatility"
    EXTENDED = "extended-volatility"
    MARKET_ORDER = "market-order"


class Sign(StrEnum):
    PLUS = "+"
    DOUBLE_PLUS = "++"
    TRIPLE_PLUS = "+++"
    MINUS = "-"
    DOUBLE_MINUS = "--"
    TRIPLE_MINUS = "---"

    @property
    def direction(self) -> int:
        return 1 if self.startswith("+") else -1

    @property
    def strength(self) -> int:
        return len(self)

    def covers(self, other: Sign) -> bool:
        return self.startswith(other)


class Matter(StrEnum):
    """What the Handelsüberwachungsstelle is asked to agree to."""

    SWING = "swing"
    RATIONING = "rationing"
    CORRECTION = "correction"


class Term(StrEnum):
    """A validity that is no date."""

    DAY = "day"
    ULTIMO = "ultimo"
    GTC = "gtc"


class Dealing(StrEnum):
    """The two ways in which the Skontroführer steps in himself."""

    OWN = "own"
    AUFGABE = "aufgabe"


class ExNote(StrEnum):
    DIVIDEND = "D"
    DISTRIBUTION = "A"
    RIGHTS = "BR"
    BONUS_SHARES = "BA"
    SPLIT = "SP"
    INTEREST = "ZS"
    COMPENSATION = "AZ"
    BONUS = "BO"
    SEVERAL = "abc"


class Halting(StrEnum):
    SUSPEND = "suspend"
    INTERRUPT = "interrupt"
    DISCONTINUE = "discontinue"


class Mood(StrEnum):
    QUIET = "quiet"
    ORDINARY = "ordinary"
    LIVELY = "lively"
    NERVOUS = "nervous"
    PANIC = "panic"


class Seat(StrEnum):
    SKONTROFUEHRER = "skontrofuehrer"
    TRADER = "trader"
    SUPERVISOR = "supervisor"
    MANAGEMENT = "management"
    ISSUER = "issuer"
    SPECTATOR = "spectator"


OFFICIALS = (Seat.SUPERVISOR, Seat.MANAGEMENT)


class Level(StrEnum):
    """How much help a trainee gets, the most first."""

    GUIDED = "guided"
    PRACTICE = "practice"
    REAL = "real"


class Grievance(StrEnum):
    """What a trader holds against whoever keeps the book."""

    OVERDUE = "overdue"
    WAITING = "waiting"
    """His order is not being dealt with."""
    WIDE = "wide"
    COMPLAINT = "complaint"
    """He has gone to the Handelsüberwachungsstelle."""
