"""A script: on each line a time and a command, or a date alone."""

import re
from collections.abc import Sequence
from datetime import date
from operator import attrgetter

from msgspec import Struct

from ..market.commands import Cancel, Command, Enter, NextDay, Step, new_id
from ..market.instrument import Instrument
from ..market.moment import Moment, midnight
from ..market.price import Price
from ..market.terms import Side
from ..rules.calendar import is_trading_day
from . import limits
from .faults import Fault, Faults, Place
from .language import Language
from .line import split_words
from .number_style import NumberStyle, marks_of_script
from .order_syntax import SIDES
from .values import CLOCK_WORDS, looks_like_date, parse_date, parse_price, parse_qty, parse_time

Placed = tuple[Place, Command]


class Script(Struct):
    """Each command has its place beside it. A long one is quicker to build in two lists than in pairs."""

    places: list[Place] = []
    commands: list[Command] = []

    @classmethod
    def of(cls, rows: Sequence[Placed]) -> "Script":
        return cls([place for place, _ in rows], [command for _, command in rows])

    def in_time_order(self) -> "Script":
        """Both `orders` and `script` may name a day, and it starts once, before its orders."""
        commands, moments = self.commands, [*map(attrgetter("at"), self.commands)]
        if NextDay not in set(map(type, commands)) and moments == sorted(moments):
            return self
        days = {command: row for row, command in enumerate(commands) if type(command) is NextDay}
        others = (row for row, command in enumerate(commands) if type(command) is not NextDay)
        rows = sorted((*days.values(), *others), key=moments.__getitem__)
        return Script([self.places[row] for row in rows], [commands[row] for row in rows])


# A part that may be missing is written (…|), which takes a third less time than (…)?.
_USUAL_LINE = re.compile(
    r"(\d\d:\d\d:\d\d)(?:\.(\d\d\d)|) "
    r"(?:((?:buy|sell|kauf|verkauf) \d+ \w+ \d+(?:[.,]\d\d?|))"
    r"(?: id=([\w-]+)|)(?: (?:by|von)=([\w-]+)|)(?(4)|(?: id=([\w-]+)|))"  # The two in either order.
    r"|(?:cancel|storno) ([\w-]+))",
    re.ASCII,
)


class _UsualLines:
    """Plain limit orders and cancellations. They are most of any long script, and are read at a glance."""

    def __init__(self, language: Language) -> None:
        self._symbols = language.symbols
        self._terms: dict[str, tuple[str, Side, int, Price]] = {}
        self._names: dict[str | None, str | None] = {}
        """Each name is kept once."""

    def command(self, line: re.Match[str], day: Moment) -> Command | None:
        time, millis, said, order_id, by, later_id, cancelled = line.groups()
        at = day + parse_time(time) + (int(millis) if millis else 0)
        if cancelled:
            return Cancel(at, "", cancelled)
        if (terms := self._terms.get(said)) is None:
            verb, qty, word, limit = said.split()
            if (symbol := self._symbols.get(word.casefold())) is None:
                return None
            terms = self._terms[said] = symbol, SIDES[verb], parse_qty(qty), parse_price(limit)
        symbol, side, amount, price = terms
        return Enter(at, symbol, side, amount, price, order_id or later_id, self._names.setdefault(by, by))


def read_script(
    text: str, start: Place, day: date, instruments: Sequence[Instrument], faults: Faults
) -> Script:
    last_prices = {instrument.symbol: instrument.last for instrument in instruments}
    language = Language(last_prices, last_prices, NumberStyle(lambda: marks_of_script(text)))
    places, commands = list[Place](), list[Command]()
    days, start_of_day = {day}, midnight(day)
    in_hand: str | None = None
    file, usual, rows = start.file, _UsualLines(language), text.split("\n")
    for number, (row, line) in enumerate(
        zip(rows, map(_USUAL_LINE.fullmatch, rows), strict=True), start.line
    ):
        place = Place(file, number)
        try:
            if (command := line and usual.command(line, start_of_day)) is None:
                words = split_words(row)
                if len(words) == 1 and looks_like_date(words[0]):
                    if (next_day := later_trading_day(words[0], day)) != day:
                        day, start_of_day, in_hand = next_day, midnight(next_day), None
                        command = open_day(day, days, place, faults)
                elif words:
                    command = _read_command(words, start_of_day, language, in_hand)
                    in_hand = command.symbol if isinstance(command, Step) else in_hand
            if command is not None:
                places.append(place)
                commands.append(command)
        except Fault as fault:
            faults.add(fault, place)
    return Script(places, commands)


def open_day(day: date, days: set[date], place: Place, faults: Faults) -> NextDay:
    """Counts it among `days`."""
    days.add(day)
    if len(days) > limits.DAYS:
        faults.stop(Fault("too-many-days", most=limits.DAYS), place)
    return NextDay(midnight(day), "")


def check_ids(script: Script, faults: Faults) -> None:
    ids = [*map(str.casefold, filter(None, map(new_id, script.commands)))]
    if len(set(ids)) == len(ids):  # Half the work of finding out where.
        return
    first_use: dict[str, int] = {}
    for row, order_id in enumerate(map(new_id, script.commands)):
        if order_id and (first := first_use.setdefault(order_id.casefold(), row)) != row:
            faults.add(Fault("doubled-id", id=order_id, first=str(script.places[first])), script.places[row])


def checked_trading_day(day: date) -> date:
    if not is_trading_day(day):
        raise Fault("no-trading-day", date=day.isoformat())
    return day


def later_trading_day(text: str, today: date) -> date:
    day = checked_trading_day(parse_date(text))
    if day < today:
        raise Fault("date-goes-back", date=day.isoformat(), today=today.isoformat())
    return day


def _read_command(words: list[str], day: Moment, language: Language, in_hand: str | None) -> Command:
    time, *spoken = words
    if spoken and spoken[0].casefold() in CLOCK_WORDS:
        time += spoken.pop(0)
    # A customer's order has nothing to do with the call in hand, so it must say what it is for.
    if in_hand and spoken and spoken[0].casefold() in SIDES and "zuruf" not in map(str.casefold, spoken):
        in_hand = None
    return language.parse_words(spoken, day + parse_time(time), in_hand)
