"""What a bank says when it is asked to take over an Aufgabe."""

from collections.abc import Callable

from msgspec.structs import replace

from ..exchange import Exchange
from ..files.faults import Fault
from ..market.commands import Command, NameBank
from ..market.price import Price, decimal_text, nearest_tick
from ..players.crowd.crowd import Crowd


def check_agreed(
    command: Command, exchange: Exchange, crowd: Crowd, market_price: Callable[[str], Price | None]
) -> None:
    """Raises a Fault that names the best price which the bank would take."""
    if not isinstance(command, NameBank) or not (aufgabe := exchange.own_book.aufgaben.get(command.id)):
        return
    fair = crowd.fair_price(aufgabe.symbol, exchange.now) or market_price(aufgabe.symbol)
    fair = fair and nearest_tick(fair, exchange.models[aufgabe.symbol].instrument.tick)
    if fair and ((command.price or aufgabe.price) - fair) * aufgabe.side.direction > 0:
        raise Fault("bank-declines", name=command.bank, price=decimal_text(fair))


def at_fair_price(command: Command, exchange: Exchange, crowd: Crowd) -> Command | None:
    """For the automatic seat and its proposals, which ask the bank. None if its price is too far off."""
    aufgabe = exchange.own_book.aufgaben.get(command.id) if isinstance(command, NameBank) else None
    fair = crowd.fair_price(aufgabe.symbol, exchange.now) if aufgabe else None
    if not (aufgabe and fair):
        return command
    from ..floor.trades.dealing import may_close_at  # A day without Aufgaben need not load the floor.

    return replace(command, price=fair) if may_close_at(exchange.models[aufgabe.symbol].state, fair) else None
