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
from skontro.core.journal import ALONE
from skontro.core.market.events import Cancelled, ConsentAnswered, ConsentAsked, Queried
from skontro.core.market.moment import DAY, HOUR, MINUTE, SECOND, date_of, midnight
from skontro.core.market.terms import Seat
from skontro.core.room.room import Room
from skontro.core.room.timeline import Timeline

from support import day_text, make_day, skontro, take_seat
from typed_lines import awkward_text, typed_line, usual_text

RULEBOOKS = ("floor-1994", "floor-2007", "xetra-2007", "xetra-2016", "quotrix-2007")


def say(timeline, line):
    language = Language(instrument.symbol for instrument in timeline.day.instruments)
    return timeline.act(ALONE, language.parse(line, timeline.room.now, timeline.day.instruments[0].symbol))


def begun(day, seat=Seat.SPECTATOR, hour=11):
    timeline = Timeline(day)
    timeline.advance(midnight(day.date) + hour * HOUR)
    take_seat(timeline, seat)
    return timeline


def recorded(timeline, folder):
    recorder = Recorder(
        timeline.day, Label(title=timeline.day.title, rulebook=timeline.day.rules.name), folder / "r.skontro"
    )
    assert recorder.keep(timeline.entries, 0, timeline.room.is_over) is None
    recorder.close()
    return recorder.path


def exported(timeline, folder, *options):
    """The events of the day that `new --from` writes."""
    assert skontro("new", folder / "out", "--from", recorded(timeline, folder), *options).exit_code == 0
    return list(Room(load_day(folder / "out")).play())


def assert_goes_as_recorded(timeline, folder):
    """Where the recording breaks off, only the clock goes on."""
    events = exported(timeline, folder)
    assert events[: len(timeline.events)] == timeline.events
    assert all(event.at > timeline.entries[-1].command.at for event in events[len(timeline.events) :])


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


def random_play(seed):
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
    timeline = Timeline(day)
    timeline.lead_in()
    for turn in range(50):
        if not turn or chance.random() < 0.05:
            take_seat(timeline, chance.choice([*Seat]))
        if not timeline.room.is_over:
            wait = chance.choice((0, 0, 1, 5 * SECOND, 40 * SECOND, 12 * MINUTE))
            timeline.advance(timeline.room.now + wait, wait_for_person=chance.random() < 0.5)
        if (duty := timeline.room.duty(ALONE)) and chance.random() < 0.7:
            say(timeline, spell(duty.command))
        with suppress(Fault):
            say(timeline, typed_line(chance, symbols, text, chance.choice((None, *VERBS[:2]))))
    while seed % 3 == 0 and not timeline.room.is_over:
        timeline.advance(timeline.room.next_moment, wait_for_person=False)
    return timeline


@pytest.mark.parametrize("seed", range(40))
def test_any_play_reads_back_goes_on_and_is_written_out_as_it_went(seed, tmp_path):
    timeline = random_play(seed)
    assert_goes_as_recorded(timeline, tmp_path)
    recording = read_recording(tmp_path / "r.skontro")
    assert recording.entries == timeline.entries
    assert Timeline(recording.day, recording.entries).room.record is None


def finished(timeline):
    timeline.advance(midnight(date_of(timeline.room.now)) + 23 * HOUR, wait_for_person=False)
    return timeline


@pytest.mark.parametrize("options", [(), ("--orders-only",)])
def test_a_panic_brings_no_second_crowd(tmp_path, options):
    timeline = begun(make_day())
    say(timeline, "panic")
    orders = [
        [event.id for event in events if type(event).__name__ == "Accepted" and event.id[0] == "k"]
        for events in (finished(timeline).events, exported(timeline, tmp_path, *options))
    ]
    assert len(orders[0]) > 20
    assert set(orders[1]) <= set(orders[0]) if options else orders[1] == orders[0]


def test_an_unconfirmed_order_stays_so(tmp_path):
    timeline = begun(make_day())
    assert isinstance(say(timeline, "buy 50 300")[0], Queried)
    assert_goes_as_recorded(finished(timeline), tmp_path)


def test_an_unanswered_consent_stays_so_until_somebody_takes_a_seat(tmp_path):
    timeline = finished(begun(make_day("09:00 buy 50 107\n09:00 sell 50 107"), Seat.SUPERVISOR, hour=9))
    assert {ConsentAsked, ConsentAnswered} & set(map(type, timeline.events)) == {ConsentAsked}
    assert_goes_as_recorded(timeline, tmp_path)
    joined = finished(begun(load_day(tmp_path / "out"), Seat.TRADER, hour=9))
    assert ConsentAnswered in map(type, joined.events)


@pytest.mark.parametrize("options", [(), ("--orders-only",)])
def test_an_order_keeps_the_number_that_it_was_given(tmp_path, options):
    timeline = begun(make_day("13:00 buy 50 90 id=1"))
    say(timeline, "buy 150 99")
    say(timeline, "cancel 2")
    assert [(e.id, e.qty) for e in exported(timeline, tmp_path, *options) if isinstance(e, Cancelled)] == [
        ("2", 150)
    ]


def test_a_name_from_a_table_may_have_quotes(tmp_path):
    (tmp_path / "day.toml").write_text(day_text("", top="orders = 'o.csv'"))
    (tmp_path / "o.csv").write_text('side,qty,limit,by\nbuy,50,,"Bank ""Nord"""\nsell,50,,"5"" Haus"')
    timeline = finished(begun(load_day(tmp_path)))
    trade = next(event for event in exported(timeline, tmp_path) if hasattr(event, "buyer"))
    assert (trade.buyer, trade.seller) == ('Bank "Nord"', '5" Haus')


def test_a_taxe_above_the_largest_limit_reads_back(tmp_path):
    timeline = finished(
        begun(make_day("09:00 buy 50 999999999999\n09:00 sell 50 999999999999", last="999999999999"))
    )
    assert max(getattr(entry.command, "ask", 0) for entry in timeline.entries) > 999_999_999_999 * 10**6
    assert read_recording(recorded(timeline, tmp_path)).entries == timeline.entries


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
    timeline = begun(make_day())
    say(timeline, line)
    assert rewritten(recorded(timeline, tmp_path), line, as_released).entries == timeline.entries
