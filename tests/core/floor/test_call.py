import pytest

from support import SINGLE, play

# 300 trade at 101 and 200 at 100; 100 of the demand at 101 stay open.
BOOK = "11:00 buy 400 101 id=b\n11:00 sell 200 100 id=s1\n11:00 sell 100 101 id=s2\n"
UP_TO_SPANNE = BOOK + "12:00:00 call\n12:00:10 taxe 100 101\n12:00:20 spanne 100 101\n"


def test_a_whole_call():
    day = play(UP_TO_SPANNE + "12:00:25 info\n12:00:50 fix 101 bG", **SINGLE)
    names = [event["event"] for event in day.events if "12:00" <= event["time"] < "12:01"]
    assert names == ["call", "taxe", "spanne", "info", "price", "trade", "trade", "unlock"]
    assert day.of("price", "price", "volume", "suffix", "quota") == [("101.00", 300, "bG", "75.00")]
    assert day.of("trade", "buy", "sell", "qty", "settles") == [
        ("b", "s1", 200, "1994-09-14"),
        ("b", "s2", 100, "1994-09-14"),
    ]


@pytest.mark.parametrize(
    ("line", "reason", "paragraph"),
    [
        ("12:00:50 fix 102", "outside-spanne", "6.2.4.4"),
        ("12:00:50 fix 100", "not-most-turnover", "6.1.3"),
        ("12:00:50 fix 101 bB", "wrong-suffix", "6.5.2"),
        ("12:00:50 fix 101 G", "wrong-suffix", "6.5.2"),
        ("12:00:50 fix 100.7", "off-tick", "2.1.1"),
        ("12:00:49.999 fix 101", "time-to-react", "6.2.4.4"),
        ("12:00:50 call", "already-called", "6.2.1"),
        ("12:00:50 spanne 101 100", "bid-above-ask", "6.2.4.2"),
        ("12:00:50 announce + 100 101", "announcement-needless", "8 (1)"),
        ("12:00:50 ration 100 101", "rationing-needless", "9 (1)"),
    ],
)
def test_a_wrong_step_is_refused_and_changes_nothing(line, reason, paragraph):
    clean = play(UP_TO_SPANNE + "12:00:51 fix", **SINGLE)
    day = play(f"{UP_TO_SPANNE}{line}\n12:00:51 fix", **SINGLE)
    assert day.of("rejected", "reason", "rule") == [(reason, f"Bedingungen 1994 § {paragraph}")]
    assert [event for event in day.events if event["event"] != "rejected"] == clean.events


@pytest.mark.parametrize(
    ("steps", "reason"),
    [
        ("11:59:59 call", "not-yet"),
        ("12:00 taxe 100 101", "not-called"),
        ("12:00 fix", "not-called"),
        ("12:00 call\n12:00 spanne 100 101", "no-taxe"),
        ("12:00 call\n12:00 taxe 100 101\n12:01 fix", "no-spanne"),
        ("12:00 call\n12:00 taxe 100 101\n12:00 spanne 100 101\n12:00 taxe 101 102\n12:01 fix", "no-spanne"),
    ],
)
def test_steps_out_of_order(steps, reason):
    day = play(BOOK + steps, **SINGLE)
    assert (day.refusals, day.notations) == ([reason], [])


@pytest.mark.parametrize(
    ("book", "refusals", "remarks"),
    [
        ("11:00 buy 200 101\n11:00 sell 100 100", ["does-not-clear"], []),
        # The smallest surplus is only a reading, but the middle of 100 and 101 is § 6.5.1.
        ("11:00 buy 100\n11:00 buy 50 100\n11:00 sell 100 100", [], ["also-lawful"]),
        ("11:00 buy 100 101\n11:00 sell 100 100", [], ["off-preferred-price"]),
    ],
)
def test_another_price_with_equal_turnover(book, refusals, remarks):
    steps = "12:00 call\n12:00 taxe 100 101\n12:00 spanne 100 101\n12:01 fix 100"
    day = play(f"{book}\n{steps}", **SINGLE)
    assert (day.refusals, day.remarks) == (refusals, remarks)


def test_what_only_should_be_is_allowed_and_noted():
    steps = "12:00 call\n12:00 taxe 100 101\n12:00 spanne 100 101.5\n12:01 fix 100"
    day = play(f"11:00 buy 100 101\n11:00 sell 100 100\n{steps}", **SINGLE)
    assert day.paid == [("kassa", "100.00", "b", 100)]
    assert day.remarks == ["wide-spanne", "off-preferred-price"]
    assert play(UP_TO_SPANNE, **SINGLE).remarks == []


def test_the_lock_holds_orders_and_lets_zurufe_in():
    during = """
        12:00:21 sell 500 100 id=late
        12:00:22 cancel s2
        12:00:23 amend late qty=70
        12:00:24 sell 100 101 id=shout zuruf
        12:00:50 fix"""
    day = play(UP_TO_SPANNE + during, **SINGLE)
    assert day.of("held", "id") == ["late", "s2", "late"]
    assert day.fills == {"b": 400, "s1": 200, "s2": 100, "shout": 100}
    after = day.events[day.events.index(day.of("unlock")[0]) + 1 :][:3]
    assert [(event["event"], event["id"]) for event in after] == [
        ("accepted", "late"),
        ("rejected", "s2"),
        ("amended", "late"),
    ]


def test_a_new_spanne_asks_after_unlimited_zurufe_and_gives_new_time():
    more = """
        12:00:21 buy 10 zuruf id=open
        12:00:21 buy 10 100 zuruf id=limited
        12:00:40 spanne 101 102
        12:00:41 cancel open
        12:00:50 fix
        12:01:10 fix"""
    day = play(UP_TO_SPANNE + more, **SINGLE)
    assert day.of("remark", "reason", "id") == [("confirm-zuruf", "open")]
    assert day.refusals == ["time-to-react"]
    assert day.fills == {"b": 300, "s1": 200, "s2": 100}


def test_unlock_breaks_the_call_off():
    day = play(UP_TO_SPANNE + "12:00:21 buy 10 id=late\n12:00:30 unlock\n12:01 fix", **SINGLE)
    assert day.of("accepted", "id", "time")[-1] == ("late", "12:00:30")
    assert day.refusals == ["not-called"]


@pytest.mark.parametrize(
    ("book", "fix", "outcome"),
    [
        ("buy 10 99", "fix", ("99.00", "G")),
        ("buy 10 99", "fix 99 b", "no-turnover"),
        ("buy 10 99", "fix 99.5", "wrong-notation"),
        ("buy 10", "fix", (None, "-G")),
        ("buy 10", "fix 101", ("101.00", "-GT")),
        ("sell 10", "fix 99 -bt", ("99.00", "-BT")),
        ("buy 10", "fix 110", "announcement-needed"),
    ],
)
def test_a_notation_without_turnover_needs_no_spanne(book, fix, outcome):
    day = play(f"11:00 {book}\n12:00 call\n12:00 taxe 99 100\n12:00 {fix}", **SINGLE)
    assert day.of("price", "price", "suffix") + day.refusals == [outcome]
