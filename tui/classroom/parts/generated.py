"""The two files of the page that come from elsewhere in the program: its words and its colours."""

import json

import tomli

from skontro.core.day import LANGUAGES

from ...text.words import catalogue
from ...theme_files import FOLDER

LABELS = "label."


def generated_files() -> dict[str, tuple[str, bytes]]:
    labels = {
        language: {
            key.removeprefix(LABELS): text
            for key, text in catalogue(language, "page").items()
            if key.startswith(LABELS)
        }
        for language in LANGUAGES
    }
    colours = f"{_colours('dark')}\n@media (prefers-color-scheme: light) {{ {_colours('light')} }}\n"
    return {
        "/words.js": ("text/javascript", f"export default {json.dumps(labels)};\n".encode()),
        "/colours.css": ("text/css", colours.encode()),
    }


def _colours(theme: str) -> str:
    colours = tomli.loads((FOLDER / f"{theme}.toml").read_text("utf-8"))["colours"]
    return f":root {{ color-scheme: {theme}; {' '.join(f'--{k}: {v};' for k, v in colours.items())} }}"
