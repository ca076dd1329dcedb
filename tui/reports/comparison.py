"""The same orders under two rulebooks, with the rule behind each difference."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import zip_longest

from msgspec import Struct
from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from skontro.core.floor.price.notation import PAID
from skontro.core.market import events as ev
from skontro.core.market.moment import DAY, MINUTE
from skontro.core.market.price import round_nearest
from skontro.core.market.reasons import Reason
from skontro.core.market.terms import PriceKind
from skontro.core.room.timeline import Timeline

from ..text.words import Words
from .board import standing_prices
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
        prices, orders = (
            self._table("symbol< kind<", self._price_rows()),
            self._table("order< <", self._order_rows()),
        )
        if not self._causes:
            return Group(prices, "", Text(words("compare.no-difference")))
        causes = table(words, "< difference< < <")
        self._name_columns(causes, 2)
        for number, (key, *rules) in enumerate(self._causes, 1):
            causes.add_row(
                *cells(
                    (f"[{number}]", words(f"compare.cause.{key}"), *rules), ("accent", "", "muted", "muted")
                )
            )
        parts = (("prices", prices), ("orders", orders), ("causes", causes))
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
        """Prices of one day, instrument and kind are paired in their order."""
        words = self._words
        groups: dict[tuple[int, str, PriceKind], tuple[list[ev.Priced], list[ev.Priced]]] = defaultdict(
            lambda: ([], [])
        )
        for side, timeline in enumerate(self._timelines):
            for price in standing_prices(timeline.events):
                kind = (
                    PriceKind.KASSA
                    if self._differ_in_form and price.kind is PriceKind.AUCTION
                    else price.kind
                )
                groups[price.at // DAY, price.symbol, kind][side].append(price)
        pairs = [(key, a, b) for key, sides in groups.items() for a, b in zip_longest(*sides)]
        for (_, symbol, kind), a, b in sorted(pairs, key=lambda pair: (pair[0][:2], (pair[1] or pair[2]).at)):
            yield (
                symbol,
                words.term(kind),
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
        if self._differ_in_form:
            return [self._cause("form", Reason.OFF_PREFERRED_PRICE)]
        if a is None or b is None:
            return [self._cause("other-book", Reason.NOT_YET)]
        causes = (
            [self._cause("timetable", Reason.NOT_YET)]
            if abs(a.at - b.at) > SAME_TIME and a.kind is not PriceKind.VARIABLE
            else []
        )
        if (a.price, a.volume) != (b.price, b.volume):
            explanations = [
                timeline.explanations.get(price)
                for timeline, price in zip(self._timelines, (a, b), strict=True)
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
            is_spelling = a.suffix in PAID and b.suffix in PAID
            causes.append(
                self._cause("suffix", Reason.WRONG_SUFFIX)
                if is_spelling
                else self._cause("other-book", Reason.NOT_YET)
            )
        return causes

    def _order_rows(self) -> Iterator[tuple[str, str, str, str, list[Cause]]]:
        first, second = map(_outcomes, self._timelines)
        for order_id in dict.fromkeys((*first, *second)):
            a, b = first.get(order_id, Outcome()), second.get(order_id, Outcome())
            if (a.text(self._words), bool(a.refusal)) != (b.text(self._words), bool(b.refusal)):
                yield order_id, "", a.text(self._words), b.text(self._words), self._why_orders_differ(a, b)

    def _why_orders_differ(self, a: Outcome, b: Outcome) -> list[Cause]:
        if a.refusal or b.refusal:
            return [("refusal", a.refusal.rule if a.refusal else "", b.refusal.rule if b.refusal else "")]
        causes = []
        if (a.filled, a.value) != (b.filled, b.value):
            causes.append(
                self._cause("priority" if self._differ_in_form else "allocation", Reason.TREATED_ALIKE)
            )
        if a.fees != b.fees:
            first, second = (timeline.day.rules.fee_rule for timeline in self._timelines)
            causes.append(("fees", first, second))
        return causes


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
