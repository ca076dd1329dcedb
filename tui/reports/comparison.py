"""The same orders under two rulebooks, with the rule behind each difference."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from msgspec import Struct
from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from skontro.core.floor.price.notation import PAID
from skontro.core.market import events as ev
from skontro.core.market.moment import MINUTE
from skontro.core.market.price import round_nearest
from skontro.core.market.reasons import Reason
from skontro.core.market.terms import PriceKind
from skontro.core.room.timeline import Timeline

from ..text.words import Words
from .price_pairs import paired_prices
from .tables import cells, heading, table

Cause = tuple[str, str, str]
"""Its key in the catalogue, and its paragraph in each rulebook."""

SAME_TIME = 5 * MINUTE


class Outcome(Struct):
    """What became of one order."""

    filled: int = 0
    value: int = 0
    fees: int = 0
    refusal: ev.Rejected | None = None

    def text(self, words: Words) -> str:
        if self.refusal:
            return words("compare.refused")
        done = (
            words("compare.filled", qty=self.filled, price=round_nearest(self.value // self.filled, 100))
            if self.filled
            else "–"
        )
        return f"{done}, {words('compare.fee', fee=self.fees)}" if self.fees else done


class Comparison:
    def __init__(self, first: Timeline, second: Timeline, words: Words) -> None:
        self._timelines = first, second
        self._words = words
        self._differ_in_form = first.day.rules.customs.form != second.day.rules.customs.form
        self._causes: list[Cause] = []

    def report(self) -> RenderableType:
        words = self._words
        prices, orders, fees = (
            self._table("symbol< kind<", self._price_rows()),
            self._table("order< <", self._order_rows()),
            self._table("symbol< <", self._fee_rows()),
        )
        if not self._causes:
            sums: list[RenderableType] = [heading(words("compare.fees")), fees, ""] if fees.rows else []
            return Group(prices, "", *sums, Text(words("compare.no-difference")))
        causes = table(words, "< difference< < <")
        self._name_columns(causes, 2)
        for number, (key, *rules) in enumerate(self._causes, 1):
            causes.add_row(
                *cells(
                    (f"[{number}]", words(f"compare.cause.{key}"), *rules), ("accent", "", "muted", "muted")
                )
            )
        parts = (("prices", prices), ("orders", orders), ("fees", fees), ("causes", causes))
        return Group(
            *(
                part
                for name, body in parts
                if body.rows
                for part in (heading(words(f"compare.{name}")), body, "")
            )
        )

    def _table(self, columns: str, rows: Iterator[tuple[str, str, str, str, list[Cause]]]) -> Table:
        result = table(self._words, f"{columns} < < <")
        self._name_columns(result, 2)
        for *texts, causes in rows:
            self._causes += [cause for cause in dict.fromkeys(causes) if cause not in self._causes]
            notes = " ".join(f"[{self._causes.index(cause) + 1}]" for cause in causes)
            result.add_row(*cells((*texts, notes), ("bold", "muted", "", "", "accent")))
        return result

    def _name_columns(self, result: Table, start: int) -> None:
        for column, timeline in zip(result.columns[start:], self._timelines, strict=False):
            column.header = Text(self._words.rulebook(timeline.day.rules.name))

    def _cause(self, key: str, reason: Reason) -> Cause:
        first, second = (timeline.day.rules.paragraphs[reason] for timeline in self._timelines)
        return key, first, second

    def _price_rows(self) -> Iterator[tuple[str, str, str, str, list[Cause]]]:
        for a, b in paired_prices(*(timeline.events for timeline in self._timelines)):
            prices = [price for price in (a, b) if price]
            kinds = " / ".join(dict.fromkeys(self._words.term(price.kind) for price in prices))
            yield (
                prices[0].symbol,
                kinds,
                self._price_text(a),
                self._price_text(b),
                self._why_prices_differ(a, b),
            )

    def _price_text(self, event: ev.Priced | None) -> str:
        if event is None:
            return "–"
        words, volume = self._words, self._words.qty(event.volume) if event.volume else ""
        return (
            f"{words.time(event.at)[:5]}  {words.notation(event.price, event.suffix, event.notes)}  {volume}"
        )

    def _why_prices_differ(self, a: ev.Priced | None, b: ev.Priced | None) -> list[Cause]:
        is_equal = a and b and (a.price, a.volume) == (b.price, b.volume)
        if self._differ_in_form:
            return [] if is_equal else [self._cause("form", Reason.OFF_PREFERRED_PRICE)]
        if a is None or b is None:
            is_scheduled = any(price and price.kind is not PriceKind.VARIABLE for price in (a, b))
            return [self._cause("timetable" if is_scheduled else "other-book", Reason.NOT_YET)]
        is_moved = abs(a.at - b.at) > SAME_TIME and {a.kind, b.kind} != {PriceKind.VARIABLE}
        causes = [self._cause("timetable", Reason.NOT_YET)] if is_moved else []
        if not is_equal:
            explanations = [
                timeline.explanation(price) for timeline, price in zip(self._timelines, (a, b), strict=True)
            ]
            ladders = [
                getattr(explanation, "ladder", place) for place, explanation in enumerate(explanations)
            ]
            if ladders[0] == ladders[1]:
                return [
                    *causes,
                    self._cause(
                        "tie-break" if a.last == b.last else "other-last", Reason.OFF_PREFERRED_PRICE
                    ),
                ]
            return causes or [self._cause("other-book", Reason.NOT_YET)]
        if a.suffix != b.suffix:
            is_plain = any(
                price.kind is PriceKind.VARIABLE and timeline.day.rules.plain_variable_prices
                for timeline, price in zip(self._timelines, (a, b), strict=True)
            )
            if a.suffix in PAID and b.suffix in PAID:
                causes.append(self._cause("suffix", Reason.WRONG_SUFFIX))
            elif is_plain:
                causes.append(self._cause("plain-suffix", Reason.WRONG_SUFFIX))
            else:
                causes.append(self._cause("other-book", Reason.NOT_YET))
        return causes

    def _order_rows(self) -> Iterator[tuple[str, str, str, str, list[Cause]]]:
        first, second = map(_outcomes, self._timelines)
        for order_id in dict.fromkeys((*first, *second)):
            a, b = first.get(order_id, Outcome()), second.get(order_id, Outcome())
            if (a.filled, a.value, bool(a.refusal)) != (b.filled, b.value, bool(b.refusal)):
                yield order_id, "", a.text(self._words), b.text(self._words), self._why_orders_differ(a, b)

    def _why_orders_differ(self, a: Outcome, b: Outcome) -> list[Cause]:
        if a.refusal or b.refusal:
            return [("refusal", a.refusal.rule if a.refusal else "", b.refusal.rule if b.refusal else "")]
        return [self._cause("priority" if self._differ_in_form else "allocation", Reason.TREATED_ALIKE)]

    def _fee_rows(self) -> Iterator[tuple[str, str, str, str, list[Cause]]]:
        """Of buyers and sellers together."""
        words, (first, second) = self._words, map(_fees, self._timelines)
        for symbol in sorted(first | second):
            yield symbol, "", words.money(first[symbol]), words.money(second[symbol]), []
        if first or second:
            own, other = (timeline.day.rules.fee_rule for timeline in self._timelines)
            causes = [("fees", own, other)] if first != second else []
            yield words("compare.total"), "", words.money(first.total()), words.money(second.total()), causes


def _fees(timeline: Timeline) -> Counter[str]:
    fees: Counter[str] = Counter()
    for event in timeline.events:
        if isinstance(event, ev.FeeCharged):
            fees[event.symbol] += event.amount
    return fees


def _outcomes(timeline: Timeline) -> dict[str, Outcome]:
    outcomes: dict[str, Outcome] = defaultdict(Outcome)
    for event in timeline.events:
        if isinstance(event, ev.Traded | ev.TradeUndone):
            qty = event.qty if isinstance(event, ev.Traded) else -event.qty
            for order_id in (event.buy, event.sell):
                outcomes[order_id].filled += qty
                outcomes[order_id].value += qty * event.price
        elif isinstance(event, ev.FeeCharged):
            outcomes[event.id].fees += event.amount
        elif isinstance(event, ev.Rejected) and event.id and event.reason is not Reason.UNKNOWN_ORDER:
            outcomes[event.id].refusal = event
    return outcomes
