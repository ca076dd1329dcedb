"""Where the call stands, and in a sentence what comes next."""

from collections.abc import Callable

from skontro.core.files.spelling import spell
from skontro.core.market.terms import Seat, Stage
from skontro.core.views import ClientView

from ..control.clients import just_gone, most_pressing
from ..control.display import Display
from ..control.message import Message
from ..text.coaching import feedback_text
from ..text.words import plain
from .day_panel import DayPanel
from .panel import Row, fit, row_width, spread, wrap

USUAL_LINES, MOST_LINES = 3, 6
KEYS = (
    "start_call",
    "start_taxe",
    "start_spanne",
    "start_fix",
    "start_announce",
    "skip",
    "pause",
    "why",
    "lobby",
    "kursblatt",
    "hint",
    "seat",
)


class StepBar(DayPanel):
    def __init__(self, shown: Display, message: Callable[[], Message | None]) -> None:
        super().__init__(shown)
        self._message = message
        self._least_lines = 0

    def redraw(self, force: bool = False) -> None:
        """It grows for a long explanation, which would lose its end in a narrow window."""
        super().redraw(force)
        is_tiny = not self.is_mounted or self.screen.has_class("-tiny")
        needed = 0 if is_tiny else min(len(self._rows or ()), MOST_LINES)
        if (least := needed * (needed > USUAL_LINES)) != self._least_lines:
            self.styles.min_height = self._least_lines = least

    def rows(self, width: int, height: int) -> list[Row]:
        height = min(height, USUAL_LINES)
        message = self._message()
        text, style = (message.text, message.style) if message else self._guidance()
        lines = [[(f" {line}", style)] for line in wrap(text, width - 2) if line]
        if len(lines) >= height:  # A long answer matters more than the steps.
            return lines
        first, call, feedback = self.steps(), self._call_from_elsewhere(), self._feedback(width)
        if len(feedback) > 1 or (feedback and len(lines) < height - 1):
            lines += [[]] * (height - 1 - len(feedback) - len(lines)) + feedback
        elif feedback:
            ((text, style),) = feedback[0]
            first = [(fit(text, width - row_width(call) - 1).rstrip(), style)]
        if call and row_width([*first, *call]) >= width:
            first = [(" ", "")]
        name = [(f"{self.shown.names[self.shown.selected]} ", "muted")]
        return [spread(first, call or name, width), *lines]

    def steps(self) -> Row:
        raise NotImplementedError

    def what_next(self, keys: dict[str, str]) -> tuple[str, str]:
        """At the selected instrument: a sentence, and its style."""
        raise NotImplementedError

    def _client_in_need(self, keys: dict[str, str], only_impatient: bool) -> tuple[str, str] | None:
        view, words = self.shown.view, self.words
        clients = view.trading.clients if view.trading else ()
        client = most_pressing(clients, self.shown.selected)
        client = None if client and only_impatient and not client.is_impatient else client
        gone = just_gone(clients, view.now)
        told = [words("guide.client.gone", symbol=gone.order.symbol)] if gone else []
        if client:
            told.append(self._about_client(client, keys))
        elif gone:
            told.append(words("guide.client.take-back", **keys))
        style = "warning bold" if gone or (client and client.is_impatient) else "text bold"
        return (" ".join(told), style) if told else None

    def _about_client(self, client: ClientView, keys: dict[str, str]) -> str:
        words, order, rest = self.words, client.order, client.order.qty - client.filled
        if not client.is_impatient:
            return words(f"guide.client.{order.side}", qty=rest - client.ordered, symbol=order.symbol)
        left = words.countdown((client.until or 0) - self.shown.view.now)
        told = words(f"guide.client.impatient-{order.side}", qty=rest, symbol=order.symbol, left=left)
        advice = "guide.client.amend" if client.ordered else f"guide.client.last-{order.side}"
        return f"{told} {words(advice, symbol=order.symbol, **keys)}"

    def _call_from_elsewhere(self) -> Row:
        """The selection stays where it is, so this is how the person learns of the other shares."""
        view, selected = self.shown.view, self.shown.selected
        due = [view.duty.symbol] if view.duty and view.clock.is_my_turn else []
        symbols = [symbol for symbol in dict.fromkeys((*due, *view.overdue)) if symbol and symbol != selected]
        if not symbols or not view.is_live:
            return []
        listed = " ".join(symbols[:3]) + " …" * (len(symbols) > 3)
        key = "guide.needs-you" if len(symbols) == 1 else "guide.need-you"
        return [(f" ► {self.words(key, symbols=listed)} ", "warning bold reverse"), (" ", "")]

    def _feedback(self, width: int) -> list[Row]:
        if (feedback := self.shown.view.feedback) is None:
            return []
        text, style = feedback_text(feedback, self.words)
        return [[(f" {line}", style)] for line in wrap(text, width - 1)]

    def _guidance(self) -> tuple[str, str]:
        words, view = self.words, self.shown.view
        keys = {name: self.keymap.label(name, words) for name in KEYS}
        if note := view.note:
            text = plain(words.prose(note.text))
            return (
                (f"{text}  {words('guide.ask-the-room', **keys)}", "accent bold")
                if note.is_question
                else (text, "accent")
            )
        if view.is_looking_back and view.seat is not Seat.SPECTATOR:
            return words("guide.looking-back"), "warning"
        if view.is_over:
            return words("guide.over" if view.is_finished else "guide.recording-ends", **keys), "text"
        if (fix := view.waiting_fix) and not view.clock.is_my_turn:
            left = words.countdown(view.instruments[fix.symbol].ready_at - view.now)
            return words("guide.fix-waits", line=spell(fix, words.german), left=left), "accent bold"
        if elsewhere := self._elsewhere():
            return elsewhere
        return self.what_next(keys)

    def _elsewhere(self) -> tuple[str, str] | None:
        """The step's own sentence would name keys that act on the selected share."""
        shown, view = self.shown, self.shown.view
        offered = view.duty if view.clock.is_my_turn else view.choice or view.duty
        if offered is None or offered.symbol in ("", shown.selected):
            return None
        about = {"name": shown.names[offered.symbol], "symbol": offered.symbol}
        if offered is view.choice:
            key = "guide.elsewhere.aufgabe" if offered.step == "namebank" else "guide.elsewhere.may"
            return self.words(key, skip=self.keymap.label("skip", self.words), **about), "text bold"
        if not view.clock.is_my_turn:
            return self.words("guide.elsewhere.soon", **about), "muted"
        if shown.selected in shown.own and shown.instrument.stage is not Stage.IDLE:
            return self.words("guide.elsewhere.in-a-call", here=shown.selected, **about), "text"
        return self.words("guide.elsewhere.now", **about), "text bold"
