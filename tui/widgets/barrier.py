"""The barrier: who stands at the selected share, and what the room knows. Nobody's character shows."""

from rich.cells import cell_len

from skontro.core.market.events import NewsTold
from skontro.core.market.moment import MINUTE, date_of
from skontro.core.market.price import percent
from skontro.core.views import Heard

from ..control.speakers import at_the_barrier, utterance
from ..reports.tape import trend
from ..text.narration import Utterance, narrate
from .day_panel import DayPanel
from .panel import Row, clipped, fit, row_width, wrap

PATIENCE = 2 * MINUTE
"""After this the floor begins to press."""
ROOM_FOR_AGE = 50


class Barrier(DayPanel):
    _said: dict[tuple[Heard, str], Utterance] = {}  # noqa: RUF012
    """Those of the last frame, by language. It is replaced, and never changed."""

    def titles(self) -> tuple[str, str]:
        return self.words(f"screen.{self.shown.customs.form}.barrier", symbol=self.shown.selected), ""

    def rows(self, width: int, height: int) -> list[Row]:
        present = at_the_barrier(self.shown)
        rows = [*self._parallel(width), *self._overdue(width)]
        rows += self._headline(width, 2 if height - len(rows) - len(present) > 1 else 1)
        rows += [[]] * (bool(rows) and height - len(rows) > len(present) + 1)
        return [*rows, *self._traders(present, width, height - len(rows))]

    def _parallel(self, width: int) -> list[Row]:
        words, last = self.words, self.shown.instrument.last
        if (price := self.shown.view.parallel.get(self.shown.selected)) is None:
            return []
        row = [(f" {words('screen.barrier.parallel')} ", "muted"), (words.price(price), "accent bold")]
        if last and price != last:
            arrow, style = trend(price - last)
            row += [(f" {arrow}", style), (f" {words.change(percent(price - last, last))}", style)]
            row.append((f" {words('screen.barrier.from-last')}", "muted"))
        return [clipped(row, width)]

    def _overdue(self, width: int) -> list[Row]:
        view = self.shown.view
        row = [(f" {self.words('screen.barrier.overdue')}", "warning")]
        for symbol, since in sorted(view.overdue.items(), key=lambda entry: entry[1]):
            mark, style = ("!", "error bold") if view.now - since >= PATIENCE else ("", "warning bold")
            row.append((f" {symbol} {self.words.countdown(view.now - since)}{mark}", style))
        return [clipped(row, width)] if view.overdue else []

    def _headline(self, width: int, lines: int) -> list[Row]:
        shown = self.shown
        news = shown.channels.news[-1].event if shown.channels.news else None
        if not isinstance(news, NewsTold) or date_of(news.at) != date_of(shown.view.now):
            return []
        at = f" {self.words.time(news.at)[:5]} " if width > ROOM_FOR_AGE else " "
        first, *rest = wrap(text := narrate(news, self.words, shown.names).text, width - len(at))
        texts = [first, " ".join(rest)] if rest and lines > 1 else [text]
        return [
            [(at if place == 0 else " " * len(at), "muted"), (fit(line, width - len(at)), "text bold")]
            for place, line in enumerate(texts)
        ]

    def _traders(self, present: list[Heard], width: int, room: int) -> list[Row]:
        """The newest cry comes first. Those who get no line are named in the last one."""
        words, shown = self.words, self.shown
        if not present and shown.parts is not None:
            return []  # A lesson's orders come from nobody.
        if not present:
            is_anonymous = shown.customs.is_anonymous and not shown.view.sees_book
            key = "screen.anonymous" if is_anonymous else f"screen.{shown.customs.form}.nobody"
            return [[(f" {line}", "muted")] for line in wrap(words(key), width - 2)]
        keys = [(heard, words.language) for heard in present]
        self._said = {key: self._said.get(key) or utterance(key[0], shown, words) for key in keys}
        names = [said.name or "" for said in self._said.values()]
        name_width = min(max(map(cell_len, names)), width // 3)
        entries: list[list[Row]] = []
        for heard, name, said in zip(present, names, self._said.values(), strict=True):
            age = f"{words.countdown(shown.view.now - heard.event.at):>5} " if width > ROOM_FOR_AGE else ""
            head = [(f" {fit(name, name_width) if age else name} ", "bold"), (age, "muted")]
            indent = row_width(head) if age else 3
            first, *rest = wrap(said.text, width - indent, taken=row_width(head) - indent)
            entries.append([[*head, (first, said.tone)], *([(" " * indent + x, said.tone)] for x in rest)])
        rows: list[Row] = []
        for place, entry in enumerate(entries):
            if len(rows) + len(entry) + (0 < place < len(entries) - 1) > room:
                return [*rows, [(fit(f" {'+ ' * bool(rows)}{', '.join(names[place:])}", width), "muted")]]
            rows += entry
        return rows
