"""The Quote-Verpflichteter of a warrant or certificate (FWB Bedingungen 2008 §§ 45–46)."""

from ...market.commands import AskIssuer, Decline, Enter, IssuerQuote
from ...market.options import Options
from ...market.quotes import quoted, sides_of
from ...market.reasons import Facts, Reason, Refusal
from ..book.orders import checked_order, place
from ..skontro import Skontro


def ask(skontro: Skontro, _: AskIssuer) -> None:
    if skontro.instrument.issuer is None:
        raise Refusal(Reason.NO_ISSUER)
    if skontro.standstill or not (skontro.today.call or skontro.trades_freely):
        raise Refusal(skontro.standstill or Reason.NOT_CALLED)
    skontro.today.issuer_asked_at, skontro.today.issuer_owes = skontro.now, True
    skontro.notice(Reason.ISSUER_ASKED, Facts(word=skontro.instrument.issuer))


def quote(skontro: Skontro, command: IssuerQuote) -> None:
    """Its two sides are Zurufe for the next price."""
    _check_asked(skontro)
    instrument = skontro.instrument
    sides = sides_of(command)
    if command.bid >= command.ask:
        raise Refusal(Reason.BID_ABOVE_ASK, Facts(bid=command.bid, ask=command.ask))
    if skontro.standstill or skontro.takes_nothing:
        raise Refusal(skontro.standstill or Reason.CUT_OFF)
    for _, qty, price in sides:
        if not qty or qty % instrument.lot:
            raise Refusal(Reason.ISSUER_LOTS, Facts(right_qty=instrument.lot))
        instrument.check_tick(price)
    skontro.today.issuer_owes = False
    skontro.emit(quoted(command, skontro.now, by=instrument.issuer))
    for side in sides:
        order_id = skontro.venue.ids.claim(None, skontro.symbol, prefix="Q")
        order = checked_order(
            skontro,
            Enter(
                command.at, skontro.symbol, *side, order_id, instrument.issuer, options=Options(zuruf=True)
            ),
        )
        order.one_price_only = Reason.ISSUER_ASKED
        place(skontro, order, "quote")


def decline(skontro: Skontro, _: Decline) -> None:
    _check_asked(skontro)
    skontro.today.issuer_owes = False
    skontro.notice(Reason.ISSUER_EXCUSED, Facts(word=skontro.instrument.issuer))


def _check_asked(skontro: Skontro) -> None:
    if not skontro.today.issuer_owes:
        raise Refusal(Reason.ISSUER_NOT_ASKED)
