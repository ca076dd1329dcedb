"""The class at the day's end: each seat by itself, the best first."""

from rich.console import Group, RenderableType
from rich.text import Text

from skontro.core.classroom.standings import Standing

from ..text.words import Words
from .tables import cells, heading, table


def ranking(standings: list[Standing], shows_names: bool, currency: str, words: Words) -> RenderableType:
    parts: list[RenderableType] = []
    for seat in dict.fromkeys(each.seat for each in standings):
        listing = table(
            words, "place trainee< bank< result score" if shows_names else "place bank< result score"
        )
        for each in (each for each in standings if each.seat is seat):
            money = "–" if each.money is None else f"{words.money(each.money)} {currency}"
            who = (each.name, each.bank) if shows_names else (each.bank,)
            texts = str(each.place), *who, money, "–" if each.score is None else str(each.score)
            listing.add_row(*cells(texts, ("heading", "bold")))
        parts += [heading(words.term(seat)), listing, ""]
    return Group(*parts or [Text(words("class.join.nobody"), "muted")])
