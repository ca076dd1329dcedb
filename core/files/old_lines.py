"""Lines that version 0.1.0 recorded with a name that needed quotes, and did not get them.

It wrote the name as it was, with one space before and one after, so the line still shows where it ends.
"""

import re
from collections.abc import Iterable

from .spelling import quoted

_NAME = r'".*?"|\s*?\S*?\s*?'
_SETTING = re.compile(rf"(?<= )(?:id|by|for|via|executor|on)=({_NAME})(?= [a-z-]+=|\Z)", re.DOTALL)
_BY_PLACE = {
    ("cancel", "confirm", "disconnect", "reconnect"): "{name}",
    ("amend",): r"{name}(?: (?:qty|limit)=\S+)+",
    ("hinweis",): " {symbol}{name}",
    ("news",): r"(?: {symbol})? \S+%{name}",
    ("index",): "{name} {number}",
    ("executor",): "{name} {symbol}(?: {number})*",
    ("cancel-all",): "{name}(?: {symbol})?",
    ("name",): "{name}{name}(?: {number})?(?: via=.+)?",
}


def requoted(line: str, symbols: Iterable[str]) -> str:
    line = _SETTING.sub(lambda found: f"{found[0].partition('=')[0]}={_quoted_anew(found[1])}", line)
    verb = line.partition(" ")[0]
    form = next((form for verbs, form in _BY_PLACE.items() if verb in verbs), None)
    if form is None:
        return line
    # An empty name was left out, with its space.
    parts = {"name": f"((?: (?:{_NAME}))?)", "number": r"[\d.]+", "symbol": _any_of(symbols)}
    found = re.fullmatch(verb + form.format(**parts), line, re.DOTALL)
    for group in range(found.re.groups, 0, -1) if found else ():
        assert found
        start, end = found.span(group)
        line = f"{line[:start]} {_quoted_anew(found[group][1:])}{line[end:]}"
    return line


def _any_of(words: Iterable[str]) -> str:
    return f"(?:{'|'.join(map(re.escape, words))})"


def _quoted_anew(written: str) -> str:
    """Only a name of several words or with a # had been put in quotes."""
    inner = written[1:-1]
    was_quoted = written == f'"{inner}"' and ("#" in inner or len(inner.split()) > 1)
    return quoted(inner if was_quoted else written)
