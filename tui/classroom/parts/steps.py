"""For every seat but the Händler's: what is due, the forms for its steps, and the own book."""

from math import ceil

from msgspec.structs import asdict, replace

from skontro.core.files.spelling import spell
from skontro.core.files.verbs import SUFFIXES
from skontro.core.market.commands import Decide
from skontro.core.market.instrument import Model
from skontro.core.market.terms import Level, PriceKind, Seat, Sign, Stage
from skontro.core.market.views import InstrumentView
from skontro.core.views import DutyView, OwnBookView

from ...control.display import Display
from ...control.proposals import PRICED_VERBS, proposal, verb_of
from ...reports.own_book import frame_text, position_text
from ...text.coaching import feedback_text
from ...text.words import Words
from ..hosted import PRESENT
from . import Part
from .forms import Choice, Field, Form, order_form, price_field, step
from .trader import money

AFTER = {Stage.IDLE: "call", Stage.CALLED: "taxe", Stage.TAXE: "spanne", Stage.SPANNE: "fix"}
"""The form that lies open where the step is the student's to find."""
FORM_FOR = {"issuerquote": "issuer-quote", "decline": "issuer-quote", "enter": "order"}
DECISIONS = {"consent": ("consent", "withhold"), "permit": ("permit", "forbid")}


def suffix_field(words: Words) -> Field:
    choices = [Choice(suffix, suffix) for suffix in SUFFIXES if suffix != "bz"]
    return Field("suffix", words("page.suffix"), choices=choices)


def task(display: Display, seconds_left: float | None, is_passed_over: bool, words: Words) -> Part:
    view = display.view
    if is_passed_over:
        back = Form("present", "", [PRESENT[words.german]], words("page.present"))
        return {"text": words("page.passed-over"), "due": True, "decision": [back], "docked": True}
    return {
        "text": _guidance(display, words),
        "due": view.duty is not None and view.clock.is_my_turn,
        "deadline": None if seconds_left is None else words("page.deadline", seconds=ceil(seconds_left)),
        "seconds": None if seconds_left is None else f"{ceil(seconds_left)} s",
        "feedback": feedback_text(view.feedback, words) if view.feedback else None,
        "decision": _decision(view.duty, words) if view.duty else [],
    }


def _guidance(display: Display, words: Words) -> str:
    view, duty = display.view, display.view.duty
    if fix := view.waiting_fix:
        left = words.countdown(view.instruments[fix.symbol].ready_at - view.now)
        return words("guide.fix-waits", line=spell(fix, words.german), left=left)
    if duty is None:
        return _while_waiting(display, words)
    here = view.instruments[duty.symbol]
    if view.seat is Seat.SKONTROFUEHRER and here.ready_at > view.now and duty.step in (None, "fix"):
        return words("guide.react", left=words.countdown(here.ready_at - view.now))
    key = f"page.{_matter(duty, here, display.day.rules.plain_variable_prices)}"
    is_told = words.has(key) and not (view.level is Level.REAL and view.seat is Seat.SKONTROFUEHRER)
    return words(key if is_told else "page.due.other", name=display.names[duty.symbol], kind=here.kind)


def _matter(duty: DutyView, here: InstrumentView, has_plain_variable_prices: bool) -> str:
    """Where the step is the student's to find, it names what the call has come to, and what could differ."""
    if duty.step is None:
        usual, is_plain = _usual_step(here), has_plain_variable_prices and here.kind is PriceKind.VARIABLE
        return "find.variable-price" if usual == "fix" and is_plain else f"find.{usual}"
    if here.has_steps and here.trades_freely and duty.step != "call":
        return f"{'asked' if here.is_asked else 'standing'}.{duty.step}"
    return f"due.{'note' if duty.is_mere_notation else duty.step}"


def _usual_step(here: InstrumentView) -> str | None:
    usual = AFTER[here.stage] if here.has_steps else None
    return "spanne" if usual == "taxe" and here.kind is PriceKind.VARIABLE else usual


def _while_waiting(display: Display, words: Words) -> str:
    view = display.view
    here = view.instruments[display.own[0]] if display.own else None
    if here and here.announcement and here.announcement.until > view.now:
        return words("page.idle.announced", left=words.countdown(here.announcement.until - view.now))
    if view.choice:
        key = f"page.may.{view.choice.step}"
        return words(key if words.has(key) else "page.may.other")
    if here and here.has_steps and (here.announcement or here.is_called):
        return words("page.idle.consent")
    if here and here.has_steps and here.upcoming and here.upcoming[1] > view.now:
        return words("page.idle.next-price", kind=here.upcoming[0], at=words.time(here.upcoming[1])[:5])
    key = f"page.idle.{view.seat}"
    return words(key if words.has(key) else "page.may.other")


def _decision(duty: DutyView, words: Words) -> list[Form]:
    """Yes and no look alike, whatever the automatic seat would say."""
    if isinstance(duty.command, Decide):
        return [step(verb, words, duty.symbol, str(duty.command.number)) for verb in ("annul", "uphold")]
    return [step(verb, words, duty.symbol) for verb in DECISIONS.get(duty.step or "", ())]


def steps(display: Display, words: Words) -> Part | None:
    view, here = display.view, display.instrument
    forms = _forms(display, words)
    if not forms:
        return None
    duty = next((each for each in (view.duty, view.choice) if each and each.symbol == here.symbol), None)
    due = spell(duty.command, words.german) if duty and duty.command else ""
    for form in forms:
        is_proposed = form.name in PRICED_VERBS and (display.focus.picked or verb_of(due) != form.name)
        line = proposal(form.name, display, words.german) if is_proposed else due
        if verb_of(line) == form.name:
            for field, value in zip(form.fields, line.split()[2:], strict=False):
                field.value = "b" if value == "bz" else value
    names = [form.name for form in forms]
    named = duty.step if duty and view.level is not Level.REAL else None
    wanted = FORM_FOR.get(named or "", named), _usual_step(here)
    return {
        "forms": forms,
        "open": next((name for name in wanted if name in names), names[0]),
        "helps": view.seat is Seat.SKONTROFUEHRER and view.level is Level.PRACTICE and here.has_steps,
    }


def _forms(display: Display, words: Words) -> list[Form]:
    view, symbol = display.view, display.selected
    if view.seat is Seat.MANAGEMENT:
        return [step(verb, words, symbol) for verb in ("interrupt", "suspend", "resume")]
    if view.seat is Seat.ISSUER and symbol in view.kept:
        return [step("issuer-quote", words, symbol, *_sizes(words)), step("no-quote", words, symbol)]
    if symbol not in display.own:
        return []
    instrument = display.board.listings[symbol].instrument
    if instrument.model is Model.QUOTRIX:
        return [step("quote", words, symbol, *_sizes(words))]
    order = order_form(symbol, instrument.lot, words)
    own = replace(order, label=words("page.own-order"), line=[*order.line, "own"])
    if not display.instrument.has_steps:
        freeze = [step("freeze", words, symbol)] if instrument.model is Model.SPECIALIST else []
        quotes = [step(verb, words, symbol, *_sizes(words)) for verb in ("indicate", "quote")]
        return [quotes[0], *freeze, quotes[1], own]
    signs = Field("sign", words("page.sign"), choices=[Choice(sign, words.sign(sign)) for sign in Sign])
    return [
        step("call", words, symbol),
        step("taxe", words, symbol, *_quote(words)),
        step("spanne", words, symbol, *_quote(words, empty="-")),
        step("fix", words, symbol, price_field("price", words, empty=""), suffix_field(words)),
        step("announce", words, symbol, signs, *_quote(words)),
        step("ration", words, symbol, *_quote(words)),
        step("unlock", words, symbol),
        own,
    ]


def _quote(words: Words, empty: str | None = None) -> list[Field]:
    return [price_field(side, words, empty) for side in ("bid", "ask")]


def _sizes(words: Words) -> list[Field]:
    return [
        field
        for price in _quote(words)
        for field in (price, Field(f"{price.name}-qty", words(f"page.{price.name}-qty"), "numeric"))
    ]


def own_book(book: OwnBookView, display: Display, words: Words) -> Part:
    fees = sum(each.fees for each in book.holdings)
    closing = Field("bank", words("column.bank")), price_field("price", words, empty="")
    return {
        "title": words("screen.own-book"),
        "result": money(sum(each.result for each in book.holdings) + fees, display, words),
        "holdings": [
            (each.symbol, position_text(each.position, words), money(each.result, display, words))
            for each in book.holdings
            if each.position or each.result
        ],
        "notes": [words("screen.with-fees", amount=fees)]
        + ([] if book.frame is None else [frame_text(book, words)]),
        "aufgaben": [
            replace(
                step("name", words, each.id, *closing),
                name=f"name-{each.id}",
                label=words("event.aufgabe", **asdict(each)),
            )
            for each in book.aufgaben
        ],
    }
