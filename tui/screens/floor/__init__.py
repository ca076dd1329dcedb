"""The floor screen. Each module beside this one adds one group of its actions."""

from collections.abc import Sequence

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.widgets import Static

from skontro.core.journal import Origin
from skontro.core.market.terms import Seat
from skontro.core.training.coach import Level

from ...actions import ACTIONS, LEAP_ACTIONS, STEP_ACTIONS, with_keys
from ...bindings import bindings
from ...widgets.depth import DepthPanel
from ...widgets.key_bar import KeyBar
from ...widgets.kurstafel import Kurstafel
from ...widgets.masthead import Masthead
from ...widgets.own_book import OwnBookPanel
from ...widgets.projector import Projector
from ...widgets.prompt import Hint
from ...widgets.rolls import Talk, Tape
from ...widgets.skontro import SkontroPanel
from ...widgets.spotlight import Spotlight
from ...widgets.step_bar import StepBar
from ...widgets.timeline import Timeline
from ...widgets.trader import TraderPanel
from .coaching import Coaching
from .instructing import Instructing
from .looking import Looking
from .replaying import Replaying
from .sheets import Sheets

WATCHING_KEYS = (
    *with_keys("pause"),
    *(("left", "back"), ("right", "forward")),
    *with_keys("why", "desk", "seat", "help", "projector", "commands"),
)


class FloorScreen(Coaching, Instructing, Looking, Replaying, Sheets):
    BINDINGS = bindings(((action.key, action.name) for action in ACTIONS), "try('{}')", priority=True)
    AUTO_FOCUS = "Prompt"

    def compose(self) -> ComposeResult:
        desk = self.desk
        yield Masthead(desk)
        with Horizontal(id="hall"):
            with Vertical(id="left"):
                yield from (Spotlight(desk), Kurstafel(desk), Talk(desk))
            with Vertical(id="right"):
                yield from (SkontroPanel(desk), DepthPanel(desk), TraderPanel(desk))
                yield from (OwnBookPanel(desk), Tape(desk))
        yield Projector(desk)
        yield Timeline(desk)
        yield StepBar(desk)
        yield Horizontal(Static(" › ", id="chevron"), self.prompt, id="line")
        yield Hint(desk)
        yield KeyBar(self._keys)

    def on_mount(self) -> None:
        self.query_one(Kurstafel).styles.height = len(self.desk.names) + 2
        self.show([])
        if self.desk.warning:
            self.skontro.warn(self.desk.warning)
        has_begun = any(entry.origin is Origin.PERSON for entry in self.desk.take.entries)
        if self.desk.day.briefing and self.desk.seat is not Seat.SPECTATOR and not has_begun:
            self.action_briefing()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """While a line is being typed, the prompt keeps its own uses of these keys."""
        return not (self.prompt.value and parameters[:1] in [(leap.name,) for leap in LEAP_ACTIONS])

    def palette_actions(self) -> list[str]:
        return [
            a.name for a in ACTIONS if a.name not in ("commands", "theme", "show", "seat", "level", "goto")
        ]

    def palette_choices(self) -> list[tuple[str, str, str]]:
        seats = [("seat", str(seat), f"screen.seat.{seat}") for seat in Seat]
        return [
            *seats,
            *(("level", str(level), f"screen.level.{level}") for level in Level),
            *super().palette_choices(),
        ]

    def _keys(self) -> Sequence[tuple[str | None, str]]:
        if self.desk.seat is Seat.SPECTATOR:
            return WATCHING_KEYS
        keeps_book = self.desk.seat is Seat.SKONTROFUEHRER and not self.desk.day.rules.electronic
        left_out = set() if keeps_book else {action.name for action in STEP_ACTIONS}
        if not keeps_book or self.desk.level is not Level.PRACTICE:
            left_out.add("hint")
        keys = [(a.key, a.name) for a in ACTIONS if a.key and a.in_key_bar and a.name not in left_out]
        return sorted(keys, key=lambda key: (len(key[0]), key) if key[1] != "hint" else (2, ("f6", "~")))
