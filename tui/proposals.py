"""The line that a function key puts into the prompt."""

from skontro.core.files.language import VERB_BY_WORD
from skontro.core.files.spelling import spell
from skontro.core.floor.calculation import Calculation
from skontro.core.market.commands import Announce, Command, Fix, Spanne, Taxe
from skontro.core.training.auto_dealing import quote_around

from .desk import Desk

PRICED_VERBS = ("taxe", "spanne", "fix", "announce")


def verb_of(line: str) -> str | None:
    verb = VERB_BY_WORD.get(line.strip().partition(" ")[0].casefold())
    return verb.english if verb else None


def proposal(verb: str, desk: Desk, german: bool) -> str:
    """The step around the picked price, or else around the one that the book gives."""
    command = _command(verb, desk)
    if command is None:
        return f"{VERB_BY_WORD[verb].german if german else verb} "
    return spell(command, german, with_symbol=False)


def _command(verb: str, desk: Desk) -> Command | None:
    calculation, here = desk.floor_calculation, (desk.session.now, desk.selected)
    if calculation is None:
        return None
    if not desk.shows_answer:
        return _around_pick(verb, desk, calculation)
    price = desk.picked or calculation.price
    if verb == "fix":
        if price != calculation.price:
            return Fix(*here, price)
        duty = desk.duty.command if desk.duty else None
        return (
            duty
            if isinstance(duty, Fix) and duty.symbol == desk.selected
            else Fix(*here, price, calculation.suffix)
        )
    if price is None:
        return None
    quote = quote_around(price, calculation)
    if verb == "announce":
        return Announce(*here, calculation.sign, *quote) if calculation.sign else None
    return Taxe(*here, *quote) if verb == "taxe" else Spanne(*here, *quote)


def _around_pick(verb: str, desk: Desk, calculation: Calculation) -> Command | None:
    """Nothing that the trainee has not found: the picked price alone, with no suffix and no sign."""
    here, price = (desk.session.now, desk.selected), desk.picked
    if price is None or verb == "announce":
        return None
    if verb == "fix":
        return Fix(*here, price)
    return (Taxe if verb == "taxe" else Spanne)(*here, *quote_around(price, calculation))
