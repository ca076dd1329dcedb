"""A theme's colours by what they mean, read from its file."""

import re
from pathlib import Path

from rich.style import Style
from textual.theme import Theme

from skontro.core.files.faults import Fault, Faults, Place
from skontro.core.files.text_file import read_text
from skontro.core.files.toml_file import as_flag, check_format, parse_toml, typed

from .theme_files import FOLDER

FORMAT = 1
DEFAULT_THEME = "dark"
BACKGROUNDS = ("background", "surface", "band")
INKS = ("text", "muted", "faint", "accent", "buy", "sell", "up", "down", "warning", "error")


class Palette:
    def __init__(self, name: str, dark: bool, colours: dict[str, str]) -> None:
        self.name = name
        self.dark = dark
        self.colours = colours
        self.styles = {ink: Style(color=colours[ink]) for ink in INKS}
        self.styles |= {f"on-{role}": Style(bgcolor=colours[role]) for role in BACKGROUNDS}
        self.styles["heading"] = Style(color=colours["accent"], bold=True)
        self.styles["qr"] = Style(color="#ffffff", bgcolor="#000000")  # A camera needs these in any theme.
        self._mixed: dict[str, Style] = {}

    def __call__(self, names: str) -> Style:
        """`palette("buy bold on-band")`."""
        if names not in self._mixed:
            parts = ("text", "on-background", *names.split())
            self._mixed[names] = Style.chain(*(self.styles.get(part) or Style.parse(part) for part in parts))
        return self._mixed[names]

    def for_textual(self) -> Theme:
        colours = self.colours
        return Theme(
            f"skontro-{self.name.encode().hex()}",  # It becomes the name of a CSS class.
            primary=colours["accent"],
            accent=colours["accent"],
            foreground=colours["text"],
            background=colours["background"],
            surface=colours["surface"],
            panel=colours["band"],
            warning=colours["warning"],
            error=colours["error"],
            success=colours["up"],
            dark=self.dark,
            variables={role: colours[role] for role in ("muted", "faint")},
        )


def read_palette(path: Path) -> Palette:
    """A colour that it leaves out is that of our dark or light theme. Raises InputError."""
    faults = Faults()
    dark, colours = True, {}
    with faults.at(Place(str(path))):
        top = parse_toml(read_text(path), str(path), faults)
        check_format(top, FORMAT)
        top.allow_only(("format", "dark", "colours"))
        dark = top.get("dark", as_flag) is not False
        section = top.table("colours")
        section.allow_only((*BACKGROUNDS, *INKS))
        colours = {
            role: colour for role in (*BACKGROUNDS, *INKS) if (colour := section.get(role, typed(_colour)))
        }
    faults.raise_any()
    if len(colours) < len((*BACKGROUNDS, *INKS)):
        colours = read_palette(FOLDER / ("dark.toml" if dark else "light.toml")).colours | colours
    return Palette(path.stem, dark, colours)


def _colour(text: str) -> str:
    if not re.fullmatch(r"#[0-9a-fA-F]{6}", text):
        raise Fault("bad-colour", text=text)
    return text
