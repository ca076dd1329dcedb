"""A command as one would type it: the way back from the command language."""

from ..market import commands
from ..market.commands import Command
from ..market.price import Price, decimal_text
from .language import VERB_BY_WORD


def spell(command: Command, german: bool = False, with_symbol: bool = True) -> str:
    english, *values = _parts(command)
    verb = VERB_BY_WORD[english]
    names_symbol = with_symbol and not isinstance(command, commands.Enter | commands.AboutOrder)
    words = [verb.german if german else verb.english, command.symbol if names_symbol else ""]
    words += [_price(value, german) if isinstance(value, int) else value for value in values if value]
    return " ".join(word for word in words if word)


def _quoted(name: str) -> str:
    return f'"{name}"' if " " in name or "#" in name else name


def _price(price: Price, german: bool) -> str:
    text = decimal_text(price).removesuffix(".00")
    return text.replace(".", ",") if german else text


def _parts(command: Command) -> tuple[str, *tuple[str | Price | None, ...]]:  # noqa: C901 - a table
    match command:
        case commands.Enter():
            options = (command.dealing, "zuruf" if command.zuruf else None)
            return command.side, str(command.qty), command.symbol, command.limit, *options
        case commands.NameBank():
            return (
                "name",
                command.id,
                _quoted(command.bank),
                command.price,
                command.via and f"via={_quoted(command.via)}",
            )
        case commands.Call():
            return ("call",)
        case commands.Taxe():
            return "taxe", command.bid, command.ask
        case commands.Spanne():
            return (
                "spanne",
                command.bid or "-",
                command.ask or "-",
                "besserung" if command.besserung else None,
            )
        case commands.Fix():
            return "fix", command.price, command.suffix
        case commands.Announce():
            return "announce", command.sign, command.bid, command.ask
        case commands.Ration():
            return "ration", command.bid, command.ask
        case commands.Insist():
            return "insist", str(command.qty or "")
        case commands.Unlock():
            return ("unlock",)
        case commands.Consent():
            return ("consent" if command.given else "withhold",)
        case commands.Permit():
            return ("permit" if command.given else "forbid",)
    raise NotImplementedError(type(command).__name__)
