"""A learner's view: each answer is worked out again from the printed question alone."""

import re
from collections import Counter
from datetime import date, datetime, timedelta
from fractions import Fraction
from functools import cache
from math import ceil, floor

import pytest
from rich.console import Console
from rich.theme import Theme

from skontro.core.training.drills.drill import MAKERS
from skontro.core.training.drills.grades import Grade
from skontro.core.training.drills.syllabus import TERMS, TOPICS
from skontro.tui.cli.frame import ANSI_STYLES
from skontro.tui.reports import exercise as wording
from skontro.tui.text.words import Words

import brute_force

EN = Words("en")
NUMBER = r"\d[\d,]*(?:\.\d+)?"
DAY = r"\w{3} (\d+ \w{3} \d{4})"


@cache
def samples(topic):
    """Every case of every grade, and more of those that are quick to draw."""
    drill = wording.new_drill(2, topic)
    times = 1 if topic in ("price", "suffix") else 12 if topic in ("fees", "corporate") else 3
    counts = [3] * 3 if topic == TERMS else [times * len(cases) for cases in MAKERS[topic][1]]
    return [drill.of_topic(topic, grade) for grade in Grade for _ in range(counts[grade])]


def number(text):
    return Fraction(text.replace(",", ""))


def day_of(text):
    return datetime.strptime(text, "%d %b %Y").date()


class Page:
    """What is printed, and nothing else of the exercise."""

    def __init__(self, exercise):
        self.text, self.choices = wording.question_text(exercise, EN), wording.choice_texts(exercise, EN)
        rows = wording.order_rows(exercise, EN)
        self.ids = [row[0] for row in rows]
        self.orders = [
            (side.lower(), int(number(qty)), None if limit.isalpha() else number(limit))
            for _, side, qty, limit in rows
        ]

    def __contains__(self, words):
        return words in self.text

    def __call__(self, pattern):
        """The numbers that stand for each #."""
        found = [*map(number, re.search(pattern.replace("#", f"({NUMBER})"), self.text).groups())]
        return found if len(found) > 1 else found[0]

    def choice(self, words):
        (found,) = (choice for choice in self.choices if words in choice)
        return found

    def in_ticks(self):
        """The orders with the last price at 30, and the two ways between prices and ticks."""
        last, tick = self("last price is #, the tick #")
        ticks = lambda price: int((price - last) / tick) + 30  # noqa: E731
        orders = [(side, qty, limit and ticks(limit)) for side, qty, limit in self.orders]
        return orders, ticks, lambda place: last + (place - 30) * tick

    def counted(self, count):
        day = day_of(re.search(DAY, self.text)[1])
        holidays = [day_of(each) for each in re.findall(f"{DAY} is a national holiday", self.text)]
        while count:
            day += timedelta(1)
            is_closed = (day.month, day.day) in ((12, 24), (12, 31)) and "24 and 31 December" not in self
            count -= day.weekday() < 5 and day not in holidays and not is_closed
        return day


def price(page):
    orders, _, prices = page.in_ticks()
    return prices(brute_force.find_price(orders, 30, "rules of 1994" in page))


def suffix(page):
    orders, ticks, _ = page.in_ticks()
    at = ticks(page("noted at #"))
    if not brute_force.turnover(orders, at):
        return "G" if brute_force.surplus(orders, at) > 0 else "B"
    found = brute_force.fills_and_suffix(orders, at)[1]
    if found == "*" or found.startswith("eb"):
        assert page("under # pieces.* under # %") == [10, 25]
    return "bz" if found == "b" and "rules of 2007" in page else found


def allocation(page):
    orders, ticks, _ = page.in_ticks()
    fills, _ = brute_force.fills_and_suffix(orders, ticks(page("Kassakurs is #")))
    return fills[page.ids.index(re.search(r"order (\w) get", page.text)[1])]


def announcement(page):
    last, expected = page("was #, and you expect #")
    rows = page.text.split("With a ")[1:] or [page.text]
    row = next(
        r for r in rows if not (over := re.match(rf"last price over ({NUMBER})", r)) or last > number(over[1])
    )
    sign = "nothing"
    for bound, unit, plus, minus in re.findall(
        rf"Beyond ({NUMBER}) (%|points) it takes “(.+?)” or “(.+?)”", row
    ):
        if abs(expected - last) > number(bound) * (last / 100 if unit == "%" else 1):
            sign = plus if expected > last else minus
    return sign


def spanne(page):
    if "highest Brief" in page:
        bid, tick, widest = page("begins at # .* tick is #.* wider than # %")
        return bid * (1 + widest / 100) // tick * tick
    at = price(page)
    if "What now" in page:
        bid, ask = page("Spanne # : #")
        return page.choice("higher" if at > ask else "lower" if at < bid else "Fix")
    quotes = {choice: [*map(number, choice.split(" : "))] for choice in page.choices}
    widest = page("wider than # %") / 100
    (good,) = (text for text, (bid, ask) in quotes.items() if bid <= at <= ask <= bid * (1 + widest))
    return good


def corporate(page):
    if "general meeting" in page:
        return page.counted(2 if "is a public holiday" in page else 1)
    if "closed at" in page:
        return page("closed at #") - page("dividend of #")
    if "limit now" in page:
        limit, dividend, tick = page("limit #.* dividend of #; the tick is #")
        return (floor if "Buy" in page else ceil)((limit - dividend) / tick) * tick
    if "foreign" in page or "dividend" not in page:
        return page.choice("lapses")
    return page.choice("as it is" if "unlimited" in page else "lower limit")


def fees(page):
    if "settle" in page:
        return page.counted(page("after # settlement days"))
    amount = page("€# nominal") if "nominal" in page else page("# pieces") * page("at €#")
    if "is free" in page and amount <= page("up to €#"):
        return 0
    bands = re.findall(
        rf"(?:Over €({NUMBER}) \D+|The rate is )({NUMBER}) ‰(?:, at least €({NUMBER}))?", page.text
    )
    _, rate, least = [band for band in bands if amount > number(band[0] or "0")][-1]
    fee = Fraction(floor(amount * number(rate) / 10 + Fraction(1, 2)), 100)
    return max(fee, number(least or "0"), page("and is at least €#"))


def best_of(orders, prices, aim):
    rank = {at: (-brute_force.turnover(orders, at), abs(brute_force.surplus(orders, at))) for at in prices}
    left = sorted(at for at in prices if rank[at] == min(rank.values()))
    over = [brute_force.surplus(orders, at) for at in left]
    if min(over) > 0 or max(over) < 0:
        return left[-1] if over[0] > 0 else left[0]
    target = aim or (left[0] + left[-1]) / 2
    return min(left, key=lambda at: (abs(at - target), -at))


def auction(page):
    return best_of(page.orders, {limit for *_, limit in page.orders if limit}, page("reference price is #"))


def quote(page):
    bid, ask, size, reference, tick = page("# : #, for # pieces.* reference price is #, the tick #")
    ticks = [bid + count * tick for count in range(int((ask - bid) / tick) + 1)]
    orders = [*page.orders, ("buy", size, bid), ("sell", size, ask)]
    return best_of(orders, ticks, reference if "rules of 2007" in page else None)


def matching(page):
    limits = [limit for *_, limit in page.orders]
    if None in limits:
        limits += [page("reference price #"), page("limit #")]
    return (min if "comes: Buy" in page else max)(filter(None, limits))


def order_types(page):
    qty, way = page(r"comes: \w+ #"), 1 if "comes: Buy" in page else -1
    limit = way * min(way * o[2] for o in page.orders) if "market-to" in page else page("limit #")
    reach = sum(o[1] for o in page.orders if (limit - o[2]) * way >= 0)
    return 0 if "fill-or-kill" in page and reach < qty else min(qty, reach)


def interruptions(page):
    at, last = page("would be (?:at )?#"), page("last price, #")
    if "middle one" in page:
        return page.choice("call ends" if abs(at / last - 1) * 100 <= page("middle one #") else "goes on")
    corridors = {"dynamic": (page("reaches #"), last), "static": page("static one #.* auction price, #")}
    left = [name for name, (width, base) in corridors.items() if abs(at / base - 1) * 100 > width]
    return page.choice("".join(left) or "trade is made")


@pytest.mark.parametrize("topic", MAKERS)
def test_the_answer_follows_from_the_printed_question(topic):
    for exercise in samples(topic):
        page, shown = Page(exercise), wording.answer_text(exercise, exercise.answer, EN)
        worked = globals()[topic.replace("-", "_")](page)
        if isinstance(worked, date):
            assert worked == day_of(shown[4:]), page.text
        else:
            assert worked == (shown if page.choices else number(shown)), page.text


def test_the_sums_in_the_solutions_add_up():
    checked = Counter()
    for exercise in (exercise for topic in MAKERS for exercise in samples(topic)):
        working = " ".join(wording.working_steps(exercise, EN)).replace("€", "").replace(",", "")
        for term, result, unit in re.findall(rf"(\(?\d[\d. %()+−×/]*) [=≈] ({NUMBER})( %)?", working):
            python = re.sub(NUMBER, lambda n: f"F('{n[0]}')", term.split(". ")[-1])
            value = eval(python.translate({ord("−"): "-", ord("×"): "*", ord("%"): "/100"}), {"F": Fraction})
            assert abs(value * (100 if unit else 1) - number(result)) <= Fraction(1, 200), working
            checked[exercise.topic] += 1
    assert set(checked) == set(MAKERS) - {"matching"}  # That only compares.


@pytest.mark.parametrize("language", ["en", "de"])
@pytest.mark.parametrize("topic", TOPICS)
def test_every_case_can_be_asked_answered_and_explained_in_plain_words(topic, language):
    words, console = Words(language), Console(theme=Theme(ANSI_STYLES), width=200)
    for exercise in {(each.case, each.question): each for each in samples(topic)}.values():
        with console.capture() as page:
            console.print(wording.question_report(exercise, words), wording.solution_report(exercise, words))
        assert not re.search(r"(floor|xetra|quote)-\w|#\w|None(?! of)|[{}]", page.get())
        assert (
            language == "en"
            or not re.search(r"\b(the|and|is|buy|sell|price)\b", page.get())
            or topic == TERMS
        )
        answer = exercise.answer
        typed = (
            answer.isoformat() if isinstance(answer, date) else wording.answer_text(exercise, answer, words)
        )
        assert wording.read_answer(exercise, str(answer + 1) if topic == TERMS else typed, words) == answer


def test_an_odd_piece_may_go_either_way():
    uneven = [exercise for exercise in samples("allocation") if exercise.case == "remainder"]
    assert uneven
    for exercise in uneven:
        share = number(re.search(f"≈ ({NUMBER})", wording.printed_working(exercise, EN))[1])
        assert [qty for qty in range(300) if exercise.is_right(qty)] == [floor(share), ceil(share)]


@pytest.mark.parametrize(
    ("topic", "grade"),
    [
        ("suffix", 0),
        ("announcement", 0),
        ("announcement", 1),
        ("spanne", 1),
        ("corporate", 2),
        ("interruptions", 1),
    ],
)
def test_no_habit_of_guessing_beats_chance_by_much(topic, grade):
    drill = wording.new_drill(7, topic)
    asked = [each for each in (drill.of_topic(topic, Grade(grade)) for _ in range(120)) if each.choices]
    hits = Counter()
    for exercise in asked:
        texts, right = wording.choice_texts(exercise, EN), exercise.answer
        habits = [("place", right), ("text", texts[right]), ("rank", sorted(texts).index(texts[right]))]
        habits += [pick for pick in (min, max) if pick(texts, key=len) == texts[right]]
        hits.update(habits)
    by_chance = sum(1 / len(exercise.choices) for exercise in asked)
    assert max(hits.values()) < by_chance + len(asked) / 6
