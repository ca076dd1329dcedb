"""A command as one would type it: the way back from the command language."""

from ..market import commands
from ..market.commands import Command
from ..market.price import Price, decimal_text
from .language import VERB_BY_WORD


def spell(command: Command, german: bool = False, with_symbol: bool = True) -> str:
    english, *values = _parts(command)
    verb = VERB_BY_WORD[english]
    words = [verb.german if german else verb.english, command.symbol if with_symbol else ""]
    words += [_price(value, german) if isinstance(value, int) else value for value in values if value]
    return " ".join(word for word in words if word)


def _price(price: Price, german: bool) -> str:
    text = decimal_text(price).removesuffix(".00")
    return text.replace(".", ",") if german else text


def _parts(command: Command) -> tuple[str, *tuple[str | Price | None, ...]]:
    match command:
        case commands.Call():
            return ("call",)
        case commands.Taxe():
            return "taxe", command.bid, command.ask
        case commands.Spanne():
            return "spanne", command.bid or "-", command.ask or "-"
        case commands.Fix():
            return "fix", command.price, command.suffix
        case commands.Announce():
            return "announce", command.sign, command.bid, command.ask
        case commands.Ration():
            return "ration", command.bid, command.ask
        case commands.Unlock():
            return ("unlock",)
        case commands.Consent():
            return ("consent" if command.given else "withhold",)
        case commands.Permit():
            return ("permit" if command.given else "forbid",)
    raise NotImplementedError(type(command).__name__)
