"""The ladder as a textbook prints it: one row a limit, the highest first."""

from collections.abc import Sequence

from skontro.core.explanation import Laddered
from skontro.core.floor.price.calculation import Calculation
from skontro.core.market.price import Price, round_up
from skontro.core.market.views import BookView, LadderRow, ladder_rows

from ..text.narration import limit_text
from ..text.words import Words

COLUMNS = ("buy", "demand", "limit", "supply", "sell", "volume")
ZURUFE_SHOWN = 3


def row_cells(row: LadderRow, words: Words) -> list[str]:
    unlimited = "unlimited-buy" if row.buy else "unlimited-sell"
    limit = words.term(unlimited) if row.price is None else words.price(row.price)
    cells = [words.qty(qty) if qty else "" for qty in (row.buy, row.demand, row.supply, row.sell, row.volume)]
    return [*cells[:2], limit, *cells[2:]]


def around(ladder: Sequence[LadderRow], centre: Price | None, room: int) -> tuple[list[LadderRow], int]:
    """The rows around the price, and how many are left out. Those of the unlimited orders always stay."""
    limited = [row for row in ladder if row.price]
    room = max(1, room - (len(ladder) - len(limited)))
    middle = next(
        (i for i, row in enumerate(limited) if (row.price or 0) <= (centre or 0)), len(limited) // 2
    )
    top = max(0, min(middle - room // 2, len(limited) - room))
    kept = set(limited[top : top + room])
    return [row for row in ladder if row.price is None or row in kept], len(limited) - len(kept)


def rows_of(calculation: Laddered) -> list[LadderRow]:
    return ladder_rows(calculation.ladder, [calculation.price])


def curve_steps(calculation: Laddered) -> list[tuple[Price, int, int]]:
    """The corners of the two curves, as price, demand and supply, to a little beyond the limits."""
    if isinstance(calculation, Calculation):
        tick, last = calculation.setting.instrument.tick, calculation.setting.last
    else:
        tick, last = calculation.instrument.tick, calculation.reference
    ladder = calculation.ladder
    prices = sorted(row.price for row in rows_of(calculation) if row.price) or [last or tick]
    steps = []
    margin = max(tick, round_up((prices[-1] - prices[0]) // 10, tick))
    for price in sorted({max(tick, prices[0] - margin), *prices, prices[-1] + margin}):
        rung = ladder.at(price)
        steps += [(price, rung.demand, rung.supply - rung.sell), (price, rung.demand - rung.buy, rung.supply)]
    return steps


def waiting_notes(book: BookView, words: Words) -> list[str]:
    """What the rows do not show."""
    zurufe = (
        words("screen.aside.zuruf", side=side, qty=qty, limit=limit_text(side, limit, words))
        for side, qty, limit in book.zurufe[-ZURUFE_SHOWN:]
    )
    counted = (words(f"screen.aside.{name}", count=count) for name, count in book.waiting.items() if count)
    return [*zurufe, *counted]
