"""What an issuer's doings mean for open orders and for the next notation (§§ 4, 6.5.3)."""

from msgspec.structs import replace

from ..market.commands import AdmitToVariable, ClearBook, GoEx, Hinweis, Meeting, Undeliverable
from ..market.events import Amended, HinweisGiven, WentEx
from ..market.instrument import Model
from ..market.price import Price, round_up
from ..market.reasons import Facts, Reason, Refusal
from ..market.terms import ExNote
from ..rules.ex_days import ex_day, price_after
from .admission import set_limit
from .notation import HINWEIS
from .orders import clear_book, expire
from .skontro import Skontro

PAYOUTS = (ExNote.DIVIDEND, ExNote.DISTRIBUTION, ExNote.COMPENSATION, ExNote.BONUS)
CAPITAL_CHANGES = (ExNote.RIGHTS, ExNote.BONUS_SHARES, ExNote.SPLIT, ExNote.SEVERAL)


def go_ex(skontro: Skontro, command: GoEx) -> None:
    note, value = command.note, command.value
    if value and skontro.last:
        skontro.last = skontro.today.previous_close = price_after(command, skontro.last)
    if f"ex {note}" not in skontro.notes:
        skontro.notes.append(f"ex {note}")
    skontro.correctable = skontro.today.standing = None
    skontro.emit(WentEx(skontro.now, skontro.symbol, note, value, skontro.last))
    if note in CAPITAL_CHANGES:
        clear_book(skontro, Reason.CAPITAL_CHANGE)
    elif note in PAYOUTS and skontro.instrument.foreign:
        clear_book(skontro, Reason.FOREIGN_DIVIDEND)
    elif note in PAYOUTS and value:
        _lower_limits(skontro, value)


def meeting(skontro: Skontro, command: Meeting) -> None:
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
    skontro.correctable = skontro.today.standing = None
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


def _lower_limits(skontro: Skontro, payout: Price) -> None:
    tick = skontro.instrument.tick
    for order in list(skontro.book):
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
        skontro.emit(Amended(skontro.now, skontro.symbol, order.id, order.qty, order.named_limit))
        skontro.remark(
            Reason.LIMIT_LOWERED, Facts(price=old, right_price=order.named_limit or order.stop), order.id
        )
