"""Everything that anyone can ask of the exchange. There is no other way in."""

from datetime import date

from msgspec import Struct

from .moment import Moment
from .options import PLAIN, Options
from .price import Percent, Price
from .terms import ExNote, Halting, MainPhase, Mood, PriceKind, Side, Sign


class Command(Struct, frozen=True, gc=False):
    at: Moment
    symbol: str
    """Empty where the command names an order instead, or is meant for the whole floor."""


class Wait(Command, frozen=True):
    """Only lets time pass."""


class NextDay(Command, frozen=True):
    """Starts the trading day in which `at` lies."""


# Customers and traders


class Enter(Command, frozen=True):
    side: Side
    qty: int
    limit: Price | None = None
    id: str | None = None
    by: str | None = None
    client: str | None = None
    """Where `by` acts for somebody else."""
    options: Options = PLAIN


class Compensate(Command, frozen=True):
    """A buy and a sell order of one customer, alike in all else."""

    qty: int
    limit: Price | None = None
    id: str | None = None
    by: str | None = None
    only: PriceKind | MainPhase | None = None


class Shout(Command, frozen=True):
    """What a trader says to the Skontroführer's Spanne."""

    by: str | None


class Request(Shout, frozen=True):
    """Asks for a Spanne."""


class Objection(Shout, frozen=True):
    number: int


class AskSize(Shout, frozen=True):
    side: Side
    """The asker's: a buyer asks what is offered."""


class Accept(Shout, frozen=True):
    """Von Dir buys at the Spanne's ask, An Dich sells at its bid."""

    side: Side
    qty: int | None = None
    id: str | None = None
    as_order: bool = False
    """What cannot be filled stays in the book."""


class AboutOrder(Command, frozen=True):
    id: str


class Cancel(AboutOrder, frozen=True):
    pass


class Confirm(AboutOrder, frozen=True):
    """The answer to a query: the order is meant as it stands."""


class NameBank(AboutOrder, frozen=True):
    """Closes an Aufgabe."""

    bank: str
    price: Price | None = None
    via: str | None = None
    """The other exchange, where the bank is found through the Handelsverbund."""


class Amend(AboutOrder, frozen=True):
    qty: int | None = None
    limit: Price | None = None
    unlimited: bool = False


# The Skontroführer


class Step(Command, frozen=True):
    """A step of the call procedure."""


class Call(Step, frozen=True):
    pass


class Taxe(Step, frozen=True):
    bid: Price
    ask: Price


class Inform(Step, frozen=True):
    pass


class Spanne(Step, frozen=True):
    bid: Price | None
    ask: Price | None
    besserung: bool = False


class Insist(Step, frozen=True):
    """Holds a trader to the amount that he asked about, or left open."""

    qty: int | None = None


class Fix(Step, frozen=True):
    price: Price | None = None
    suffix: str | None = None


class Announce(Step, frozen=True):
    sign: Sign
    bid: Price
    ask: Price


class Ration(Step, frozen=True):
    bid: Price
    ask: Price


class Unlock(Step, frozen=True):
    pass


class TwoSided(Step, frozen=True):
    bid: Price
    bid_qty: int
    ask: Price
    ask_qty: int


class Indicate(TwoSided, frozen=True):
    """A quote that binds nobody."""


class Quote(TwoSided, frozen=True):
    by: str | None = None
    """Which Designated Sponsor, if not the first."""


class Withdraw(Command, frozen=True):
    """A Quotrix market maker steps back from a trade."""

    number: int


class SetExecutor(Step, frozen=True):
    """A Best Executor's parameters. Without an improvement he takes them back."""

    by: str
    improvement: Price | None = None
    largest: int = 0
    total: int = 0


class Freeze(Step, frozen=True):
    pass


class Correct(Command, frozen=True):
    """Takes the latest price back, so that it can be fixed anew."""


class AskIssuer(Command, frozen=True):
    pass


class IssuerAnswer(Command, frozen=True):
    """Of the Quote-Verpflichteter."""


class IssuerQuote(IssuerAnswer, frozen=True):
    bid: Price
    bid_qty: int
    ask: Price
    ask_qty: int


class Decline(IssuerAnswer, frozen=True):
    """A fault or a wild market makes a quote unreasonable."""


class Hinweis(Command, frozen=True):
    text: str


# The Handelsüberwachungsstelle and the management


class Official(Command, frozen=True):
    """Without a symbol it holds for every instrument to which it applies."""


class Consent(Official, frozen=True):
    given: bool


class Permit(Official, frozen=True):
    """Decides whether a move beyond the day's limit may be traded."""

    given: bool


class Waive(Official, frozen=True):
    """A single plus or minus need not wait today."""


class CutOff(Official, frozen=True):
    """Annahmeschluss: no more orders for the next calculated price."""


class CrashPrice(Official, frozen=True):
    """One price for the whole day."""


class Halt(Official, frozen=True):
    how: Halting


class Resume(Official, frozen=True):
    not_before: Moment | None = None
    with_kassa: bool = False


class Outage(Official, frozen=True):
    pass


class Restore(Official, frozen=True):
    pass


class CancelAll(Official, frozen=True):
    by: str


class Connect(Official, frozen=True):
    by: str
    is_connected: bool


class Decide(Command, frozen=True):
    """Whether a trade is annulled."""

    number: int
    annuls: bool


class ChangeLot(Command, frozen=True):
    lot: int


class Reprice(Command, frozen=True):
    """The management sets both reference prices."""

    price: Price


class AdmitToVariable(Command, frozen=True):
    """From the next trading day."""


# Issuers and other markets


class GoEx(Command, frozen=True):
    note: ExNote
    value: Price | None = None
    """The Abschlag; for a split, how many shares one becomes."""


class Meeting(Command, frozen=True):
    """Today's general meeting resolves a dividend."""

    dividend: Price
    payable: date | None = None
    local_holiday: bool = False


class ClearBook(Command, frozen=True):
    """New shares are offered without rights trading, or more is paid up on partly paid ones."""

    paid_up: bool


class Undeliverable(Command, frozen=True):
    """Pieces smaller than `unit` can no longer be delivered."""

    unit: int


class Reference(Command, frozen=True):
    """The quote of the reference market."""

    bid: Price
    ask: Price


class FloorPrice(Command, frozen=True):
    """The floor's last price of an instrument that is traded electronically too."""

    price: Price


class IndexLevel(Command, frozen=True):
    name: str
    level: Price


class Story(Command, frozen=True):
    """Happens around the market, and changes no book. Without a symbol it concerns the whole floor."""


class News(Story, frozen=True):
    move: Percent
    """What it does to the instrument's worth."""
    text: str = ""


class ChangeMood(Story, frozen=True):
    mood: Mood


class ClientOrder(Story, frozen=True):
    """A client rings the Händler, who must then get it done."""

    side: Side
    qty: int
    limit: Price | None = None


def new_id(command: Command) -> str | None:
    """The id that a command wishes for the order that it makes."""
    return (
        command.id
        if type(command) is Enter or type(command) is Accept or type(command) is Compensate
        else None
    )
