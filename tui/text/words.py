"""Looks sentences up, and writes numbers and dates as the language does."""

import re
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from decimal import Decimal
from functools import cache, cached_property, lru_cache
from pathlib import Path
from string import Formatter
from typing import Any

import tomli
from msgspec.structs import asdict

from skontro.core.day import LANGUAGES
from skontro.core.files.faults import Fault, Refused
from skontro.core.files.wording import plain as plain
from skontro.core.market.moment import SECOND, Moment, time_text
from skontro.core.market.price import UNIT, decimal_text, round_nearest
from skontro.core.market.reasons import Facts, Reason

from .order_ids import is_classmates, is_crowds

_SWAPPED_MARKS = str.maketrans(",.", ".,")


def paragraphs(text: str) -> list[str]:
    return [" ".join(plain(part).split()) for part in re.split(r"\n\s*\n", text.strip())]


@cache
def catalogue(language: str, part: str) -> dict[str, Any]:
    """One file of the catalogue; the keys of its tables are joined with dots."""

    def flat(table: dict[str, Any], prefix: str) -> dict[str, Any]:
        entries: dict[str, Any] = {}
        for key, value in table.items():
            entries |= flat(value, f"{prefix}{key}.") if isinstance(value, dict) else {prefix + key: value}
        return entries

    return flat(tomli.loads((Path(__file__).parent / language / f"{part}.toml").read_text("utf-8")), "")


def _with_marks(english: str, decimal_comma: bool) -> str:
    return english.translate(_SWAPPED_MARKS) if decimal_comma else english


@lru_cache(4096)
def _price_text(price: int, places: int, decimal_comma: bool) -> str:
    whole, point, part = decimal_text(abs(price), places).partition(".")
    return _with_marks(f"{'-' if price < 0 else ''}{int(whole):,}{point}{part}", decimal_comma)


class Words(Formatter):
    """`words("ruling.off-tick", price=…)`. A sentence names each value's form: `{price:price}`."""

    def __init__(self, language: str) -> None:
        self.language = language
        self.german = language == "de"
        """Whether typed words are offered in German."""
        self._forms: dict[str, Callable[[Any], str]] = {
            "price": self.price,
            "money": self.money,
            "qty": self.qty,
            "percent": self.percent,
            "quota": self.quota,
            "rulebook": self.rulebook,
            "time": self.time,
            "date": self.day,
            "sign": self.sign,
            "term": self.term,
            "weekday": self.weekday_and_date,
            "sum": self.sum,
            "mood": lambda mood: self.term(f"mood.{mood}"),
        }

    @cached_property
    def decimal_comma(self) -> bool:
        return bool(self.entry("term.decimal-mark") == ",")

    def __call__(self, key: str, /, **values: object) -> str:
        return self.fill(self.entry(key), values)

    def fill(self, sentence: str, values: Mapping[str, object]) -> str:
        """After a value that ends in a dot, such as ./. or ausg., a sentence needs none of its own."""
        text = ""
        for fixed, name, form, _ in self.parse(sentence):
            text += fixed.removeprefix(".") if text.endswith(".") else fixed
            if name:
                text += self.format_field(self.get_field(name, (), values)[0], form or "")
        return text

    def entry(self, key: str) -> Any:
        part, _, name = key.partition(".")
        return catalogue(self.language, part)[name]

    def has(self, key: str) -> bool:
        part, _, name = key.partition(".")
        return name in catalogue(self.language, part)

    def format_field(self, value: Any, format_spec: str) -> str:
        if value is None:
            return "–"
        return self._forms[format_spec](value) if format_spec else plain(str(value))

    def term(self, name: str) -> str:
        return str(self.entry("term." + name.removesuffix(".")))  # "ausg." ends with the dot that joins keys.

    def prose(self, by_language: Mapping[str, str]) -> str:
        return by_language.get(self.language) or next(iter(by_language.values()), "")

    def qty(self, qty: int) -> str:
        return _with_marks(f"{qty:,}", self.decimal_comma)

    def sum(self, terms: Sequence[int]) -> str:
        """With its working, such as 100 + 200 = 300."""
        total = self.qty(sum(terms))
        return f"{' + '.join(map(self.qty, terms))} = {total}" if len(terms) > 1 else total

    def price(self, price: int, places: int = 2) -> str:
        return _price_text(price, places, self.decimal_comma)

    def money(self, amount: int) -> str:
        return self.price(round_nearest(amount, UNIT // 100))

    def percent(self, percent: int) -> str:
        return f"{self.price(percent, places=0)} %"

    def quota(self, quota: int) -> str:
        """An event's quota is cut after two places, so only the first can be rounded truly."""
        return self.percent(round_nearest(quota, UNIT // 10))

    def rulebook(self, name: str) -> str:
        """One that the catalogue does not know goes by its file's name."""
        return self(f"lobby.title.{name}") if self.has(f"lobby.title.{name}") else plain(name)

    def order(self, order_id: str | None, owner: str | None = None) -> str:
        """What a sentence calls it."""
        if order_id and not (is_crowds(order_id, owner) or is_classmates(order_id, owner)):
            return f"#{plain(order_id)}"
        return self("term.order-of", name=owner) if owner else self.term("an-order")

    def scripted(self, text: str) -> str:
        """A script's text has one language. Those of the sample days are in the catalogue."""
        known = (key for each in LANGUAGES for key, said in catalogue(each, "script").items() if said == text)
        return self(f"script.{key}") if (key := next(known, None)) else plain(text)

    def change(self, percent: int) -> str:
        return f"{'+' if percent > 0 else ''}{self.price(percent)} %"

    def quote(self, bid: int | None, ask: int | None) -> str:
        return " : ".join("–" if price is None else self.price(price) for price in (bid, ask))

    def notation(self, price: int | None, suffix: str, notes: tuple[str, ...] = ()) -> str:
        return " ".join(filter(None, ("" if price is None else self.price(price), suffix, *notes))) or "–"

    def time(self, moment: Moment) -> str:
        return time_text(moment)[:8]

    def countdown(self, millis: int) -> str:
        minutes, seconds = divmod(-(-max(millis, 0) // SECOND), 60)
        return f"{minutes}:{seconds:02}"

    def minutes(self, millis: int) -> str:
        """For a wait that may be hours: the seconds only toward its end."""
        whole = -(-millis // (60 * SECOND))
        return str(whole) if whole >= 10 else self.countdown(millis)

    def day(self, day: date) -> str:
        name, padded = self.entry("term.months")[day.month - 1], (f"{day.day:02}", f"{day.month:02}")
        parts = {"YYYY": str(day.year), "MMM": name, "MM": padded[1], "DD": padded[0], "D": str(day.day)}
        return re.sub("|".join(parts), lambda found: parts[found[0]], self.entry("term.date-form"))

    def weekday_and_date(self, day: date) -> str:
        return f"{self.entry('term.weekdays')[day.weekday()]} {self.day(day)}"

    def sign(self, sign: str) -> str:
        return " ".join(["./."] * len(sign)) if sign.startswith("-") else str(sign)

    def reason(
        self,
        reason: Reason,
        facts: Facts,
        symbol: str = "",
        order_id: str | None = None,
        owner: str | None = None,
    ) -> str:
        right = self.notation(facts.right_price, facts.right_suffix or "")
        width = facts.ask - facts.bid if facts.bid and facts.ask else None
        about = {"symbol": symbol, "id": order_id, "order": self.order(order_id, owner)}
        return self(f"ruling.{reason}", right=right, width=width, **about, **asdict(facts))

    def fault(self, fault: Fault) -> str:
        ruling = self.reason(fault.refusal.reason, fault.refusal.facts) if isinstance(fault, Refused) else ""
        price = fault.values.get("price")
        worded = {"price": self.price(int(Decimal(price) * UNIT))} if price else {}
        return fault.text(self.language, ruling, **worded)
