"""Why a price wins, in words, from the calculation that found it."""

from collections.abc import Iterator

from skontro.core.floor.calculation import Calculation
from skontro.core.floor.pricing import Finding, TieBreak
from skontro.core.floor.swings import is_beyond_day_limit
from skontro.core.market.band import Band
from skontro.core.market.price import percent
from skontro.core.market.reasons import Reason

from .words import Words

Argument = tuple[str, Reason]
"""A sentence, and the reason under which the rulebook has its paragraph."""

HELD_BACK = {"kt": Reason.PARTIAL_KT, "iw": Reason.PARTIAL_KT, "own": Reason.OWN_STRENGTHENS_TREND}


def reasoning(calculation: Calculation, words: Words) -> list[tuple[str, str]]:
    """Each step of the argument with its paragraph."""
    if calculation.finding:
        arguments = [*_price(calculation, calculation.finding, words), *_consequences(calculation, words)]
    elif calculation.volume:
        arguments = [(words("why.accepted", price=calculation.price), Reason.NOTHING_TO_ACCEPT)]
    else:
        arguments = [*_no_turnover(calculation, words)]
    if calculation.setting.within:
        arguments.insert(0, (words("why.within"), Reason.RATIONING_UNANNOUNCED))
    arguments[:0] = [
        (words(f"why.held-back.{why}", id=order_id), HELD_BACK[why])
        for order_id, why in calculation.held_back
    ]
    return [(sentence, calculation.setting.rules.paragraphs[reason]) for sentence, reason in arguments]


def _band(band: Band, words: Words) -> str:
    form = "one" if band.is_single else "run" if band.low and band.high else "any"
    if form == "any" and (band.low or band.high):
        form = "up" if band.low else "down"
    return words(f"why.band.{form}", low=band.low, high=band.high)


def _price(calculation: Calculation, finding: Finding, words: Words) -> Iterator[Argument]:
    best = calculation.ladder.at(finding.price)
    yield (
        words("why.most", volume=best.volume, band=_band(finding.most_turnover, words)),
        Reason.NOT_MOST_TURNOVER,
    )
    if finding.clearing is None:
        yield words("why.none-clears"), Reason.RATIONING_UNANNOUNCED
    elif finding.clearing != finding.most_turnover:
        yield words("why.clears", band=_band(finding.clearing, words)), Reason.DOES_NOT_CLEAR
    if finding.smallest_surplus != finding.clearing:
        band = _band(finding.allowed, words)
        yield words("why.surplus", surplus=best.surplus, band=band), Reason.NOT_SMALLEST_SURPLUS
    if finding.tie_break is not TieBreak.NONE:
        last = calculation.setting.last
        yield (
            words(f"why.tie.{finding.tie_break}", price=finding.price, last=last),
            Reason.OFF_PREFERRED_PRICE,
        )


def _consequences(calculation: Calculation, words: Words) -> Iterator[Argument]:
    sharing, price, last = calculation.sharing, calculation.price, calculation.setting.last
    if not calculation.volume:
        yield words("why.taxe-only"), Reason.BEYOND_DAY_LIMIT
    elif sharing is None:
        yield words("why.suffix.paid", suffix=calculation.suffix), Reason.WRONG_SUFFIX
    else:
        case = calculation.suffix.rstrip("GB").replace("*", "small")
        values = {"wanted": sharing.wanted, "available": sharing.available, "quota": sharing.quota}
        values["surplus"] = sharing.wanted - sharing.available
        sentence = words(f"why.suffix.{case}", suffix=calculation.suffix, side=f"{sharing.side}ers", **values)
        yield sentence, Reason.WRONG_SUFFIX
    if calculation.sign and price and last:
        change = words.change(percent(price - last, last))
        yield words("why.swing", change=change, last=last, sign=calculation.sign), Reason.ANNOUNCEMENT_NEEDED
        if calculation.volume and is_beyond_day_limit(price, calculation.setting):
            yield words("why.day-limit"), Reason.BEYOND_DAY_LIMIT


def _no_turnover(calculation: Calculation, words: Words) -> Iterator[Argument]:
    has_no_basis = any(rung.volume for rung in calculation.ladder.rungs)
    yield words("why.no-basis" if has_no_basis else "why.no-turnover"), Reason.NO_TURNOVER
    yield words(f"why.notation.{calculation.suffix}", price=calculation.price), Reason.WRONG_NOTATION
