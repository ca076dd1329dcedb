"""A question to the room. It has the spread and the solution only once they are shown."""

from ...text.words import Words
from ..poll import Poll, Reveal
from . import Part
from .blocks import blocks
from .forms import Choice, Field, Form, price_field
from .steps import suffix_field

KEYS = {"qty": "numeric", "money": "decimal", "price": "decimal"}


def question(poll: Poll, number: int, words: Words) -> Part:
    """`number` tells it from the one before, so that no answer is left in the form."""
    spread, is_solved = poll.spread(words), poll.reveal is Reveal.SOLUTION
    most = max((share.count for share in spread), default=1)
    form = Form(f"answer-{number}", words("page.answer"), ["answer", *_fields(poll, words)])
    return {
        "title": words("page.question"),
        "asks": poll.asks(words),
        "table": poll.table(words),
        "tones": poll.styles,
        "form": form if poll.reveal is Reveal.NOTHING else None,
        "spread": [(each.answer, each.count, 100 * each.count // most, each.is_right) for each in spread],
        "solution": words("class.poll.solution", solution=poll.solution(words)) if is_solved else None,
        "why": list(blocks(poll.why(words))) if is_solved else [],
    }


def _fields(poll: Poll, words: Words) -> list[Field]:
    if choices := poll.choices(words):
        numbered = [Choice(str(number), text) for number, text in enumerate(choices, 1)]
        return [Field("choice", words("page.your-choice"), choices=numbered)]
    if poll.form == "price-suffix":
        return [price_field("price", words, empty=""), suffix_field(words)]
    return [Field(poll.form, words(f"class.poll.how.{poll.form}"), KEYS.get(poll.form, "text"))]


def vote(poll: Poll, bank: str, words: Words) -> tuple[str, str]:
    """Their own answer, with its tone."""
    if bank not in poll.votes:
        return words("page.no-vote") if poll.reveal else "", "muted"
    answer = poll.votes[bank]
    is_right = poll.is_right(answer) if poll.reveal is Reveal.SOLUTION else None
    mark, tone = {True: ("✓ ", "up"), False: ("✗ ", "error"), None: ("", "accent")}[is_right]
    return mark + words(
        "page.vote" if poll.reveal else "page.open-vote", answer=poll.worded(answer, words)
    ), tone
