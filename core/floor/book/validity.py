"""How long an order lives (§§ 3, 4 (7) and (8))."""

from datetime import date

from ...market.commands import Enter
from ...market.instrument import Instrument
from ...market.reasons import Facts, Reason, Refusal
from ...market.terms import Term
from ...rules.calendar import last_trading_day, trading_day
from ...rules.rulebook import Rulebook


def drawing_days(instrument: Instrument, rules: Rulebook) -> tuple[date, date] | None:
    """The first and the last day without a notation."""
    day = instrument.drawing
    if day is None:
        return None
    return trading_day(day, -rules.drawing_days_before), trading_day(day, rules.drawing_days_after)


def last_valid_day(
    terms: Enter, is_limited: bool, today: date, instrument: Instrument, rules: Rulebook
) -> tuple[date, Reason]:
    """The earliest of all the ends that apply, and why the order lapses then."""
    is_right = rules.kinds[instrument.kind].valid_to_last_day and instrument.last_day is not None
    if instrument.last_day and today > instrument.last_day:
        raise Refusal(Reason.NOT_LISTED, under=Reason.RIGHT_ENDED if is_right else None)
    until = terms.options.until or (
        Term.GTC if is_right and not (terms.options.zuruf or terms.options.fest) else Term.DAY
    )
    if until is Term.DAY:
        return today, Reason.VALIDITY_ENDED
    if isinstance(until, date) and until < today:
        raise Refusal(Reason.VALIDITY_PAST, Facts(day=until))

    ends = [(until, Reason.VALIDITY_ENDED)] if isinstance(until, date) else []
    if until is Term.ULTIMO:
        ends.append((last_trading_day(today.year, today.month), Reason.VALIDITY_ENDED))
    if instrument.last_day:
        early = is_right and is_limited
        last = trading_day(instrument.last_day, -1) if early else instrument.last_day
        ends.append((max(last, today), Reason.RIGHT_ENDED if is_right else Reason.LAST_DAY))
    if (pause := drawing_days(instrument, rules)) and today < pause[0]:
        ends.append((trading_day(pause[0], -1), Reason.BEFORE_DRAWING))
    ends.append((last_trading_day(today.year), Reason.YEAR_ENDED))
    return min(ends, key=lambda end: end[0])
