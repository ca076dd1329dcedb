"""What a typed line asks for: an action of the screen, or something of the exchange."""

from collections.abc import Iterable
from contextlib import suppress

from skontro.core.files.faults import Fault
from skontro.core.market.terms import Seat

from ..actions import ACTION_BY_WORD, Action, typed_word
from .completion import first_words
from .controller import Controller
from .proposals import verb_of

VERBS = {Seat.SKONTROFUEHRER: "fix", Seat.SPECTATOR: "guess"}


def action_in(line: str, control: Controller, more: Iterable[Action]) -> tuple[str, ...] | None:
    """Its name and perhaps a value. None where the line is for the exchange. Raises a Fault."""
    word, _, value = line.partition(" ")
    note = control.display.view.note
    if note and note.is_question and (word[:1].isdecimal() or verb_of(line) == "fix"):
        word, value = "guess", line if word[:1].isdecimal() else value
    own = (each for each in more if word.casefold() in (each.name, each.german))
    action = next(own, ACTION_BY_WORD.get(word.casefold()))
    if action and value and not action.takes_value:
        raise Fault("stray-word", word=value)
    if action:
        return (action.name, value.strip()) if value else (action.name,)
    if verb_of(line) is None:
        fault = Fault("unknown-verb", word=word).suggesting(word, first_words(control.words.german))
        fault.suggestion = _with_verb(line, control) or fault.suggestion
        raise fault
    return None


def _with_verb(line: str, control: Controller) -> str | None:
    """A bare notation, as the room calls it out, behind the word that this seat needs for it."""
    if line[:1].isdecimal() and (verb := VERBS.get(control.display.view.seat)):
        with suppress(Fault):
            control.connection.language.parse(f"fix {line}", 0, control.display.selected)
            return f"{typed_word(verb, control.words.german)} {line}"
    return None
