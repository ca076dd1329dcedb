"""What the host sends to a page, without a browser."""

import json
import re

import msgspec
import pytest
from page_class import pass_time

from skontro.core.files.faults import Fault
from skontro.core.files.samples import open_day
from skontro.core.market.moment import MINUTE
from skontro.core.market.terms import Level, Seat
from skontro.core.training.drills.grades import Grade
from skontro.core.views import Focus
from skontro.tui.classroom.door import PAGE
from skontro.tui.classroom.for_pages import ForPage
from skontro.tui.classroom.hosted import host_day
from skontro.tui.classroom.poll import CallPoll, DrillPoll, Reveal
from skontro.tui.reports.exercise import new_drill
from skontro.tui.text.class_words import ClassWords
from skontro.tui.text.words import Words

from support import day_text


class Page:
    def __init__(self, hosted, name, place=(Seat.TRADER, ()), language="en"):
        self.hosted, self.words, self.parts = hosted, Words(language), {}
        self.student, _ = hosted.classroom.admit(hosted.classroom.roster.code, name)
        hosted.classroom.seat(self.student, *place)
        self.audience = ForPage(hosted, self.student, self.words)

    def receive(self, is_urgent=False):
        """Returns the bytes, as text."""
        sent = msgspec.json.encode(self.audience.updates(is_urgent)).decode()
        for message in json.loads(sent):
            self.parts |= message.get("parts", {})
        return sent

    def say(self, text):
        reply = self.hosted.line(self.student, self.hosted.latest_n(self.student) + 1, text, self.words)
        assert reply.ok, (text, reply.message)

    def submit(self, form, **values):
        gaps = (e if isinstance(e, str) else values.get(e["name"], e.get("value", "")) for e in form["line"])
        self.say(" ".join(gaps))

    def wait_until_due(self):
        room = self.hosted.classroom.timeline.room
        pass_time(self.hosted, lambda: (duty := room.duty(self.student.bank)) and duty.due <= room.now)
        self.receive(is_urgent=True)


@pytest.fixture
def host(monkeypatch):
    for name in ("STAYS_FRESH", "BETWEEN_TIMES"):
        monkeypatch.setattr(f"skontro.tui.classroom.parts.shared.{name}", 0)
    classes = []
    yield lambda day: classes.append(host_day(*open_day(day))) or classes[-1]
    for each in classes:
        each.recorder.close()


@pytest.mark.parametrize("language", ["en", "de"])
@pytest.mark.parametrize(
    ("day", "seat"),
    [
        *((day, Seat.SKONTROFUEHRER) for day in ("first-kassakurs", "xetra-specialist", "quotrix-evening")),
        ("issuer-quote", Seat.ISSUER),
    ],
)
def test_the_form_that_lies_open_takes_the_step_that_is_due(host, day, seat, language):
    hosted = host(day)
    hosted.classroom.set_level(Level.GUIDED)
    page = Page(hosted, "Ben", next(p for p in hosted.classroom.places() if p[0] is seat), language)
    for _ in range(1 if day in ("issuer-quote", "quotrix-evening") else 4):
        page.wait_until_due()
        steps, decision = page.parts["steps"], page.parts["task"]["decision"]
        page.submit(
            decision[0] if decision else next(f for f in steps["forms"] if f["name"] == steps["open"])
        )


@pytest.mark.parametrize(
    ("day", "seat", "buttons"),
    [
        ("news-day", Seat.SUPERVISOR, ["Consent", "Withhold"]),
        ("xetra-mistrade", Seat.MANAGEMENT, ["Annul", "Uphold"]),
    ],
)
def test_an_official_has_buttons_for_the_decision(host, day, seat, buttons):
    page = Page(host(day), "Cem", (seat, ()))
    page.wait_until_due()
    assert [form["label"] for form in page.parts["task"]["decision"]] == buttons
    page.submit(page.parts["task"]["decision"][1])


def test_a_quote_on_quotrix_is_only_for_whoever_asked(host):
    hosted = host("quotrix-evening")
    anna, ben, room = Page(hosted, "Anna"), Page(hosted, "Ben"), hosted.classroom.timeline.room
    pass_time(hosted, lambda: room.public_view("RWA").phase == "on-request")
    anna.receive()
    anna.submit(anna.parts["hits"]["request"])
    pass_time(hosted, lambda: room.public_view("RWA").quote)
    anna.receive()
    ben.receive()
    assert [bool(page.parts["hits"]["buttons"][1]["price"]) for page in (anna, ben)] == [True, False]
    anna.submit(anna.parts["hits"]["buttons"][1]["form"], qty="100")
    anna.receive()
    assert anna.parts["trades"][0][1].startswith("Bought 100 RWA")


def test_only_what_changed_is_sent_and_nothing_of_another_students(host):
    hosted = host("living-floor")
    anna, ben, cem = Page(hosted, "Anna"), Page(hosted, "Ben"), Page(hosted, "Cem", (Seat.SUPERVISOR, ()))
    for page in (anna, ben, cem):
        page.receive()
    anna.say("buy 350 SGM 277.50")
    assert "277.50" in cem.receive()
    assert set(json.loads(anna.receive())[0]["parts"]) == {"orders"}
    assert ben.receive() == "[]"


def test_a_pause_a_rewind_and_a_new_seat_show_in_the_next_update(host):
    hosted = host("living-floor")
    classroom, anna = hosted.classroom, Page(hosted, "Anna")
    hosted.start_without_instructor()
    start = classroom.timeline.room.now
    classroom.timeline.advance(start + 20 * MINUTE)
    anna.say("buy 50 SGM 277.50")
    anna.receive()
    assert (anna.parts["clock"]["state"], len(anna.parts["orders"])) == ("", 1)
    assert any(row["change"] for row in anna.parts["board"])
    classroom.hosting.go_to(start)
    anna.receive()
    assert anna.parts["clock"]["state"] == "paused"
    classroom.hosting.rewind()
    assert json.loads(anna.receive())[0]["talk"]["anew"]
    assert anna.parts["orders"] == []
    assert not any(row["change"] for row in anna.parts["board"])
    classroom.seat(anna.student, Seat.SKONTROFUEHRER, ["LTX"])
    anna.receive()
    assert (anna.parts["ladder"]["title"], anna.parts["hits"]) == ("Skontro LTX", None)
    assert anna.parts["ladder"]["columns"] == ["buy", "limit", "sell"]


def test_no_solution_is_sent_before_it_is_shown_and_never_a_bank(host):
    hosted = host("living-floor")
    anna, cem = Page(hosted, "Anna"), Page(hosted, "Cem", (Seat.SUPERVISOR, ()))
    anna.say("buy 150 SGM")
    anna.say("sell 100 SGM 300")
    model, found = (
        hosted.classroom.timeline.room.models["SGM"],
        hosted.classroom.hosting.window.calculation(Focus("SGM")),
    )
    hosted.poll = poll = CallPoll(model.instrument, model.instrument.last, found)
    solution = poll.solution(cem.words)
    anna.say("answer 1 G")
    for poll.reveal in (Reveal.NOTHING, Reveal.SPREAD):
        assert solution not in cem.receive()
    assert (cem.parts["question"]["spread"], cem.parts["question"]["form"]) == (
        [["1.00 G", 1, 100, None]],
        None,
    )
    poll.reveal = Reveal.SOLUTION
    sent = cem.receive()
    assert solution in sent
    assert found.volume
    assert anna.student.bank not in sent


@pytest.mark.parametrize("topic", ["suffix", "allocation", "fees", "terms", "auction", "matching"])
def test_a_drill_has_a_form_and_its_working(host, topic):
    hosted = host("first-kassakurs")
    anna = Page(hosted, "Anna", language="de")
    hosted.poll = DrillPoll(new_drill(1).of_topic(topic, Grade.EASY))
    anna.receive()
    form = anna.parts["question"]["form"]
    anna.submit(form, **{form["line"][1]["name"]: "14.09.1994" if hosted.poll.form == "date" else "1"})
    hosted.poll.reveal = Reveal.SOLUTION
    assert "<rich." not in anna.receive()
    assert anna.parts["question"]["why"]
    assert anna.parts["vote"][0][0] in "✓✗"


def test_the_page_has_its_words_and_sets_only_text():
    scripts = "".join(path.read_text("utf-8") for path in PAGE.glob("*.js"))
    labels = set(re.findall(r'say\("([\w-]+)"', scripts))
    assert labels
    assert [label for label in labels if not Words("en").has(f"page.label.{label}")] == []
    assert re.findall(r"innerHTML|outerHTML|insertAdjacentHTML|wakeLock|randomUUID|clipboard", scripts) == []


def test_a_skontrofuehrer_closes_an_aufgabe(host):
    hosted = host("living-floor")
    timeline = hosted.classroom.timeline
    pass_time(hosted, lambda: timeline.room.exchange.own_book.aufgaben)
    (aufgabe,) = timeline.room.exchange.own_book.aufgaben.values()
    ben = Page(hosted, "Ben", (Seat.SKONTROFUEHRER, (aufgabe.symbol,)))
    ben.receive()
    ben.submit(ben.parts["account"]["aufgaben"][0], bank="Nordbank", price="87.30")
    ben.receive()
    assert ben.parts["account"]["aufgaben"] == []


def test_a_client_shows_what_is_ordered_for_him_even_while_the_book_is_locked(host):
    hosted = host("first-kassakurs")
    symbol = hosted.classroom.places()[0][1][0]
    anna, ben = Page(hosted, "Anna"), Page(hosted, "Ben", hosted.classroom.places()[0])
    hosted.classroom.hosting.send(f"client buy 250 {symbol} 412")
    anna.say(f"buy 100 {symbol} 412")
    anna.receive()
    client = next(each for each in anna.parts["clients"] if each["wish"] == f"Buy 250 {symbol} 412.00")
    assert (client["open"], client["fills"]["qty"]) == ("✓ order sent for 100", "150")
    ben.wait_until_due()
    ben.say("call")
    anna.say(f"buy 150 {symbol} 412")
    anna.say("cancel 1")
    anna.receive()
    client = next(each for each in anna.parts["clients"] if each["wish"] == f"Buy 250 {symbol} 412.00")
    assert (client["open"], client["fills"]) == ("✓ order sent for 250", None)
    assert anna.parts["orders"][1]["about"].startswith("waits for the unlock")
    ben.receive()
    assert "the Taxe is due" in ben.parts["task"]["text"]
    ben.say("unlock")
    assert f"{anna.student.bank}/" not in ben.receive()


def test_a_keeper_is_told_of_a_request_and_has_its_form_open(host):
    hosted = host("living-floor")
    room = hosted.classroom.timeline.room
    pass_time(hosted, lambda: room.public_view("SGM").trades_freely)
    anna, ben = Page(hosted, "Anna"), Page(hosted, "Ben", (Seat.SKONTROFUEHRER, ("SGM",)))
    anna.say("request SGM")
    ben.wait_until_due()
    assert (ben.parts["task"]["text"][:17], ben.parts["steps"]["open"]) == ("A trader asks for", "spanne")
    assert ben.parts["stand"]["parallel"].startswith("Parallel market 3")


def test_a_keeper_without_help_is_told_the_suffix_of_a_variable_price(host, tmp_path):
    day = tmp_path / "day.toml"
    day.write_text(day_text("11:01 buy 150 101\n11:01 sell 50 101", top="start = '11:00'"), "utf-8")
    hosted = host(str(day))
    ben = Page(hosted, "Ben", (Seat.SKONTROFUEHRER, ("X",)))
    hosted.classroom.set_level(Level.PRACTICE)
    for line in ("call", "spanne 100.5 101"):
        ben.wait_until_due()
        ben.say(line)
    ben.wait_until_due()
    assert "A variable price is simply b" in ben.parts["task"]["text"]


def test_a_student_is_not_told_to_change_seats():
    assert "instructor" in ClassWords("en").fault(Fault("not-the-traders"))
