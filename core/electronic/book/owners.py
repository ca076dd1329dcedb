"""Whose order it is, for the rule against crossing (Bedingungen 2007 § 41)."""

from ...market.order import Order

Owner = tuple[str, str | None]
"""A participant, and the customer for whom they act."""


def owner_of(order: Order) -> Owner | None:
    """None for a customer who is nobody else."""
    terms = order.terms
    if terms.by is None:
        return None
    return terms.by.casefold(), "" if terms.options.dealing else terms.client and terms.client.casefold()
