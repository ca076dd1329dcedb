"""What to say of a line that begins with no command."""

from contextlib import suppress

from skontro.core.files.faults import Fault
from skontro.core.market.terms import Seat

from ..actions import typed_word
from .controller import Controller

VERBS = {Seat.SKONTROFUEHRER: "fix", Seat.SPECTATOR: "guess"}


def with_verb(line: str, control: Controller) -> str | None:
    """A bare notation, as the room calls it out, behind the word that this seat needs for it."""
    if line[:1].isdecimal() and (verb := VERBS.get(control.display.view.seat)):
        with suppress(Fault):
            control.connection.language.parse(f"fix {line}", 0, control.display.selected)
            return f"{typed_word(verb, control.words.german)} {line}"
    return None
