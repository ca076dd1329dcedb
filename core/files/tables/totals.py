"""Running totals: whether a table's quantities are such, and the orders that lie behind them."""

from itertools import accumulate, pairwise

from msgspec import Struct
from msgspec.structs import replace

from ...market.commands import Enter
from ...market.price import Price
from ...market.terms import Side
from ..faults import Fault, Place
from .labels import MAYBE, SURELY, says_curve, says_totals
from .structure import RawTable

FEWEST_ROWS = 3
"""Fewer fall and rise by chance too often."""


class Entry(Struct, gc=False):
    place: Place
    order: Enter
    total: int
    """What its header says."""
    beside: dict[str, int]
    """The turnover and the running total in its row."""


def without_totals(entries: list[Entry], sheet: RawTable) -> tuple[list[Entry], str]:
    """With how they were read: "totals", "no-totals" where they might have been, or ""."""
    sides = {side: _best_first(entries, side) for side in Side}
    said, is_shaped = sheet.hints.totals, _is_shaped(sides)
    if said is None and any(entry.total == SURELY for entry in entries):
        summed = [side for side in Side if any(entry.total == SURELY for entry in sides[side])]
    else:
        said = _decide(entries, sides, sheet) if said is None and is_shaped else said
        summed = [*Side] if said else []
    for side in Side:
        if side in summed:
            _take_differences(sides[side])
        elif said is None:
            _check_nothing_hidden(sides[side])
    how = "totals" if summed else "no-totals" if is_shaped and _is_in_doubt(entries) else ""
    return [entry for entry in entries if entry.order.qty], how


def _best_first(entries: list[Entry], side: Side) -> list[Entry]:
    sign = -1 if side is Side.BUY else 1
    own = (entry for entry in entries if entry.order.side is side)
    return sorted(own, key=lambda entry: (entry.order.limit is not None, sign * (entry.order.limit or 0)))


def _is_shaped(sides: dict[Side, list[Entry]]) -> bool:
    """Each side has one figure a limit, which never falls and leaves out no limit further on."""
    limits = {entry.order.limit for own in sides.values() for entry in own if entry.order.limit}
    for side, own in sides.items():
        named = [entry.order.limit for entry in own if entry.order.limit]
        on = sorted(limits, reverse=side is Side.BUY)[-len(named) :]
        if len(named) < 2 or named != on or any(a.order.qty > b.order.qty for a, b in pairwise(own)):
            return False
    return True


def _is_in_doubt(entries: list[Entry]) -> bool:
    return not any("total" in entry.beside for entry in entries)


def _decide(entries: list[Entry], sides: dict[Side, list[Entry]], sheet: RawTable) -> bool | None:
    if not _is_in_doubt(entries):
        return None
    turnovers = {
        e.order.limit: e.beside["turnover"] for e in entries if "turnover" in e.beside and e.order.limit
    }
    fits = [is_summed for is_summed in (True, False) if _gives(turnovers, sides, is_summed)]
    if len(fits) == 1:
        return fits[0]
    titles = [note for note in sheet.notes if says_totals(note.text[:500])]
    if any(
        note.is_short
        and sum(map(bool, note.cells)) == 1
        and not {"Sie", "?"} & {*note.text.split(), note.text[-1]}
        for note in titles
    ):
        return True
    is_hinted = titles or any(entry.total == MAYBE for entry in entries)
    # Running totals have the unlimited orders in them, and no row for them.
    is_ladder, is_limited = sheet.blocks[0].layout.is_ladder, all(entry.order.limit for entry in entries)
    is_long = len({entry.order.limit for entry in entries}) >= FEWEST_ROWS
    is_curve = any(says_curve(column.text) for column in sheet.blocks[0].layout.columns)
    if is_hinted or (is_limited and (is_curve or (is_ladder and is_long))):
        place = Place(entries[0].place.file, sheet.blocks[0].layout.line)
        sheet.hints.doubt(Fault("totals-or-orders").at(place))
    return False


def _gives(turnovers: dict[Price, int], sides: dict[Side, list[Entry]], is_summed: bool) -> bool:
    """Whether the table's own turnovers come out under this reading."""
    reached = []
    for own in sides.values():
        amounts = [entry.order.qty for entry in own]
        totals = amounts if is_summed else accumulate(amounts)
        reached.append(dict(zip((entry.order.limit for entry in own), totals, strict=True)))
    return bool(turnovers) and all(
        min(side.get(limit, side.get(None, 0)) for side in reached) == turnover
        for limit, turnover in turnovers.items()
    )


def _take_differences(own: list[Entry]) -> None:
    before = 0
    for entry in own:
        total = entry.order.qty
        if total < before:
            raise Fault("totals-fall", qty=total, before=before).at(entry.place)
        entry.order, before = replace(entry.order, qty=total - before), total


def _check_nothing_hidden(own: list[Entry]) -> None:
    """Totals that are all too high by the same amount hold unlimited orders that have no row."""
    sums = accumulate(entry.order.qty for entry in own)
    more = {e.beside["total"] - so_far for e, so_far in zip(own, sums, strict=True) if "total" in e.beside}
    if len(more) == 1 and min(more) > 0 and len(own) > 1:
        raise Fault("totals-hold-more", qty=min(more)).at(own[0].place)
