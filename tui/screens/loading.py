"""Stands over the lobby while a long recording is opened."""

from collections.abc import Callable
from typing import ClassVar

from textual import work
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.widgets import ProgressBar
from textual.worker import get_current_worker

from skontro.core.connection.connection import Connection
from skontro.core.files.faults import InputError
from skontro.core.journal import ShowProgress

from .dialog import Dialog


class _GivenUp(BaseException):
    """No Exception, so that no reader takes it for a damaged file."""


class Loading(Dialog[Connection | InputError | None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+c", "dismiss", show=False, priority=True)]
    DEFAULT_CSS = """
    Loading ProgressBar {
        width: 44;
        height: 5;
        padding: 1 2;
        border: round $accent;
        border-subtitle-color: $muted;
        background: $surface;
    }
    """

    def __init__(self, title: str, footer: str, load: Callable[[ShowProgress], Connection]) -> None:
        super().__init__()
        self._load = load
        self._share = 0.0
        self._bar = ProgressBar(total=1, show_eta=False)
        self._bar.border_title, self._bar.border_subtitle = Content(title), Content(footer)

    def compose(self) -> ComposeResult:
        yield self._bar

    def on_mount(self) -> None:
        self.set_interval(0.1, lambda: self._bar.update(progress=self._share))
        self._work()

    @work(thread=True)
    def _work(self) -> None:
        worker = get_current_worker()

        def progress(share: float) -> None:
            self._share = share
            if worker.is_cancelled:
                raise _GivenUp

        try:
            outcome: Connection | InputError = self._load(progress)
        except InputError as error:
            outcome = error
        except _GivenUp:
            return
        self.app.call_from_thread(self._finish, outcome)

    def _finish(self, outcome: Connection | InputError) -> None:
        self.dismiss(outcome)
