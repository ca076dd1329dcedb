"""Taking a price back: its trades are undone and the book is rebuilt (§ 6.2.5; BörsO 2007 § 29 (2))."""

from ...market.commands import Correct
from ...market.events import Corrected
from ...market.moment import date_of
from ...market.price import Price
from ...market.reasons import Facts, Reason, Refusal
from ...market.terms import Matter
from ...rules.calendar import closes_early, settlement_day
from ..book.limit_control import forget_executions
from ..book.orders import expire
from ..call.calling import end_call
from ..skontro import Skontro
from .booking import totals, undo_trades
from .history import Execution


def correct(skontro: Skontro, command: Correct) -> None:
    done, rules = _meant(skontro, command.price), skontro.rules
    check_year_end(skontro, Reason.NOTHING_TO_CORRECT)
    if rules.correction_needs_consent or skontro.now > done.at + rules.correction_alone:
        skontro.to_correct = done.number
        skontro.petition(Matter.CORRECTION)
    else:
        take_back(skontro, done.number)


def check_year_end(skontro: Skontro, reason: Reason) -> None:
    until = skontro.venue.today_at(skontro.rules.year_end_corrections)
    if closes_early(skontro.venue.today, skontro.rules) and skontro.now > until:
        raise Refusal(reason, under=Reason.NO_MORE_PRICES)


def correctable(skontro: Skontro) -> list[Execution]:
    """Today's notations, and those of the settlement day before until today's pricing begins."""
    day = skontro.venue.today
    earliest = day if skontro.today.has_called else settlement_day(day, -1, skontro.rules)
    first = skontro.history.stands_before
    return [done for done in skontro.history.all() if date_of(done.at) >= earliest and done.number >= first]


def _meant(skontro: Skontro, price: Price | None) -> Execution:
    """Unless it is named: a figure that has only just been noted, and else the latest price that was paid."""
    latest_first = [done for done in reversed(correctable(skontro)) if price in (None, done.price)]
    if not latest_first and (others := correctable(skontro)):
        raise Refusal(Reason.NO_SUCH_PRICE, Facts(price=price, right_price=others[-1].price))
    if not latest_first:
        raise Refusal(Reason.NOTHING_TO_CORRECT, Facts(price=price))
    latest = latest_first[0]
    if latest.price and skontro.now <= latest.at + skontro.rules.correction_alone:
        return latest
    return next((done for done in latest_first if done.trades), latest)


def take_back(skontro: Skontro, number: int) -> None:
    today, history = skontro.today, skontro.history.reopen(skontro.book)
    done, *later = (each for each in history if each.number >= number)
    is_today = date_of(done.at) == skontro.venue.today
    skontro.emit(Corrected(skontro.now, skontro.symbol, done.kind, done.price))
    _rebuild_book(skontro, done)
    void_price(skontro, done)
    today.standing = None
    if not later:
        skontro.latest = None
    if is_today and number >= skontro.history.closed_before:
        if done.ended_day:
            today.timetable = done.timetable
        else:
            today.timetable.put_back(done.kind, done.timetable, is_latest=not later)
        if not later and not today.announcement:
            today.announcement, today.guidance = done.announcement, done.guidance
    end_call(skontro)
    if not is_today or today.is_over:
        expire(skontro, [order for order in skontro.book if order.last_day <= date_of(done.at)])
    skontro.touched_at = skontro.now + skontro.rules.time_to_react  # Time to mend what caused the mistake.


def void_price(skontro: Skontro, done: Execution) -> None:
    """It goes. What came after it is measured against the figure before it, and its stops wait again."""
    history = skontro.history.reopen(skontro.book)
    later = history[history.index(done) + 1 :]
    history.remove(done)
    for order, stop in done.stops:
        paid = (other for other in later if other.trades and other.price)
        again = next((o for o in paid if ((o.price or 0) - stop) * order.side.direction >= 0), None)
        if again:
            again.stops.append((order, stop))
        elif order in skontro.book and order.limit is None:
            skontro.book.remove(order)
            order.stop = stop
            skontro.book.add(order)
    done.stops = []
    if done.price is None:
        return
    done.price = None
    for other in later:
        other.last, other.after_drawing = done.last, done.after_drawing
        if other.price:
            return
    skontro.last, skontro.after_drawing = done.last, done.after_drawing
    skontro.notes[:0] = done.notes
    if date_of(done.at) < skontro.venue.today:
        skontro.today.previous_close = skontro.last


def _rebuild_book(skontro: Skontro, done: Execution) -> None:
    filled = [(order, qty) for order, _, qty in totals(done.trades)]
    undo_trades(skontro, done, done.trades)
    for order, qty in (*filled, *done.lapsed):
        skontro.book.give_back(order, qty)
    for order, qty in done.lapsed:
        skontro.remark(Reason.ORDER_RESTORED, Facts(qty=qty), order.id)
    forget_executions(skontro, done.at)
    expire(skontro, [order for order in done.brought if order in skontro.book], Reason.PRICE_TAKEN_BACK)
