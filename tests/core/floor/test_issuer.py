import pytest

from skontro.core.journal import ALONE
from skontro.core.market.terms import Level, Seat
from skontro.core.room.room import Room

from support import SINGLE, make_day, play, take_seat

WARRANT = SINGLE | {"kind": "warrant", "issuer": "Nordbank"}
ASKED = "12:00 call\n12:00 ask-issuer\n"


def test_the_issuer_supplies_the_missing_side_for_one_price():
    played = play("11:00 buy 100", **WARRANT)
    assert played.of("trade", "price", "qty", "seller") == [("100.50", 100, "Nordbank")]
    assert played.of("expired", "reason") == ["one-price-only"] * 2


def test_he_may_be_excused():
    assert play(ASKED + "12:01 no-quote", **WARRANT).of("notice", "reason") == [
        "issuer-asked",
        "issuer-excused",
    ]


@pytest.mark.parametrize(
    ("script", "reason"),
    [
        ("11:00 ask-issuer", "not-called"),
        ("11:00 issuer-quote 99 50 101 50", "issuer-not-asked"),
        (ASKED + "12:01 issuer-quote 99 70 101 50", "issuer-lots"),
        (ASKED + "12:01 issuer-quote 101 50 99 50", "bid-above-ask"),
    ],
)
def test_refusals(script, reason):
    assert play(script, **WARRANT).refusals == [reason]


def test_a_person_in_his_seat_is_scored():
    room = Room(make_day("11:00 buy 100", **WARRANT))
    take_seat(room, Seat.ISSUER, level=Level.REAL)
    while not room.duty(ALONE):
        room.advance(room.next_moment)
    room.act(ALONE, room.duty(ALONE).command)
    assert room.participants[ALONE].marks.score == 100
