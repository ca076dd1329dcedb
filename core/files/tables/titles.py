"""What the lines above a table say of its security: the name, and the currency."""

import re
from collections.abc import Iterable

from ..values import CURRENCIES
from .notes import Note

CODES = {"€": "EUR", "DM": "DM", "$": "USD", "CHF": "CHF"}
LONGEST = 300

_WORD = r"[A-ZÄÖÜ][\w.'’-]*"
_COMPANY = re.compile(
    rf"(?<![\w-])(?:{_WORD} (?:& )?){{0,3}}{_WORD}[ -](?:AG|SE|KGaA|plc|PLC|Inc|Corp|Ltd|N\.V\.|S\.A\.)(?!\w)"
)
_SHARE = re.compile(rf"({_WORD})-Aktien?\b|\b(?:Aktie|Wertpapier|Share|Security): ((?:{_WORD} ?){{1,4}})")
_OF_ANY_TABLE = re.compile(
    r"\w*(?:kurs|preis|buch|aktie|auftr[aä]g|order|aufgabe|übung|tabelle|auktion|lösung|notierung)\w*"
    r"|skontro|beispiel|de[mnrs]|die|das|für|zur?|sie|the|for|of|book|price|shares?|auction|exercise|table|example",
    re.IGNORECASE,
)
# "dem" is a German word before it is a currency.
_CURRENCY = re.compile(r"[€$]|(?<![^\W\d])(?:(?i:euro?|usd|chf)|DEM|DM)(?![^\W\d])")


def name_in(titles: list[Note]) -> str:
    """A company that one of them names, or else a title that is nothing but a name."""
    texts = [note.text[:LONGEST] for note in titles]
    for text in texts:
        if (found := _COMPANY.search(text)) and (name := _own_part(found[0])):
            return name
        if found := _SHARE.search(text):
            return (found[1] or found[2]).strip()
    bare = (note.text for note in titles[:1] if not (note.side or note.exercise))
    return next((_own_part(text) for text in bare if re.fullmatch(rf"(?:{_WORD} ){{0,3}}{_WORD}", text)), "")


def _own_part(name: str) -> str:
    """German nouns are capitals too: Orderbuch Nordlicht AG."""
    words = name.split()
    common = [place for place, word in enumerate(words) if _OF_ANY_TABLE.fullmatch(word.strip("."))]
    own = " ".join(words[common[-1] + 1 :] if common else words)
    return "" if own in ("AG", "SE") else own


def currency_in(texts: Iterable[str]) -> str:
    """Its code, if they name just one."""
    named = {CODES[CURRENCIES[word.lower()]] for text in texts for word in _CURRENCY.findall(text[:LONGEST])}
    return named.pop() if len(named) == 1 else ""
