"""The last price and the tick, as a title or a footnote words them."""

import re

_SIGNS = r"[*\u2020\u2021\u00b9\u00b2\u00b3\u2074-\u2079]+[)\u207e]?"  # Stars, daggers and raised digits.
_MARK = re.compile(rf"{_SIGNS}|^\(?\d\)|(?:\[\d\]|\(\d\))(?=\D*\d)|(?<=[^\W\d]) ?\d\)(?=:)")
_WHEN = (
    r"(?:[0-2]?\d|3[01])\.(?:(?:0?[1-9]|1[0-2])\.(?!$)\d{0,4}"
    r"| ?(?:jan|feb|mär|apr|mai|ju[nl]|aug|sep|okt|nov|dez)\w*(?: (?:19|20)\d\d)?)|\d{4}-\d\d-\d\d|\d\d?:\d\d"
)
_BETWEEN = rf"(?P<between>(?>[\s:;=()€$–]|- |,(?! )|{_WHEN}|[^\W\d]++-?){{0,24}}+)"
_COUNTED = r" ?(?:stück|stk|aktien|shares|pieces|uhr)\b"
_NUMBER = rf"(?P<number>\d++(?:[.,']\d++)*+)(?![:\w/]|-\d|{_COUNTED})"
_MONEY = r"(?:€|\$|\b(?:euro?|dm|usd|chf)\b)"
_PRICE = r"(?:\w*(?:kurs|preis|notierung|notiz)(?!schritt)\w*|price|quot(?:e|ation)|close)"

_SURE = {
    "last": r"(?:letzte|gestrige|vorige|vorherige)\w* (?:\w+ )?\w*(?:kurs|preis|notierung|notiz)\w*"
    r"|vortag\w*|referenz(?:preis|kurs)|^last(?=[:;,\s]+\d)"
    r"|(?:last|previous|reference|yesterday['’]s) (?:\w+ )?(?:price|close)",
    "tick": r"(?:kurs|preis)schritt|tick(?:[ -]?size|größe)?",
}
_EARLIER = (
    r"(?:zuletzt|zuvor|vorher|gestern|letzt(?:e\w*|\.)|gestrige\w*|vorige\w*|bisherige\w*|alte[rn]?"
    r"|vor(?:herig|angegangen|ausgegangen|hergehend)e\w*"
    r"|last|latest|previous(?:ly)?|prev\.?|prior|preceding|yesterday|most recent(?:ly)?)(?:['’]s)?"
)
_EARLIER_PRICE = (
    rf"{_EARLIER},? (?:[^\W\d][\w'’-]*,? ){{0,4}}?{_PRICE}|{_PRICE} (?:[^\W\d]+ ){{0,3}}?\(?{_EARLIER}"
    r"|(?:schlu(?:ss|ß)|vor|bezugs|ausgangs|referenz)-?(?:kurs|preis|notierung|notiz)(?:es|s)?|closing price"
)
_FACTS = {name: re.compile(rf"\b(?:{said})\b{_BETWEEN}{_NUMBER}", re.I) for name, said in _SURE.items()}
_NAMED = re.compile(rf"(?<![\w-])(?:{_EARLIER_PRICE})(?!\w){_BETWEEN}{_NUMBER}", re.I)
_NAMED_AFTER = re.compile(
    rf"(?<![\w.,]){_NUMBER} ?{_MONEY}? (?:\(|= |(?:war|ist) der |(?:was|is) the )"
    rf"(?:{_EARLIER_PRICE}|{_SURE['last']})\W*$",
    re.I,
)
_HINTED = re.compile(
    rf"(?<![\w-])(?:{_EARLIER}|schloss|schluss|close[d]?|closing|referenz|reference)(?!\w){_BETWEEN}{_NUMBER}",
    re.I,
)
_LINKS = re.compile(
    r"(?:\W|\d|\b(?:betrug|beträgt|war|ist|lag|liegt|lautete?|bei|zu|mit|von|vom|am|in|wurde|sie|die|aktie"
    r"|notierte?|gehandelt|bezahlt|festgestellt|was|is|at|of|on|traded?|paid|fixed|quoted|euro?|dm|usd|chf)\b)*+",
    re.I,
)
_NO_FACT = re.compile(r"\b(über|unter|above|below|nicht|not|kein\w*|unbekannt|unknown|und|and|tick)\b", re.I)
_OF_SOMETHING_ELSE = re.compile(
    r"\b(?:(?:ver)?kauf|buy|sell|limit|dividend|lösung|ergebnis|solution|result|\w*schritt)", re.I
)
_FIGURE = re.compile(rf"{_WHEN}|(?<![\w.,]){_NUMBER}", re.I)
_SPEAKS_OF_PRICE = re.compile(rf"\b{_PRICE}\b", re.I)
LONGEST = 2000


def sure_fact(text: str, name: str) -> str:
    """The number that follows the very name of the last price or the tick."""
    found = _FACTS[name].search(_bare(text))
    return found["number"] if found and not _NO_FACT.search(found["between"]) else ""


def likely_last(text: str) -> str:
    """In looser words, such as Schlusskurs or "zuletzt bei", which count where nothing surer is said."""
    text = _bare(text)
    if not any(map(str.isdigit, text)):
        return ""
    for found in (*_NAMED.finditer(text), *_HINTED.finditer(text)):
        sentence = re.split(r"[.;] |\(", text[: found.start()])[-1] + found[0]
        if _NO_FACT.search(found["between"]) or _OF_SOMETHING_ELSE.search(sentence):
            continue
        if _LINKS.fullmatch(found["between"]) or (found.re is _NAMED and _is_money(found)):
            return found["number"]
    named_after = _NAMED_AFTER.search(text)
    return named_after["number"] if named_after else ""


def prices_in(text: str) -> list[str]:
    """The figures that look like one, by their decimals, their currency or the words around them."""
    text = _bare(text)
    figures = [found for found in _FIGURE.finditer(text) if found["number"]]
    return [found["number"] for found in figures if _is_money(found) or _SPEAKS_OF_PRICE.search(text)]


def _bare(text: str) -> str:
    """Without the marks of footnotes."""
    return " ".join(_MARK.sub(" ", text[:LONGEST]).split())


def _is_money(found: re.Match[str]) -> bool:
    before, after = found.string[: found.start("number")], found.string[found.end("number") :]
    has_currency = re.search(rf"{_MONEY} ?$", before[-6:], re.I) or re.match(rf" ?{_MONEY}", after, re.I)
    return bool(has_currency or re.search(r"[.,]\d\d?$", found["number"]))
