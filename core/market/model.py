"""What the exchange and the room ask of an instrument's market, be it the floor or an electronic one."""

from typing import Any, Protocol

from .commands import Accept, Command
from .events import Logged
from .instrument import Instrument
from .moment import Moment
from .price import Price
from .record import InstrumentRecord
from .views import Access, Bearings, BookView, InstrumentView, OrderView


class MarketModel(Protocol):
    @property
    def state(self) -> Any:
        """For the automatic players, which are written for one kind of market."""

    @property
    def instrument(self) -> Instrument: ...

    @property
    def is_in_a_call(self) -> bool:
        """Whether something goes on that is worth slowing the clock for."""

    def is_idle_until(self, moment: Moment) -> bool: ...

    def apply(self, command: Command) -> None:
        """Raises Refusal before anything has changed."""

    def start_day(self) -> None: ...

    def end_day(self) -> None: ...

    def expire_orders(self) -> None: ...

    def adopt(self, record: InstrumentRecord) -> None:
        """Come to stand as the recorded events say, where today's rules would have gone another way."""

    def view(self, access: Access) -> InstrumentView: ...

    def book(self, access: Access, rows: int, also: Price | None = None) -> BookView:
        """`rows` bounds an electronic depth, and `also` is a price that gets a row in a ladder."""

    def orders(self, access: Access) -> list[OrderView]:
        """Without the book in sight, the viewer's own. The oldest first."""

    def unnamed_amount(self, command: Accept) -> int:
        """What a Von Dir or An Dich without an amount would take now."""

    def limit_log(self) -> list[Logged]: ...

    def calculation(self) -> Any:
        """How the price in hand, or the coming one, would come about. None while there is none to come."""

    def latest_calculation(self) -> Any: ...

    def working(self) -> Any:
        """The calculation from which its keeper's steps follow. None where he is free to quote."""

    def bearings(self) -> Bearings: ...
