"""The Händler's clients, as the terminal and the page list them."""

from collections.abc import Sequence

from skontro.core.market.moment import NEVER
from skontro.core.views import ClientView


def is_waiting(client: ClientView) -> bool:
    return client.filled < client.order.qty and not client.has_given_up


def waiting_and_done(clients: Sequence[ClientView]) -> tuple[list[ClientView], list[ClientView]]:
    """Whoever is about to give up comes first, and of the others the latest."""
    waiting = sorted(filter(is_waiting, clients), key=lambda client: client.until or NEVER)
    return waiting, [client for client in reversed(clients) if not is_waiting(client)]


def most_pressing(clients: Sequence[ClientView]) -> ClientView | None:
    """One who is about to give up, or else one whose order has yet to be entered."""
    waiting, _ = waiting_and_done(clients)
    return next((c for c in waiting if c.is_impatient or c.filled + c.ordered < c.order.qty), None)
