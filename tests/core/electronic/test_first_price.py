from xetra import xetra

from skontro.core.market.moment import HOUR, MINUTE, midnight
from skontro.core.market.views import Access
from skontro.core.room.room import Room

from support import make_day

NEW = {"first_day": "2007-12-10", "applicant": "Nordbank"}
CALL = "08:55 buy 30 150 id=b\n08:55 sell 10 140 id=s\n"


def test_the_applicant_alone_balances_and_nothing_interrupts():
    played = xetra(CALL + "09:01 sell 5 140 by=Other\n09:01 cancel b\n09:02 sell 20 150 by=nordbank", **NEW)
    assert (played.refusals, played.of("interruption")) == (["applicant-only"] * 2, [])
    assert played.of("price", "time", "price", "volume")[0] == ("09:03:00", "150.00", 30)


def test_the_call_shows_a_trader_nothing():
    day = make_day(CALL, rulebook="xetra-2007", rules="electronic.open_book = true", **NEW)
    room = Room(day)
    room.advance(midnight(day.date) + 8 * HOUR + 56 * MINUTE)
    book = room.models["X"].book(Access(), 5)
    assert (book.indication, book.bids) == (None, ())


def test_a_right_has_a_first_price_continuous_days_and_one_last_auction():
    pair = "10:00 buy 5 100\n10:00 sell 5 100\n"
    played = xetra(
        f"{CALL}2007-12-11\n10:00 buy 5 150\n10:00 sell 5 150\n2007-12-12\n{pair}",
        kind="right",
        last_day="2007-12-12",
        **NEW,
    )
    assert played.of("trade", "date", "time") == [
        *[("2007-12-10", "09:03:00")] * 2,  # The second with the automatic applicant.
        ("2007-12-11", "10:00:00"),
        ("2007-12-12", "13:28:00"),
    ]
