"""An order table as a day: its book stands a minute before the price, and the call asks for that price.

The day is written out as a day file with a script and read from that, so a recording needs no table.
"""

import re
from collections.abc import Iterator
from datetime import date, timedelta
from itertools import count
from typing import Any

import tomli_w
from msgspec.structs import replace

from ..day import LANGUAGES, Day, Prose, TableReading
from ..exchange import Exchange
from ..explanation import Laddered
from ..floor.days.timetable import gap_between_calls
from ..market.events import Queried, Rejected
from ..market.instrument import Instrument
from ..market.moment import MINUTE, SECOND, Moment, time_text
from ..market.price import UNIT, Distance, Price, decimal_text
from ..market.reasons import Refusal
from ..rules.calendar import is_trading_day
from ..rules.rulebook import Rulebook
from .day_file import DAY_FILE, FORMAT, SCRIPT_FILE, day_from_files
from .faults import Fault, Faults, InputError, Place, Refused
from .rulebooks import load_rulebook
from .spelling import spell, spell_price
from .table_books import Book, outcome_of, read_books, title_of
from .tables.sheet import NO_TERMS, TableTerms
from .text_file import one_line
from .wording import FaultWords

USUAL_RULEBOOK = "floor-1994"
NEAR = Distance(5 * UNIT // 2, relative=True)
NO_BOUND = "100000000%"
AS_IN_A_TEXTBOOK = {
    "query_lots": 10**12,
    "query_distance": NO_BOUND,
    "day_limit": NO_BOUND,
    "ration_beyond": NO_BOUND,
}
"""For a book that the floor's caution would query, or keep from its price."""


def day_from_table(data: bytes, file: str, rulebook: str | None = None, terms: TableTerms = NO_TERMS) -> Day:
    """`file` names the table in messages, and gives the title. Raises InputError."""
    rules = load_rulebook(rulebook or USUAL_RULEBOOK)
    try:
        books, reading = read_books(data, file, rules, terms)
        rows = [row for book in books for row in book.rows]
        time = time_text(rules.kassa - MINUTE)
        script = "".join(f"{time} {one_line(spell(order))}\n" for _, order in rows).encode()

        def day_of(keys: dict[str, Any]) -> Day:
            day = day_from_files({DAY_FILE: tomli_w.dumps(keys).encode(), SCRIPT_FILE: script})
            return replace(day, tables=(reading,), places=tuple(place for place, _ in rows))

        keys = _keys(books, reading, rules)
        if any(map(_moves_far, books)) or not _takes_all(day := day_of(keys)):
            unbounded = [each | {"corridor": NO_BOUND} for each in keys["instrument"]]
            day = day_of(keys | {"rules": AS_IN_A_TEXTBOOK, "instrument": unbounded})
            _takes_all(day)
        return day
    except Fault as fault:
        raise InputError([fault.at(Place(file))]) from fault


def _keys(books: list[Book], reading: TableReading, rules: Rulebook) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "title": title_of(reading.file),
        "date": _date_for(rules),
        "rulebook": rules.name,
        "start": time_text(_first_call(rules) - MINUTE),
        "orders": SCRIPT_FILE,
        "briefing": {language: " ".join(_briefing(books, reading, language)) for language in LANGUAGES},
        "instrument": [_instrument_keys(book.instrument) for book in books],
        "note": list(_questions(books, rules)),
    }


def _date_for(rules: Rulebook) -> date:
    """Late in the year that the rulebook is named for, when it was in force."""
    year = re.search(r"\d{4}", rules.name)
    first = date(int(year[0]) if year else 1994, 12, 12)
    return next(filter(is_trading_day, (first + timedelta(days) for days in count())))


def _instrument_keys(share: Instrument) -> dict[str, Any]:
    keys = {"symbol": share.symbol, "name": share.name, "model": str(share.model), "lot": share.lot}
    if share.currency:
        keys["currency"] = share.currency
    prices = {"tick": share.tick, "last": share.last}
    return keys | {key: spell_price(price) for key, price in prices.items() if price}


def _takes_all(day: Day) -> bool:
    """Whether an exchange takes the orders without a query. Raises InputError for those it refuses."""
    exchange, faults = Exchange(day.rules, day.instruments, day.date, frozenset(), day.seed), Faults()
    is_queried = False
    for place, order in zip(day.places, day.script, strict=True):
        for event in exchange.apply(order):
            if isinstance(event, Rejected):
                faults.add(Refused(Refusal(event.reason, event.facts)), place)
            is_queried = is_queried or isinstance(event, Queried)
    faults.raise_any()
    return not is_queried


def _moves_far(book: Book) -> bool:
    price, last = book.result.price, book.instrument.last
    return bool(price and last and abs(price - last) > NEAR.of(last))


def _briefing(books: list[Book], reading: TableReading, language: str) -> Iterator[str]:
    words = FaultWords(language, "table_day")
    yield words("briefing", orders=sum(len(book.rows) for book in books))
    for book in books:
        share = book.instrument
        key = "no-last" if share.last is None else "last-assumed" if book.is_last_assumed else "last"
        prices = {"last": _price(share.last, words), "tick": _price(share.tick, words)}
        yield f"{share.name}: " * (len(books) > 1) + words(key, **prices)
    yield from unread_prices(reading, language)


def unread_prices(reading: TableReading, language: str) -> list[str]:
    if not reading.unread_prices:
        return []
    words = FaultWords(language, "table_day")
    figures = "; ".join(words("in-line", text=text, line=line) for line, text in reading.unread_prices)
    return [words("unread", figures=figures)]


def _first_call(rules: Rulebook) -> Moment:
    return rules.electronic.single_auctions[0] if rules.electronic else rules.kassa


def _questions(books: list[Book], rules: Rulebook) -> Iterator[dict[str, Any]]:
    """Each just after its call. Auctions begin together, and their questions follow each other."""
    gap = SECOND if rules.electronic else gap_between_calls(len(books))
    key = "question" if rules.customs.has_suffixes else "question-auction"
    for place, book in enumerate(books):
        yield {
            "at": time_text(_first_call(rules) + place * gap + SECOND),
            "symbol": book.instrument.symbol,
            "text": {language: FaultWords(language, "table_day")(key) for language in LANGUAGES},
            "answer": _answer(book.result),
        }


def _answer(result: Laddered) -> Prose:
    price, volume, suffix = outcome_of(result)

    def answer(words: FaultWords) -> str:
        notation = f"{_price(price, words)} {suffix}".strip()
        if not (price and volume):
            return words("answer-notation" if notation else "answer-none", notation=notation)
        rung = result.ladder.at(price)
        return words("answer", notation=notation, demand=rung.demand, supply=rung.supply, volume=volume)

    return {language: answer(FaultWords(language, "table_day")) for language in LANGUAGES}


def _price(price: Price | None, words: FaultWords) -> str:
    return decimal_text(price).replace(".", words("decimal-mark")) if price else ""
