"""Everything that can be wrong with a price. Each check raises a refusal or changes nothing."""

from ...market.commands import Fix
from ...market.price import Price
from ...market.reasons import Facts, Reason, Refusal
from ...market.terms import Matter, PriceKind
from ..price.calculation import Calculation
from ..price.notation import PAID, Notation, room_for_estimate
from ..price.pricing import TieBreak
from ..price.swings import is_beyond_day_limit
from ..skontro import Skontro
from .procedure import OpenCall


def reason_for_taxe_only(skontro: Skontro, calculation: Calculation) -> Reason | None:
    """Why this price must not trade today (§ 8a (1) and (2)), if it must not."""
    price, sign, today = calculation.price, calculation.sign, skontro.today
    if price is None or sign is None:
        return None
    if sign in today.triple_signs and len(today.triple_signs) > 1:
        return Reason.COUNTER_SWING
    if is_beyond_day_limit(price, calculation.setting) and not today.permitted:
        return Reason.BEYOND_DAY_LIMIT
    return None


def check_spanne(call: OpenCall, price: Price) -> None:
    if call.spanne is None:
        raise Refusal(
            Reason.NO_SPANNE, under=Reason.VARIABLE_SPANNE if call.kind is PriceKind.VARIABLE else None
        )
    if price not in call.spanne:
        raise Refusal(Reason.OUTSIDE_SPANNE, Facts(price=price, bid=call.spanne.low, ask=call.spanne.high))


def check_price(best: Calculation, price: Price) -> None:
    assert best.finding is not None
    if best.finding.tie_break is TieBreak.ACCEPTED and price != best.price:
        raise Refusal(Reason.ACCEPTANCE_STANDS, Facts(price=best.price))
    if price in best.finding.allowed:
        return
    tried, right = best.ladder.at(price), best.ladder.at(best.finding.price)
    if tried.volume < right.volume:
        reason, qty, right_qty = Reason.NOT_MOST_TURNOVER, tried.volume, right.volume
    elif tried.passed_over:
        reason, qty, right_qty = Reason.DOES_NOT_CLEAR, tried.passed_over, None
    else:  # Beyond the Taxe of a rationing.
        within = best.setting.within or best.finding.allowed
        raise Refusal(Reason.OUTSIDE_SPANNE, Facts(price=price, bid=within.low, ask=within.high))
    raise Refusal(reason, Facts(price=price, right_price=best.price, qty=qty, right_qty=right_qty))


def check_whole(chosen: Calculation) -> None:
    if chosen.partial_kt:
        raise Refusal(Reason.PARTIAL_KT, Facts(price=chosen.price))
    if too_far := chosen.overreaching:
        raise Refusal(Reason.IW_TOO_FAR, Facts(price=chosen.price, right_price=too_far[0].order.reach))


def check_least_turnover(call: OpenCall, calculation: Calculation) -> None:
    if call.is_optional and calculation.volume < calculation.least_turnover:
        facts = Facts(qty=calculation.volume, right_qty=calculation.least_turnover)
        raise Refusal(Reason.BELOW_LEAST_TURNOVER, facts)


def check_suffix(suffix: str | None, chosen: Calculation) -> None:
    # "b" and "bz" are one word in two spellings.
    if suffix in (None, chosen.suffix) or (suffix in PAID and chosen.suffix in PAID):
        return
    by_usance = str(PriceKind.VARIABLE) if chosen.is_plain else None
    facts = Facts(price=chosen.price, suffix=suffix, right_suffix=chosen.suffix, other_word=by_usance)
    raise Refusal(Reason.WRONG_SUFFIX, facts, under=Reason.NOTHING_TO_ACCEPT if by_usance else None)


def chosen_notation(command: Fix, lawful: list[Notation], reason: Reason = Reason.WRONG_NOTATION) -> Notation:
    for notation in lawful:
        if command.price in (None, notation.price) and command.suffix in (None, notation.suffix):
            return notation
    right = lawful[0]
    raise Refusal(reason, Facts(command.price, right.price, suffix=command.suffix, right_suffix=right.suffix))


def check_estimate(noted: Calculation) -> None:
    room = room_for_estimate(noted.ladder)
    if noted.price and noted.price not in room:
        raise Refusal(
            Reason.ESTIMATE_AGAINST_BOOK, Facts(price=noted.price, right_price=room.clamp(noted.price))
        )


def is_announced(skontro: Skontro, calculation: Calculation) -> bool:
    """Whether the floor has been told of the move, or need not be."""
    standing, needed = skontro.today.announcement, calculation.sign
    return needed is None or (standing is not None and standing.sign.covers(needed))


def check_announced(skontro: Skontro, calculation: Calculation) -> None:
    if not is_announced(skontro, calculation):
        facts = Facts(price=calculation.price, right_price=skontro.last, sign=calculation.sign)
        raise Refusal(Reason.ANNOUNCEMENT_NEEDED, facts)


def check_wait_is_over(skontro: Skontro) -> None:
    standing = skontro.today.announcement
    if standing and skontro.now < standing.until:
        raise Refusal(Reason.ANNOUNCEMENT_RUNNING, Facts(sign=standing.sign, until=standing.until))


def check_consent(skontro: Skontro, call: OpenCall, calculation: Calculation) -> None:
    if calculation.sign and not skontro.agreed(Matter.SWING):
        raise Refusal(Reason.NO_CONSENT)
    if calculation.rationed and not call.rationing:
        raise Refusal(Reason.RATIONING_UNANNOUNCED)
    if calculation.rationed and not skontro.agreed(Matter.RATIONING):
        raise Refusal(Reason.RATIONING_NO_CONSENT)


def check_time_to_react(skontro: Skontro, call: OpenCall) -> None:
    if skontro.now < call.ready_at:
        raise Refusal(Reason.TIME_TO_REACT, Facts(until=call.ready_at))
