"""The last step of a call: the price, or a notation without turnover (§ 6.2.5)."""

from msgspec.structs import replace

from ..market.commands import Fix
from ..market.reasons import Facts, Reason, Refusal
from ..market.terms import PriceKind
from . import objections
from .calculation import Calculation
from .calling import end_call
from .execution import execute
from .notation import TAXE_ONLY, WITH_TURNOVER, Notation, without_turnover
from .procedure import OpenCall, Stage, stage_after
from .skontro import Skontro


def fix(skontro: Skontro, command: Fix) -> None:
    call = skontro.today.call or _on_standing_spanne(skontro)
    if call is None:
        objections.check_wait_is_over(skontro)
        stage_after(skontro.stage, command)
    assert call is not None
    if command.price is not None:
        skontro.instrument.check_tick(command.price)

    best = skontro.best_price()
    if halt := objections.reason_for_taxe_only(skontro, best):
        execute(skontro, _taxe_only(skontro, command, best, halt))
        skontro.today.timetable.close()
        skontro.remark(Reason.HALTED_FOR_DAY)
    elif best.volume:
        chosen = _with_turnover(skontro, command, call, best)
        execute(skontro, chosen)
        if chosen.price != best.price:
            skontro.remark(Reason.OFF_PREFERRED_PRICE, Facts(price=chosen.price, right_price=best.price))
    else:
        execute(skontro, _without_turnover(skontro, command, call, best))
    skontro.today.standing = None
    end_call(skontro)


def _on_standing_spanne(skontro: Skontro) -> OpenCall | None:
    """A variable price needs a Spanne but no Aufruf (§ 6.3.2), unless there is a compensation."""
    standing = skontro.standing
    if standing is None:
        return None
    if any(interest.order.twin for interest in skontro.calculation().interests):
        raise Refusal(Reason.COMPENSATION_UNCALLED)
    ready_at = standing.given_at + skontro.rules.time_to_react
    return OpenCall(
        PriceKind.VARIABLE, Stage.SPANNE, 0, spanne=standing.band, ready_at=ready_at, is_optional=True
    )


def _with_turnover(skontro: Skontro, command: Fix, call: OpenCall, best: Calculation) -> Calculation:
    price = command.price or best.price
    assert price is not None
    objections.check_spanne(call, price)
    objections.check_price(best, price)
    chosen = best if price == best.price else best.at(price)
    if halt := objections.reason_for_taxe_only(skontro, chosen):
        raise Refusal(halt, Facts(right_price=price, right_suffix=TAXE_ONLY))
    objections.check_whole(chosen)
    objections.check_least_turnover(call, chosen)
    objections.check_suffix(replace(command, price=price), chosen.suffix)
    objections.check_announced(skontro, chosen)
    objections.check_wait_is_over(skontro)
    objections.check_consent(skontro, call, chosen)
    objections.check_time_to_react(skontro, call)
    return chosen


def _without_turnover(skontro: Skontro, command: Fix, call: OpenCall, best: Calculation) -> Calculation:
    if call.is_optional or command.suffix in WITH_TURNOVER:
        raise Refusal(Reason.NO_TURNOVER)
    notation = without_turnover(best.ladder, best.setting, estimate=command.price)
    objections.check_notation(command, notation)
    if notation.price is not None and call.stage is Stage.CALLED:
        raise Refusal(Reason.NO_TAXE)
    noted = _noted(best, notation)
    objections.check_announced(skontro, noted)
    objections.check_wait_is_over(skontro)
    objections.check_time_to_react(skontro, call)
    return noted


def _taxe_only(skontro: Skontro, command: Fix, best: Calculation, halt: Reason) -> Calculation:
    notation = Notation(best.price, TAXE_ONLY)
    objections.check_announced(skontro, best)
    objections.check_notation(command, notation, halt)
    objections.check_wait_is_over(skontro)
    return _noted(best, notation)


def _noted(best: Calculation, notation: Notation) -> Calculation:
    return replace(best, price=notation.price, suffix=notation.suffix, volume=0, fills={}, sharing=None)
