"""Exercises on one book: its price, its suffix, who gets what, and the Spanne for it."""

from collections.abc import Callable, Iterator
from random import Random
from typing import Any

from msgspec.structs import replace

from ...floor.price.calculation import Calculation
from ...floor.price.pricing import TieBreak
from ...market.price import UNIT, decimal_text, round_down
from ...market.reasons import Reason
from ...market.terms import Side
from .books import Rulebooks, draw_book, suffix_case
from .exercise import AnswerForm, Exercise, Line, line, one_of
from .grades import Grade, fitting
from .sums import middle_of, rounded_percent, sums_at

PLAIN = ("b", "bG", "bB")
PRICE_CASES = (PLAIN, (*PLAIN, "ebG", "ebB"), ("clears", "tie", "ratG", "ratB", "*"))
SUFFIX_CASES = (PLAIN, (*PLAIN, "ebG", "ebB"), (*PLAIN, "ebG", "ebB", "ratG", "ratB", "*", "G", "B"))
ALLOCATION_CASES = (("at-the-limit",), ("at-the-limit", "rationed"), ("remainder", "rationed"))
SPANNE_CASES = (("widest", "choose"), ("widest", "choose", "moved"), ("choose", "moved"))


def price(case: str, chance: Random, rulebooks: Rulebooks, grade: Grade = Grade.HARD) -> Exercise:
    def wanted(book: Calculation) -> bool:
        if book.finding is None:
            return False
        if case == "tie":
            return book.finding.tie_break is TieBreak.MIDDLE  # The one tie that a paragraph settles.
        if case == "clears":
            return book.finding.allowed.is_single and not _has_one_best_price(book)
        return suffix_case(book) == case and (book.rationed or _has_one_best_price(book))

    grade = fitting(grade, case, PRICE_CASES)
    book = _draw(chance, rulebooks, wanted, grade, "floor-1994" if case == "tie" else None)
    assert book.price
    assert book.finding
    steps, most = [sums_at(book.price, book.interests)], book.finding.most_turnover
    if book.finding.tie_break is TieBreak.MIDDLE and most.low and most.high:
        steps.append(middle_of(most.low, most.high))
    exercise = _on(
        book, "price", case, grade, form=AnswerForm.PRICE, answer=book.price, rule=Reason.NOT_MOST_TURNOVER
    )
    tick = book.setting.instrument.tick
    if exercise.is_right(book.price - tick) or exercise.is_right(book.price + tick):
        steps.append(line("step.other-prices"))
    return replace(exercise, steps=tuple(steps))


def suffix(case: str, chance: Random, rulebooks: Rulebooks, grade: Grade = Grade.HARD) -> Exercise:
    def wanted(book: Calculation) -> bool:
        return suffix_case(book) == case and (grade is Grade.HARD or _has_one_best_price(book))

    grade = fitting(grade, case, SUFFIX_CASES)
    book = _draw(chance, rulebooks, wanted, grade)
    rules = book.setting.rules
    offered = [rules.paid_suffix if each == "b" else each for each in SUFFIX_CASES[grade]]
    bounds = {"small": book.setting.kind_rules.small_amount, "part": rules.small_part.amount}
    return _on(
        book,
        "suffix",
        case,
        grade,
        values=bounds,
        given=() if grade is Grade.EASY else (line("given.suffix-bounds"),),
        steps=(sums_at(book.price or 0, book.interests), *_suffix_steps(book, grade)),
        rule=Reason.WRONG_SUFFIX,
        **one_of(offered, book.suffix, chance),
    )


def allocation(case: str, chance: Random, rulebooks: Rulebooks, grade: Grade = Grade.HARD) -> Exercise:
    def wanted(book: Calculation) -> bool:
        sharing, sharers = book.sharing, book.sharers
        if sharing is None or len(sharers) < 2 or not sharing.available:
            return False
        if grade is not Grade.HARD and not (book.rationed or _has_one_best_price(book)):
            return False
        is_even = all(sharer.qty * sharing.available % sharing.wanted == 0 for sharer in sharers)
        return not is_even if case == "remainder" else is_even and sharing.rationed == (case == "rationed")

    grade = fitting(grade, case, ALLOCATION_CASES)
    book = _draw(chance, rulebooks, wanted, grade)
    sharing = book.sharing
    assert sharing
    assert book.price
    uneven = [sharer for sharer in book.sharers if sharer.qty * sharing.available % sharing.wanted]
    asked = chance.choice(uneven or book.sharers)
    answer, exact = book.fills.get(asked.order.id, 0), asked.qty * sharing.available * UNIT // sharing.wanted
    # The texts ask for equal treatment, and do not say who gets an odd piece.
    other = exact // UNIT + (answer == exact // UNIT)
    figures = {"qty": asked.qty, "available": sharing.available, "wanted": sharing.wanted, "exact": exact}
    last_step = line("step.share-uneven", other=other, **figures) if uneven else line("step.share", **figures)
    return _on(
        book,
        "allocation",
        case,
        grade,
        values={"id": asked.order.id},
        given=(line("given.arrival"), line("given.pieces")),
        form=AnswerForm.QTY,
        answer=answer,
        also_right=(other,) if uneven else (),
        steps=(sums_at(book.price, book.interests), _who_shares(book), last_step),
        rule=Reason.RATIONING_NO_CONSENT if book.rationed else Reason.TREATED_ALIKE,
    )


def spanne(case: str, chance: Random, rulebooks: Rulebooks, grade: Grade = Grade.HARD) -> Exercise:
    def wanted(book: Calculation) -> bool:
        has_one_price = book.finding is not None and book.finding.allowed.is_single
        return has_one_price and (grade is Grade.HARD or _has_one_best_price(book))

    book = _draw(chance, rulebooks, wanted, grade)
    exercise = {"widest": _widest, "moved": _moved, "choose": _choose}[case](book, chance, grade)
    return replace(exercise, question=f"spanne.{case}")


def _widest(book: Calculation, chance: Random, grade: Grade) -> Exercise:
    tick, widest = book.setting.instrument.tick, book.setting.kind_rules.widest_spanne
    bid = chance.randrange(100, 600, 50) * UNIT if grade is Grade.EASY else book.price or 0
    ask = round_down(bid + widest.of(bid), tick)
    return Exercise(
        topic="spanne",
        case="widest",
        grade=grade,
        question="",
        values={"bid": bid, "ask": ask, "tick": tick, "widest": widest.amount},
        given=(line("given.widest"),),
        rulebook=book.setting.rules.name,
        form=AnswerForm.PRICE,
        answer=ask,
        steps=(line("step.widest", reach=widest.of(bid), most=bid + widest.of(bid)),),
        rule=Reason.WIDE_SPANNE,
    )


def _moved(book: Calculation, chance: Random, grade: Grade) -> Exercise:
    tick, price = book.setting.instrument.tick, book.price or 0
    bids = {"fix": price - chance.randint(0, 1) * tick, "higher": price - 2 * tick, "lower": price + tick}
    right = chance.choice(list(bids))
    return _on(
        book,
        "spanne",
        "moved",
        grade,
        values={"bid": bids[right], "ask": bids[right] + tick},
        steps=(sums_at(price, book.interests), line(f"step.moved.{right}")),
        rule=Reason.OUTSIDE_SPANNE,
        **one_of([f"step.{step}" for step in bids], f"step.{right}", chance),
    )


def _choose(book: Calculation, chance: Random, grade: Grade) -> Exercise:
    """Four alike in a row, with the right one anywhere among them: only the book tells them apart."""
    tick, price, widest = book.setting.instrument.tick, book.price or 0, book.setting.kind_rules.widest_spanne
    bid, below = price - chance.randint(0, 1) * tick, chance.randrange(4)
    bids = [bid + 2 * (place - below) * tick for place in range(4)]
    quotes = [(low, low + tick) for low in bids]
    steps = [sums_at(price, book.interests)]
    steps.append(line("step.holds", bid=bid, ask=bid + tick, width=tick, reach=widest.of(bid)))
    if grade is Grade.HARD:
        width = round_down(widest.of(price), tick) + tick
        low = price - chance.randint(0, width // tick) * tick
        quotes[-1 if below < 2 else 0] = low, low + width
        steps.append(line("step.too-wide", bid=low, ask=low + width, width=width, reach=widest.of(low)))
    texts = [" : ".join(map(decimal_text, quote)) for quote in quotes]
    return _on(
        book,
        "spanne",
        "choose",
        grade,
        values={"widest": widest.amount},
        given=(line("given.widest"),),
        steps=tuple(steps),
        rule=Reason.WIDE_SPANNE,
        **one_of(texts, texts[below], chance),
    )


def _draw(
    chance: Random,
    rulebooks: Rulebooks,
    wanted: Callable[[Calculation], bool],
    grade: Grade,
    rulebook: str | None = None,
) -> Calculation:
    def reads_plainly(book: Calculation) -> bool:
        """The floor cuts a quota off and a learner rounds it, so both must give the same figure."""
        sharing = book.sharing
        return sharing is None or sharing.quota == rounded_percent(sharing.available, sharing.wanted)

    return draw_book(chance, rulebooks, lambda book: wanted(book) and reads_plainly(book), rulebook, grade)


def _has_one_best_price(book: Calculation) -> bool:
    return book.finding is not None and book.finding.most_turnover.is_single


def _on(
    book: Calculation, topic: str, case: str, grade: Grade, values: dict[str, Any] | None = None, **rest: Any
) -> Exercise:
    figures = {"price": book.price, "last": book.setting.last, "tick": book.setting.instrument.tick}
    return Exercise(
        topic=topic,
        case=case,
        grade=grade,
        question=topic,
        values=figures | (values or {}),
        given=(line("given.book"), *rest.pop("given", ())),
        rulebook=book.setting.rules.name,
        calculation=book,
        **rest,
    )


def _who_shares(book: Calculation) -> Line:
    sharing = book.sharing
    assert sharing
    on_side = [i for i in book.interests if i.order.side is sharing.side and i.accepts(book.price or 0)]
    first = tuple(interest.qty for interest in on_side if interest.limit != book.price)
    return line(
        "step.rationed" if sharing.rationed else "step.at-the-limit" if first else "step.all-at-the-limit",
        side=f"{sharing.side}ers",
        first=first,
        first_total=sum(first),
        volume=book.volume,
        available=sharing.available,
        wanted=tuple(sharer.qty for sharer in book.sharers),
    )


def _suffix_steps(book: Calculation, grade: Grade) -> Iterator[Line]:
    sharing = book.sharing
    if sharing is None:
        left = "even" if book.volume else "bid" if book.suffix == "G" else "offer"
        yield line(f"step.left.{left}")
        return
    if grade is not Grade.EASY:
        yield _who_shares(book)
    surplus = sharing.wanted - sharing.available
    if book.suffix == "*":
        yield line("step.small", surplus=surplus)
    elif not sharing.rationed and grade is not Grade.EASY:
        part = "etwas" if book.suffix.startswith("e") else "enough" if sharing.available else "nothing"
        yield line(f"step.part.{part}", available=sharing.available, wanted=sharing.wanted, quota=book.quota)
    left = "demand" if sharing.side is Side.BUY else "supply"
    yield line(f"step.left.{left}", more=book.volume + surplus, volume=book.volume, surplus=surplus)
