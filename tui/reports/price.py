"""One price with its ladder, its reasons and its fills."""

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from skontro.core.floor.calculation import Calculation

from ..text.narration import limit_text
from ..text.reasoning import reasoning
from ..text.words import Words
from .ladder import COLUMNS, ladder_rows
from .tables import cells, heading, table

COLUMN_STYLES = ("", "buy", "buy", "", "sell", "sell", "")


def price_report(calculation: Calculation, words: Words) -> RenderableType:
    notation = words.notation(calculation.price, calculation.suffix)
    parts: list[RenderableType] = [
        heading(words("why.result", notation=notation, volume=calculation.volume)),
        "",
    ]
    if calculation.interests:
        parts += [_ladder(calculation, words), ""]
    parts.append(_reasons(calculation, words))
    if calculation.fills:
        parts += ["", _fills(calculation, words)]
    return Group(*parts)


def _ladder(calculation: Calculation, words: Words) -> Table:
    ladder = table(words, f"< {' '.join(COLUMNS)}")
    for row in ladder_rows(calculation):
        wins = row.price is not None and row.price == calculation.price
        ladder.add_row(
            *cells(["▶" if wins else "", *row.cells(words)], COLUMN_STYLES), style="bold" if wins else ""
        )
    return ladder


def _reasons(calculation: Calculation, words: Words) -> Table:
    steps = Table.grid(padding=(0, 1))
    for number, (sentence, rule) in enumerate(reasoning(calculation, words), 1):
        steps.add_row(Text(f"{number}.", "accent"), Text.assemble(sentence, (f" ({rule})", "muted")))
    return steps


def _fills(calculation: Calculation, words: Words) -> Table:
    fills = table(words, "order< by< side< qty limit filled")
    for interest in sorted(calculation.interests, key=lambda i: (i.order.side, i.order.arrival)):
        order = interest.order
        if calculation.price and interest.accepts(calculation.price):
            texts = (
                *(order.id, order.terms.by or "", words.term(order.side), words.qty(interest.qty)),
                *(
                    limit_text(order.side, interest.limit, words),
                    words.qty(calculation.fills.get(order.id, 0)),
                ),
            )
            fills.add_row(*cells(texts, ("muted", "", order.side)))
    return fills
