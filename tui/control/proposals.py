"""The line that a function key puts into the prompt."""

from skontro.core.files.language import VERB_BY_WORD, joined_verb
from skontro.core.files.spelling import spell
from skontro.core.market.commands import Announce, Command, Fix, Spanne, Taxe
from skontro.core.players.quoting import quote_around

from .display import Display

PRICED_VERBS = ("taxe", "spanne", "fix", "announce")


def verb_of(line: str) -> str | None:
    verb = VERB_BY_WORD.get(joined_verb(line.split() or [""])[0].casefold())
    return verb.english if verb else None


def proposal(verb: str, display: Display, german: bool) -> str:
    """The step around the picked price, or else around the one that the book gives. It names its share."""
    command = _command(verb, display)
    if command is None:
        return f"{VERB_BY_WORD[verb].german if german else verb} {display.selected} "
    return spell(command, german)


def verb_for_pick(line: str, display: Display) -> str | None:
    """The step in which a newly picked price belongs: the one being typed, or else the one that is due."""
    duty = display.view.duty
    if not line and duty and duty.command and duty.symbol == display.selected:
        line = spell(duty.command)
    return verb if (verb := verb_of(line)) in PRICED_VERBS else None


def _command(verb: str, display: Display) -> Command | None:
    """Where the answer is hidden there is only the picked price, with no suffix and no sign."""
    view, picked, here = display.view, display.focus.picked, (display.view.now, display.selected)
    if not (view.sees_book and display.instrument.has_steps):
        return None
    found, due = view.book.indication, view.duty.command if view.duty else None
    price = picked or (found.price if found else None)
    if verb == "fix" and found and price == found.price:
        return (
            due
            if isinstance(due, Fix) and due.symbol == display.selected
            else Fix(*here, price, found.suffix)
        )
    if price is None:
        return None
    if verb == "fix":
        return Fix(*here, price)
    quote = quote_around(price, display.board.listings[display.selected].instrument, display.day.rules)
    if verb == "announce":
        return Announce(*here, found.sign, *quote) if found and found.sign else None
    return Taxe(*here, *quote) if verb == "taxe" else Spanne(*here, *quote)
