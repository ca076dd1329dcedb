"""Why a text is not TOML, as a fault of our own. The parser says it only in English, and for programmers."""

import re

import tomli

from .faults import Fault, Place

_UNQUOTED = re.compile(r"""\s*([\w.-]+)\s*=\s*([^\s"'\[{#][^"#]*)(?:#.*)?""")
_CAUSES = {
    "toml-backslash": ("Invalid hex value", "Unescaped '\\'", "Escaped character"),
    "toml-twice": ("Cannot overwrite", "Cannot declare", "Cannot mutate", "Cannot redefine", "Duplicate"),
    "toml-open-text": (
        "Unterminated string",
        "Illegal character '\\n'",
        "Found invalid character '\\n'",
        "Expected \"'",
    ),
    "toml-character": ("Illegal character", "Found invalid character"),
    "toml-open-bracket": ("Unclosed", "Expected ']"),
    "toml-no-key": ("Expected '='", "Invalid statement", "Invalid initial character"),
    "toml-after-value": ("Expected newline",),
    "toml-date": ("Invalid date",),
    "toml-value": ("Invalid value",),
}
"""Each with how the parser's messages for it begin."""
_MENDED_BY_QUOTES = ("toml-after-value", "toml-value", "bad-toml")


def toml_fault(error: tomli.TOMLDecodeError, file: str) -> Fault:
    code = next((code for code, starts in _CAUSES.items() if error.msg.startswith(starts)), "bad-toml")
    line = error.lineno
    if code == "toml-open-text" and error.pos >= len(error.doc):
        opened = max(error.doc.rfind(quotes) for quotes in ('"""', "'''"))
        is_long = (error.doc.count('"""') + error.doc.count("'''")) % 2
        line = error.doc.count("\n", 0, opened) + 1 if is_long else line
    unquoted = _UNQUOTED.fullmatch(error.doc.split("\n", line)[line - 1])
    if unquoted and code in _MENDED_BY_QUOTES:
        text = unquoted[2].strip().strip("„“”").replace("\\", "/")
        return Fault("needs-quotes", key=unquoted[1], text=text).at(Place(file, line))
    return Fault(code).at(Place(file, line))
