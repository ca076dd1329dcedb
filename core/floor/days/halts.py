"""When trading stands still: suspension and its kin (§ 8 (5); BörsO 2007 § 26), and system failure (§ 7b)."""

from functools import partial

from ...market.commands import Halt, Outage, Restore, Resume
from ...market.events import Priced
from ...market.reasons import HALTS, Facts, Reason, Refusal
from ...market.terms import Halting, PriceKind
from ..book.orders import clear_book, expire, release_held
from ..call.calling import end_call
from ..price.notation import SUSPENDED
from ..skontro import Skontro
from ..today import Today


def halt(skontro: Skontro, command: Halt) -> None:
    if skontro.halt in (Reason.DISCONTINUED, HALTS[command.how]):
        raise Refusal(skontro.halt)
    skontro.halt = HALTS[command.how]
    skontro.notice(skontro.halt)
    if command.how is Halting.SUSPEND:
        note_standstill(skontro, SUSPENDED)
    if command.how is not Halting.INTERRUPT:
        clear_book(skontro, Reason.SUSPENSION_CLEARS)
    today = skontro.today
    today.announcement = today.standing = today.request = None
    today.petitions.clear()
    today.issuer_owes = False
    end_call(skontro)


def resume(skontro: Skontro, command: Resume) -> None:
    if skontro.halt in (None, Reason.DISCONTINUED):
        raise Refusal(skontro.halt or Reason.NOT_HALTED)
    skontro.halt = None
    skontro.today.timetable.reopen(max(skontro.now, command.not_before or 0), command.with_kassa)
    skontro.notice(Reason.RESUMED)


def note_standstill(skontro: Skontro, suffix: str) -> None:
    skontro.emit(Priced(skontro.now, skontro.symbol, skontro.kind, None, 0, suffix, (), None, skontro.last))


def outage(skontro: Skontro, _: Outage) -> None:
    if skontro.today.outage:
        raise Refusal(Reason.OUTAGE)
    skontro.today.outage = True
    skontro.notice(Reason.OUTAGE)
    last_chance = skontro.venue.today_at(skontro.rules.outage_ends_day)
    skontro.venue.timers.set(last_chance + 1, partial(_abandon, skontro, skontro.today))


def restore(skontro: Skontro, _: Restore) -> None:
    """The book and any call are as they were; what came in meanwhile enters in its order."""
    today = skontro.today
    if not today.outage:
        raise Refusal(Reason.NO_OUTAGE)
    today.outage, today.standing = False, None
    skontro.touched_at = skontro.now
    skontro.notice(Reason.RESTORED)
    limit = skontro.venue.today_at(skontro.rules.outage_ends_variable)
    if skontro.now > limit and today.timetable.between:
        today.timetable.between = None
        today.timetable.outstanding.pop(PriceKind.OPENING, None)
        skontro.notice(Reason.NO_MORE_VARIABLE, Facts(until=limit))
        if today.call and today.call.kind not in today.timetable.outstanding:
            end_call(skontro)
    release_held(skontro)


def _abandon(skontro: Skontro, today: Today) -> None:
    if today is not skontro.today or not today.outage:
        return
    skontro.notice(Reason.ABANDONED, Facts(until=skontro.venue.today_at(skontro.rules.outage_ends_day)))
    today.outage = today.cut_off = False
    skontro.end_pricing()
    today.announcement = None
    end_call(skontro)
    expire(
        skontro,
        [order for order in skontro.book if order.last_day <= skontro.venue.today],
        Reason.DAY_ABANDONED,
    )
