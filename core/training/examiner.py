"""Judges each of the trainee's decisions as Skontroführer or quoter. The exchange has done the checking."""

from collections import Counter

from msgspec import Struct
from msgspec.structs import replace

from ..day import CATEGORIES
from ..market import commands as cmd
from ..market import events as ev
from ..market.moment import MINUTE, Moment
from ..market.reasons import Reason
from .agenda import Duty

SLOW_SECONDS = 45
"""Of real time, while the clock waits."""
LATE = MINUTE
"""Of simulated time, where it does not."""

MISTAKES = {
    "price": (
        *(
            Reason.NOT_MOST_TURNOVER,
            Reason.DOES_NOT_CLEAR,
            Reason.ESTIMATE_AGAINST_BOOK,
            Reason.IW_TOO_FAR,
            Reason.OFF_PREFERRED_PRICE,
        ),
        *(
            Reason.PARTIAL_KT,
            Reason.NO_TURNOVER,
            Reason.WRONG_NOTATION,
            Reason.BELOW_LEAST_TURNOVER,
            Reason.OFF_TICK,
        ),
    ),
    "suffix": (Reason.WRONG_SUFFIX, Reason.RATIONING_UNANNOUNCED, Reason.RATIONING_NEEDLESS),
    "announcement": (
        *(
            Reason.ANNOUNCEMENT_NEEDED,
            Reason.ANNOUNCEMENT_NEEDLESS,
            Reason.WRONG_SIGN,
            Reason.TAXE_AGAINST_SIGN,
            Reason.ANNOUNCEMENT_RUNNING,
        ),
        *(Reason.BEYOND_DAY_LIMIT, Reason.COUNTER_SWING),
    ),
    "spanne": (
        Reason.WIDE_SPANNE,
        Reason.BID_ABOVE_ASK,
        Reason.SPONSOR_SPREAD,
        Reason.WIDER_THAN_INDICATED,
        Reason.LESS_THAN_INDICATED,
    ),
    "own": (
        Reason.OWN_NOT_ALLOWED,
        Reason.OWN_STRENGTHENS_TREND,
        Reason.SECURITY_FRAME,
        Reason.UNKNOWN_AUFGABE,
        Reason.AUFGABE_OFF_MARKET,
    ),
}
CATEGORY_OF = {reason: category for category, reasons in MISTAKES.items() for reason in reasons}
"""Any other refusal is a mistake of procedure."""

TESTS: dict[type[cmd.Command], tuple[str, ...]] = {
    cmd.Fix: ("price", "suffix"),
    cmd.Ration: ("suffix",),
    cmd.Announce: ("announcement",),
    cmd.Spanne: ("spanne",),
    cmd.Indicate: ("spanne",),
    cmd.Quote: ("spanne",),
    cmd.IssuerQuote: ("spanne",),
    cmd.Enter: ("own",),
    cmd.NameBank: ("own",),
}
"""What a command puts to the test, besides procedure and time."""


class Decision(Struct, frozen=True):
    at: Moment
    symbol: str
    command: cmd.Command | None
    """None for something left undone."""
    right: cmd.Command | None
    passed: tuple[str, ...] = ()
    failed: tuple[str, ...] = ()
    ruling: ev.Ruling | None = None
    caused: tuple[ev.Event, ...] = ()


class Examiner:
    def __init__(self) -> None:
        self.decisions: list[Decision] = []
        self.passed: Counter[str] = Counter()
        self.failed: Counter[str] = Counter()
        self._overdue: dict[str, cmd.Command] = {}
        self._aufgaben: dict[str, str] = {}

    def share(self, category: str) -> int | None:
        """In per cent, rounded down. None where nothing was tested."""
        tests = self.passed[category] + self.failed[category]
        return 100 * self.passed[category] // tests if tests else None

    @property
    def score(self) -> int | None:
        shares = {name: share for name in CATEGORIES if (share := self.share(name)) is not None}
        weight = sum(CATEGORIES[name] for name in shares)
        return sum(CATEGORIES[name] * share for name, share in shares.items()) // weight if weight else None

    @property
    def weakest(self) -> str | None:
        return min(
            (name for name in CATEGORIES if self.failed[name]),
            key=lambda name: self.share(name) or 0,
            default=None,
        )

    def judge(self, command: cmd.Command, duty: Duty | None, seconds: float, events: list[ev.Event]) -> None:
        """`seconds` is the real time that the trainee took, and `events` what the command brought about."""
        right = duty.command if duty else None
        symbol = command.symbol or next((event.symbol for event in events), "")
        if events and isinstance(refusal := events[0], ev.Rejected):
            failed = (CATEGORY_OF.get(refusal.reason, "procedure"),)
            if not self._repeats_last_mistake(command):
                self._note(Decision(command.at, symbol, command, right, (), failed, refusal))
            return
        remark = next((e for e in events if isinstance(e, ev.Remark) and e.reason in CATEGORY_OF), None)
        wrong = [CATEGORY_OF[remark.reason]] if remark else []
        tested = list(TESTS.get(type(command), ()))
        if isinstance(command, cmd.Step | cmd.IssuerAnswer):
            missed = self._overdue.pop(symbol, None)
            tested += ["procedure", "time"]
            wrong += ["time"] if seconds > SLOW_SECONDS or (missed and command.at > missed.at + LATE) else []
        passed = tuple(name for name in tested if name not in wrong)
        self._note(Decision(command.at, symbol, command, right, passed, tuple(wrong), remark, tuple(events)))

    def fell_due(self, step: cmd.Command) -> None:
        """The clock has gone past a step of the trainee's."""
        self._overdue.setdefault(step.symbol, step)

    def excuse(self) -> None:
        """The trainee has left the seat."""
        self._overdue.clear()
        self._aufgaben.clear()

    def hear(self, event: ev.Event) -> None:
        """Only for the instruments that the trainee keeps."""
        if isinstance(event, ev.AufgabeOpened):
            self._aufgaben[event.id] = event.symbol
        elif isinstance(event, ev.AufgabeClosed):
            self._aufgaben.pop(event.id, None)
        elif isinstance(event, ev.Notice) and event.reason is not Reason.FREEZE_TIMED_OUT:
            self._overdue.pop(event.symbol, None)  # A halt is no fault of the trainee's.
        elif isinstance(event, ev.DayEnded):
            for symbol, step in self._overdue.items():
                self._note(Decision(step.at, symbol, None, step, failed=("time",)))
            for name, symbol in self._aufgaben.items():
                self._note(
                    Decision(event.at, symbol, None, cmd.NameBank(event.at, "", name, "…"), failed=("own",))
                )
            self.excuse()

    def _repeats_last_mistake(self, command: cmd.Command) -> bool:
        last = self.decisions[-1] if self.decisions else None
        return bool(
            last and last.command and not last.caused and replace(last.command, at=command.at) == command
        )

    def _note(self, decision: Decision) -> None:
        self.decisions.append(decision)
        self.passed.update(decision.passed)
        self.failed.update(decision.failed)
