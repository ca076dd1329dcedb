"""The file that `--out` names."""

from pathlib import Path

import click

from skontro.core.files.faults import Fault, Place

from .endings import writing
from .language import words

OUT_FILE = click.Path(path_type=Path, readable=False)


def check_ending(path: Path, known: tuple[str, ...]) -> str:
    if path.suffix.lower() not in known:
        raise Fault("unknown-ending", known=", ".join(known)).at(Place(str(path)))
    return path.suffix.lower()


def write_out(path: Path, content: bytes) -> None:
    with writing(path):
        path.write_bytes(content)
    click.echo(words()("cli.written", file=path))
