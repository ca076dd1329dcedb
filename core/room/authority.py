"""Who may say what. A screen checks nothing."""

from msgspec.structs import replace

from ..files.faults import Fault
from ..market import commands as c
from ..market.model import MarketModel
from ..market.terms import Level, Seat
from ..players.jobs import Job, Post
from ..rules.rulebook import Customs
from .participant import Participant

TRADER, KEEPER = Seat.TRADER, Seat.SKONTROFUEHRER

SAID_BY: dict[tuple[Seat, ...], tuple[type[c.Command], ...]] = {
    (TRADER,): (c.Compensate, c.Request, c.AskSize, c.Accept, c.Objection, c.Press),
    (TRADER, KEEPER): (c.Enter, c.Cancel, c.Amend, c.Confirm),
    (KEEPER,): (
        *(c.Call, c.Taxe, c.Inform, c.Spanne, c.Insist, c.Fix, c.Announce, c.Ration, c.Unlock),
        *(c.Correct, c.NameBank, c.AskIssuer, c.Hinweis),
        *(c.Indicate, c.Quote, c.Freeze, c.Withdraw, c.SetExecutor),
    ),
    (Seat.ISSUER,): (c.IssuerQuote, c.Decline, c.Guidance),
    (Seat.SUPERVISOR,): (c.Consent,),
    (Seat.MANAGEMENT, KEEPER): (c.Decide,),
    (Seat.MANAGEMENT,): (
        *(c.Permit, c.Waive, c.CutOff, c.CrashPrice, c.Halt, c.Resume, c.Outage, c.Restore),
        *(c.CancelAll, c.Connect, c.ChangeLot, c.Reprice, c.AdmitToVariable),
    ),
    # No seat speaks for the world or the clock. Only an instructor does.
    (): (
        *(c.GoEx, c.GeneralMeeting, c.ClearBook, c.Undeliverable, c.Reference, c.FloorPrice, c.IndexLevel),
        *(c.News, c.ChangeMood, c.ClientOrder, c.Rumour, c.ParallelPrice, c.Wait, c.NextDay),
    ),
}
SEATS_FOR = {kind: seats for seats, kinds in SAID_BY.items() for kind in kinds}


def authorised(
    who: Participant, command: c.Command, model: MarketModel | None, posts: set[Post], customs: Customs
) -> c.Command:
    """The command as the exchange gets it, with the bank's name and the person's own ids. Raises a Fault.

    `model` is the market that it concerns, and `posts` are the person's.
    """
    _check_level(who, command)
    if not who.has_full_powers:
        _check_seat(who, command, model, posts)
        if isinstance(command, c.Enter) and model and not _may_deal(who, command, customs):
            raise _not_theirs(who)
    if isinstance(command, c.AboutOrder):
        return replace(command, id=who.full_id(command.id))
    if who.seat is TRADER and isinstance(command, c.Enter | c.Compensate | c.Shout | c.Press):
        command = replace(command, by=who.bank)
    elif isinstance(command, c.Enter | c.SetExecutor) and model and not who.has_full_powers:
        is_nameless = customs.has_aufgaben and isinstance(command, c.Enter)
        command = replace(command, by=None if is_nameless else model.instrument.applicant or who.bank)
    return (
        replace(command, id=who.new_id(command.id))
        if isinstance(command, c.Enter | c.Compensate | c.Accept)
        else command
    )


def stages_the_day(who: Participant, command: c.Command) -> bool:
    """Whether a keeper who is his own instructor makes up customers or news. So he could earn any amount."""
    is_customer = isinstance(command, c.Enter) and not command.options.dealing
    is_made_up = is_customer or isinstance(command, c.Compensate | c.Shout | c.Story | c.Reference)
    return who.seat is KEEPER and is_made_up


def _check_level(who: Participant, command: c.Command) -> None:
    if who.seat is not KEEPER or who.level is Level.GUIDED:
        return
    if isinstance(command, c.Fix) and not (
        command.suffix and (command.price or command.suffix.startswith("-"))
    ):
        raise Fault("say-it-all")
    if isinstance(command, c.Inform) and not who.sees_answer(command.symbol):
        raise Fault("no-help")


def _check_seat(who: Participant, command: c.Command, model: MarketModel | None, posts: set[Post]) -> None:
    refused = _not_theirs(who)
    if who.seat not in SEATS_FOR[type(command)]:
        raise refused
    if isinstance(command, c.Cancel | c.Amend | c.Confirm):
        if not who.owns(who.full_id(command.id)):
            raise Fault("not-your-order", id=command.id)
        return
    symbol = model.instrument.symbol if model else command.symbol
    if who.seat in (KEEPER, Seat.ISSUER) and symbol not in who.symbols:
        raise Fault("not-your-instrument")
    if isinstance(command, c.Decide) and (Job.OBJECTIONS, symbol) not in posts:
        raise refused


def _not_theirs(who: Participant) -> Fault:
    return Fault("not-the-traders" if who.seat is TRADER else "not-your-seat")


def _may_deal(who: Participant, order: c.Enter, customs: Customs) -> bool:
    """A keeper deals only for himself. On the floor nobody else does."""
    is_own = order.options.dealing is not None
    return is_own if who.seat is KEEPER else not (is_own and customs.has_aufgaben)
