"""A script: on each line a time and a command, or a date alone."""

from collections.abc import Iterable, Sequence
from datetime import date

from ..market.commands import Command, NextDay, Step, new_id
from ..market.instrument import Instrument
from ..market.moment import midnight
from ..rules.calendar import is_trading_day
from . import limits
from .faults import Fault, Faults, Place
from .language import VERB_BY_WORD, Language
from .line import split_words
from .number_style import NumberStyle, marks_of_script
from .values import CLOCK_WORDS, looks_like_date, parse_date, parse_time

Placed = tuple[Place, Command]


def read_script(
    text: str, start: Place, day: date, instruments: Sequence[Instrument], faults: Faults
) -> list[Placed]:
    last_prices = {instrument.symbol: instrument.last for instrument in instruments}
    language = Language(last_prices, last_prices, NumberStyle(lambda: marks_of_script(text)))
    script: list[Placed] = []
    days = {day}
    in_hand: str | None = None
    for number, row in enumerate(text.split("\n"), start.line):
        place = Place(start.file, number)
        try:
            words = split_words(row)
            if len(words) == 1 and looks_like_date(words[0]):
                if (next_day := later_trading_day(words[0], day)) != day:
                    day, in_hand = next_day, None
                    script.append((place, open_day(day, days, place, faults)))
            elif words:
                command = _read_command(words, day, language, in_hand)
                in_hand = command.symbol if isinstance(command, Step) else in_hand
                script.append((place, command))
        except Fault as fault:
            faults.add(fault, place)
    return script


def open_day(day: date, days: set[date], place: Place, faults: Faults) -> NextDay:
    """Counts it among `days`."""
    days.add(day)
    if len(days) > limits.DAYS:
        faults.stop(Fault("too-many-days", most=limits.DAYS), place)
    return NextDay(midnight(day), "")


def check_ids(script: Iterable[Placed], faults: Faults) -> None:
    first_use: dict[str, Placed] = {}
    for placed in script:
        if order_id := new_id(placed[1]):
            first = first_use.setdefault(order_id.casefold(), placed)
            if first is not placed:
                faults.add(Fault("doubled-id", id=order_id, first=str(first[0])), placed[0])


def checked_trading_day(day: date) -> date:
    if not is_trading_day(day):
        raise Fault("no-trading-day", date=day.isoformat())
    return day


def later_trading_day(text: str, today: date) -> date:
    day = checked_trading_day(parse_date(text))
    if day < today:
        raise Fault("date-goes-back", date=day.isoformat(), today=today.isoformat())
    return day


def _read_command(words: list[str], day: date, language: Language, in_hand: str | None) -> Command:
    if len(words) > 1 and words[1].casefold() in CLOCK_WORDS:
        words[:2] = [" ".join(words[:2])]
    at = midnight(day) + parse_time(words[0])
    verb = VERB_BY_WORD.get(words[1].casefold()) if len(words) > 1 else None
    # A customer's order has nothing to do with the call in hand, so it must say what it is for.
    from_afar = (
        verb is not None and verb.english in ("buy", "sell") and "zuruf" not in map(str.casefold, words)
    )
    return language.parse_words(words[1:], at, None if from_afar else in_hand)
