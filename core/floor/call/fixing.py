"""The last step of a call: the price, or a notation without turnover (§ 6.2.5)."""

from msgspec.structs import replace

from ...market.commands import Fix
from ...market.price import Price
from ...market.reasons import Facts, Reason, Refusal
from ...market.terms import PriceKind, Stage
from ..price.calculation import Calculation
from ..price.notation import TAXE_ONLY, WITH_TURNOVER, Notation, lawful_notations
from ..skontro import Skontro
from ..trades.execution import execute
from . import checks as objections
from .calling import end_call
from .procedure import OpenCall, stage_after


def fix(skontro: Skontro, command: Fix) -> None:
    call = skontro.today.call or _without_aufruf(skontro, command)
    if call is None:
        objections.check_wait_is_over(skontro)
        stage_after(skontro.stage, command)
    assert call is not None
    if command.price is not None:
        skontro.instrument.check_tick(command.price)

    best = skontro.best_price()
    if halt := objections.reason_for_taxe_only(skontro, best):
        _end_with_taxe(skontro, command, best, halt)
    elif best.volume:
        chosen = _with_turnover(skontro, command, call, best)
        execute(skontro, chosen)
        if best.finding and chosen.price and chosen.price != best.price:
            is_off = best.finding.is_against_preference(chosen.price)
            reason = Reason.OFF_PREFERRED_PRICE if is_off else Reason.ALSO_LAWFUL
            skontro.remark(reason, Facts(price=chosen.price, right_price=best.price))
    else:
        execute(skontro, _without_turnover(skontro, command, call, best))
    skontro.today.standing = None
    end_call(skontro)


def _without_aufruf(skontro: Skontro, command: Fix) -> OpenCall | None:
    """A variable price needs no Aufruf (§ 6.3.2), unless there is a compensation."""
    standing = skontro.standing
    if standing is None and not (
        skontro.trades_freely and _answers_zuruf(skontro.best_price(), command.price)
    ):
        return None
    if any(interest.order.twin for interest in skontro.calculation().interests):
        raise Refusal(Reason.COMPENSATION_UNCALLED)
    call = OpenCall(PriceKind.VARIABLE, Stage.SPANNE, 0, is_optional=True)
    if standing:
        call.spanne, call.ready_at = standing.band, standing.given_at + skontro.rules.time_to_react
    return call


def _answers_zuruf(best: Calculation, price: Price | None) -> bool:
    """Whoever takes up a bid or offer that was called out needs no Spanne (§ 6.3.2; BörsO 2007 § 34 (1))."""
    if not best.volume or best.setting.kind is not PriceKind.VARIABLE:
        return False
    filled = (best.at(price) if price else best).filled
    return any(o.options.zuruf and o.limit and not (o.twin or o.options.dealing) for o, _ in filled)


def _with_turnover(skontro: Skontro, command: Fix, call: OpenCall, best: Calculation) -> Calculation:
    price = command.price or best.price
    assert price is not None
    if call.spanne or not _answers_zuruf(best, price):
        objections.check_spanne(call, price)
    objections.check_price(best, price)
    chosen = best if price == best.price else best.at(price)
    if halt := objections.reason_for_taxe_only(skontro, chosen):
        raise Refusal(halt, Facts(right_price=price, right_suffix=TAXE_ONLY))
    objections.check_whole(chosen)
    objections.check_least_turnover(call, chosen)
    if call.rationing or not chosen.rationed:  # Else the rationing is what is missing, and is refused below.
        objections.check_suffix(command.suffix, chosen)
    objections.check_announced(skontro, chosen)
    objections.check_wait_is_over(skontro)
    objections.check_consent(skontro, call, chosen)
    objections.check_time_to_react(skontro, call)
    return chosen


def _without_turnover(skontro: Skontro, command: Fix, call: OpenCall, best: Calculation) -> Calculation:
    if call.is_optional or command.suffix in WITH_TURNOVER:
        raise Refusal(Reason.NO_TURNOVER)
    lawful = lawful_notations(best.ladder, best.setting, estimate=command.price)
    noted = _noted(best, objections.chosen_notation(command, lawful))
    objections.check_estimate(noted)
    is_taken_over = noted.price == best.price and not best.interests
    if noted.price is not None and call.stage is Stage.CALLED and not is_taken_over:
        raise Refusal(Reason.NO_TAXE)
    if halt := objections.reason_for_taxe_only(skontro, noted):
        objections.check_announced(skontro, noted)
        raise Refusal(halt, Facts(right_price=best.price, right_suffix=best.suffix))
    objections.check_announced(skontro, noted)
    objections.check_wait_is_over(skontro)
    objections.check_consent(skontro, call, noted)
    objections.check_time_to_react(skontro, call)
    return noted


def _end_with_taxe(skontro: Skontro, command: Fix, best: Calculation, halt: Reason) -> None:
    suffixes = [TAXE_ONLY] if best.volume else [best.suffix, TAXE_ONLY]
    objections.check_announced(skontro, best)
    notation = objections.chosen_notation(command, [Notation(best.price, each) for each in suffixes], halt)
    objections.check_wait_is_over(skontro)
    done = execute(skontro, _noted(best, notation))
    skontro.end_pricing()
    skontro.history.closed_before, done.ended_day = done.number, True
    skontro.remark(Reason.HALTED_FOR_DAY, under=halt)


def _noted(best: Calculation, notation: Notation) -> Calculation:
    return replace(best, price=notation.price, suffix=notation.suffix, volume=0, fills={}, sharing=None)
