"""Telling the floor what is coming: plus and minus (§ 8), and rationing (§ 9)."""

from msgspec.structs import replace

from ...market.band import Band
from ...market.commands import Announce, Ration
from ...market.events import Announced, RationingAnnounced, TaxeGiven
from ...market.price import Price
from ...market.reasons import Facts, Reason, Refusal
from ...market.terms import Matter, PriceKind, Sign
from ..price.calculation import Calculation
from ..price.notation import limits_to_note, lone_side, room_for_estimate
from ..price.swings import sign_for
from ..price.taking_part import calculate
from ..skontro import Skontro
from ..today import Announcement
from .calling import check_not_accepted, checked_band, end_call, give_taxe, take_step
from .procedure import stage_after

TRIPLE = 3


def announce(skontro: Skontro, command: Announce) -> None:
    today, now, sign = skontro.today, skontro.now, command.sign
    if not today.timetable.has_more(now):
        raise Refusal(Reason.NO_MORE_PRICES)
    taxe = checked_band(skontro, command.bid, command.ask)
    expected = skontro.calculation()
    estimate = None if expected.volume else _estimate(expected, sign, taxe)
    if estimate:
        expected = calculate(skontro.book, replace(expected.setting, estimate=estimate, is_announced=True))
    if expected.sign is None:
        raise Refusal(Reason.ANNOUNCEMENT_NEEDLESS)
    facts = Facts(price=expected.price, right_price=skontro.last, sign=expected.sign)
    if expected.sign is not sign:
        raise Refusal(Reason.WRONG_SIGN, facts)
    signs = (sign_for(price, expected.setting) for price in (taxe.low, taxe.high))
    if sign not in signs and (expected.price or 0) not in taxe:
        raise Refusal(Reason.TAXE_AGAINST_SIGN, replace(facts, bid=taxe.low, ask=taxe.high))

    is_waived = today.waived and sign.strength == 1
    until = now if is_waived else now + skontro.rules.announcement_wait
    today.announcement = Announcement(sign, taxe, until, estimate)
    rule = skontro.rules.paragraphs[Reason.ANNOUNCEMENT_NEEDED]
    skontro.venue.emit(Announced(now, skontro.symbol, sign, command.bid, command.ask, until, rule), expected)
    skontro.emit(TaxeGiven(now, skontro.symbol, command.bid, command.ask))
    if sign.strength == TRIPLE:
        today.triple_signs.add(sign)
        if expected.setting.kind is PriceKind.OPENING and PriceKind.KASSA in today.timetable.outstanding:
            today.timetable.outstanding.pop(PriceKind.OPENING, None)
            skontro.remark(Reason.STARTS_WITH_KASSA)
    if not is_waived:
        skontro.petition(Matter.SWING)
    today.standing = None
    end_call(skontro)


def _estimate(expected: Calculation, sign: Sign, taxe: Band) -> Price | None:
    """Where nothing trades and no limit has a claim to be noted, the Taxe says what is expected."""
    ladder, setting = expected.ladder, expected.setting
    lone = lone_side(ladder)
    if limits_to_note(ladder, setting) or (
        lone and ladder.unlimited(lone) and lone.direction != sign.direction
    ):
        return None
    near_first = [taxe.low, taxe.high][:: sign.direction]
    wishes = [taxe.clamp(expected.price)] * bool(expected.sign) if expected.price else []
    figures = [room_for_estimate(ladder).clamp(price) for price in (*wishes, *near_first) if price]
    return next((figure for figure in figures if sign_for(figure, setting) is sign), figures[0])


def ration(skontro: Skontro, command: Ration) -> None:
    check_not_accepted(skontro)
    taxe = checked_band(skontro, command.bid, command.ask)
    if not skontro.today.announcement:
        stage_after(skontro.stage, command)
    expected = rationed_at(skontro, taxe)
    if expected is None or expected.sharing is None:
        raise Refusal(Reason.RATIONING_NEEDLESS)
    within, sharing = expected.setting.within, expected.sharing
    current = take_step(skontro, command)
    current.rationing, current.within = True, within
    rule = skontro.rules.paragraphs[Reason.RATIONING_UNANNOUNCED]
    skontro.emit(RationingAnnounced(skontro.now, skontro.symbol, sharing.side, sharing.quota, rule))
    give_taxe(skontro, current, taxe)
    skontro.petition(Matter.RATIONING)


def rationed_at(skontro: Skontro, taxe: Band) -> Calculation | None:
    """The price that a rationing with this Taxe would lead to, if it would be rationed.

    A Taxe short of a price that needs a sign holds the price back (§ 9 (2)).
    """
    expected = calculate(skontro.book, replace(skontro.setting(), within=None))
    price, sign = expected.price, expected.sign
    if price and sign and (price - taxe.clamp(price)) * sign.direction > 0:
        expected = calculate(skontro.book, replace(expected.setting, within=taxe))
    return expected if expected.rationed else None
