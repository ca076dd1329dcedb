"""What the panels of the floor screen draw from. They only read it."""

from msgspec.structs import replace

from skontro.core.connection.protocol import ScreenConnection
from skontro.core.explanation import Laddered
from skontro.core.market.events import Announced, Event, Priced
from skontro.core.market.price import Price
from skontro.core.market.terms import Seat
from skontro.core.market.views import InstrumentView, OrderView
from skontro.core.views import Focus

from ..reports.board import Board
from ..text.words import plain
from .boards import Boards
from .channels import Channel, Channels
from .clients import is_waiting

MOST_WITHIN_EARSHOT = 8
"""On a floor of more shares one hears only one's own, and the one at which one stands."""


class Display:
    """The latest view, and all that has been heard up to it."""

    def __init__(self, connection: ScreenConnection) -> None:
        self._connection = connection
        self.day = day = connection.day
        self.customs = day.rules.customs
        self.names = {instrument.symbol: plain(instrument.name) for instrument in day.instruments}
        self.symbol_width = max(map(len, self.names))
        self.focus = Focus(next(iter(self.names)))
        self.view = connection.view(self.focus)
        self.channels = Channels([], False, False)
        self.board = Board(day.instruments)
        self.is_large = len(self.names) > MOST_WITHIN_EARSHOT
        self._highlights: dict[str, Priced | Announced | None] = {}
        self.parts: frozenset[str] | None = None
        """In a lesson, the panels and columns that have been explained so far."""
        self.is_flashing = False
        """Whether the latest line of the tape is still new."""
        self._boards = Boards(day.instruments, ())
        self.select(next(iter(self.view.kept), self.selected))
        self.update()

    @property
    def selected(self) -> str:
        return self.focus.symbol

    @property
    def instrument(self) -> InstrumentView:
        return self.view.instruments[self.selected]

    @property
    def own(self) -> tuple[str, ...]:
        """The instruments whose books the person keeps."""
        return self.view.kept if self.view.seat is Seat.SKONTROFUEHRER else ()

    @property
    def marked(self) -> tuple[str, ...]:
        """The person's instruments, where there are others too."""
        return self.view.kept if len(self.view.kept) < len(self.names) else ()

    @property
    def symbols(self) -> list[str]:
        """In the order of the Kurstafel."""
        return list(dict.fromkeys((*self.marked, *self.names)))

    @property
    def highlight(self) -> Priced | Announced | None:
        return self._highlights.get(self.selected)

    @property
    def talk(self) -> Channel:
        if not self.is_large:
            return self._all_talk
        clients = self.view.trading.clients if self.view.trading else ()
        near = "", self.selected, *self.own, *self.marked
        return self._all_talk.about(frozenset((*near, *(c.order.symbol for c in clients if is_waiting(c)))))

    @property
    def talk_of_selected(self) -> Channel:
        return self._all_talk.about(frozenset((self.selected,)))

    @property
    def _all_talk(self) -> Channel:
        return self.channels.open_talk if self.focus.hides_book else self.channels.talk

    @property
    def explainable(self) -> Channel:
        return self.channels.open_explainable if self.focus.hides_book else self.channels.explainable

    @property
    def events(self) -> list[Event]:
        return [heard.event for heard in self.channels.heard[: self.view.heard]]

    @property
    def anchor(self) -> Price | None:
        """The price around which the Skontro is shown."""
        indication = self.view.book.indication
        return (indication.price if indication else None) or self.instrument.last

    def has(self, part: str) -> bool:
        return self.parts is None or part in self.parts

    def calculation(self) -> Laddered | None:
        """Behind the price that the book gives, where that is shown."""
        return self._connection.window.calculation(self.focus) if self.view.shows_answer else None

    def orders(self) -> list[OrderView]:
        return self._connection.window.orders(self.focus)

    def paid_prices(self, symbol: str) -> list[Priced]:
        events = (heard.event for heard in self.channels.tape[:])
        return [e for e in events if isinstance(e, Priced) and e.symbol == symbol and e.volume]

    def select(self, symbol: str) -> None:
        if symbol != self.selected:
            self.look(symbol=symbol, picked=None)

    def look(self, **focus: object) -> None:
        self.focus = replace(self.focus, **focus)
        self.view = self._connection.view(self.focus)

    def update(self, **focus: object) -> None:
        self.look(**focus)
        self.sort_what_is_heard()

    def sort_what_is_heard(self) -> None:
        if (heard := self._connection.window.heard) is not self.channels.heard:
            tells_mistakes = not (self.view.is_live or self.view.is_looking_back)
            self.channels = Channels(heard, tells_mistakes, has_crowd=self.day.crowd is not None)
            self._boards = Boards(self.day.instruments, self.channels.board.whole)
        self.channels.show(self.view.heard)
        standing = self._boards.at(len(self.channels.board))
        self.board, self._highlights = standing.board, standing.highlights
