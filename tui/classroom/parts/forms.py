"""A form is a line of the command language with gaps. The page fills them, and knows no syntax."""

from collections.abc import Sequence

from msgspec import Struct

from skontro.core.files.language import VERB_BY_WORD
from skontro.core.files.spelling import spell
from skontro.core.market.commands import Fix
from skontro.core.market.price import Price
from skontro.core.market.terms import Side

from ...text.words import Words


class Choice(Struct, omit_defaults=True):
    value: str
    label: str
    tone: str = ""


class Field(Struct, omit_defaults=True):
    name: str
    label: str
    keys: str = "text"
    """Which keyboard a phone offers."""
    value: str = ""
    empty: str | None = None
    """What the line has where it is left empty. With None it must be filled."""
    placeholder: str = ""
    choices: Sequence[Choice] = ()


class Form(Struct, omit_defaults=True):
    name: str
    label: str
    line: Sequence[str | Field]
    button: str = ""
    """Where it is not the label."""

    @property
    def fields(self) -> list[Field]:
        return [each for each in self.line if isinstance(each, Field)]


def verb(english: str, words: Words) -> str:
    return VERB_BY_WORD[english].german if words.german else english


def typed(price: Price | None, words: Words) -> str:
    """As it is read back without doubt."""
    return spell(Fix(0, "", price), words.german).partition(" ")[2]


def price_field(name: str, words: Words, empty: str | None = None) -> Field:
    return Field(name, words(f"column.{name}"), "decimal", empty=empty)


def step(english: str, words: Words, *rest: str | Field) -> Form:
    label, button = words.entry(f"page.step.{english}")
    return Form(english, label, [verb(english, words), *rest], button)


def order_form(symbol: str, lot: int, words: Words) -> Form:
    sides = [Choice(verb(side, words), words.term(side), side) for side in Side]
    line: list[str | Field] = [
        Field("side", words("column.side"), choices=sides),
        Field("qty", words("column.qty"), "numeric", placeholder=words("page.lot", lot=lot)),
        symbol,
        Field("limit", words("column.limit"), "decimal", empty="", placeholder=words.term("unlimited")),
    ]
    return Form("order", words("page.order", symbol=symbol), line, words("page.send-order"))
