"""The floor as the exchange sees it: which function answers which command."""

from collections.abc import Callable
from typing import Any

from ..market import commands
from ..market.instrument import Instrument
from ..venue import Venue
from . import announcing, calling, days, fixing, officials, orders
from .skontro import Skontro

HANDLERS: dict[type[commands.Command], Callable[[Skontro, Any], None]] = {
    commands.Enter: orders.enter,
    commands.Cancel: orders.cancel,
    commands.Amend: orders.amend,
    commands.Call: calling.call,
    commands.Taxe: calling.taxe,
    commands.Inform: calling.inform,
    commands.Spanne: calling.spanne,
    commands.Unlock: calling.unlock,
    commands.Fix: fixing.fix,
    commands.Announce: announcing.announce,
    commands.Ration: announcing.ration,
    commands.Consent: officials.consent,
    commands.Permit: officials.permit,
}


class FloorModel:
    def __init__(self, venue: Venue, instrument: Instrument) -> None:
        self.skontro = Skontro(venue, instrument)

    def apply(self, command: commands.Command) -> None:
        HANDLERS[type(command)](self.skontro, command)

    def start_day(self) -> None:
        days.start_day(self.skontro)

    def end_day(self) -> None:
        days.end_day(self.skontro)

    def expire_orders(self) -> None:
        days.expire_orders(self.skontro)
