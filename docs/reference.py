"""Writes the rule reference from the catalogues: `make reference`."""

from pathlib import Path

from skontro.tui.reports.reference import reference_markdown
from skontro.tui.text.words import Words

for language, name in (("en", "rules.md"), ("de", "regeln.md")):
    (Path(__file__).parent / name).write_text(reference_markdown(Words(language)), "utf-8")
