"""The steps that lead up to a price: Aufruf, Taxe, Marktinformation and Spanne."""

from ..market.commands import Call, Inform, Spanne, Step, Taxe, Unlock
from ..market.events import Called, Informed, SpanneGiven, TaxeGiven, Unlocked
from ..market.price import Price
from ..market.reasons import Facts, Reason, Refusal
from ..market.terms import Matter, PriceKind
from .orders import release_held
from .pricing import Band
from .procedure import OpenCall, Stage, stage_after
from .skontro import Skontro


def call(skontro: Skontro, command: Call) -> None:
    stage_after(skontro.stage, command)
    _begin(skontro, _new_call(skontro))


def taxe(skontro: Skontro, command: Taxe) -> None:
    band = checked_band(skontro, command.bid, command.ask)
    give_taxe(skontro, take_step(skontro, command), band)


def inform(skontro: Skontro, command: Inform) -> None:
    take_step(skontro, command)
    calculation = skontro.calculation()
    skontro.emit(
        Informed(skontro.now, skontro.symbol, calculation.price, calculation.volume, calculation.suffix)
    )


def spanne(skontro: Skontro, command: Spanne) -> None:
    band = checked_band(skontro, command.bid, command.ask)
    current = take_step(skontro, command)
    is_new = current.spanne is not None
    current.spanne, current.ready_at = band, skontro.now + skontro.rules.time_to_react
    skontro.emit(SpanneGiven(skontro.now, skontro.symbol, band.low, band.high, current.ready_at))
    if (
        band.low
        and band.high
        and band.high - band.low > skontro.setting().kind_rules.widest_spanne.of(band.low)
    ):
        skontro.remark(Reason.WIDE_SPANNE, Facts(bid=band.low, ask=band.high))
    if is_new:
        _ask_after_zurufe(skontro)


def unlock(skontro: Skontro, command: Unlock) -> None:
    stage_after(skontro.stage, command)
    end_call(skontro)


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
    current.taxe, current.spanne = band, None
    skontro.emit(TaxeGiven(skontro.now, skontro.symbol, band.low, band.high))
    if is_new:
        _ask_after_zurufe(skontro)


def end_call(skontro: Skontro) -> None:
    skontro.today.petitions.pop(Matter.RATIONING, None)
    skontro.touched_at = skontro.now
    if skontro.today.call is not None:
        skontro.today.call = None
        skontro.emit(Unlocked(skontro.now, skontro.symbol))
        release_held(skontro)


def checked_band(skontro: Skontro, bid: Price | None, ask: Price | None) -> Band:
    for price in (bid, ask):
        if price is not None:
            check_tick(skontro, price)
    if bid is not None and ask is not None and bid > ask:
        raise Refusal(Reason.BID_ABOVE_ASK, Facts(bid=bid, ask=ask))
    return Band(bid, ask)


def check_tick(skontro: Skontro, price: Price) -> None:
    tick = skontro.instrument.tick
    if price <= 0 or price % tick:
        raise Refusal(Reason.OFF_TICK, Facts(price=price, right_price=tick))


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
    return OpenCall(kind, stage, skontro.now, taxe=announcement.taxe if announcement else None)


def _begin(skontro: Skontro, new: OpenCall) -> None:
    skontro.today.call = new
    skontro.emit(Called(skontro.now, skontro.symbol, new.kind))


def _ask_after_zurufe(skontro: Skontro) -> None:
    """Whoever called out an unlimited order relied on the old figures. Silence confirms it."""
    for order in skontro.book:
        if order.terms.zuruf and order.limit is None:
            skontro.remark(Reason.CONFIRM_ZURUF, Facts(qty=order.qty), order.id)
