"""What the lobby and the floor have in common."""

from skontro.core.files.faults import Fault

from ..shell import Shell, shell_of
from ..text.words import Words
from ..theme_files import theme_files
from ..widgets.panel import Panel
from .dialog import ClosesOnce, PageDialog
from .opening import OpensOnce


class BaseScreen(OpensOnce, ClosesOnce):
    @property
    def shell(self) -> Shell:
        return shell_of(self)

    @property
    def words(self) -> Words:
        return self.shell.words

    @property
    def market_form(self) -> str:
        """The kind of market that the help begins with."""
        return "floor"

    def on_mount(self) -> None:
        self.shell.restyled.subscribe(self, lambda _: self.restyle(), immediate=True)

    def on_unmount(self) -> None:
        self.shell.restyled.unsubscribe(self)

    def palette_actions(self) -> list[str]:
        """The names of the actions that the command palette offers here."""
        return ["help", "glossary", "rules", "language", "quit"]

    def palette_choices(self) -> list[tuple[str, str, str]]:
        """Actions with a value: the action's name, the value, and the key of its label."""
        return [("theme", name, f"screen.theme.{name}") for name in theme_files()]

    def perform(self, action: str, *values: str) -> None:
        try:
            getattr(self, f"action_{action}")(*values)
        except Fault as fault:
            self.shell.warn(fault)

    def action_try(self, action: str, *values: str) -> None:
        self.perform(action, *values)

    def restyle(self) -> None:
        """The language or the theme has changed."""
        for panel in self.query(Panel):
            panel.redraw(force=True)

    def action_help(self) -> None:
        from ..reports.help import help_text

        text = help_text(self.words, self.shell.keymap, self.market_form)
        self.app.push_screen(PageDialog(self.words("screen.help"), text))

    def action_glossary(self, term: str = "") -> None:
        from ..reports.help import glossary

        self.app.push_screen(PageDialog(self.words("screen.glossary"), glossary(term, self.words)))

    def action_rules(self, term: str = "") -> None:
        from ..reports.reference import look_up, reference_text

        self.app.push_screen(
            PageDialog(self.words("screen.rules"), reference_text(look_up(term, self.words), self.words))
        )

    def action_theme(self, name: str = "") -> None:
        self.shell.choose_theme(name)

    def action_language(self, language: str = "") -> None:
        self.shell.choose_language(language)

    def action_commands(self) -> None:
        self.app.action_command_palette()

    def action_leave(self) -> None:
        if len(self.app.screen_stack) > 2:
            self.dismiss()
        elif self.is_on_top:
            self.app.exit()

    def go_on_with(self, lesson: str | None) -> None:
        """After the last comes the exam."""
        if self.is_on_top:
            self.app.call_later(self.app.run_action, f"course('{lesson or ''}')")

    def action_lobby(self) -> None:
        self.app.call_later(self.app.run_action, "lobby")

    def action_quit(self) -> None:
        self.app.exit()
