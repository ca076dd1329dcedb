"""How each student has done, against the others in the same seat. Who has had two seats is ranked in both."""

from msgspec import Struct

from ..market.price import Money
from ..market.terms import Seat
from ..room.room import Room
from ..room.viewing import money_of


class Standing(Struct, frozen=True):
    seat: Seat
    place: int
    name: str
    bank: str
    money: Money | None
    score: int | None


def standings(room: Room) -> list[Standing]:
    """By score and then by money, so that a lucky bet does not beat good service. Equals share a place."""
    students = [who for who in room.participants.values() if who.label and who.seat is not Seat.SPECTATOR]
    found = []
    for seat in Seat:
        sat = (who for who in students if seat in who.marks_by_seat)
        own = [(who, who.marks_in(seat).score, money_of(room, who, seat)) for who in sat]
        ranks = {who.name: (-(score or 0), -(money or 0)) for who, score, money in own}
        ordered = sorted(ranks.values())
        found += sorted(
            (
                Standing(seat, ordered.index(ranks[w.name]) + 1, w.label, w.bank, money, score)
                for w, score, money in own
            ),
            key=lambda each: each.place,
        )
    return found
