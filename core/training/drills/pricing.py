"""Exercises on one book: its price, its suffix, who gets what, and the Spanne for it."""

from random import Random
from typing import Any

from ...floor.price.calculation import Calculation
from ...floor.price.pricing import TieBreak
from ...market.price import decimal_text
from ...market.reasons import Reason
from ...players.quoting import quote_around
from .books import Rulebooks, draw_book, suffix_case
from .exercise import AnswerForm, Exercise

SUFFIXES = ("b", "bG", "bB", "ebG", "ebB", "ratG", "ratB", "*")
PRICE_CASES = (*SUFFIXES, "tie")
SUFFIX_CASES = (*SUFFIXES, "G", "B")
ALLOCATION_CASES = ("at-the-limit", "rationed", "remainder")
SPANNE_CASES = ("choose", "widest", "moved")


def _on(
    book: Calculation, topic: str, case: str, values: dict[str, Any] | None = None, **rest: Any
) -> Exercise:
    given = {"price": book.price, "last": book.setting.last, "tick": book.setting.instrument.tick}
    rest.setdefault("question", topic)
    rulebook = book.setting.rules.name
    return Exercise(
        topic=topic, case=case, values=given | (values or {}), rulebook=rulebook, calculation=book, **rest
    )


def price(case: str, chance: Random, rulebooks: Rulebooks) -> Exercise:
    def wanted(book: Calculation) -> bool:
        if book.finding is None:
            return False
        return (
            book.finding.tie_break is TieBreak.MIDDLE  # The one tie that a paragraph settles.
            if case == "tie"
            else suffix_case(book) == case
        )

    book = draw_book(chance, rulebooks, wanted, "floor-1994" if case == "tie" else None)
    return _on(book, "price", case, form=AnswerForm.PRICE, answer=book.price, rule=Reason.NOT_MOST_TURNOVER)


def suffix(case: str, chance: Random, rulebooks: Rulebooks) -> Exercise:
    book = draw_book(chance, rulebooks, lambda book: suffix_case(book) == case)
    choices = (book.setting.rules.paid_suffix, *SUFFIX_CASES[1:])
    answer = choices.index(book.suffix)
    return _on(
        book, "suffix", case, form=AnswerForm.CHOICE, choices=choices, answer=answer, rule=Reason.WRONG_SUFFIX
    )


def allocation(case: str, chance: Random, rulebooks: Rulebooks) -> Exercise:
    def wanted(book: Calculation) -> bool:
        sharing, sharers = book.sharing, book.sharers
        if sharing is None or len(sharers) < 2 or not sharing.available:
            return False
        is_even = all(sharer.qty * sharing.available % sharing.wanted == 0 for sharer in sharers)
        return not is_even if case == "remainder" else is_even and sharing.rationed == (case == "rationed")

    book = draw_book(chance, rulebooks, wanted)
    asked = chance.choice(book.sharers).order.id
    rule = Reason.RATIONING_NO_CONSENT if book.rationed else Reason.TREATED_ALIKE
    return _on(
        book,
        "allocation",
        case,
        values={"id": asked},
        form=AnswerForm.QTY,
        answer=book.fills.get(asked, 0),
        rule=rule,
    )


def spanne(case: str, chance: Random, rulebooks: Rulebooks) -> Exercise:
    book = draw_book(
        chance, rulebooks, lambda book: book.finding is not None and book.finding.allowed.is_single
    )
    assert book.price is not None
    tick, widest = book.setting.instrument.tick, book.setting.kind_rules.widest_spanne
    bid, ask = quote_around(book.price, book.setting.instrument, book.setting.rules)
    if case == "widest":
        most = bid + widest.of(bid) // tick * tick
        values = {"bid": bid, "ask": most}
        return _on(
            book,
            "spanne",
            case,
            question="spanne.widest",
            values=values,
            form=AnswerForm.PRICE,
            answer=most,
            rule=Reason.WIDE_SPANNE,
        )
    if case == "moved":
        shift = chance.choice((0, ask - book.price + tick, bid - book.price - tick))
        values = {"bid": bid - shift, "ask": ask - shift}
        choices: tuple[str, ...] = ("step.fix", "step.new-spanne", "step.edge", "step.unlock")
        return _on(
            book,
            "spanne",
            case,
            question="spanne.moved",
            values=values,
            form=AnswerForm.CHOICE,
            choices=choices,
            answer=int(bool(shift)),
            rule=Reason.OUTSIDE_SPANNE,
        )
    reach = widest.of(book.price) // tick * tick + tick
    quotes = [
        (bid, ask),
        (bid - reach, ask),
        (book.price + tick, ask + tick),
        (bid - tick, book.price - tick),
    ]
    order = chance.sample(range(len(quotes)), len(quotes))
    choices = tuple(" : ".join(map(decimal_text, quotes[place])) for place in order)
    return _on(
        book,
        "spanne",
        case,
        question="spanne.choose",
        form=AnswerForm.CHOICE,
        choices=choices,
        answer=order.index(0),
        rule=Reason.WIDE_SPANNE,
    )
