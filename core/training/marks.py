"""Judges each of the trainee's decisions as Skontroführer or quoter. The exchange has done the checking."""

from collections import defaultdict
from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from ..journal import Entry, Mark
from ..market import commands as cmd
from ..market import events as ev
from ..market.moment import MINUTE, Moment
from ..market.reasons import Reason
from ..players.jobs import Duty
from .judgement import CATEGORY_OF as VERDICT_COSTS
from .judgement import PRAISE, Judgement, Verdict
from .score import Tally

SLOW_SECONDS = 45
"""Of real time, while the clock waits."""
LATE = MINUTE
"""Of simulated time, where it does not."""

MISTAKES = {
    "price": (
        *(
            Reason.NOT_MOST_TURNOVER,
            Reason.DOES_NOT_CLEAR,
            Reason.NOT_SMALLEST_SURPLUS,  # Only in recordings from when it was refused.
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
    failed: tuple[str, ...] = ()
    ruling: ev.Ruling | None = None
    caused: tuple[ev.Event, ...] = ()
    verdicts: tuple[str, ...] = ()
    figures: dict[str, int] = {}
    is_open: bool = False
    """The right step is withheld, as the trainee has yet to find it."""
    is_aided: bool = False
    is_second: bool = False
    """It follows a wrong answer to the same question, or plays again what the person has seen."""

    @property
    def made_a_price(self) -> bool:
        return any(isinstance(event, ev.Priced) for event in self.caused)


class Marks(Tally):
    def __init__(self, who: str) -> None:
        super().__init__()
        self._who = who
        self.decisions: list[Decision] = []
        self.aids = 0
        self._missed: defaultdict[str, set[str]] = defaultdict(set)
        """By symbol, the categories in which a first answer was refused."""
        self._overdue: dict[str, cmd.Command] = {}
        self._aufgaben: dict[str, str] = {}
        self._earned: defaultdict[str, set[type[cmd.Command]]] = defaultdict(set)
        """By symbol, the kinds of step that have earned marks since its last price."""

    @property
    def overdue(self) -> dict[str, Moment]:
        return {symbol: step.at for symbol, step in self._overdue.items()}

    def judge(
        self, command: cmd.Command, duty: Duty | None, seconds: float, events: Sequence[ev.Event]
    ) -> list[Mark]:
        """`seconds` is the real time that the trainee took, and `events` what the command brought about."""
        symbol = command.symbol or next((event.symbol for event in events), "")
        mark = Mark(self._who, command.at, symbol, duty.command if duty else None)
        fault = _fault_among(events)
        if isinstance(fault, ev.Rejected):
            failed = (CATEGORY_OF.get(fault.reason, "procedure"),)
            return [] if self._repeats_last_mistake(command) else [replace(mark, failed=failed)]

        wrong = [CATEGORY_OF[fault.reason]] if fault else []
        tested = list(TESTS.get(type(command), ()))
        if isinstance(command, cmd.Step | cmd.IssuerAnswer):
            missed = self._overdue.pop(symbol, None)
            tested += ["procedure", "time"]
            wrong += ["time"] if seconds > SLOW_SECONDS or (missed and command.at > missed.at + LATE) else []
        return [
            replace(mark, passed=tuple(name for name in tested if name not in wrong), failed=tuple(wrong))
        ]

    def weigh(self, mark: Mark, entry: Entry, judgement: Judgement) -> Mark:
        """Adds the judgement of a lawful step. Repeated with nothing new to answer, a step can only lose."""
        failed = tuple(
            dict.fromkeys((*mark.failed, *(VERDICT_COSTS[verdict] for verdict in judgement.verdicts)))
        )
        earns = any(map(ends_a_round, entry.events)) or type(entry.command) not in self._earned[mark.symbol]
        passed = tuple(name for name in (*mark.passed, *judgement.tested) if earns and name not in failed)
        return replace(
            mark,
            passed=passed,
            failed=failed,
            verdicts=tuple(map(str, judgement.verdicts)),
            figures=judgement.figures,
        )

    def only_if_first(self, mark: Mark, is_aided: bool, is_replayed: bool) -> Mark:
        """Only a first answer without help earns. A question that has been failed is not counted again."""
        missed = self._missed[mark.symbol]
        right = tuple(name for name in mark.passed if name not in missed)
        is_second = is_replayed or (right != mark.passed and not missed <= {"procedure"})
        # Whoever is told that his price is wrong gets another look at its suffix too.
        void = right if is_aided or is_replayed else ("suffix",) if "price" in missed else ()
        return replace(
            mark,
            passed=tuple(name for name in right if name not in void),
            unearned=tuple(name for name in right if name in void),
            is_aided=is_aided,
            is_second=is_second,
        )

    def note(self, mark: Mark, entry: Entry) -> None:
        """Whether it has just been given, or comes from a recording."""
        if mark.left:
            self.left += mark.left
            return
        events = entry.events if mark.was_done else ()
        fault = _fault_among(events)
        caused = () if isinstance(fault, ev.Rejected) else events
        command = entry.command if mark.was_done else None
        self.decisions.append(
            Decision(
                mark.at,
                mark.symbol,
                command,
                mark.right,
                mark.failed,
                fault,
                caused,
                mark.verdicts,
                mark.figures,
                is_aided=mark.is_aided,
                is_second=mark.is_second,
            )
        )
        if isinstance(fault, ev.Rejected):
            self._missed[mark.symbol].update(mark.failed)
        elif command:
            self._missed[mark.symbol] -= {"procedure", *TESTS.get(type(command), ())}
        if command and (mark.passed or mark.unearned):
            self._earned[mark.symbol].add(type(command))
            self.done += 1
        if any(map(ends_a_round, caused)):
            self._earned[mark.symbol].clear()
        self.passed.update(mark.passed)
        self.failed.update(mark.failed)
        self.unearned.update(mark.unearned)
        self.aids += mark.is_aided

    def for_verdict(
        self, at: Moment, symbol: str, verdict: Verdict, right: cmd.Command | None = None
    ) -> Mark:
        category = (VERDICT_COSTS[verdict],)
        passed, failed = (category, ()) if verdict in PRAISE else ((), category)
        right = right or self._overdue.get(symbol)
        return Mark(
            self._who,
            at,
            symbol,
            replace(right, at=at) if right else None,
            passed,
            failed,
            False,
            (str(verdict),),
        )

    def fell_due(self, step: cmd.Command) -> None:
        """The clock has gone past a step of the trainee's."""
        self._overdue.setdefault(step.symbol, step)

    def was_taken_over(self, step: cmd.Command) -> list[Mark]:
        """The automatic seat has taken it: it was not in time, and it is one that the person has left."""
        self._overdue.pop(step.symbol, None)
        mark = Mark(self._who, step.at, step.symbol, None, was_done=False)
        return [replace(mark, right=step, failed=("time",)), replace(mark, left=1)]

    def excuse(self) -> None:
        """The trainee has left the seat."""
        self._overdue.clear()
        self._aufgaben.clear()

    def hear(self, event: ev.Event) -> list[Mark]:
        """Only for the instruments that the trainee keeps. The day's end marks what was left undone."""
        if isinstance(event, ev.Priced):
            self._missed.pop(event.symbol, None)
        if ends_a_round(event) or isinstance(event, ev.Requested | ev.QuoteWanted):
            self._earned[event.symbol].clear()  # There is something new to answer.
        elif isinstance(event, ev.AufgabeOpened):
            self._aufgaben[event.id] = event.symbol
        elif isinstance(event, ev.AufgabeClosed):
            self._aufgaben.pop(event.id, None)
        elif isinstance(event, ev.Notice) and event.reason is not Reason.FREEZE_TIMED_OUT:
            self._overdue.pop(event.symbol, None)  # A halt is no fault of the trainee's.
        elif isinstance(event, ev.DayEnded):
            undone = [(step.at, symbol, step, "time") for symbol, step in self._overdue.items()]
            undone += [
                (event.at, symbol, cmd.NameBank(event.at, "", name, "…"), "own")
                for name, symbol in self._aufgaben.items()
            ]
            self.excuse()
            return [
                Mark(self._who, at, symbol, step, (), (name,), False) for at, symbol, step, name in undone
            ]
        return []

    def was_just_marked_down(self, command: cmd.Command) -> bool:
        """The same lawful step, with no time gone by."""
        return any(last.caused and last.failed and last.command == command for last in self.decisions[-1:])

    def _repeats_last_mistake(self, command: cmd.Command) -> bool:
        last = self.decisions[-1] if self.decisions else None
        return bool(
            last and last.command and not last.caused and replace(last.command, at=command.at) == command
        )


def ends_a_round(event: ev.Event) -> bool:
    """A quoter can note a price without turnover as often as he likes, so that one does not count."""
    return isinstance(event, ev.Announced) or (
        isinstance(event, ev.Priced) and bool(event.volume or event.suffix)
    )


def _fault_among(events: Sequence[ev.Event]) -> ev.Ruling | None:
    if events and isinstance(events[0], ev.Rejected):
        return events[0]
    return next((e for e in events if isinstance(e, ev.Remark) and e.reason in CATEGORY_OF), None)
