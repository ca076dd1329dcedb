"""A script: on each line a time and a command, or a date alone."""

from datetime import date

from ..market.commands import Command, NextDay, Step, new_id
from ..market.moment import midnight
from ..rules.calendar import is_trading_day
from .faults import Fault, Faults, Place
from .language import VERB_BY_WORD, Language
from .line import split_words
from .values import looks_like_date, parse_date, parse_time

Placed = tuple[Place, Command]


def read_script(text: str, start: Place, day: date, language: Language, faults: Faults) -> list[Placed]:
    script: list[Placed] = []
    in_hand: str | None = None
    for number, row in enumerate(text.split("\n"), start.line):
        place = Place(start.file, number)
        try:
            words = split_words(row)
            if len(words) == 1 and looks_like_date(words[0]):
                if (next_day := _later_trading_day(words[0], day)) != day:
                    day, in_hand = next_day, None
                    script.append((place, NextDay(midnight(day), "")))
            elif words:
                command = _read_command(words, day, language, in_hand)
                in_hand = command.symbol if isinstance(command, Step) else in_hand
                script.append((place, command))
        except Fault as fault:
            faults.add(fault, place)
    return script


def check_ids(script: list[Placed], faults: Faults) -> None:
    first_use: dict[str, Place] = {}
    for place, command in script:
        if order_id := new_id(command):
            first = first_use.setdefault(order_id.casefold(), place)
            if first is not place:
                faults.add(Fault("doubled-id", id=order_id, first=str(first)), place)


def checked_trading_day(day: date) -> date:
    if not is_trading_day(day):
        raise Fault("no-trading-day", date=day.isoformat())
    return day


def _read_command(words: list[str], day: date, language: Language, in_hand: str | None) -> Command:
    at = midnight(day) + parse_time(words[0])
    verb = VERB_BY_WORD.get(words[1].casefold()) if len(words) > 1 else None
    # A customer's order has nothing to do with the call in hand, so it must say what it is for.
    from_afar = (
        verb is not None and verb.english in ("buy", "sell") and "zuruf" not in map(str.casefold, words)
    )
    return language.parse_words(words[1:], at, None if from_afar else in_hand)


def _later_trading_day(text: str, today: date) -> date:
    day = checked_trading_day(parse_date(text))
    if day < today:
        raise Fault("date-goes-back", date=day.isoformat(), today=today.isoformat())
    return day
