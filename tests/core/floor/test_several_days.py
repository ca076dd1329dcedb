import pytest

from support import SINGLE, pair, play

RESTING = "11:00 buy 50 90 until=ultimo id=a\n"
WEEK = "".join(f"1994-09-{day}\n" for day in (13, 14, 15, 16, 19))


def lapses(day):
    return day.of("expired", "id", "date", "reason")


@pytest.mark.parametrize(
    ("until", "last_day"),
    [
        ("1994-09-14", "1994-09-14"),
        ("ultimo", "1994-09-30"),
        ("gtc", "1994-12-30"),
        ("1995-03-01", "1994-12-30"),
    ],
)
def test_validity(until, last_day):
    day = play(f"11:00 buy 50 90 until={until} id=a\n{last_day}")
    assert day.of("accepted", "until") == [last_day]
    assert day.of("expired", "date", "time") == [(last_day, "15:30:00")]
    assert ("validity-capped" in day.remarks) == (until == "1995-03-01")


def test_an_order_trades_on_a_later_day_and_not_after_a_day_left_out():
    script = "11:00 buy 50 99 until=1994-09-13 id=a\n{}\n10:00 sell 50 99 id=s"
    assert play(script.format("1994-09-13")).fills == {"a": 50, "s": 50}
    assert play(script.format("1994-09-14")).fills == {}


def test_orders_in_rights():
    script = f"11:00 buy 50 id=open\n11:00 buy 50 9 id=limited\n{WEEK[:22]}09:00 buy 50 9 until=gtc id=last\n1994-09-15\n09:00 buy 5"
    day = play(script, kind="right", last="10", last_day="1994-09-14")
    assert [(id_, date[-2:]) for id_, date, _ in lapses(day)] == [
        ("limited", "13"),
        ("open", "14"),
        ("last", "14"),
    ]
    assert day.refusals == ["not-listed"]


def test_a_dividend_lowers_limits_stops_and_the_last_price():
    orders = (
        "11:00 buy 50 99 until=gtc id=b\n11:00 sell 50 104 until=gtc id=s\n11:00 sell 50 stop=95 until=gtc\n"
    )
    day = play(f"{orders}1994-09-13\n08:00 ex D 7.2\n09:00 sell 50")
    assert day.of("amended", "id", "limit")[:2] == [("b", "91.50"), ("s", "97.00")]
    assert day.of("price", "price", "notes", "last")[3] == ("91.50", ["ex D"], "91.80")  # Measured from 99 G.
    assert (day.of("announcement"), "stop-reached" in day.remarks) == ([], False)


@pytest.mark.parametrize(
    ("meeting", "ex_day"),
    [("", "13"), ("holiday", "14"), ("payable=1994-09-15", "15"), ("payable=1994-09-17", "19")],
)
def test_the_ex_day_follows_the_general_meeting(meeting, ex_day):
    assert play(f"14:00 meeting 5 {meeting}\n{WEEK}").of("ex", "date", "last") == [
        (f"1994-09-{ex_day}", "95.00")
    ]


@pytest.mark.parametrize(
    ("line", "keys", "reason", "paragraph"),
    [
        ("ex D 2", {"foreign": True}, "foreign-dividend", "4 (1)"),
        ("ex BR 2", {}, "capital-change", "4 (3)"),
        ("ex BA 20", {}, "capital-change", "4 (3)"),
        ("offer", {}, "share-offer", "4 (4)"),
        ("paid-up", {}, "paid-up", "4 (5)"),
        ("suspend", {}, "suspension-clears", "4 (6)"),
        ("buy 20 90 until=gtc\n14:01 deliverable 20", {}, "undeliverable", "4 (9)"),
    ],
)
def test_what_clears_the_book(line, keys, reason, paragraph):
    day = play(f"{RESTING}14:00 {line}", **keys)
    assert day.of("expired", "id", "reason", "rule") == [("a", reason, f"Bedingungen 1994 § {paragraph}")]


@pytest.mark.parametrize("note", ["D", "A", "BR", "BA", "SP", "ZS", "AZ", "BO", "abc"])
def test_every_ex_note_stands_on_the_first_notation_alone(note):
    limit = 50 if note == "SP" else 98
    day = play(f"08:00 ex {note} 2\n" + pair("10:00", limit) + pair("11:00", limit))
    assert day.of("price", "last", "notes")[:2] == [(f"{limit}.00", [f"ex {note}"]), (f"{limit}.00", [])]


def test_a_hinweis():
    day = play("09:00 hinweis new certificates\n" + pair("10:00", 100))
    assert (day.of("hinweis", "text"), day.of("price", "notes")[0]) == (["new certificates"], ["H"])


def test_a_ziehung():
    day = play(RESTING + WEEK + pair("11:00", 110), kind="bond", drawing="1994-09-15", **SINGLE)
    assert lapses(day) == [("a", "1994-09-12", "before-drawing")]
    assert day.of("price", "suffix") == ["-G", "-Z", "-Z", "-Z", "-Z", "b"]
    assert day.of("announcement") == []


def test_the_last_day_of_a_warrant():
    day = play(RESTING + WEEK, kind="warrant", last_day="1994-09-14", **SINGLE)
    assert (lapses(day), len(day.notations)) == ([("a", "1994-09-14", "last-day")], 3)


@pytest.mark.parametrize(
    ("rulebook", "traded", "settles"),
    [
        ("floor-2007", "2007-12-20", "2007-12-24"),
        ("floor-2007", "2007-12-21", "2007-12-27"),
        ("floor-2007", "2007-12-27", "2007-12-31"),
        ("floor-2007", "2007-12-28", "2008-01-02"),
        ("floor-1994", "1994-09-30", "1994-10-05"),
    ],
)
def test_settlement(rulebook, traded, settles):
    assert play(pair("08:00", 100), rulebook=rulebook, date=traded).of("trade", "settles") == [settles]


def test_the_last_day_of_2007_closes_early():
    assert play("", rulebook="floor-2007", date="2007-12-28").of("call", "time")[-1] == "13:30:00"
