"""Why a price wins, in words, from the calculation that found it."""

from collections.abc import Iterator
from typing import NamedTuple

from skontro.core.floor.price.calculation import Calculation
from skontro.core.floor.price.notation import PAID, limits_to_note
from skontro.core.floor.price.pricing import Finding, TieBreak
from skontro.core.floor.price.swings import is_beyond_day_limit
from skontro.core.market.band import Band
from skontro.core.market.price import percent
from skontro.core.market.reasons import Reason

from .words import Words


class Argument(NamedTuple):
    sentence: str
    reason: Reason
    """Under which the rulebook has its paragraph."""
    is_reading: bool = False
    """The paragraph leaves this open, and the choice is ours."""


HELD_BACK = {"kt": Reason.PARTIAL_KT, "iw": Reason.PARTIAL_KT, "own": Reason.OWN_STRENGTHENS_TREND}


def reasoning(calculation: Calculation, words: Words) -> list[tuple[str, str]]:
    """Each step of the argument with its paragraph."""
    if calculation.finding:
        arguments = [*_price(calculation, calculation.finding, words), *_consequences(calculation, words)]
    elif calculation.volume:
        arguments = [Argument(words("why.accepted", price=calculation.price), Reason.NOTHING_TO_ACCEPT)]
    else:
        arguments = [*_no_turnover(calculation, words)]
    if calculation.setting.within and calculation.rationed:
        arguments.insert(0, Argument(words("why.within"), Reason.OUT_OF_PROPORTION))
    arguments[:0] = [
        Argument(
            words(f"why.held-back.{why}", order=words.order(order_id)), HELD_BACK[why], is_reading=why == "iw"
        )
        for order_id, why in calculation.held_back
    ]
    arguments += [
        Argument(
            words("why.guaranteed", order=words.order(order.id, order.terms.by), qty=qty), Reason.GUARANTEED
        )
        for order, qty in calculation.filled
        if order.is_guaranteed
    ]
    paragraphs = calculation.setting.rules.paragraphs
    return [(each.sentence, cited(paragraphs[each.reason], each.is_reading, words)) for each in arguments]


def cited(rule: str, is_reading: bool, words: Words) -> str:
    return words("why.reading", rule=rule) if is_reading else rule


def _band(band: Band, words: Words) -> str:
    form = "one" if band.is_single else "run" if band.low and band.high else "any"
    if form == "any" and (band.low or band.high):
        form = "up" if band.low else "down"
    return words(f"why.band.{form}", low=band.low, high=band.high)


def _price(calculation: Calculation, finding: Finding, words: Words) -> Iterator[Argument]:
    best, most = calculation.ladder.at(finding.price), finding.most_turnover
    yield Argument(words("why.most", volume=best.volume, band=_band(most, words)), Reason.NOT_MOST_TURNOVER)
    if finding.clearing is None:
        yield Argument(words("why.none-clears"), Reason.RATIONING_UNANNOUNCED)
    elif finding.clearing != most:
        yield Argument(words("why.clears", band=_band(finding.clearing, words)), Reason.DOES_NOT_CLEAR)
    if finding.smallest_surplus and finding.smallest_surplus != finding.clearing:
        sentence = words("why.surplus", surplus=best.surplus, band=_band(finding.smallest_surplus, words))
        yield Argument(sentence, Reason.NOT_SMALLEST_SURPLUS, is_reading=True)
    if finding.tie_break is not TieBreak.NONE:
        values = {
            "price": finding.price,
            "last": calculation.setting.last,
            "low": most.low,
            "high": most.high,
        }
        sentence = words(f"why.tie.{finding.tie_break}", **values)
        if finding.tie_break is TieBreak.ACCEPTED:
            yield Argument(sentence, Reason.ACCEPTANCE_STANDS)
        elif finding.preferred:
            yield Argument(sentence, Reason.OFF_PREFERRED_PRICE)
        else:
            yield Argument(sentence, Reason.ALSO_LAWFUL, is_reading=True)
    if calculation.volume and calculation.price != finding.price:
        yield Argument(words("why.chosen", price=calculation.price), Reason.ALSO_LAWFUL)


def _consequences(calculation: Calculation, words: Words) -> Iterator[Argument]:
    price, last = calculation.price, calculation.setting.last
    yield _suffix(calculation, words)
    if calculation.sign and price and last:
        change = words.change(percent(price - last, last))
        yield Argument(
            words("why.swing", change=change, last=last, sign=calculation.sign), Reason.ANNOUNCEMENT_NEEDED
        )
        if calculation.volume and is_beyond_day_limit(price, calculation.setting):
            yield Argument(words("why.day-limit"), Reason.BEYOND_DAY_LIMIT)


def _suffix(calculation: Calculation, words: Words) -> Argument:
    sharing, suffix = calculation.sharing, calculation.suffix
    if not calculation.volume:
        is_too_far = is_beyond_day_limit(calculation.price or 0, calculation.setting)
        return Argument(
            words("why.taxe-only"), Reason.BEYOND_DAY_LIMIT if is_too_far else Reason.COUNTER_SWING
        )
    if sharing is None:
        return Argument(words("why.suffix.paid", suffix=suffix), Reason.WRONG_SUFFIX)
    values = {
        "wanted": sharing.wanted,
        "available": sharing.available,
        "quota": percent(sharing.available, sharing.wanted),
    }
    values["surplus"] = sharing.wanted - sharing.available
    case = suffix.rstrip("GB").replace("*", "small")
    if calculation.is_plain:
        case = "variable" if suffix in PAID else "zuruf"
    sentence = words(f"why.suffix.{case}", suffix=suffix, side=f"{sharing.side}ers", **values)
    return Argument(sentence, Reason.NOTHING_TO_ACCEPT if calculation.is_plain else Reason.WRONG_SUFFIX)


def _no_turnover(calculation: Calculation, words: Words) -> Iterator[Argument]:
    ladder, setting, suffix = calculation.ladder, calculation.setting, calculation.suffix
    has_no_basis = any(rung.volume for rung in ladder.rungs)
    yield Argument(words("why.no-basis" if has_no_basis else "why.no-turnover"), Reason.NO_TURNOVER)
    if calculation.price and not calculation.interests and setting.kind_rules.keeps_last_price:
        yield Argument(words("why.empty-bond", price=calculation.price), Reason.NO_TURNOVER)
        return
    yield Argument(words(f"why.notation.{suffix}", price=calculation.price), Reason.WRONG_NOTATION)
    if len(limits_to_note(ladder, setting)) > 1:
        yield Argument(words("why.nearer-side", last=setting.last), Reason.WRONG_NOTATION, is_reading=True)
