"""The steps that lead up to a price: Aufruf, Taxe, Marktinformation and Spanne."""

from msgspec.structs import replace

from ...market.band import Band
from ...market.commands import Call, Inform, Spanne, Step, Taxe, Unlock
from ...market.events import Called, Informed, SpanneGiven, SpanneWithdrawn, TaxeGiven, Unlocked
from ...market.price import Price
from ...market.reasons import Facts, Reason, Refusal
from ...market.terms import Matter, PriceKind, Side, Stage
from ..book.orders import expire, release_held
from ..price.pricing import TieBreak
from ..price.swings import sign_for
from ..skontro import Skontro
from ..today import StandingSpanne
from ..trades.dealing import has_frame_for_a_lot
from .procedure import OpenCall, stage_after


def call(skontro: Skontro, command: Call) -> None:
    stage_after(skontro.stage, command)
    _begin(skontro, _new_call(skontro))


def taxe(skontro: Skontro, command: Taxe) -> None:
    band = checked_band(skontro, command.bid, command.ask)
    today = skontro.today
    if today.call is None and today.announcement is None and not today.timetable.is_ripe(skontro.now):
        skontro.emit(
            TaxeGiven(skontro.now, skontro.symbol, command.bid, command.ask)
        )  # Advance word, § 6.3.7
        today.request = None
        return
    check_not_accepted(skontro)
    current = take_step(skontro, command)
    current.within = None
    give_taxe(skontro, current, band)


def inform(skontro: Skontro, command: Inform) -> None:
    take_step(skontro, command)
    calculation = skontro.calculation()
    skontro.emit(
        Informed(skontro.now, skontro.symbol, calculation.price, calculation.volume, calculation.suffix)
    )


def spanne(skontro: Skontro, command: Spanne) -> None:
    band = checked_band(skontro, command.bid, command.ask)
    ready_at, is_new = skontro.now + skontro.rules.time_to_react, False
    if skontro.trades_freely:
        _stand_by(skontro, band, command.besserung)
    else:
        check_not_accepted(skontro)
        current = take_step(skontro, command)
        is_new = current.spanne is not None
        _give_notice(skontro, current, band)
        _release_from_word(skontro, band)
        ready_at = max(ready_at, current.ready_at)
        current.spanne, current.ready_at, current.accepted = band, ready_at, None
        current.owed = dict.fromkeys(Side, skontro.instrument.lot if has_frame_for_a_lot(skontro) else 0)
    skontro.today.binding = None
    skontro.emit(SpanneGiven(skontro.now, skontro.symbol, band.low, band.high, ready_at, command.besserung))
    widest = skontro.setting().kind_rules.widest_spanne
    if band.low and band.high and band.high - band.low > widest.of(band.low):
        skontro.remark(Reason.WIDE_SPANNE, Facts(bid=band.low, ask=band.high))
    if is_new:
        _ask_after_zurufe(skontro, under=Reason.NEW_SPANNE)


def unlock(skontro: Skontro, command: Unlock) -> None:
    if skontro.standing:
        skontro.today.standing = skontro.today.binding = None
        skontro.emit(SpanneWithdrawn(skontro.now, skontro.symbol))
    else:
        stage_after(skontro.stage, command)
        check_not_accepted(skontro)
        end_call(skontro)


def check_not_accepted(skontro: Skontro) -> None:
    """Once a trader has evened out a side, that price comes, unless it has to be announced first."""
    if not (skontro.today.call and skontro.today.call.accepted):
        return
    best = skontro.best_price()
    if best.finding and best.finding.tie_break is TieBreak.ACCEPTED and not (best.rationed or best.sign):
        raise Refusal(Reason.ACCEPTANCE_STANDS, Facts(price=best.price))


def take_step(skontro: Skontro, step: Step) -> OpenCall:
    """Move the call on, or refuse the step."""
    current = skontro.today.call
    if current is None and skontro.today.announcement:
        current = _new_call(skontro)  # The call that the announcement broke off goes on.
    stage = stage_after(current.stage if current else Stage.IDLE, step)
    assert current is not None, "only a Call leaves the idle stage"
    if skontro.today.call is None:
        _begin(skontro, current)
    current.stage, current.last_step_at = stage, skontro.now
    return current


def give_taxe(skontro: Skontro, current: OpenCall, band: Band) -> None:
    assert band.low is not None
    assert band.high is not None
    is_new = current.taxe is not None
    _give_notice(skontro, current, band)
    current.taxe, current.spanne, current.accepted = band, None, None
    skontro.emit(TaxeGiven(skontro.now, skontro.symbol, band.low, band.high))
    if is_new:
        _ask_after_zurufe(skontro)


def end_call(skontro: Skontro) -> None:
    if not skontro.agreed(Matter.RATIONING):
        skontro.today.rationing_failed = skontro.book.version, skontro.kind
    skontro.today.petitions.pop(Matter.RATIONING, None)
    skontro.touched_at = skontro.now
    if skontro.today.call is not None:
        skontro.today.call = skontro.today.binding = None
        skontro.emit(Unlocked(skontro.now, skontro.symbol))
    release_held(skontro)


def checked_band(skontro: Skontro, bid: Price | None, ask: Price | None) -> Band:
    skontro.instrument.check_ticks(bid, ask)
    if bid is not None and ask is not None and bid > ask:
        raise Refusal(Reason.BID_ABOVE_ASK, Facts(bid=bid, ask=ask))
    return Band(bid, ask)


def is_moot(skontro: Skontro) -> bool:
    """Whether an announcement has run out, and the price no longer needs it or anybody's consent."""
    announcement = skontro.today.announcement
    return announcement is not None and skontro.now >= announcement.until and not skontro.best_price().sign


def _new_call(skontro: Skontro) -> OpenCall:
    timetable = skontro.today.timetable
    kind = timetable.due(skontro.now)
    if kind is None:
        upcoming = timetable.upcoming()
        raise (
            Refusal(Reason.NOT_YET, Facts(until=upcoming[1])) if upcoming else Refusal(Reason.NO_MORE_PRICES)
        )
    announcement = skontro.today.announcement
    # A variable price needs no Taxe (§ 6.3.2), and an announcement has brought its own.
    stage = Stage.TAXE if announcement or kind is PriceKind.VARIABLE else Stage.CALLED
    taxe = announcement.taxe if announcement else None
    return OpenCall(kind, stage, skontro.now, taxe, is_optional=not timetable.is_ripe(skontro.now))


def _begin(skontro: Skontro, new: OpenCall) -> None:
    today = skontro.today
    today.call, today.standing, today.request, today.binding = new, None, None, None
    today.has_called = True
    if not skontro.agreed(Matter.SWING) and is_moot(skontro):
        today.announcement = None
        del today.petitions[Matter.SWING]
    skontro.emit(Called(skontro.now, skontro.symbol, new.kind))


def _give_notice(skontro: Skontro, current: OpenCall, band: Band) -> None:
    """Figures far from those last called out must stand for longer (§ 8a (4))."""
    before = current.spanne or current.taxe
    if before is None:
        return
    new = band.clamp(before.low or before.high or 0)
    if sign_for(new, replace(skontro.setting(), last=before.clamp(new))):
        current.ready_at = skontro.now + skontro.rules.longer_notice
        skontro.remark(Reason.LONGER_NOTICE, Facts(until=current.ready_at))


def _release_from_word(skontro: Skontro, band: Band) -> None:
    """What he owed at a price that can no longer come would go to others, and not to whoever accepted."""
    owed = [order for order in skontro.book if order.is_owed and (order.limit or 0) not in band]
    expire(skontro, owed, Reason.ONE_PRICE_ONLY)


def _stand_by(skontro: Skontro, band: Band, besserung: bool) -> None:
    """Without a call, a Spanne is an offer to the whole floor (§ 6.3.3)."""
    for price in (band.low, band.high):
        if sign := sign_for(price, skontro.setting()):
            raise Refusal(Reason.ANNOUNCEMENT_NEEDED, Facts(price=price, right_price=skontro.last, sign=sign))
    if not has_frame_for_a_lot(skontro):
        free = skontro.rules.security_frame - skontro.own_book.frame_used(skontro.symbol)
        raise Refusal(Reason.SECURITY_FRAME, Facts(amount=max(0, free)))
    today = skontro.today
    owed = dict.fromkeys(Side, skontro.instrument.lot)
    today.standing = StandingSpanne(
        band, skontro.now, besserung, owed, today.request.by if today.request else None
    )
    today.request = None


def _ask_after_zurufe(skontro: Skontro, under: Reason | None = None) -> None:
    """Whoever called out an unlimited order relied on the old figures. Silence confirms it."""
    for order in skontro.book:
        if order.options.zuruf and order.limit is None and order.stop is None:
            skontro.remark(Reason.CONFIRM_ZURUF, Facts(qty=order.qty), order.id, under)
