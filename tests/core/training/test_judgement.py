"""Decisions have consequences, and no simple trick earns marks or sure money."""

from statistics import mean

import pytest

from skontro.core.connection.alone import playing
from skontro.core.files.faults import Fault
from skontro.core.files.samples import load_day
from skontro.core.files.values import parse_time
from skontro.core.market import commands as cmd
from skontro.core.market.events import Pressed, Priced
from skontro.core.market.moment import MINUTE, midnight, time_text
from skontro.core.market.terms import Level, Seat
from skontro.core.views import Focus
from skontro.tui.text.coaching import feedback_text
from skontro.tui.text.words import Words

from craft import played
from players import Careful, Careless, Player, is_free_quote
from support import SINGLE, make_day

M = 10**6
X = Focus("X")
BOOK = "11:00 buy 100 100\n11:00 sell 100 100"
SEEDS = range(3)


def seated(script="", start="12:00", seat=Seat.SKONTROFUEHRER, **keys):
    connection = playing(
        make_day(script, top=f"start = '{'11:59' if start == '12:00' else start}'", **keys), seat
    )
    connection._timeline.advance(midnight(connection.day.date) + parse_time(start))
    connection.clock.waits = False
    return connection


def pass_time(connection, minutes):
    until = connection.view(X).now + minutes * MINUTE
    connection._timeline.advance(int(until), wait_for_person=False)


def verdicts(connection):
    return [verdict for decision in connection.window.result().decisions for verdict in decision.verdicts]


def said(connection):
    return feedback_text(connection.view(X).feedback, Words("en"))[0]


def heard(connection, kind):
    return [each.event for each in connection.window.heard if isinstance(each.event, kind)]


@pytest.mark.parametrize(
    ("taxe", "expected"),
    [("99.5 100.5", []), ("100 100", []), ("101 102", ["off-book"]), ("10 500", ["vague"])],
)
def test_a_taxe_is_judged_against_the_book(taxe, expected):
    connection = seated(BOOK, **SINGLE)
    connection.send("call")
    connection.send(f"taxe {taxe}")
    assert verdicts(connection) == expected


@pytest.mark.parametrize(
    ("line", "expected"),
    [("spanne 102.9 103.1", []), ("spanne 99.9 100.1", ["off-market"]), ("spanne 102.5 103.5", ["wide"])],
)
def test_a_standing_spanne_is_judged_against_the_parallel_market(line, expected):
    connection = seated("10:59 parallel X 103", "11:00", tick="0.1")
    connection.send(line)
    assert verdicts(connection) == expected


def test_a_specialist_who_sends_a_certificate_to_fifty_fails():
    connection = playing(load_day("xetra-specialist"), Seat.SKONTROFUEHRER)
    while not (view := connection.view(Focus("ZRT"))).is_over:
        if not view.clock.is_my_turn:
            connection.skip()
        else:
            lines = {
                "indicate": "indicate ZRT 5 1 50 1",
                "freeze": "freeze ZRT",
                "quote": "quote ZRT 5 2000 50 2000",
            }
            connection.send(lines[view.duty.step])
    result = connection.window.result()
    assert {"wide", "jump", "off-market"} <= set(verdicts(connection))
    assert (result.score_with_help < 50, result.is_passed) == (True, False)


def test_repeating_a_step_earns_nothing():
    scores = []
    for repeats in (1, 20):
        connection = seated(BOOK, **SINGLE)
        for line in (
            "call",
            "taxe 101 102",
            "taxe 99.5 100.5",
            *["taxe 99.5 100.5", "unlock", "call"] * repeats,
        ):
            connection.send(line)
        scores.append(connection.window.result().score_with_help)
    assert scores[1] <= scores[0] < 100


class Widest(Player):
    def step(self, proposed, view):
        if not is_free_quote(proposed, view) or not (proposed.bid and proposed.ask):
            return proposed
        return self.moved(proposed, (proposed.bid + proposed.ask) / 2, widths=5)


class NeverQuotes(Player):
    def step(self, proposed, view):
        return None if is_free_quote(proposed, view) else proposed


@pytest.mark.parametrize(
    ("rulebook", "tricks"),
    [
        ("floor-1994", (Careless, Widest, NeverQuotes)),
        ("xetra-2008", (Careless, Widest, NeverQuotes)),
    ],
)
def test_no_trick_earns_the_marks_of_care_or_sure_money(rulebook, tricks):
    careful = [played(Careful, rulebook, seed) for seed in SEEDS]
    for trick in tricks:
        results = [played(trick, rulebook, seed) for seed in SEEDS]
        assert mean(r.score_with_help for r in results) < mean(r.score_with_help for r in careful) - 1, trick
        assert min(r.money for r in results) <= 0, trick


def with_an_aufgabe(**keys):
    """He has sold 50 at 100.50, and the market has gone to 102."""
    connection = seated("11:00:20 von-dir 50 by=Vogt\n11:01 parallel X 102", "11:00", **keys)
    connection.send("spanne 99.5 100.5")
    pass_time(connection, 2)
    return connection


def test_an_aufgabe_is_closed_only_at_a_price_that_the_bank_takes():
    connection = with_an_aufgabe()
    assert connection.view(X).money == -75 * M
    for line in ("name A1 Nordbank", "name A1 Nordbank 101.5"):
        with pytest.raises(Fault, match=r"now 102\.00"):
            connection.send(line)
    assert connection.send("name A1 Nordbank 102").refusal is None
    assert (connection.view(X).money, connection.view(X).own_book.aufgaben) == (-75 * M, ())


def test_shares_of_different_skontrofuehrer_are_one_book_for_whoever_keeps_them():
    other = "[[instrument]]\nsymbol = 'Y'\nlast = 100\ntick = 0.5\nskontrofuehrer = 'Dorn'"
    connection = seated(
        "11:00:20 von-dir 50 Y\n11:01 parallel Y 102", "11:00", more=other, skontrofuehrer="Feld"
    )
    connection.send("spanne Y 99.5 100.5")
    pass_time(connection, 2)
    assert connection.view(X).money == -75 * M


@pytest.mark.parametrize("line", ["buy 50 104", "parallel 90", "news X -5%"])
def test_whoever_makes_up_customers_or_news_has_no_money_to_show(line):
    connection = with_an_aufgabe()
    assert connection.window.result().money == -75 * M
    connection.send(line)
    result = connection.window.result()
    assert (result.money, result.is_staged, result.is_passed) == (None, True, False)


def test_a_standing_spanne_that_passes_an_order_in_the_book_is_marked():
    connection = seated("10:50 sell 50 100", "11:00")
    connection.send("spanne 100 100.5")
    assert verdicts(connection) == ["passes-limit"]
    assert said(connection) == "△ X · Spanne: passes the limit of 100.00 in the book."


def test_the_same_poor_step_again_at_the_same_moment_is_one_mistake():
    connection = seated("10:50 sell 50 100", "11:00")
    for line in ("spanne 100 100.5", "spanne 100 100.5", "spanne 100 101"):
        connection.send(line)
    assert verdicts(connection).count("passes-limit") == 2


def test_a_taxe_that_misses_is_told_at_once_and_its_figure_only_with_the_price():
    connection = seated(BOOK, **SINGLE)
    connection.set_level(Level.PRACTICE)
    for line in ("call", "taxe 101 102"):
        connection.send(line)
    assert said(connection) == "△ X · Taxe: misses the book's price."
    connection.send("spanne 99.5 100")
    pass_time(connection, 0.5)
    for line in ("fix 100 bG", "fix 100 b"):
        connection.send(line)
    missed = "Taxe: missed 100.00, the book's price at that time"
    assert said(connection) == f"△ X 100.00 b · {missed}; Kurs: refused at first."


def test_a_price_is_not_blamed_for_a_spanne_from_before_its_call():
    connection = seated("10:50 sell 50 100\n11:00:10 buy 50 100", "11:00")
    connection.send("spanne 100 100.5")
    pass_time(connection, 0.3)
    for line in ("call", "spanne 99.5 100"):
        connection.send(line)
    pass_time(connection, 0.5)
    connection.send("fix 100 b")
    assert said(connection) == "✓ X 100.00 b: well made, turnover 50."


SPECIALIST = {"rulebook": "xetra-2008", "model": "specialist", "kind": "certificate", "tick": "0.01"}


def test_a_wide_and_thin_quote_is_told_both_and_corrected_within_the_indication():
    connection = seated("10:00 parallel X 100\n10:00 buy 50 102", "10:00", **SPECIALIST)
    for line in ("indicate 98.8 100 101.2 100", "freeze", "quote 98.8 100 101.2 100"):
        connection.send(line)
    last = connection.window.result().decisions[-1]
    assert (last.verdicts, last.right.bid, last.right.ask) == (("wide", "thin"), 99_500_000, 100_500_000)


def test_a_specialists_price_without_a_freeze_is_marked():
    connection = seated("10:00 buy 50 100.2", "10:00", **SPECIALIST)
    connection.send("quote 99.9 500 100.1 500")
    assert verdicts(connection) == ["unfrozen"]


def test_a_thin_quote_is_not_corrected_by_one_as_thin():
    connection = seated("10:00 buy 50 100.2", "10:00", **SPECIALIST)
    connection.send("indicate 99.9 200 100.1 200")
    assert said(connection) == "△ X · indication: for fewer than 250 pieces."
    pass_time(connection, 0.1)
    for line in ("freeze", "quote 99.9 200 100.1 200"):
        connection.send(line)
    last = connection.window.result().decisions[-1]
    assert (last.verdicts, last.right.bid_qty, last.right.ask_qty) == (("thin",), 500, 500)


def test_the_banks_price_is_written_as_the_language_writes_it():
    with pytest.raises(Fault) as raised:
        with_an_aufgabe().send("name A1 Nordbank")
    assert "jetzt 102,00." in Words("de").fault(raised.value)


def test_no_spanne_is_given_beyond_the_sicherheitsrahmen():
    connection = with_an_aufgabe(rules="security_frame = 9000")
    assert connection.send("spanne 101.5 102.5").refusal.event.reason == "security-frame"
    connection.send("name A1 Nordbank 102")
    assert connection.send("spanne 101.5 102.5").refusal is None


def test_the_debrief_names_the_decision_that_cost_money():
    connection = with_an_aufgabe()
    assert connection.window.result().turning_points == ()
    pass_time(connection, 300)
    (point,) = connection.window.result().turning_points
    assert (type(point.decision.command), point.gain, [fill.other for fill in point.fills]) == (
        cmd.Spanne,
        -75 * M,
        ["Vogt"],
    )


def test_the_floor_presses_for_an_overdue_price_and_complains_in_the_end():
    connection = seated(BOOK, **SINGLE)
    pass_time(connection, 12)
    assert [(time_text(e.at), e.grievance) for e in heard(connection, Pressed)] == [
        ("12:02:00", "overdue"),
        ("12:04:00", "overdue"),
        ("12:06:00", "complaint"),
        ("12:11:00", "complaint"),
    ]
    assert (connection.window.result().counts["service"], list(connection.view(X).overdue)) == (
        (0, 0, 4),
        ["X"],
    )


def test_nobody_presses_once_the_step_is_taken():
    connection = seated(BOOK, **SINGLE)
    pass_time(connection, 1.5)
    connection.send("call")
    pass_time(connection, 1.5)
    assert heard(connection, Pressed) == []


def early(script):
    connection = seated(script, **SINGLE)
    connection.clock.waits = True
    for line in ("call", "taxe 99.5 100.5", "spanne 99.5 100"):
        connection.send(line)
    assert connection.send("fix 100 b").refusal is None
    assert not heard(connection, Priced)
    return connection


def test_a_fix_that_is_a_moment_early_waits_and_costs_nothing():
    connection = early(BOOK)
    assert connection.skip().refusal is None
    assert (
        [time_text(e.at) for e in heard(connection, Priced)],
        connection.window.result().score_with_help,
    ) == (
        ["12:00:30"],
        100,
    )


def test_it_is_not_sent_if_a_zuruf_changes_the_book_meanwhile():
    connection = early(BOOK + "\n12:00:10 buy 50 100 zuruf")
    connection.skip()
    with pytest.raises(Fault, match="changed the book"):
        connection.skip()
    assert (heard(connection, Priced), connection.window.result().score_with_help) == ([], 100)


@pytest.mark.parametrize(
    ("offer", "waits", "expected", "fills"),
    [
        (100, 0, ["served", "fair"], ((50, 100 * M),)),
        (103, 0, ["served", "dear"], ((50, 103 * M),)),
        (100, 11, ["gave-up"], ()),
    ],
)
def test_a_client_has_only_so_much_patience_and_minds_the_price(offer, waits, expected, fills):
    script = f"10:40 parallel X 100\n10:59 sell 50 {offer}\n11:00:01 client buy 50 minutes=10"
    connection = seated(script, "11:00", Seat.TRADER)
    pass_time(connection, 0.1 + waits)
    connection.send("buy 50")
    pass_time(connection, 3)
    (client,) = connection.view(X).trading.clients
    assert (verdicts(connection), client.fills, client.has_given_up) == (expected, fills, not fills)


@pytest.mark.parametrize(
    ("at_the_call", "order", "expected"),
    [(100, None, ["gave-up"]), (100, "buy 50 100", ["gave-up"]), (100, "buy 50 101", []), (102, None, [])],
)
def test_a_market_that_runs_away_excuses_only_whoever_has_tried(at_the_call, order, expected):
    script = f"10:40 parallel X {at_the_call}\n11:00:01 client buy 50 101 minutes=10\n11:09 parallel X 103\n11:11 parallel X 103"
    connection = seated(script, "11:00", Seat.TRADER)
    pass_time(connection, 1)
    if order:
        connection.send(order)
    pass_time(connection, 11)
    assert verdicts(connection) == expected
