"""The students' page in a real Chromium, against a real host."""

import json
import os
import re

import pytest
from page_class import PHONE, Class, find_chromium, join, launch
from playwright.sync_api import expect, sync_playwright

from skontro.core.files.spelling import spell
from skontro.core.market.commands import Accept, Fix
from skontro.core.market.moment import MINUTE
from skontro.core.market.terms import Seat
from skontro.core.views import Focus
from skontro.tui.classroom.poll import CallPoll, Reveal

PATIENCE = 30_000
HOSTILE = "<img src=x onerror=alert(1)>"
FORBID_STORAGE = "for (const kind of ['localStorage', 'sessionStorage']) Object.defineProperty(window, kind, {get() { throw new Error() }})"
HOLD_THE_TIME = "{ const now = performance.now(); performance.now = () => now; }"
"""Then a second tap is a double tap, however slow the machine."""


@pytest.fixture(scope="module")
def browser():
    """Not for the whole run, as Playwright keeps this thread's event loop to itself."""
    if not find_chromium():
        give_up = pytest.fail if os.environ.get("SKONTRO_NEEDS_BROWSER") else pytest.skip
        give_up(
            "The students' page is NOT tested: there is no Chromium. Install one (apt-get install chromium), or name it in SKONTRO_CHROMIUM."
        )
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture
def host():
    classes = []
    yield lambda *how: classes.append(Class(*how)) or classes[-1]
    for each in classes:
        each.close()
        assert each.host.error is None


@pytest.fixture
def phone(browser, host):
    """Each has a storage of its own. A script's error or a breach of the policy fails the test."""
    contexts, troubles = [], []

    def new(locale="en-GB"):
        contexts.append(
            context := browser.new_context(viewport=PHONE, locale=locale, reduced_motion="reduce")
        )
        context.set_default_timeout(PATIENCE)
        context.on("weberror", lambda error: troubles.append(error.error))
        context.on("console", lambda line: "Content Security" in line.text and troubles.append(line.text))
        return context.new_page()

    yield new
    for context in contexts:
        context.close()
    assert troubles == []


def type_line(page, text):
    page.get_by_label("Command line").fill(text)
    page.keyboard.press("Enter")


def order(page, text):
    type_line(page, text)
    expect(page.locator(".told")).to_contain_text(f"✓ {text}")


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_a_class_is_played_through(host, phone):
    class_ = host("living-floor")
    anna, ben = join(phone(), class_.link, HOSTILE), join(phone("de-DE"), class_.link, "Ben")
    assert anna.evaluate("isSecureContext") is False
    expect(anna.locator(".masthead bdi")).to_have_text(HOSTILE)
    expect(anna.locator("img")).to_have_count(0)
    expect(anna.get_by_role("button", name="Von Dir")).to_be_disabled()

    class_.do(class_.classroom.timeline.advance, class_.room.now + 35 * MINUTE)
    class_.seat("Ben", Seat.SKONTROFUEHRER, "SGM")
    expect(ben.locator(".masthead")).to_contain_text("Skontroführer SGM")
    anna.get_by_label("Buy", exact=True).check()
    anna.locator(".order").get_by_label("Amount").fill("50")
    anna.get_by_role("button", name="Send the order").click()
    expect(anna.locator(".orders .entry")).to_contain_text("Buy 50 SGM billigst")
    expect(anna.locator(".order")).to_contain_text("Already open: Buy 50 SGM billigst")
    expect(ben.locator(".more:enabled").first).to_have_attribute("data-text", re.compile("Weitere Limite"))

    while not isinstance(step := class_.until_due("Ben"), Fix):
        verb, _, *quote = spell(step, german=True).split()
        form = ben.get_by_role("form", name=verb.title())
        for label, price in zip(("Geld", "Brief"), quote, strict=False):
            form.get_by_label(label).fill(price)
        form.get_by_role("button").press("Enter")
        expect(ben.locator(".told")).to_contain_text(f"✓ {verb}")
    here = class_.do(class_.room.public_view, "SGM")
    expect(anna.get_by_role("button", name="Von Dir")).to_contain_text(class_.host.words.price(here.ask))
    ben.get_by_role("button", name="Tipp").click()
    expect(ben.locator(".told")).to_contain_text("Tipp 1 von 3")
    assert fits(anna)
    assert fits(ben)

    found = class_.do(class_.classroom.hosting.window.calculation, Focus("SGM"))
    class_.ask(poll := CallPoll(class_.room.models["SGM"].instrument, here.last, found))
    price = class_.host.words.price(found.price)
    anna.get_by_label("Price").fill(price)
    for suffix in ("ratG", found.suffix):
        anna.get_by_label(suffix, exact=True).check()
        anna.get_by_role("button", name="Send the answer").press("Enter")
        expect(anna.locator(".vote")).to_contain_text(f"{price} {suffix}.")
    poll.reveal = Reveal.SOLUTION
    expect(anna.locator(".vote")).to_have_text(f"✓ Your answer: {price} {found.suffix}")
    expect(anna.locator("form")).to_have_count(0)
    expect(ben.locator(".why")).to_contain_text("Der größte Umsatz")
    assert fits(ben)
    class_.ask(None)

    ben.locator(".rung", has_text=price.replace(".", ",")).click()
    expect(ben.locator(".steps [name=price]")).to_have_value(spell(step, german=True).split()[2])
    for suffix, told in (("ratG", "✗"), (step.suffix, "✓ kurs")):
        ben.get_by_label(suffix, exact=True).check()
        ben.get_by_role("button", name="Kurs feststellen").press("Enter")
        expect(ben.locator(".told")).to_contain_text(told)
    expect(anna.locator(".trade")).to_contain_text(f"Bought 50 SGM at {price}")
    expect(anna.locator(".clients")).to_contain_text("200 open")

    class_.do(class_.classroom.timeline.play_to_end)
    expect(anna.locator(".debrief")).to_contain_text("1 of 2")
    expect(ben.locator(".debrief h3")).to_have_text(["Händler", "Skontroführer"])
    expect(ben.locator(".mistake", has_text="ratG")).to_contain_text(spell(step, german=True))
    assert fits(ben)


def test_no_reload_tab_or_double_tap_doubles_an_order(host, phone):
    class_ = host("living-floor")
    first = join(phone(), class_.link, "Anna")
    order(first, "buy 50 SGM 300")
    # As if the answer had been lost, and then as if another device had used the number.
    for text, count in (("buy 50 SGM 300", 1), ("buy 50 SGM 301", 2)):
        first.evaluate(
            "text => sessionStorage['skontro.pending'] = JSON.stringify({n: 1, text, token: JSON.parse(localStorage['skontro.token'])})",
            text,
        )
        first.reload()
        expect(first.locator(".told")).to_contain_text(f"✓ {text}")
        assert len(class_.order_ids("Anna")) == count

    second = first.context.new_page()
    second.goto(class_.link)
    expect(second.locator(".orders .entry")).to_have_count(2)
    second.evaluate(HOLD_THE_TIME)
    order(second, "buy 50 SGM 302")
    type_line(second, "buy 50 SGM 302")
    order(second, "buy 50 SGM 303")
    expect(first.locator(".orders .entry")).to_have_count(4)
    assert len(class_.order_ids("Anna")) == 4

    # The second half of this double tap lands on the next order's button.
    first.evaluate("""async () => {
        const taps = [0, 1].map(() => new MouseEvent("click", {detail: 1, bubbles: true, cancelable: true}));
        document.querySelector(".orders button").dispatchEvent(taps[0]);
        while (document.querySelectorAll(".orders button").length > 3) await new Promise(go => setTimeout(go));
        document.querySelector(".orders button").dispatchEvent(taps[1]);
    }""")
    order(first, "buy 50 SGM 304")
    assert len(class_.order_ids("Anna")) == 4
    assert len(class_.classroom.roster.students) == 1


def test_the_page_comes_back_by_itself(host, phone):
    class_ = host("living-floor")
    anna = join(phone(), class_.link, "Anna")
    order(anna, "buy 50 SGM 300")
    class_.close()
    expect(anna.locator(".dock")).to_contain_text("No connection")
    type_line(anna, "buy 50 SGM 301")
    expect(anna.locator(".dock")).to_contain_text("Not sent")
    class_ = host(class_.hosted.recorder.path, class_.host.port)
    expect(anna.locator("body")).to_have_attribute("data-link", "open")
    order(anna, "buy 50 SGM 302")
    assert len(class_.order_ids("Anna")) == 2

    class_.do(class_.classroom.remove, class_.student("Anna"))
    expect(anna.get_by_role("alert")).to_contain_text("taken you out")
    class_.do(class_.classroom.readmit, class_.student("Anna"))
    expect(anna.locator(".masthead")).to_contain_text("Händler")


def test_a_line_that_went_into_silence_is_sent_again_even_without_storage(host, phone):
    class_, page, lost = host("living-floor"), phone(), []

    def lose_the_first_line(socket):
        server = socket.connect_to_server()
        socket.on_message(
            lambda data: (
                lost.append(data) if json.loads(data)["type"] == "line" and not lost else server.send(data)
            )
        )

    page.route_web_socket("**/ws", lose_the_first_line)
    page.add_init_script(FORBID_STORAGE)
    page.clock.install()
    join(page, class_.link, "Anna")
    class_.pass_time(lambda: class_.room.public_view("SGM").spanne)
    page.get_by_role("button", name="Von Dir").dblclick()
    expect(page.locator(".told")).to_contain_text("… von-dir SGM 50")
    page.clock.fast_forward(10_000)
    expect(page.locator(".talk")).to_contain_text("You Von Dir")
    entries, bank = class_.classroom.timeline.entries, class_.student("Anna").bank
    assert len(lost) == sum(each.who == bank and isinstance(each.command, Accept) for each in entries) == 1


def test_an_old_token_gives_way_to_a_new_link_and_a_keyboard_is_enough(host, phone, monkeypatch):
    monkeypatch.setattr("skontro.tui.classroom.host.AFTER_A_WRONG_CODE", 0)
    class_, page = host("xetra-day"), phone("fr-FR")
    page.add_init_script("""localStorage["skontro.token"] ??= '"of another class"'""")
    page.goto(class_.link.partition("#")[0] + "#WRONG")
    page.get_by_label("Your name").fill("Anna")
    expect(page.get_by_role("alert")).to_have_text("")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("not this class's code")
    page.goto(class_.link)
    expect(page.get_by_label("The code")).to_have_value(class_.classroom.roster.code)
    page.get_by_label("Your name").press("Enter")
    expect(page.locator(".masthead")).to_contain_text("Anna")

    account = class_.room.participants[class_.student("Anna").bank].account
    class_.pass_time(lambda: account.wishes and class_.room.public_view("RWA").trades_freely)
    expect(page.locator(".half.buy button").first).to_be_visible()
    page.get_by_role("button", name="Deutsch").press("Enter")
    expect(page.locator(".stand")).to_contain_text("Fortlaufender Handel")
    page.keyboard.press("Tab")
    expect(page.locator(".listing").first).to_be_focused()
    wish = page.locator("button.entry b").first.inner_text()
    page.locator("button.entry").first.press("Enter")
    expect(page.get_by_role("button", name="Auftrag senden")).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.locator(".talk")).to_contain_text(f"Sie {' '.join(wish.split()[:3])}")
    assert fits(page)
