import pytest

from support import play

QUOTED = "10:00 request by=A\n10:00:05 quote 99 200 101 300\n"


def quotrix(script, **keys):
    return play(script, rulebook="quotrix-2007", **keys)


def test_acceptance_in_time_makes_the_trade():
    assert quotrix(QUOTED + "10:00:35 von-dir by=A").paid == [("variable", "101.00", "", 300)]
    assert quotrix(QUOTED + "10:00:10 an-dich 50 by=A").of("trade", "price", "qty", "seller") == [
        ("99.00", 50, "A")
    ]


def test_the_automatic_market_maker_follows_the_reference_market():
    assert quotrix("09:00 reference 199 201\n10:00 request").of("quote", "bid", "ask") == [
        ("199.00", "201.00")
    ]


def test_he_may_withdraw_after_a_material_move():
    played = quotrix(QUOTED + "10:00:08 reference 102 103\n10:00:10 von-dir by=A\n10:00:20 withdraw 1")
    assert (played.of("trade-undone", "number"), played.of("reference-price", "price")) == ([1], ["100.00"])


@pytest.mark.parametrize(
    ("script", "reason"),
    [
        (QUOTED + "10:00:36 von-dir by=A", "quote-ran-out"),
        (QUOTED + "10:00:10 an-dich 201 by=A", "beyond-quoted-size"),
        (QUOTED + "10:00:10 von-dir by=B", "no-quote-for-you"),
        (QUOTED + "10:00:10 von-dir by=A\n10:00:11 reference 102 103\n10:00:20 withdraw 1", "no-withdrawal"),
        ("10:00 quote 99 1 101 1", "nobody-asked"),
        ("10:00 buy 5 100", "no-orders-here"),
        ("07:59 request", "no-quotes-now"),
        ("10:00 meeting 1\n17:29 request\n17:30 request", "pause-before-ex"),
    ],
)
def test_refusals(script, reason):
    assert quotrix(script).refusals == [reason]


def test_a_crowd_asks_and_accepts_within_the_quotes():
    played = quotrix("", more="[crowd]\nactivity = 20")
    quoted = {price for sides in played.of("quote", "bid", "ask") for price in sides}
    assert played.fills
    assert played.events == quotrix("", more="[crowd]\nactivity = 20").events
    assert set(played.of("trade", "price")) <= quoted
