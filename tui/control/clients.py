"""The Händler's clients, as the terminal and the page list them."""

from collections.abc import Sequence

from skontro.core.market.commands import Enter
from skontro.core.market.moment import MINUTE, NEVER, Moment
from skontro.core.views import ClientView


def is_waiting(client: ClientView) -> bool:
    return client.filled < client.order.qty and not client.has_given_up


def waiting_and_done(clients: Sequence[ClientView]) -> tuple[list[ClientView], list[ClientView]]:
    """Whoever is about to give up comes first, and of the others the latest."""
    waiting = sorted(filter(is_waiting, clients), key=lambda client: client.until or NEVER)
    return waiting, [client for client in reversed(clients) if not is_waiting(client)]


def most_pressing(clients: Sequence[ClientView], selected: str) -> ClientView | None:
    """One who is about to give up, or else one whose order has yet to be entered, best at this share."""
    waiting, _ = waiting_and_done(clients)
    in_need = (each for each in waiting if each.is_impatient or each.filled + each.ordered < each.order.qty)
    return min(
        in_need,
        key=lambda each: 0 if each.is_impatient else 1 + (each.order.symbol != selected),
        default=None,
    )


def just_gone(clients: Sequence[ClientView], now: Moment) -> ClientView | None:
    return next((each for each in clients if each.has_given_up and now - (each.until or 0) < MINUTE), None)


def is_for_nobody(order: Enter, clients: Sequence[ClientView]) -> bool:
    wishes = {(each.order.symbol, each.order.side) for each in clients if is_waiting(each)}
    return bool(wishes) and (order.symbol, order.side) not in wishes
