"""What the words of a header cell say: a role, a side, and whether the figures are added up."""

import re
from difflib import get_close_matches
from functools import lru_cache

from msgspec import Struct

from ...market.terms import Side
from ..values import CURRENCIES

# Where a table has several words for one column, one before the bar wins: Limit over Kurs, Seite over Art.
WORDS = {
    "side": "side seite kaufverkauf kv buysell bs richtung | art auftragsart orderart typ type auftrag order",
    "qty": "qty quantity stueck stk st stck stueckzahl menge anzahl stuecknominal stuecknennwert shares"
    " | volume volumen size amount stuecke mengen stueckzahlen quantities units pieces lots groesse vol",
    "nominal": "nominal nominale nennwert nennbetrag",
    "limit": "limit kurslimit preislimit limitkurs limitpreis limitprice | kurs preis price"
    " | limits limite kurse preise prices px",
    "time": "time zeit uhrzeit zeitpunkt timestamp zeitstempel datetime datumzeit datumuhrzeit | eingang",
    "date": "date datum handelstag | tag day",
    "symbol": "symbol kuerzel ticker | wertpapier instrument security aktie papier gattung",
    "wkn": "wkn",
    "isin": "isin",
    "id": "id orderid auftragsnr auftragsnummer ordernr ordernummer | nr no nummer lfdnr",
    "by": "by von | bank haendler trader teilnehmer auftraggeber",
    "options": "options optionen zusatz zusaetze orderzusatz | terms",
    "stop": "stop stopp stoppreis stopkurs stopprice | stoppkurs stopppreis stoplimit stopplimit stopmarke",
    "until": "until gueltigbis gueltigkeit validuntil",
    "last": "letzterkurs letzterpreis vortageskurs vortagskurs referenzpreis referenzkurs lastprice",
    "turnover": "umsatz umsaetze traded turnover executable tradable matched ausfuehrbar ausfuehrbare"
    " ausfuehrbares umsetzbar umsetzbare handelbar handelbare",
    "filled": "ausgefuehrt ausgefuehrte filled executed",
    "other": "ueberhang surplus imbalance rest differenz wert value betrag bemerkung notiz note",
    "counterparty": "kontrahent counterparty",
    "name": "name kunde kunden customer client",
}
AMOUNTS = ("qty", "nominal")
GUESSED = 3
"""The rank of a header with words that are not known. It serves only where no better one does."""
MAYBE, SURELY = 1, 2

_SIDE_WORDS = {
    Side.BUY: "kauf kaeufe kaufen kauft kaeufer ankauf nachfrage nachfrager nachgefragt nachgefragte geld"
    " buy buys buyer buyers buying bid bids demand demanded purchase purchases",
    Side.SELL: "verkauf verkaeufe verkaufen verkauft verkaeufer verk angebot angebote anbieter angeboten"
    " angebotene brief sell sells seller sellers selling ask asks offer offers offered supply supplied sale"
    " sales",
}
_OF_THE_FLOOR = ("geld", "brief", "bid", "bids", "ask", "asks")
_TOTALS = {
    **dict.fromkeys(("summe", "gesamt", "gesamte", "gesamtes", "insgesamt", "total", "sum"), MAYBE),
    **dict.fromkeys(("σ", "∑", "kum", "cum", "running"), SURELY),
}
_CUMULATED = re.compile(r"(ak|ac)?[kc]umul\w*|(auf)?(summiert|addiert)\w*|aggreg\w*")
_FILLERS = (
    "auftrag auftraege order orders seite side aktien in der des je pro zum of per no number the at s n"
    " prozent uhr wuensche wunsch vorstellung grenze einzeln single"
)
_SIDES = {word: side for side, words in _SIDE_WORDS.items() for word in words.split()}
_ROLES = {
    word: (role, rank)
    for role, ranks in WORDS.items()
    for rank, words in enumerate(ranks.split("|"))
    for word in words.split()
}
_IDLE = {*_FILLERS.split(), *CURRENCIES}
_KNOWN = {*_SIDES, *_ROLES, *_TOTALS, *_IDLE, "hoechst", "mindest"}
_UNITS = "|".join(map(re.escape, (*CURRENCIES, "stueck", "stk", "st", "prozent", "pieces", "shares", "uhr")))
_UNIT_AT_THE_END = re.compile(rf"(?<=\w)[ _(\[/]+(?:in[ _])?(?:{_UNITS})\.?[)\]]?$")
_SPELT_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_AT_EACH_LIMIT = re.compile(
    r"(?<=\w) \(?(je|pro|per|zum|beim?|zu|at)( diesem| this| each| the)? (limit|kurs|preis|price)\b", re.I
)
_SCALED = re.compile(
    r"\b(tsd|tausend|mio|millionen|thousands?|millions?|(in|je|x|à) ?1[.,]?0{2,3})\b|'000", re.I
)
_LONGEST = 80


class Label(Struct, frozen=True):
    role: str = ""
    rank: int = 0
    side: Side | None = None
    total: int = 0

    def __bool__(self) -> bool:
        return bool(self.role or self.side or self.total)


@lru_cache(4096)
def label_of(cell: str) -> Label:
    if len(cell) > _LONGEST:
        return Label()
    if exact := _ROLES.get(_as_one_word(cell)):
        return Label(*exact, total=SURELY * ("σ" in cell.casefold() or "∑" in cell))
    words = words_of(_AT_EACH_LIMIT.sub("", cell))
    sides = {_SIDES[word] for word in words if word in _SIDES}
    if len(sides) > 1:
        return Label("side", 1)
    side = sides.pop() if sides else None
    total = max((SURELY if _CUMULATED.fullmatch(word) else _TOTALS.get(word, 0) for word in words), default=0)
    is_guess = any(word not in _KNOWN and not _CUMULATED.fullmatch(word) for word in words)
    role, rank = _role([word for word in words if word not in _IDLE] or words, is_guess)
    # Anzahl Orders counts orders, not pieces.
    is_guess |= bool({"anzahl", "number", "no"} & {*words} and {"orders", "auftraege"} & {*words})
    if not role and not side and is_guess:
        return Label()
    return Label(role, GUESSED if is_guess else rank + any(w in _OF_THE_FLOOR for w in words), side, total)


def _role(words: list[str], is_guess: bool) -> tuple[str, int]:
    """Of several, a result wins: Kurswert is no Kurs, and ausgeführte Menge no Menge."""
    found = dict(sorted((_ROLES[word] for word in words if word in _ROLES), reverse=True))
    if "stop" in found or "time" in found or "date" in found:
        found.pop("limit", None)
    for role in ("other", "filled", "turnover", "limit", *AMOUNTS):
        if role in found:
            return role, found[role]
    return next(iter(found.items())) if len(found) == 1 and not is_guess else ("", 0)


def words_of(text: str) -> list[str]:
    """With compounds taken apart: Verkaufsmenge is verkauf and menge."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).casefold().translate(_SPELT_OUT)
    return [part for word in re.findall(r"[σ∑]|[^\W\d_σ]+", spaced) for part in _parts(word) or [word]]


def _parts(word: str) -> list[str]:
    if word in _KNOWN:
        return [word]
    for cut in range(min(len(word) - 2, 16), 2, -1) if len(word) < 40 else ():
        if word[:cut] in _KNOWN:
            for rest in (word[cut:], word[cut:].removeprefix("s")):
                if len(rest) > 1 and (parts := _parts(rest)):
                    return [word[:cut], *parts]
    return []


def sides_named(text: str) -> list[Side]:
    return [_SIDES[word] for word in words_of(text) if word in _SIDES]


def says_totals(text: str) -> bool:
    return any(_CUMULATED.fullmatch(word) or word in ("kum", "cum", "running") for word in words_of(text))


def is_scaled(cell: str) -> bool:
    return bool(_SCALED.search(cell))


def says_curve(cell: str) -> bool:
    """Demand and supply at a price are often all that is wanted or offered there."""
    return bool({"nachfrage", "angebot", "demand", "supply"} & {*words_of(cell)})


def is_unit(cell: str) -> bool:
    return all(word in _IDLE for word in words_of(cell)) and not any(map(str.isdigit, cell))


def misspelt(cells: list[str], role: str) -> tuple[str, str]:
    """A cell that means nothing as it stands but is a slip away from a word for `role`, and that word."""
    for cell in cells:
        word = _as_one_word(cell)
        for known in WORDS[role].split() if not label_of(cell) else ():
            is_shuffled = len(known) > 2 and sorted(word) == sorted(known)
            is_near = len(known) > 4 and get_close_matches(word, [known], cutoff=0.84)
            if word[:1] == known[0] and (is_shuffled or is_near) and not word.startswith(known):
                return cell, re.sub("(?<![aeq])([aou])e", _umlaut, known).capitalize()
    return "", ""


def _umlaut(found: re.Match[str]) -> str:
    return "äöü"["aou".index(found[1])]


def _as_one_word(cell: str) -> str:
    word = _UNIT_AT_THE_END.sub("", cell[:_LONGEST].casefold().translate(_SPELT_OUT))
    return re.sub(r"[\W_σ]", "", word)
