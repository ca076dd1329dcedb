"""Taking a price back: its trades are undone and the book is rebuilt (§ 6.2.5; BörsO 2007 § 29 (2))."""

from ..market.commands import Correct
from ..market.events import Corrected, FeeCharged, TradeUndone
from ..market.moment import date_of
from ..market.reasons import Reason, Refusal
from ..market.terms import Matter
from .calling import end_call
from .dealing import book_own_trade
from .orders import expire
from .skontro import Execution, Skontro


def correct(skontro: Skontro, _: Correct) -> None:
    done, rules = skontro.correctable, skontro.rules
    if done is None:
        raise Refusal(Reason.NOTHING_TO_CORRECT)
    if rules.correction_needs_consent or skontro.now > done.at + rules.correction_alone:
        skontro.petition(Matter.CORRECTION)
    else:
        undo_latest(skontro)


def undo_latest(skontro: Skontro) -> None:
    done, today = skontro.correctable, skontro.today
    if done is None:
        return
    skontro.correctable = skontro.latest = today.standing = None
    skontro.emit(Corrected(skontro.now, skontro.symbol, done.result.setting.kind, done.result.price))
    _undo_trades(skontro, done)
    _rebuild_book(skontro, done)
    skontro.last, skontro.after_drawing = done.result.setting.last, done.result.setting.needs_no_sign
    skontro.notes[:0] = done.notes
    if today is done.today:
        today.timetable, today.announcement = done.timetable, done.announcement
    elif date_of(done.at) < skontro.venue.today:
        today.previous_close = skontro.last
    if today is not done.today:
        expire(skontro, [order for order in skontro.book if order.last_day <= date_of(done.at)])
    end_call(skontro)
    skontro.touched_at = skontro.now + skontro.rules.time_to_react  # Time to mend what caused the mistake.


def _undo_trades(skontro: Skontro, done: Execution) -> None:
    now, symbol = skontro.now, skontro.symbol
    for trade, buy, sell in done.trades:
        skontro.emit(TradeUndone(now, symbol, trade.number, trade.price, trade.qty, trade.buy, trade.sell))
        for order in (buy, sell):
            if order.options.dealing:
                book_own_trade(skontro, order.side.other, trade.qty, trade.price)
    for fee in done.fees:
        skontro.emit(FeeCharged(now, symbol, fee.id, -fee.amount))
        skontro.own_book.accounts[symbol].fees -= fee.amount
    for name in done.aufgaben:
        skontro.own_book.aufgaben.pop(name, None)


def _rebuild_book(skontro: Skontro, done: Execution) -> None:
    for trade, buy, sell in done.trades:
        for order in (buy, sell):
            skontro.book.give_back(order, trade.qty)
            if watched := skontro.today.watched.get(order.id):
                watched.executed = None
    for order, stop in done.stops:
        if skontro.book.get(order.id) and order.limit is None:
            skontro.book.remove(order)
            order.stop = stop
            skontro.book.add(order)
