"""The rule reference, for the terminal and for the manual, from the catalogue's one list."""

import re

from msgspec import Struct, convert
from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.text import Text

from skontro.core.files.faults import Fault

from ..text.words import Words
from .tables import cells, table


class RuleEntry(Struct, frozen=True):
    cite: str
    title: str
    says: str
    how: str = ""
    reading: str = ""

    def parts(self, words: Words) -> list[tuple[str, str]]:
        labelled = (
            (words("screen.reference.how"), self.how),
            (words("screen.reference.reading"), self.reading),
        )
        return [(label, text) for label, text in labelled if text]


def look_up(term: str, words: Words) -> list[RuleEntry]:
    """By paragraph number, else by a whole word, else by any part of the text."""
    entries = convert(words.entry("reference.rule"), list[RuleEntry])
    term = " ".join(term.replace("§", " ").split())
    whole = re.compile(rf"(?<![\w.]){re.escape(term)}(?!\w)", re.IGNORECASE)

    def text(entry: RuleEntry) -> str:
        return " ".join((entry.title, entry.says, entry.how, entry.reading))

    found = (
        [
            entry
            for entry in entries
            if not term or whole.search(" ".join(entry.cite.replace("§", " ").split()))
        ]
        or [entry for entry in entries if whole.search(text(entry))]
        or [entry for entry in entries if term.casefold() in text(entry).casefold()]
    )
    if not found:
        known = {word for entry in entries for word in re.findall(r"\w{4,}", text(entry))}
        raise Fault("no-such-rule", word=term).suggesting(term, sorted(known))
    return found


def reference_text(entries: list[RuleEntry], words: Words) -> RenderableType:
    parts: list[RenderableType] = []
    for entry in entries:
        lines = [_with_commands(entry.says)]
        lines += [
            Text.assemble((f"{label}: ", "muted"), _with_commands(text)) for label, text in entry.parts(words)
        ]
        parts += [
            Text.assemble((entry.title, "heading"), (f"  {entry.cite}", "muted")),
            Padding(Group(*lines), (0, 0, 1, 2)),
        ]
    return Group(*parts)


def reference_index(entries: list[RuleEntry], words: Words) -> RenderableType:
    index = table(words, "paragraph< topic<")
    for entry in entries:
        index.add_row(*cells((entry.cite, entry.title), ("muted",)))
    return index


def reference_markdown(words: Words) -> str:
    lines = [f"# {words('screen.rules')}", "", words("screen.reference.about")]
    book = ""
    for entry in look_up("", words):
        if (title := entry.cite.partition(" §")[0]) != book:
            book = title
            lines += ["", f"## {book}"]
        lines += [
            "",
            f"### {entry.cite.removeprefix(book).strip()} {entry.title}".replace("  ", " "),
            "",
            entry.says,
        ]
        lines += (
            ["", *(f"- **{label}:** {text}" for label, text in entry.parts(words))]
            if entry.parts(words)
            else []
        )
    return "\n".join(lines) + "\n"


def _with_commands(text: str) -> Text:
    return Text.assemble(*((part, "bold" if place % 2 else "") for place, part in enumerate(text.split("`"))))
