"""Finds a table's header, and what each of its columns means."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from itertools import islice

from msgspec import Struct

from .. import limits
from ..faults import Fault, Place
from ..values import CURRENCIES

# Where a table has several words for one column, one before the bar wins: Limit over Kurs, Seite over Art.
WORDS = {
    "side": "side seite kaufverkauf kv buysell bs richtung | art auftragsart orderart typ type auftrag order",
    "qty": "qty quantity stueck stk st stck stueckzahl menge anzahl stuecknominal stuecknennwert shares"
    " | volume volumen size amount",
    "nominal": "nominal nominale nennwert nennbetrag",
    "limit": "limit kurslimit preislimit limitkurs limitpreis limitprice | kurs preis price",
    "buys": "kaeufe kauf kaufauftraege kauforders kaufmenge buy buys buyorders | geld bid bids",
    "sells": "verkaeufe verkauf verkaufsauftraege verkaufauftraege verkaufsorders verkaufsmenge sell sells"
    " sellorders | brief ask asks",
    "time": "time zeit uhrzeit zeitpunkt timestamp zeitstempel datetime datumzeit datumuhrzeit | eingang",
    "date": "date datum handelstag | tag day",
    "symbol": "symbol kuerzel ticker | wertpapier instrument security aktie papier gattung",
    "wkn": "wkn",
    "isin": "isin",
    "id": "id orderid auftragsnr auftragsnummer ordernr ordernummer | nr no nummer lfdnr",
    "by": "by von | bank haendler trader teilnehmer auftraggeber",
    "options": "options optionen zusatz zusaetze orderzusatz",
    "stop": "stop stopp stoppreis stopkurs stopprice",
    "until": "until gueltigbis gueltigkeit validuntil",
}
ONLY_IN_A_LIST = ("side", "qty", "nominal", "id")
ONLY_IN_A_LADDER = ("buys", "sells")
NOT_TO_BE_MISSED = ("time", "date", "symbol", "options")
"""Optional, so that a misspelt header would change the day without a word."""

_MEANINGS = {
    word: (column, rank)
    for column, ranks in WORDS.items()
    for rank, words in enumerate(ranks.split("|"))
    for word in words.split()
}
_UNITS = "|".join(map(re.escape, (*CURRENCIES, "stueck", "stk", "st", "prozent", "pieces", "shares", "uhr")))
_UNIT_AT_THE_END = re.compile(rf"(?<=\w)[ _(\[/]+(?:in[ _])?(?:{_UNITS})\.?[)\]]?$")
_SPELT_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_ORDER_LIKE = re.compile(r"[kvbs]|(ver)?kauf|buy|sell|billigst|bestens|\d[\d.,]*", re.IGNORECASE)

Meanings = dict[str, list[tuple[int, int]]]
"""For each column, the rank and the index of the cells that may name it."""


class Header(Struct, frozen=True):
    line: int
    cells: list[str]
    columns: dict[str, int]

    @property
    def is_ladder(self) -> bool:
        """The textbook's layout: one row a limit, with the buys and the sells beside it."""
        return "buys" in self.columns

    @property
    def unused(self) -> list[str]:
        return [cell for index, cell in enumerate(self.cells) if cell and index not in self.columns.values()]


class NoHeader(Fault):
    """`likeness` says how near the best row came."""

    likeness = 0


def find_header(rows: Iterable[tuple[int, list[str]]], file: str) -> Header:
    """Takes from `rows` up to the header."""
    above: list[tuple[int, list[str]]] = []
    for line, cells in islice(rows, limits.ROWS_ABOVE_HEADER + 1):
        found = _meanings(cells)
        if not _missing(found):
            _check_nothing_lost(above, found, file)
            return _header(cells, found, Place(file, line))
        above.append((line, cells))
    line, cells = max(above, key=lambda row: len(_meanings(row[1])), default=(1, []))
    found = _meanings(cells)
    fault = NoHeader("no-header")
    if len(found) > 1:
        fault = NoHeader("missing-column", column=_missing(found)[0])
        fault.likeness, fault.suggestion = len(found), _misspelt(cells, _missing(found)[0])[1]
    raise fault.at(Place(file, line))


def _word(cell: str) -> str:
    return re.sub(r"[\W_]", "", _UNIT_AT_THE_END.sub("", cell[:80].casefold().translate(_SPELT_OUT)))


def _meanings(cells: list[str]) -> Meanings:
    found: Meanings = {}
    for index, cell in enumerate(cells):
        if meaning := _MEANINGS.get(_word(cell)):
            found.setdefault(meaning[0], []).append((meaning[1], index))
    return found


def _is_ladder(found: Iterable[str]) -> bool:
    return "side" not in found and any(column in found for column in ONLY_IN_A_LADDER)


def _missing(found: Meanings) -> list[str]:
    amount = "nominal" if "nominal" in found else "qty"
    needed = ("limit", "buys", "sells") if _is_ladder(found) else ("side", amount, "limit")
    return [column for column in needed if column not in found]


def _header(cells: list[str], found: Meanings, place: Place) -> Header:
    columns = {}
    for column, candidates in found.items():
        if column not in (ONLY_IN_A_LIST if _is_ladder(found) else ONLY_IN_A_LADDER):
            (rank, index), *others = sorted(candidates)
            if others and others[0][0] == rank:
                raise Fault("doubled-column", first=cells[index], second=cells[others[0][1]]).at(place)
            columns[column] = index
    for column in NOT_TO_BE_MISSED:
        cell, word = _misspelt(cells, column)
        if word and column not in columns:
            raise Fault("misspelt-column", word=cell).suggesting(word, [word]).at(place)
    return Header(place.line, cells, columns)


def _misspelt(cells: list[str], column: str) -> tuple[str, str | None]:
    """A cell that means nothing as it stands but is a slip away from a word for `column`, and that word."""
    for cell in cells:
        word = _word(cell)
        for known in WORDS[column].split() if word not in _MEANINGS else ():
            is_shuffled = len(known) > 2 and sorted(word) == sorted(known) and word[0] == known[0]
            if is_shuffled or (len(known) > 4 and get_close_matches(word, [known], cutoff=0.83)):
                return cell, known
    return "", None


def _check_nothing_lost(above: list[tuple[int, list[str]]], found: Meanings, file: str) -> None:
    """Sorting a sheet can put orders above its header, where they would pass for a title."""
    amounts = [index for column in ("qty", "nominal", "buys", "sells") for _, index in found.get(column, ())]
    sides = [index for _, index in found.get("side" if "side" in found else "limit", ())]
    for line, cells in above:
        has_amount = any(cells[index][:1].isdigit() for index in amounts if index < len(cells))
        if has_amount and any(_ORDER_LIKE.fullmatch(cells[index]) for index in sides if index < len(cells)):
            raise Fault("order-above-header").at(Place(file, line))
