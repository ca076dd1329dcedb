"""What an issuer's doings mean for open orders and for the next notation (§§ 4, 6.5.3)."""

from contextlib import suppress

from msgspec.structs import replace

from ...market.commands import (
    AdmitToVariable,
    ClearBook,
    Enter,
    GeneralMeeting,
    GoEx,
    Guidance,
    Hinweis,
    Undeliverable,
)
from ...market.events import Amended, GuidanceGiven, HinweisGiven, WentEx
from ...market.instrument import Model
from ...market.price import Price, round_nearest, round_up
from ...market.reasons import Facts, Reason, Refusal
from ...market.terms import ExNote
from ...rules.ex_days import ex_day, price_after
from ..book.admission import set_limit
from ..book.orders import clear_book, expire
from ..price.notation import HINWEIS
from ..skontro import Skontro

PAYOUTS = (ExNote.DIVIDEND, ExNote.DISTRIBUTION, ExNote.COMPENSATION, ExNote.BONUS)
CAPITAL_CHANGES = (ExNote.RIGHTS, ExNote.BONUS_SHARES, ExNote.SPLIT, ExNote.SEVERAL)


def go_ex(skontro: Skontro, command: GoEx) -> None:
    note, value = command.note, command.value
    if value and skontro.last:
        skontro.last = skontro.today.previous_close = price_after(command, skontro.last)
        for done in skontro.history.reopen(skontro.book):  # So that no annulment undoes the Abschlag.
            with suppress(Refusal):
                done.last = price_after(command, done.last)
    if f"ex {note}" not in skontro.notes:
        skontro.notes.append(f"ex {note}")
    _void_spanne(skontro)
    skontro.emit(WentEx(skontro.now, skontro.symbol, note, value, skontro.last))
    if note in CAPITAL_CHANGES:
        clear_book(skontro, Reason.CAPITAL_CHANGE)
    elif note in PAYOUTS and skontro.instrument.foreign:
        clear_book(skontro, Reason.FOREIGN_DIVIDEND)
    elif note in PAYOUTS and value:
        _lower_limits(skontro, value)
        _lower_waiting(skontro, value)


def meeting(skontro: Skontro, command: GeneralMeeting) -> None:
    day = ex_day(command, skontro.venue.today)
    skontro.coming_ex.append((day, GoEx(0, skontro.symbol, ExNote.DIVIDEND, command.dividend)))
    skontro.notice(Reason.DIVIDEND_RESOLVED, Facts(price=command.dividend, day=day))


def clear(skontro: Skontro, command: ClearBook) -> None:
    reason = Reason.PAID_UP if command.paid_up else Reason.SHARE_OFFER
    skontro.notice(reason)
    clear_book(skontro, reason)


def undeliverable(skontro: Skontro, command: Undeliverable) -> None:
    unit = command.unit
    skontro.notice(Reason.UNDELIVERABLE)
    expire(skontro, [order for order in skontro.book if order.qty % unit], Reason.UNDELIVERABLE)
    _void_spanne(skontro)
    skontro.become(replace(skontro.instrument, unit=unit, lot=round_up(skontro.instrument.lot, unit)))


def admit_to_variable(skontro: Skontro, _: AdmitToVariable) -> None:
    if skontro.instrument.model is Model.VARIABLE or skontro.goes_variable:
        raise Refusal(Reason.VARIABLE_ALREADY)
    skontro.goes_variable = True
    skontro.notice(Reason.VARIABLE_FROM_TOMORROW)


def hinweis(skontro: Skontro, command: Hinweis) -> None:
    if HINWEIS not in skontro.notes:
        skontro.notes.append(HINWEIS)
    skontro.emit(HinweisGiven(skontro.now, skontro.symbol, command.text))


def guidance(skontro: Skontro, command: Guidance) -> None:
    """It guides the estimate where nothing trades, and no price with turnover (§ 5.1.4)."""
    skontro.instrument.check_tick(command.price)
    if skontro.now > (until := skontro.venue.today_at(skontro.rules.opening)):
        raise Refusal(Reason.GUIDANCE_LATE, Facts(until=until))
    skontro.today.guidance = command.price
    skontro.emit(GuidanceGiven(skontro.now, skontro.symbol, command.price))


def _void_spanne(skontro: Skontro) -> None:
    """The terms have changed: neither what was called out nor a correction fits them any more."""
    skontro.let_prices_stand()
    today = skontro.today
    today.standing = today.binding = today.guidance = None
    if today.call:
        today.call.accepted = None


def _lower_waiting(skontro: Skontro, payout: Price) -> None:
    """Orders that are held or queried were given before the payout too."""

    def lowered(terms: Enter) -> Enter:
        old = terms.limit or terms.options.stop
        if old is None:
            return terms
        new = max(old - payout, 1)  # What is left of no price is refused when it enters.
        skontro.remark(Reason.LIMIT_LOWERED, Facts(price=old, right_price=new), terms.id)
        return (
            replace(terms, limit=new)
            if terms.limit
            else replace(terms, options=replace(terms.options, stop=new))
        )

    skontro.held = [lowered(held) if isinstance(held, Enter) else held for held in skontro.held]
    skontro.today.queried = {name: lowered(terms) for name, terms in skontro.today.queried.items()}


def _lower_limits(skontro: Skontro, payout: Price) -> None:
    tick = skontro.instrument.tick
    for order in list(skontro.book):
        order.reach = order.reach and max(tick, round_nearest(order.reach - payout, tick))
        old = order.named_limit or order.stop
        if old is None:
            continue
        if old - payout < tick:
            expire(skontro, [order], Reason.ABSCHLAG_TOO_LARGE)
            continue
        skontro.book.remove(order)
        if order.stop:
            order.stop -= payout
        else:
            set_limit(order, old - payout, skontro.instrument, skontro.rules)
        skontro.book.add(order)
        skontro.emit(Amended(skontro.now, skontro.symbol, order.id, order.qty, order.named_limit, order.stop))
        skontro.remark(
            Reason.LIMIT_LOWERED, Facts(price=old, right_price=order.named_limit or order.stop), order.id
        )
