"""Telling the floor what is coming: plus and minus (§ 8), and rationing (§ 9)."""

from ..market.commands import Announce, Ration
from ..market.events import Announced, RationingAnnounced, TaxeGiven
from ..market.reasons import Facts, Reason, Refusal
from ..market.terms import Matter, PriceKind
from .calling import checked_band, end_call, give_taxe, take_step
from .officials import petition
from .procedure import stage_after
from .skontro import Announcement, Skontro

TRIPLE = 3


def announce(skontro: Skontro, command: Announce) -> None:
    today, now, sign = skontro.today, skontro.now, command.sign
    if today.timetable.upcoming() is None:
        raise Refusal(Reason.NO_MORE_PRICES)
    taxe = checked_band(skontro, command.bid, command.ask)
    expected = skontro.calculation()
    if expected.sign is None:
        raise Refusal(Reason.ANNOUNCEMENT_NEEDLESS)
    if expected.sign is not sign:
        raise Refusal(
            Reason.WRONG_SIGN, Facts(price=expected.price, right_price=skontro.last, sign=expected.sign)
        )

    until = now + skontro.rules.announcement_wait
    today.announcement = Announcement(sign, taxe, until)
    rule = skontro.rules.paragraphs[Reason.ANNOUNCEMENT_NEEDED]
    skontro.emit(Announced(now, skontro.symbol, sign, command.bid, command.ask, until, rule))
    skontro.emit(TaxeGiven(now, skontro.symbol, command.bid, command.ask))
    if sign.strength == TRIPLE:
        today.triple_signs.add(sign)
        if expected.setting.kind is PriceKind.OPENING and PriceKind.KASSA in today.timetable.outstanding:
            today.timetable.outstanding.pop(PriceKind.OPENING, None)
            skontro.remark(Reason.STARTS_WITH_KASSA)
    petition(skontro, Matter.SWING)
    end_call(skontro)


def ration(skontro: Skontro, command: Ration) -> None:
    taxe = checked_band(skontro, command.bid, command.ask)
    if not skontro.today.announcement:
        stage_after(skontro.stage, command)
    sharing = skontro.calculation().sharing
    if sharing is None or not sharing.rationed:
        raise Refusal(Reason.RATIONING_NEEDLESS)
    current = take_step(skontro, command)
    current.rationing = True
    rule = skontro.rules.paragraphs[Reason.RATIONING_UNANNOUNCED]
    skontro.emit(RationingAnnounced(skontro.now, skontro.symbol, sharing.side, sharing.quota, rule))
    give_taxe(skontro, current, taxe)
    petition(skontro, Matter.RATIONING)
