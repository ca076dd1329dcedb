"""One price with its ladder, its reasons and its fills."""

from collections.abc import Collection, Iterator

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from skontro.core.electronic.auction_price import Auction
from skontro.core.electronic.meetings import Match
from skontro.core.explanation import Explanation
from skontro.core.floor.price.allocation import keeps_whole_lots
from skontro.core.floor.price.calculation import Calculation
from skontro.core.market.price import UNIT
from skontro.core.market.reasons import Reason
from skontro.core.training.coach import why_it_lost

from ..text.narration import limit_text
from ..text.order_ids import shown_id
from ..text.reasoning import cited, reasoning
from ..text.words import Words
from .auction import auction_report, match_report
from .ladder import COLUMNS, row_cells, rows_of
from .tables import cells, heading, table, without_empty_ids

COLUMN_STYLES = ("", "buy", "buy", "", "sell", "sell", "", "muted")


def price_report(explanation: Explanation, words: Words, marked: Collection[str] = ()) -> RenderableType:
    if isinstance(explanation, Auction):
        return auction_report(explanation, words, marked)
    if isinstance(explanation, Match):
        return match_report(explanation, words, marked)
    return _floor_report(explanation, words, marked)


def _floor_report(calculation: Calculation, words: Words, marked: Collection[str]) -> RenderableType:
    notation = words.notation(calculation.price, calculation.suffix)
    parts: list[RenderableType] = [
        heading(words("why.result", notation=notation, volume=calculation.volume)),
        "",
    ]
    if calculation.interests:
        parts += [_ladder(calculation, words), ""]
    parts.append(_reasons(calculation, words))
    if calculation.fills:
        parts += ["", _fills(calculation, words, marked)]
    if calculation.fills and calculation.sharers:
        parts += [Text.assemble(text, (f" ({rule})", "muted")) for text, rule in _sharing(calculation, words)]
    return Group(*parts)


def _ladder(calculation: Calculation, words: Words) -> Table:
    ladder = table(words, f"< {' '.join(COLUMNS)} <")
    for row in rows_of(calculation):
        lost = why_it_lost(calculation, row.price) if row.price else None
        verdict = words(f"why.lost.{lost}") if lost else ""
        wins = row.price is not None and row.price == calculation.price
        ladder.add_row(
            *cells(["▶" if wins else "", *row_cells(row, words), verdict], COLUMN_STYLES),
            style="bold" if wins else "",
        )
    return ladder


def _reasons(calculation: Calculation, words: Words) -> Table:
    steps = Table.grid(padding=(0, 1))
    for number, (sentence, rule) in enumerate(reasoning(calculation, words), 1):
        steps.add_row(Text(f"{number}.", "accent"), Text.assemble(sentence, (f" ({rule})", "muted")))
    return steps


def _fills(calculation: Calculation, words: Words, marked: Collection[str]) -> Table:
    fills = table(words, "order< by< side< qty limit filled share<")
    sharing, sharers = calculation.sharing, {interest.order.id for interest in calculation.sharers}
    for interest in sorted(calculation.interests, key=lambda i: (i.order.side, i.order.arrival)):
        order = interest.order
        if calculation.price and interest.accepts(calculation.price):
            texts = (
                *(shown_id(order.id, order.terms.by), order.terms.by or ""),
                *(words.term(order.side), words.qty(interest.qty)),
                *(
                    limit_text(order.side, interest.limit, words),
                    words.qty(calculation.fills.get(order.id, 0)),
                ),
            )
            share = ""
            if sharing and not sharing.by_time and order.id in sharers:
                exact = words.money(interest.qty * sharing.available * UNIT // sharing.wanted)
                share = "{} × {} / {} = {}".format(
                    *map(words.qty, (interest.qty, sharing.available, sharing.wanted)), exact
                )
            styles = ("muted", "", order.side, "", "", "bold", "muted")
            fills.add_row(*cells((*texts, share), styles), style="reverse" if order.id in marked else "")
    return without_empty_ids(fills)


def _sharing(calculation: Calculation, words: Words) -> Iterator[tuple[str, str]]:
    """Each sentence with its paragraph."""
    setting = calculation.setting
    paragraphs = setting.rules.paragraphs
    alike = paragraphs[Reason.RATIONING_NO_CONSENT if calculation.rationed else Reason.TREATED_ALIKE]
    if calculation.sharing and calculation.sharing.by_time:
        yield words(f"ruling.{Reason.ZURUFE_BY_TIME}"), paragraphs[Reason.ZURUFE_BY_TIME]
    how = words("why.sharing.steps", step=setting.step) if setting.step > 1 else words("why.sharing.pieces")
    yield how, cited(alike, True, words)
    if any(keeps_whole_lots(sharer, setting) for sharer in calculation.sharers):
        yield words("why.sharing.whole-rests", lot=setting.instrument.lot), paragraphs[Reason.WHOLE_REST]
    if setting.rules.prefer_tiny_orders:
        yield words("why.sharing.tiny"), paragraphs[Reason.RATIONING_NO_CONSENT]
