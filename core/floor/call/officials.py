"""What the Handelsüberwachungsstelle agrees to, and what the management orders in a storm (§ 8a)."""

from msgspec.structs import replace

from ...market.commands import Consent, CrashPrice, CutOff, Permit, Waive
from ...market.events import ConsentAnswered, PermitDecided
from ...market.reasons import Reason, Refusal
from ...market.terms import Matter, PriceKind
from ..skontro import Skontro
from ..trades.correction import correctable, take_back
from .calling import end_call


def consent(skontro: Skontro, command: Consent) -> None:
    petitions = skontro.today.petitions
    matters = [matter for matter in petitions if petitions[matter].answer is not command.given]
    if not matters:
        raise Refusal(Reason.NOTHING_ASKED)
    for matter in matters:
        petitions[matter].answer = command.given
        skontro.emit(ConsentAnswered(skontro.now, skontro.symbol, matter, command.given))
    is_agreed = petitions.pop(Matter.CORRECTION, None) and command.given
    if is_agreed and any(done.number == skontro.to_correct for done in correctable(skontro)):
        take_back(skontro, skontro.to_correct)


def permit(skontro: Skontro, command: Permit) -> None:
    skontro.today.permitted = command.given
    skontro.emit(PermitDecided(skontro.now, skontro.symbol, command.given))


def waive(skontro: Skontro, _: Waive) -> None:
    today = skontro.today
    today.waived = True
    if today.announcement and today.announcement.sign.strength == 1:
        today.announcement = replace(today.announcement, until=min(today.announcement.until, skontro.now))
        today.petitions.pop(Matter.SWING, None)
    skontro.notice(Reason.WAIVED)


def cut_off(skontro: Skontro, _: CutOff) -> None:
    if skontro.today.timetable.upcoming() is None:
        raise Refusal(Reason.NO_MORE_PRICES)
    skontro.today.cut_off = True
    skontro.notice(Reason.CUT_OFF)


def crash_price(skontro: Skontro, _: CrashPrice) -> None:
    today = skontro.today
    at = today.timetable.outstanding.get(PriceKind.KASSA)
    if at is None:
        raise Refusal(Reason.KASSA_IS_PAST)
    today.crash = True
    skontro.end_pricing()
    today.timetable.outstanding[PriceKind.KASSA] = at
    skontro.notice(Reason.CRASH_PRICE)
    if today.call and today.call.kind is not PriceKind.KASSA:
        end_call(skontro)
