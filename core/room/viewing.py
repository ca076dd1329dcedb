"""The parts of a participant's view that come from the room, and not from one instrument."""

from collections.abc import Mapping

from msgspec.structs import replace

from ..market.commands import Call, Command, Fix, Step
from ..market.own_book import Account
from ..market.views import Access
from ..rules.fees import value_of
from ..training.coach import step_name
from ..training.lessons import Result, result_of
from ..views import ClientView, DutyView, Holding, OwnBookView, TradingView
from .participant import Participant
from .room import Room


def duty_view(room: Room, command: Command, shows_answer: bool) -> DutyView:
    """On the floor even the name of a step can be the answer: that the price needs a sign, say."""
    model = room.models.get(command.symbol)
    if shows_answer or isinstance(command, Call) or not isinstance(command, Step):
        is_notation = model is not None and isinstance(command, Fix) and not model.calculation().volume
        return DutyView(command.symbol, step_name(command), command, is_notation)
    return DutyView(command.symbol, None if model and model.has_skontrofuehrer else step_name(command), None)


def own_book_view(room: Room, symbol: str, who: Participant | None = None) -> OwnBookView:
    """The Sicherheitsrahmen is that of whoever keeps `symbol`."""
    book = room.exchange.own_book
    accounts = {each: account for each, account in book.accounts.items() if not who or who.sees_book(each)}
    aufgaben = tuple(each for each in book.aufgaben.values() if not who or who.sees_book(each.symbol))
    return OwnBookView(
        _holdings(room, accounts), aufgaben, book.frame_used(symbol), int(room.day.rules.security_frame)
    )


def trading_view(room: Room, who: Participant) -> TradingView:
    account, access = who.account, Access(bank=who.bank)
    holdings = _holdings(room, account.accounts)
    orders = (order for model in room.models.values() for order in model.orders(access))
    return TradingView(
        clients=tuple(ClientView(wish.order, wish.filled) for wish in account.wishes),
        orders=tuple(replace(order, id=who.short_id(order.id)) for order in orders),
        holdings=holdings,
        commission=account.commission,
        result=account.commission - account.fees + sum(holding.result for holding in holdings),
    )


def result_for(room: Room, who: Participant, viewer: Participant) -> Result:
    """What would have been right is left out while that price is still to be found."""
    result = result_of(room.day, who.marks, who.help.count, who.easiest_level)
    hidden = {s for s in room.models if not viewer.sees_answer(s) and room.public_view(s).is_called}
    decisions = list(result.decisions)
    for place in reversed(range(len(decisions))):
        decision = decisions[place]
        if decision.made_a_price:
            hidden.discard(decision.symbol)
        elif decision.symbol in hidden and decision.failed:
            decisions[place] = replace(decision, right=None, ruling=None, is_open=True)
        elif decision.symbol in hidden:
            decisions[place] = replace(decision, right=None)
    return replace(result, decisions=tuple(decisions))


def _holdings(room: Room, accounts: Mapping[str, Account]) -> tuple[Holding, ...]:
    holdings = []
    for symbol, account in accounts.items():
        last, kind = room.public_view(symbol).last or 0, room.models[symbol].instrument.kind
        value = value_of(account.position, last, kind, room.day.rules)
        holdings.append(Holding(symbol, account.position, account.cash + value, account.fees))
    return tuple(holdings)
