import pytest

from support import SINGLE, pair, play

# The price of 99 comes at 11:00:40.
MISTAKE = "10:40 buy 200 99 id=b\n10:40 sell 50 stop=99 only=kassa id=stop\n11:00 sell 150 99 id=s\n"


def test_a_correction_undoes_the_trades_and_rebuilds_the_book():
    day = play(MISTAKE + "11:01 correct\n11:01:05 cancel s")
    assert day.of("trade-undone", "buy", "sell", "qty") == [("b", "s", 150)]
    assert day.of("cancelled", "qty") == [150]
    assert day.of("price", "last")[2] == "100.00"
    assert sorted(day.of("expired", "id", "facts")) == [("b", {"qty": 200}), ("stop", {"qty": 50})]


@pytest.mark.parametrize(("time", "asked"), [("11:02:40", []), ("11:02:41", ["correction"])])
def test_after_two_minutes_it_needs_consent(time, asked):
    day = play(f"{MISTAKE}{time} correct")
    assert (day.of("consent-asked", "matter"), len(day.of("correction"))) == (asked, 1)


def test_without_consent_the_price_stands():
    assert play(MISTAKE + "11:10 correct\n11:11 withhold").of("correction") == []


def test_a_corrected_kassakurs_is_called_again():
    day = play("11:00 buy 50 103 id=b\n11:00 sell 50 99\n12:02 correct\n12:02 amend b limit=101", **SINGLE)
    assert day.of("price", "kind", "price") == [("kassa", "101.00"), ("kassa", "100.00")]


def test_2007_always_asks_and_gives_the_fees_back_until_the_next_day_begins():
    script = pair("11:00", 100, qty=100) + "{}\n{} correct"
    early = play(script.format("2007-12-11", "08:00"), rulebook="floor-2007", **SINGLE)
    assert early.of("fee", "amount") == ["8.00", "8.00", "-8.00", "-8.00"]
    assert early.of("consent-asked", "matter") == ["correction"]
    late = play(script.format("2007-12-11", "12:00:05"), rulebook="floor-2007", **SINGLE)
    assert late.refusals == ["nothing-to-correct"]


def test_a_suspension_is_noted_each_day_and_forbids_a_call():
    day = play("11:00 suspend\n11:01 request\n1994-09-13")
    assert day.of("price", "date", "suffix")[1:] == [("1994-09-12", "ausg."), ("1994-09-13", "ausg.")]
    assert day.refusals == ["suspended"]


def test_the_reopening_does_not_skip_the_call_or_the_announcement():
    day = play("10:40 suspend\n" + pair("10:50", 107) + "11:00 resume\n11:00:01 von-dir")
    after = [event["event"] for event in day.events if "11:00" <= event["time"] < "11:30"]
    assert after[:5] == ["notice", "call", "rejected", "announcement", "taxe"]
    assert day.of("price", "kind", "time")[2] == ("opening", "11:11:00")


@pytest.mark.parametrize(
    ("options", "first"), [("at=11:30", ("opening", "11:31:00")), ("kassa", ("kassa", "12:01:00"))]
)
def test_the_reopening_may_be_put_off(options, first):
    day = play("10:40 suspend\n" + pair("10:50", 100) + f"11:00 resume {options}")
    assert day.of("price", "kind", "time")[2] == first


def test_an_interruption_keeps_the_orders_and_an_end_is_final():
    assert play(pair("10:00", 100) + "10:10 interrupt\n11:00 resume").of("trade", "time") == ["11:01:00"]
    day = play(pair("10:00", 100) + "10:10 discontinue\n11:00 resume")
    assert (day.notations, day.refusals) == ([], ["discontinued"])


@pytest.mark.parametrize(
    ("back", "notices", "volume"),
    [
        ("13:30:00", ["outage", "restored"], 50),
        ("13:30:01", ["outage", "restored", "no-more-variable"], 50),
        ("15:00:00", ["outage", "restored", "no-more-variable"], 50),
        ("15:00:01", ["outage", "abandoned"], 0),
    ],
)
def test_the_two_limits_of_a_system_failure(back, notices, volume):
    day = play(f"11:00 outage\n{pair('11:10', 100)}11:10 buy 50 90 until=gtc\n{back} restore")
    assert (day.of("notice", "reason"), len(day.of("held"))) == (notices, 3)
    assert sum(day.of("trade", "qty")) == volume
    assert day.of("expired", "reason") == ([] if volume else ["day-abandoned"] * 2)


def test_after_the_limit_no_variable_price_is_fixed_even_if_the_closing_is_later():
    day = play(f"13:00 outage\n{pair('13:10', 100)}13:40 restore", rules="closing = '14:30'")
    assert day.paid == [("closing", "100.00", "b", 50)]


def test_a_call_goes_on_after_the_failure():
    day = play(pair("11:00", 100) + "12:00:20 outage\n12:10 restore", **SINGLE)
    assert (len(day.of("call")), day.of("price", "time")) == (1, ["12:10:30"])
