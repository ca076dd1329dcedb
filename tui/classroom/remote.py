"""A student's connection, with the room at the other end of a network."""

from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from typing import NoReturn, cast

from msgspec.structs import replace

from skontro.core.explanation import Laddered
from skontro.core.files.faults import Fault
from skontro.core.files.language import Language
from skontro.core.files.progress import Progress
from skontro.core.market.events import Logged
from skontro.core.market.moment import Moment
from skontro.core.market.terms import Level, Seat
from skontro.core.market.views import BookView, OrderView
from skontro.core.training.coach import Hint
from skontro.core.training.result import Result
from skontro.core.views import Answer, Explained, Focus, Heard, View

from .hosted import LONGEST_LINE, PRESENT, VOTE
from .join_faults import HostsFault
from .mirror import Mirror
from .terminal_wire import Block, Papers, Refusal, Wish


class InstructorsClock:
    """It shows in the view, and nothing here moves it."""

    is_paused = waits = False

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise Fault("instructors-clock")

    def change_speed(self, steps: int) -> NoReturn:
        raise Fault("instructors-clock")

    def set_speed(self, speed: float | None) -> NoReturn:
        raise Fault("instructors-clock")


class RemoteWindow:
    """It shows what belongs to the view that was taken last, and so to that view's focus."""

    students = ()

    def __init__(self, mirror: Mirror) -> None:
        self._mirror = mirror
        self._papers = Papers()

    @property
    def heard(self) -> list[Heard]:
        return self._mirror.heard

    def view(self, focus: Focus) -> View:
        self._mirror.look(focus, self._mirror.lang)
        sight = self._mirror.sight
        if replace(sight.focus, picked=focus.picked) == focus:
            self._papers = sight.papers
            return sight.view
        self._papers = Papers()  # Until the host answers, no book is better than another share's.
        return replace(sight.view, book=BookView(is_seen=False), sees_book=False, shows_answer=False)

    def see_as(self, name: str | None) -> NoReturn:
        raise Fault("not-your-seat")

    def orders(self, focus: Focus) -> list[OrderView]:
        return list(self._papers.orders)

    def calculation(self, focus: Focus) -> Laddered | None:
        if isinstance(found := self._papers.calculation, Refusal):
            raise HostsFault(found)
        return found

    def limit_log(self, focus: Focus) -> list[Logged]:
        return cast(list[Logged], self._mirror.ask(Wish.LIMIT_LOG))

    def has_price_in_hand(self, focus: Focus) -> bool:
        return bool(self._mirror.ask(Wish.PRICE_IN_HAND))

    def latest_calculation(self, focus: Focus) -> Laddered | None:
        return cast(Laddered | None, self._mirror.ask(Wish.LATEST_CALCULATION))

    def explain(self, heard: Heard, focus: Focus) -> Explained:
        """Without the host, an event explains itself as it does to somebody who has no book."""
        for place, each in enumerate(self.heard):
            if each.position == heard.position and heard.event in (each.event, each.aloud):
                with suppress(Fault):
                    return cast(Explained, self._mirror.ask(Wish.EXPLANATION, place=place))
        return Explained()

    def result(self) -> Result:
        return cast(Result, self._mirror.ask(Wish.RESULT))

    def automatic_result(self) -> None:
        """The automatic seat cannot play the day again with the class in it."""


class Remote:
    has_begun = True
    recording = None

    def __init__(self, mirror: Mirror) -> None:
        self.mirror = mirror
        self.day = mirror.day
        self.clock = InstructorsClock()
        self.window = RemoteWindow(mirror)
        last_prices = {instrument.symbol: instrument.last for instrument in self.day.instruments}
        self.language = Language(last_prices, last_prices)

    def view(self, focus: Focus) -> View:
        return self.window.view(focus)

    def tick(self, seconds: float) -> Answer | None:
        """The answer is to a `fix` that has waited, or to a line that the host was slow to answer."""
        self.mirror.take_in()
        outcome = self.mirror.outcomes.popleft() if self.mirror.outcomes else None
        if isinstance(outcome, Fault):
            raise outcome
        return outcome

    def send(self, line: str, symbol: str | None = None, seconds: float = 0) -> Answer:
        command = self.language.parse(_short(line), self.mirror.sight.view.now, symbol)
        return self.mirror.say(line, symbol, command) or Answer(command)

    def vote(self, text: str) -> None:
        self.mirror.say(_short(f"{VOTE[0]} {text}"), None, None)

    def why(self) -> list[Block]:
        return cast(list[Block], self.mirror.ask(Wish.WHY))

    def be_present(self) -> None:
        self.mirror.say(PRESENT[0], None, None)

    def hint(self) -> Hint | None:
        return cast(Hint | None, self.mirror.ask(Wish.HINT))

    def reveal(self, symbol: str) -> None:
        self.mirror.ask(Wish.REVEAL, symbol)

    def skip(self) -> NoReturn:
        raise Fault("instructors-clock")

    def seek(self, position: int | None) -> NoReturn:
        raise Fault("instructors-clock")

    def go_to(self, moment: Moment) -> NoReturn:
        raise Fault("instructors-clock")

    def seats(self) -> list[Seat]:
        return [self.mirror.sight.view.seat]

    def take_seat(self, seat: Seat, symbols: Collection[str] = ()) -> NoReturn:
        raise Fault("not-your-seat")

    def set_level(self, level: Level) -> NoReturn:
        raise Fault("not-your-seat")

    def note_result(self, progress: Progress) -> None:
        """A class is no lesson of the course."""

    def record(self, trainee: str, path: Path | None = None) -> None:
        """The host does."""

    def close(self) -> None:
        self.mirror.close()


def _short(line: str) -> str:
    if len(line) > LONGEST_LINE:
        raise Fault("long-line", most=LONGEST_LINE)
    return line
