"""The parts of a participant's view that come from the room, and not from one instrument."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

from msgspec.structs import replace

from ..market.commands import Call, Command, Enter, Fix, IssuerAnswer, Step
from ..market.moment import NEVER, Moment
from ..market.own_book import Account
from ..market.price import Money
from ..market.terms import Seat, Side
from ..market.views import PUBLIC, OrderView
from ..rules.fees import value_of
from ..training.coach import step_name
from ..views import ClientView, DutyView, HeldView, Holding, OwnBookView, TradingView
from .participant import Participant
from .room import Room
from .trader_account import TraderAccount


def duty_view(room: Room, command: Command, shows_answer: bool) -> DutyView:
    """On the floor even the name of a step can be the answer: that the price needs a sign, say."""
    model = room.models.get(command.symbol)
    if shows_answer or not isinstance(command, Step | IssuerAnswer | Enter):
        is_notation = model is not None and isinstance(command, Fix) and not model.calculation().volume
        return DutyView(command.symbol, step_name(command), command, is_notation)
    is_toward_a_price = isinstance(command, Step) and not isinstance(command, Call)
    is_secret = is_toward_a_price and model and model.working() and not model.view(PUBLIC).trades_freely
    return DutyView(command.symbol, None if is_secret else step_name(command), None)


def own_book_view(room: Room, symbol: str, who: Participant | None = None) -> OwnBookView:
    """Of whoever keeps `symbol`. Without a viewer, the accounts of all."""
    book = room.exchange.own_book
    accounts = {
        each: account
        for each, account in book.accounts.items()
        if not who or book.keepers.get(each) == book.keepers.get(symbol)
    }
    customs = room.day.rules.customs
    if who and not customs.has_aufgaben:
        accounts = who.dealings.accounts
    elif who:
        accounts = {each: account for each, account in accounts.items() if who.sees_book(each)}
    aufgaben = tuple(each for each in book.aufgaben.values() if each.symbol in accounts)
    frame = int(room.day.rules.security_frame) if customs.has_aufgaben else None
    return OwnBookView(_holdings(room, accounts), aufgaben, book.frame_used(symbol), frame)


def trading_view(room: Room, who: Participant) -> TradingView:
    account, access = who.account, who.own_access
    holdings = _holdings(room, account.accounts)
    orders = [order for model in room.models.values() for order in model.orders(access)]
    held = tuple(
        HeldView(who.short_id(each.id), each.symbol, each.side, each.qty, each.limit)
        for each in who.orders.held
    )
    return TradingView(
        bank=who.bank,
        clients=tuple(_client_views(account, (*orders, *held), room.now)),
        orders=tuple(replace(order, id=who.short_id(order.id)) for order in orders),
        holdings=holdings,
        commission=account.commission,
        result=_result(account, holdings),
        held=held,
    )


def money_of(room: Room, who: Participant, seat: Seat | None = None) -> Money | None:
    """In that seat, or else in the one that they have now."""
    seat = seat or who.seat
    if seat is Seat.TRADER:
        return _result(who.account, _holdings(room, who.account.accounts))
    return room.referee.keepers_money(who) if seat is Seat.SKONTROFUEHRER else None


def _result(account: TraderAccount, holdings: tuple[Holding, ...]) -> Money:
    return account.commission - account.fees + sum(holding.result for holding in holdings)


def _client_views(
    account: TraderAccount, orders: Iterable[OrderView | HeldView], now: Moment
) -> Iterator[ClientView]:
    """Open orders are shared out as their fills would be: to the oldest client first."""
    spare: Counter[tuple[str, Side]] = Counter()
    for each in orders:
        spare[each.symbol, each.side] += each.qty
    for wish in account.wishes:
        order, wanted = wish.order, wish.order.qty - wish.filled
        has_given_up = wanted > 0 and now > wish.until
        ordered = 0 if has_given_up else min(wanted, spare[order.symbol, order.side])
        spare[order.symbol, order.side] -= ordered
        until = None if wish.until == NEVER else wish.until
        fills, is_impatient = tuple(wish.fills.values()), now >= wish.impatient_from
        yield ClientView(order, wish.filled, fills, until, has_given_up, is_impatient, ordered)


def _holdings(room: Room, accounts: Mapping[str, Account]) -> tuple[Holding, ...]:
    holdings = []
    for symbol, account in accounts.items():
        last, kind = room.referee.market_price(symbol) or 0, room.models[symbol].instrument.kind
        value = value_of(account.position, last, kind, room.day.rules)
        holdings.append(Holding(symbol, account.position, account.cash + value, account.fees))
    return tuple(holdings)
