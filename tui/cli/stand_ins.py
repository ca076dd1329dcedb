"""What is printed for a character that the output's encoding lacks, as in a pipe or file on Windows."""

import codecs
import io
import re
import unicodedata

MEANINGS = {
    "^": "▲↑",
    "v": "▼↓",
    "<": "←◀◄‹↵",
    ">": "→▶▸►›",
    "+": "✓✔┌┐└┘├┤┬┴┼╭╮╯╰",
    "x": "✗",
    "o": "○",
    "!": "△",
    "@": "●",
    "*": "×•◆",
    "/": "÷╱",
    "~": "≈",
    "-": "−–—─",
    "=": "═━",
    "|": "│┃‖║╿▏▎▍▌",
    ":": "┊",
    ".": "·",
    "_": "▁▂▃▄☐",
    "#": "§■█▉▊▋▇▆▅▀▞",
    "S": "Σ∑σ",
    '"': "„“”«»〃",
    "'": "‚‘’",
    # No single character says these.
    "...": "…",
    "+/-": "±",
    "<=": "≤",
    ">=": "≥",
    **dict(zip(("ae", "oe", "ue", "Ae", "Oe", "Ue", "ss"), "äöüÄÖÜß", strict=True)),
    "EUR": "€",
    "o/oo": "‰",
    " 1/2": "½",
    " 1/4": "¼",
    " 3/4": "¾",
}
STAND_INS = {character: plain for plain, characters in MEANINGS.items() for character in characters}
HANDLER = "skontro-stand-ins"
PLAIN_ASCII = "skontro_ascii"


def use_stand_ins(stream: io.TextIOWrapper) -> None:
    is_ascii = codecs.lookup(stream.encoding).name == "ascii"
    stream.reconfigure(encoding=PLAIN_ASCII if is_ascii else None, errors=HANDLER)


def stand_in(character: str) -> str:
    """A letter that is not in the table loses its accent."""
    if character in STAND_INS:
        return STAND_INS[character]
    parts = unicodedata.normalize("NFD" if character.isalpha() else "NFKD", character)
    bare = "".join(part for part in parts if unicodedata.category(part) not in ("Mn", "Cf"))
    if bare.isascii() and not bare.isdigit():  # A raised 2 must not join the number before it.
        return bare
    return "??" if unicodedata.east_asian_width(character) in "WF" else "?"


def _replace(error: UnicodeError) -> tuple[str, int]:
    """A long stand-in takes its room from the next gap in the line, so that the columns after it stay."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text, character, after = error.object, error.object[error.start], error.start + 1
    plain = stand_in(character)
    if len(plain) < 2 or character not in STAND_INS:
        return plain, after
    if character.isalpha() and "|" in _line_at(text, error.start):
        return plain[0], after  # A table's headings and its widest cells have no gap.
    if character.isupper() and text[after : after + 1].isupper():
        plain = plain.upper()
    found = re.compile(rf"([ -~]*?) {{{len(plain) - 1}}}(?= )").match(text, after)
    return (plain + found[1], found.end()) if found else (plain, after)


def _line_at(text: str, place: int) -> str:
    end = text.find("\n", place)
    return text[text.rfind("\n", 0, place) + 1 : None if end < 0 else end]


def _find_codec(name: str) -> codecs.CodecInfo | None:
    """ASCII by another name. Click takes the usual one for a mistake, and writes UTF-8 past the stream."""
    if name != PLAIN_ASCII:
        return None
    usual = codecs.lookup("ascii")
    return codecs.CodecInfo(
        usual.encode,
        usual.decode,
        incrementalencoder=usual.incrementalencoder,
        incrementaldecoder=usual.incrementaldecoder,
        name=name,
    )


codecs.register_error(HANDLER, _replace)
codecs.register(_find_codec)
