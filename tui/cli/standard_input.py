"""An order table that is piped in, or pasted into the terminal."""

import sys
from io import BufferedIOBase, BytesIO
from typing import cast

import click

from skontro.core.files import limits
from skontro.core.files.faults import Place
from skontro.core.files.text_file import read_stream

from .language import words

STANDARD_INPUT = ("-", "/dev/stdin")
NAME = "<stdin>"


def read_standard_input() -> bytes:
    if not sys.stdin.isatty():
        return read_stream(sys.stdin.buffer, Place(NAME))
    click.echo(words()("cli.price.waiting"), err=True)
    return read_stream(BytesIO(_typed(cast(BufferedIOBase, sys.stdin.buffer))), Place(NAME))


def _typed(terminal: BufferedIOBase) -> bytes:
    """A terminal gives whole lines, and at Ctrl+D what there is of one. Asked again, it would wait again."""
    typed = bytearray()
    while len(typed) <= limits.FILE_BYTES:
        typed += (line := terminal.read1(limits.LINE_BYTES))
        if not line.endswith(b"\n"):
            break
    if line:
        click.echo(err=True)  # The cursor still stands behind the last cell.
    return bytes(typed)
