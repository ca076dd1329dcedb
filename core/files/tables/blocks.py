"""Runs of orders under one heading, and the tables that they make up."""

from collections import Counter

from msgspec import Struct
from msgspec.structs import replace

from ...market.terms import Side
from ..faults import Fault, Place
from .body import Record, Skipped, amount_of
from .cells import DITTO, named_side, says_unlimited, whole_or_zero
from .layout import Layout, missing
from .notes import Note


class Block(Struct):
    layout: Layout
    above: list[Note]
    """Since the block before."""
    is_close: bool
    """Nothing but a header parts it from the block before."""
    records: list[Record] = []
    skipped: list[Skipped] = []
    faults: list[Fault] = []
    asides: list[Note] = []
    has_side_once: bool = False

    @property
    def sides(self) -> set[Side]:
        named = {record.cells.get("side", "") for record in self.records if not record.side}
        found = {record.side for record in self.records} | {named_side(cell) for cell in named}
        return {side for side in found if side} | ({Side.BUY} if named & {"B", "b"} else set())

    @property
    def _has_own_heading(self) -> bool:
        return any(note.side and note.line > self.layout.line for note in self.above)

    def apart(self) -> list["Block"]:
        """Lists side by side that each have buys and sells may be two exercises."""
        strips = self.layout.strips
        if len(strips) == 1 or "side" not in strips[0].columns:
            return [self]
        parts = [
            replace(self, is_close=False, records=[r for r in self.records if r.strip is s]) for s in strips
        ]
        return parts if all(len(part.sides) > 1 for part in parts) else [self]

    def finish(self, file: str) -> None:
        heading = next((note.side for note in reversed(self.above) if note.side), None)
        self._drop_bare_totals(file)
        for strip in self.layout.strips:
            records = [record for record in self.records if record.strip is strip]
            if "side" in strip.columns:
                self._carry_side(records, heading)
            elif not strip.side or (len(self.layout.strips) == 1 and self._has_own_heading):
                if not heading:
                    raise missing("side", self.layout.columns).at(Place(file, self.layout.line))
                for record in records:
                    record.side = heading

    def _carry_side(self, records: list[Record], heading: Side | None) -> None:
        """A blank means the side above only where no side is named twice: else one was forgotten."""
        named = Counter(
            cell for record in records if (cell := record.cells.get("side")) and cell not in DITTO
        )
        is_named_once = max(named.values(), default=1) == 1
        above = str(heading) if heading and not named else ""
        for record in records:
            cell = record.cells.get("side", "")
            if above and (cell in DITTO or (not cell and is_named_once)):
                record.cells["side"], self.has_side_once = above, True
            else:
                above = cell

    def _drop_bare_totals(self, file: str) -> None:
        """A row of sums without a label, at the end of all orders or of one side's."""
        bare = [
            record for record in self.records if not record.cells["limit"] and not record.cells.get("side")
        ]
        if not bare:
            return
        sums = self._sums()
        spells_unlimited = any(says_unlimited(record.cells["limit"]) for record in self.records)
        in_line, last = Counter(record.line for record in bare), self.records[-1].line
        summed = Counter(record.line for record in bare if id(record) in sums)
        dropped = set()
        for record in bare:
            line, is_sum = record.line, id(record) in sums
            is_list = "side" in record.cells
            is_sure = in_line[line] > 1 or (not self.layout.is_ladder and (spells_unlimited or is_list))
            if summed[line] == in_line[line] and is_sure:
                dropped.add(id(record))
                self.skipped.append(Skipped(line))
            elif is_sum or (
                self.layout.is_ladder and in_line[line] > 1 and self.records[0].line < line == last
            ):
                dropped.add(id(record))
                if all(fault.place != Place(file, line) for fault in self.faults[-1:]):
                    self.faults.append(Fault("total-or-unlimited").at(Place(file, line)))
        self.records = [record for record in self.records if id(record) not in dropped]

    def _sums(self) -> set[int]:
        """The records without a limit whose quantity is that of all above, or of all since a side began."""
        found = set()
        for strip in self.layout.strips:
            records = [record for record in self.records if record.strip is strip]
            whole = run = count = 0
            side = ""
            for record, after in zip(records, [*records[1:], None], strict=False):
                qty, named = whole_or_zero(amount_of(record.cells)), record.cells.get("side", "")
                is_at_end = after is None or after.cells.get("side", "") not in ("", side)
                if not (named or record.cells["limit"]) and is_at_end and count > 1 and qty in (whole, run):
                    found.add(id(record))
                    continue
                if named and named != side:
                    side, run = named, 0
                whole, run, count = whole + qty, run + qty, count + 1
        return found


class Table(Struct):
    blocks: list[Block]
    notes: list[Note]

    def goes_on_with(self, block: Block) -> bool:
        """Buys and then sells are one table, and so are the pages of a long list."""
        if any(note.exercise for note in block.above):
            return False
        last = self.blocks[-1]
        is_same = [c.text for c in last.layout.columns] == [c.text for c in block.layout.columns]
        if is_same and block.layout.is_ladder:
            limits = {record.cells["limit"] for earlier in self.blocks for record in earlier.records}
            is_new = all(record.cells["limit"] not in limits for record in block.records)
            return is_new and block.is_close
        is_timed = block.layout.has("time") or block.layout.has("date")
        if is_same and (block.is_close or is_timed):
            return True
        return len(block.sides) < 2 and len({side for earlier in self.blocks for side in earlier.sides}) < 2


def tables_of(blocks: list[Block], below: list[Note]) -> list[Table]:
    tables: list[Table] = []
    for block in blocks:
        if tables and tables[-1].goes_on_with(block):
            tables[-1].blocks.append(block)
            tables[-1].notes += block.above
            continue
        cut = _end_of_notes(tables[-1], block) if tables else 0
        if tables:
            tables[-1].notes += block.above[:cut]
        tables.append(Table([block], block.above[cut:]))
    ends = (number for number, note in enumerate(below) if note.exercise or note.begins_solution)
    tables[-1].notes += below[: next(ends, None)]
    return tables


def _end_of_notes(before: Table, block: Block) -> int:
    """How many of the notes between two tables belong to the first: up to a title, or else a blank line."""
    for number, note in enumerate(block.above):
        if note.exercise or note.begins_solution:
            return number
    lines = [max((record.line for record in before.blocks[-1].records), default=0)]
    lines += [*(note.line for note in block.above), block.layout.line]
    return next((number for number in range(len(lines) - 1) if lines[number + 1] > lines[number] + 1), 0)


def exercises_of(tables: list[Table]) -> list[Table]:
    """Without the workings: a ladder under Lösung, and the executions that follow a ladder."""
    kept: list[Table] = []
    seen, is_solution = set(), False
    for table in tables:
        layout = table.blocks[0].layout
        for note in table.blocks[0].above:
            is_solution = note.begins_solution or (
                is_solution and (not note.exercise or note.exercise in seen)
            )
            seen.add(note.exercise)
        is_worked = is_solution and layout.is_ladder and layout.has("turnover")
        if not kept or not (is_worked or (layout.has("filled") and kept[-1].blocks[0].layout.is_ladder)):
            kept.append(table)
    return kept
