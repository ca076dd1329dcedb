"""What was said is what is read back: from its spelling, from a recording, and from the day made of that."""

import sqlite3
from contextlib import closing, suppress
from random import Random

import pytest

from skontro.core.files.faults import Fault
from skontro.core.files.language import Language
from skontro.core.files.recorder import Recorder
from skontro.core.files.recording import Label, read_recording
from skontro.core.files.samples import load_day
from skontro.core.files.spelling import spell
from skontro.core.files.verbs import VERBS
from skontro.core.market.events import Cancelled, ConsentAnswered, ConsentAsked, Queried
from skontro.core.market.moment import DAY, HOUR, MINUTE, SECOND, date_of, midnight
from skontro.core.market.terms import Seat
from skontro.core.room.room import Room
from skontro.core.room.timeline import Timeline
from skontro.tui.desk import Desk

from support import day_text, make_day, skontro
from typed_lines import awkward_text, typed_line, usual_text

RULEBOOKS = ("floor-1994", "floor-2007", "xetra-2007", "xetra-2016", "quotrix-2007")


def say(take, line):
    language = Language(instrument.symbol for instrument in take.day.instruments)
    return take.act(language.parse(line, take.session.now, take.day.instruments[0].symbol))


def begun(day, seat=Seat.SPECTATOR, hour=11):
    take = Timeline(day)
    take.advance(midnight(day.date) + hour * HOUR)
    take.take_seat(seat)
    return take


def recorded(take, folder):
    recorder = Recorder(
        take.day, Label(title=take.day.title, rulebook=take.day.rules.name), folder / "r.skontro"
    )
    assert recorder.keep(take.entries, 0, take.is_over) is None
    recorder.close()
    return recorder.path


def exported(take, folder, *options):
    """The events of the day that `new --from` writes."""
    assert skontro("new", folder / "out", "--from", recorded(take, folder), *options).exit_code == 0
    return list(Room(load_day(folder / "out")).play())


def assert_goes_as_recorded(take, folder):
    """Where the recording breaks off, only the clock goes on."""
    events = exported(take, folder)
    assert events[: len(take.events)] == take.events
    assert all(event.at > take.entries[-1].command.at for event in events[len(take.events) :])


@pytest.mark.parametrize("verb", VERBS, ids=lambda verb: verb.english)
def test_every_accepted_line_is_spelt_so_that_it_means_the_same(verb):
    symbols = ("X", "703712", "KASSA", "DM")
    chance, language, commands = Random(verb.english), Language(symbols), []
    for _ in range(150):
        with suppress(Fault):
            commands.append(
                language.parse(typed_line(chance, symbols, verb=verb), DAY, chance.choice(symbols))
            )
    assert len(commands) > 30
    # Where 1.200 would be twelve hundred.
    elsewhere = Language(symbols, dict.fromkeys(symbols, 100_000 * 10**6))
    for command in commands:
        assert [elsewhere.parse(spell(command, german), DAY) for german in (False, True)] == [command] * 2


def random_session(seed):
    """A person in any seat does their duty or not, and types anything; the day may be left unfinished."""
    chance = Random(seed)
    if seed % 2:
        day = load_day(
            chance.choice(
                (
                    "first-kassakurs",
                    "ordinary-day",
                    "crash",
                    "issuer-quote",
                    "order-types",
                    "xetra-specialist",
                    "xetra-sponsor",
                    "xetra-mistrade",
                    "xetra-first-price",
                    "dividend-week",
                )
            )
        )
    else:
        crowd = chance.choice(("", "[crowd]\nmood = 'quiet'"))
        day = make_day("", rulebook=chance.choice(RULEBOOKS), top=f"seed = {seed}\n{crowd}")
    symbols, text = [i.symbol for i in day.instruments], chance.choice((awkward_text, usual_text))
    take = Timeline(day)
    take.lead_in()
    for turn in range(50):
        if not turn or chance.random() < 0.05:
            take.take_seat(chance.choice([*Seat]))
        if not take.is_over:
            wait = chance.choice((0, 0, 1, 5 * SECOND, 40 * SECOND, 12 * MINUTE))
            take.advance(take.session.now + wait, wait_for_person=chance.random() < 0.5)
        if (duty := take.session.duty()) and chance.random() < 0.7:
            say(take, spell(duty.command))
        with suppress(Fault):
            say(take, typed_line(chance, symbols, text, chance.choice((None, *VERBS[:2]))))
    while seed % 3 == 0 and not take.is_over:
        take.advance(take.next_moment, wait_for_person=False)
    return take


@pytest.mark.parametrize("seed", range(40))
def test_any_session_reads_back_goes_on_and_is_written_out_as_it_went(seed, tmp_path):
    take = random_session(seed)
    assert_goes_as_recorded(take, tmp_path)
    recording = read_recording(tmp_path / "r.skontro")
    assert recording.entries == take.entries
    assert Timeline(recording.day, recording.entries).differs_from is None


def finished(take):
    take.advance(midnight(date_of(take.session.now)) + 23 * HOUR, wait_for_person=False)
    return take


@pytest.mark.parametrize("options", [(), ("--orders-only",)])
def test_a_panic_brings_no_second_crowd(tmp_path, options):
    take = begun(make_day())
    say(take, "panic")
    orders = [
        [event.id for event in events if type(event).__name__ == "Accepted" and event.id[0] == "k"]
        for events in (finished(take).events, exported(take, tmp_path, *options))
    ]
    assert len(orders[0]) > 20
    assert set(orders[1]) <= set(orders[0]) if options else orders[1] == orders[0]


def test_an_unconfirmed_order_stays_so(tmp_path):
    take = begun(make_day())
    assert isinstance(say(take, "buy 50 300")[0], Queried)
    assert_goes_as_recorded(finished(take), tmp_path)


def test_an_unanswered_consent_stays_so_until_somebody_takes_a_seat(tmp_path):
    take = finished(begun(make_day("09:00 buy 50 107\n09:00 sell 50 107"), Seat.SUPERVISOR, hour=9))
    assert {ConsentAsked, ConsentAnswered} & set(map(type, take.events)) == {ConsentAsked}
    assert_goes_as_recorded(take, tmp_path)
    joined = finished(begun(load_day(tmp_path / "out"), Seat.TRADER, hour=9))
    assert ConsentAnswered in map(type, joined.events)


@pytest.mark.parametrize("options", [(), ("--orders-only",)])
def test_an_order_keeps_the_number_that_it_was_given(tmp_path, options):
    take = begun(make_day("13:00 buy 50 90 id=1"))
    say(take, "buy 150 99")
    say(take, "cancel 2")
    assert [(e.id, e.qty) for e in exported(take, tmp_path, *options) if isinstance(e, Cancelled)] == [
        ("2", 150)
    ]


def test_a_name_from_a_table_may_have_quotes(tmp_path):
    (tmp_path / "day.toml").write_text(day_text("", top="orders = 'o.csv'"))
    (tmp_path / "o.csv").write_text('side,qty,limit,by\nbuy,50,,"Bank ""Nord"""\nsell,50,,"5"" Haus"')
    take = finished(begun(load_day(tmp_path)))
    trade = next(event for event in exported(take, tmp_path) if hasattr(event, "buyer"))
    assert (trade.buyer, trade.seller) == ('Bank "Nord"', '5" Haus')


def test_a_taxe_above_the_largest_limit_reads_back(tmp_path):
    take = finished(
        begun(make_day("09:00 buy 50 999999999999\n09:00 sell 50 999999999999", last="999999999999"))
    )
    assert max(getattr(entry.command, "ask", 0) for entry in take.entries) > 999_999_999_999 * 10**6
    assert read_recording(recorded(take, tmp_path)).entries == take.entries


def rewritten(path, line, to):
    with closing(sqlite3.connect(path)) as store, store:
        assert store.execute("UPDATE entry SET command = ? WHERE command = ?", (to, line)).rowcount == 1
    return read_recording(path)


@pytest.mark.parametrize(
    ("line", "as_released"),
    [
        ('buy 50 X 100 by=" Nordbank"', "buy 50 X 100 by= Nordbank"),
        ('buy 50 X 100 by="Nordbank "', "buy 50 X 100 by=Nordbank "),
        ('buy 50 X 100 id="a " by=" " for="b c "', 'buy 50 X 100 id=a  by=  for="b c "'),
        ('buy 50 X 100 id="5""" by="Bank ""Nord"""', 'buy 50 X 100 id=5" by="Bank "Nord""'),
        ('buy 50 X on=" DAX>=5"', "buy 50 X on= DAX>=5"),
        ('cancel ""', "cancel"),
        ('confirm " a"', "confirm  a"),
        ('amend "" qty=5', "amend qty=5"),
        ('amend "a " qty=5', "amend a  qty=5"),
        ('hinweis X ""', "hinweis X"),
        ('news X +5% "Boom "', "news X +5% Boom "),
        ('index "" 5', "index 5"),
        ('executor " B" X 0.50 10 20', "executor  B X 0.50 10 20"),
        ('cancel-all "B " X', "cancel-all B  X"),
        ('name A1 "" via=" Köln"', "name A1 via= Köln"),
        ('disconnect " "', "disconnect  "),
    ],
)
def test_a_line_that_the_first_release_left_unquoted_is_read_as_it_was_typed(tmp_path, line, as_released):
    take = begun(make_day())
    say(take, line)
    assert rewritten(recorded(take, tmp_path), line, as_released).entries == take.entries


@pytest.mark.parametrize(
    ("line", "other", "orders", "warning"),
    [("cancel a", "cancel b", 1, None), ("buy 50 X 98", "buy 50 X 97", 0, "From 11:00:00 this program")],
)
def test_going_on_passes_another_refusal_but_says_where_it_must_stop(tmp_path, line, other, orders, warning):
    take = begun(make_day())
    say(take, line)
    say(take, "buy 150 99")
    desk = Desk.going_on(rewritten(recorded(take, tmp_path), line, other))
    assert len(desk.view.orders) == orders
    assert warning in str(desk.warning) if warning else desk.warning is None
