"""The automatic Skontroführer. For a person in that seat, it names the next step."""

from collections.abc import Sequence

from msgspec.structs import replace

from ..floor.call.announcing import rationed_at
from ..floor.call.calling import is_moot
from ..floor.call.checks import is_announced, reason_for_taxe_only
from ..floor.call.procedure import OpenCall
from ..floor.days.timetable import gap_between_calls
from ..floor.price.calculation import Calculation
from ..floor.price.notation import TAXE_ONLY
from ..floor.price.swings import near_market
from ..floor.price.taking_part import calculate
from ..floor.skontro import Skontro
from ..floor.variable import checked_zuruf, on_offer
from ..market.band import Band
from ..market.book import is_crossed
from ..market.commands import (
    Accept,
    Announce,
    AskIssuer,
    Call,
    Command,
    Fix,
    Insist,
    Ration,
    Spanne,
    Taxe,
    Unlock,
)
from ..market.moment import MINUTE, SECOND, Moment
from ..market.reasons import Refusal
from ..market.terms import Matter, PriceKind, Side, Stage
from .crowd.cast import CHARACTER_OF
from .dealing import (
    advance_word,
    call_out_lone_order,
    close_aufgabe,
    follow_parallel_market,
    oldest_aufgabe,
    renewed_spanne,
    spanne_for_the_floor,
    step_in,
)
from .quoting import quote_around

GLANCE = 5 * SECOND
PAUSE_AFTER = {Stage.CALLED: 10 * SECOND, Stage.TAXE: 20 * SECOND}
WAITS_FOR_CONSENT = 10 * MINUTE


class AutoSkontrofuehrer:
    def __init__(self, floor: Sequence[Skontro], only_duties: bool = False) -> None:
        """With `only_duties` he leaves out what is his to choose: insisting, stepping in, naming a bank."""
        self._only_duties = only_duties
        self._turn: dict[str, int] = {}
        for keeper in {skontro.instrument.skontrofuehrer for skontro in floor}:
            his = [skontro.symbol for skontro in floor if skontro.instrument.skontrofuehrer == keeper]
            gap = gap_between_calls(len(his))
            self._turn |= {symbol: place * gap for place, symbol in enumerate(his)}

    def moments(self, skontro: Skontro) -> list[Moment]:
        today = skontro.today
        if skontro.standstill:
            return []
        moments = [_end_of_pause(today.call)] if today.call else self._moments_between_calls(skontro)
        if give_up_at := _give_up_at(skontro):
            moments.append(give_up_at)
        if today.binding and today.binding.is_in_book:
            moments.append(today.binding.since + GLANCE)
        not_before = today.announcement.until if today.announcement else 0
        if today.issuer_owes:
            not_before = max(not_before, today.issuer_asked_at + skontro.rules.time_to_react)
        return sorted(max(moment, not_before) for moment in moments)

    def decide(self, skontro: Skontro) -> Command | None:
        today, here = skontro.today, (skontro.now, skontro.symbol)
        if not skontro.agreed(Matter.SWING) and not is_moot(skontro):
            return None
        if (give_up_at := _give_up_at(skontro)) and skontro.now >= give_up_at:
            return Unlock(*here)
        if not self._only_duties and (choice := by_choice(skontro)):
            return choice
        if today.call and not self._only_duties and _should_ask_issuer(skontro, today.call):
            return AskIssuer(*here)
        if today.call:
            is_early = not self._only_duties and skontro.now < _end_of_pause(today.call)
            return None if is_early else _next_step(skontro, today.call, skontro.best_price())
        return self._between_calls(skontro)

    def _between_calls(self, skontro: Skontro) -> Command | None:
        today, here = skontro.today, (skontro.now, skontro.symbol)
        if today.rationing_failed == (skontro.book.version, skontro.kind):
            return None
        if today.timetable.is_ripe(skontro.now):
            return Call(*here) if skontro.now >= self._turn_to_call(skontro) else None
        if today.timetable.due(skontro.now) is None:
            return None
        if is_crossed(skontro.book.active) and (best := skontro.best_price()).volume >= best.least_turnover:
            return Call(*here)
        if not skontro.trades_freely:
            return None
        if today.request is None:
            return renewed_spanne(skontro)
        # Among themselves the automatic players know why no Spanne comes. A person has to be told.
        is_with_a_person = self._only_duties or today.request.by not in CHARACTER_OF
        return spanne_for_the_floor(skontro) or (advance_word(skontro) if is_with_a_person else None)

    def _turn_to_call(self, skontro: Skontro) -> Moment:
        first = min(skontro.today.timetable.outstanding.values())
        return max(first + self._turn[skontro.symbol], skontro.touched_at)

    def _moments_between_calls(self, skontro: Skontro) -> list[Moment]:
        today, book = skontro.today, skontro.book.variable
        moments = [self._turn_to_call(skontro)] if today.timetable.outstanding else []
        if today.timetable.is_open(skontro.now):
            has_unlimited = any(book[side].unlimited for side in Side)
            may_step_in = skontro.rules.own_account and today.reference
            if is_crossed(book) or has_unlimited or may_step_in or skontro.standing:
                moments.append(skontro.touched_at + GLANCE)
            if today.request:
                moments.append(today.request.at + GLANCE)
        if aufgabe := oldest_aufgabe(skontro):
            moments.append(aufgabe.opened_at + skontro.rules.aufgabe_stays)
        return moments


def by_choice(skontro: Skontro, at_once: bool = False) -> Command | None:
    """What he may do without having to."""
    if _can_insist(skontro):
        return Insist(skontro.now, skontro.symbol)
    if skontro.today.call:
        return step_in(skontro)
    if not skontro.trades_freely:
        return close_aufgabe(skontro, at_once)
    dealing = close_aufgabe(skontro, at_once) or step_in(skontro)
    return follow_parallel_market(skontro) or dealing or call_out_lone_order(skontro)


def _give_up_at(skontro: Skontro) -> Moment | None:
    """A rationing that finds no consent must not keep the book locked (§ 6.2.1)."""
    petition = skontro.today.petitions.get(Matter.RATIONING)
    if petition is None or petition.answer or not skontro.best_price().rationed:
        return None
    return petition.asked_at + (WAITS_FOR_CONSENT if petition.answer is None else 0)


def _should_ask_issuer(skontro: Skontro, call: OpenCall) -> bool:
    is_new_call = call.stage is Stage.CALLED and skontro.today.issuer_asked_at < call.last_step_at
    can_answer = skontro.instrument.issuer is not None and not skontro.takes_nothing
    return can_answer and is_new_call and bool(skontro.calculation().interests)


def _can_insist(skontro: Skontro) -> bool:
    binding = skontro.today.binding
    if binding is None or not binding.is_in_book:
        return False
    try:
        order = checked_zuruf(
            skontro, Accept(skontro.now, skontro.symbol, binding.by, binding.side, binding.qty)
        )
    except Refusal:
        return False
    return on_offer(skontro, order.side, order.limit or 0) >= binding.qty


def _end_of_pause(call: OpenCall) -> Moment:
    if call.stage is Stage.SPANNE:
        return call.ready_at
    pause = GLANCE if call.kind is PriceKind.VARIABLE else PAUSE_AFTER[call.stage]
    return max(call.ready_at, call.last_step_at + pause)


def _next_step(skontro: Skontro, call: OpenCall, best: Calculation) -> Command | None:
    here = skontro.now, skontro.symbol
    # After the last call of the day there is no time left for an announcement to run.
    is_too_late = not is_announced(skontro, best) and not skontro.today.timetable.has_more(skontro.now)
    if (call.is_optional and best.volume < best.least_turnover) or is_too_late:
        return Unlock(*here)
    if best.price is None or not (best.interests or best.sign):
        return Fix(*here, None, best.suffix)
    return _warning(skontro, call, best, best.price) or _toward_price(skontro, call, best, best.price)


def _warning(skontro: Skontro, call: OpenCall, best: Calculation, price: int) -> Command | None:
    here, quote = (skontro.now, skontro.symbol), quote_around(price, skontro.instrument, skontro.rules)
    if nearer := _price_in_proportion(skontro, best):
        return Ration(*here, nearer, nearer)
    if best.sign and not is_announced(skontro, best):
        return Announce(*here, best.sign, *quote)
    if reason_for_taxe_only(skontro, best):
        return Fix(*here, price, TAXE_ONLY)
    return Ration(*here, *quote) if best.rationed and not call.rationing else None


def _toward_price(skontro: Skontro, call: OpenCall, best: Calculation, price: int) -> Command | None:
    here, quote = (skontro.now, skontro.symbol), quote_around(price, skontro.instrument, skontro.rules)
    if call.stage is Stage.CALLED:
        return Taxe(*here, *quote)
    if best.volume and (call.spanne is None or price not in call.spanne):
        return Spanne(*here, *quote)
    if best.rationed and not skontro.agreed(Matter.RATIONING):
        return None
    return Fix(*here, price, best.suffix)


def _price_in_proportion(skontro: Skontro, best: Calculation) -> int | None:
    """Where the last few pieces would cost an announcement, the price to ration at instead (§ 9 (2))."""
    last, sign, rules = skontro.last, best.sign, skontro.rules
    if not (last and sign and best.price and best.volume) or abs(best.price - last) <= rules.ration_beyond.of(
        last
    ):
        return None
    nearer = calculate(skontro.book, replace(best.setting, within=near_market(best.setting)))
    held = rationed_at(skontro, Band(nearer.price, nearer.price)) if nearer.rationed else None
    if held is None or held.sign or rules.ration_keeps.falls_short(held.volume, best.volume):
        return None
    return held.price
