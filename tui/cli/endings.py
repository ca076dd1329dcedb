"""The ways in which a command can end other than well."""

from __future__ import annotations

import errno
import os
import sys
import traceback
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NoReturn

import click

from skontro.core.files.faults import Fault, InputError, Place
from skontro.core.files.home import home

from .language import words

FAILED, UNREADABLE, INTERRUPTED = 1, 2, 130
ERROR_FILE = "last-error.txt"


@contextmanager
def ending_well() -> Iterator[None]:
    try:
        yield
        sys.stdout.flush()
    except InputError as error:
        _fail(error.faults)
    except Fault as fault:
        _fail([fault])
    except KeyboardInterrupt:
        raise click.exceptions.Exit(INTERRUPTED) from None
    except OSError as error:
        # Windows calls a closed pipe an invalid argument.
        if not isinstance(error, BrokenPipeError) and (error.errno != errno.EINVAL or error.filename):
            _fail([Fault("unwritable", detail=error.strerror or "").at(Place(error.filename or "<stdout>"))])
        _silence_output()
        raise click.exceptions.Exit from None
    except (click.ClickException, click.Abort, click.exceptions.Exit):
        raise
    except Exception as error:
        crashed(error)


@contextmanager
def writing(path: Path) -> Iterator[None]:
    try:
        yield
    except FileExistsError as error:
        raise Fault("exists").at(Place(str(error.filename or path))) from error
    except OSError as error:
        raise Fault("unwritable", detail=error.strerror or "").at(Place(str(path))) from error


def crashed(error: BaseException, recording: Path | None = None) -> NoReturn:
    """After an error that is the program's own."""
    say, details = words(), "".join(traceback.format_exception(error))
    lines = [say("cli.crash.what", error=f"{type(error).__name__}: {error}")]
    try:
        home().mkdir(parents=True, exist_ok=True)
        (home() / ERROR_FILE).write_text(details, "utf-8")
        lines.append(say("cli.crash.details", file=home() / ERROR_FILE))
    except OSError:
        lines.insert(0, details)
    if recording:
        lines.append(say("cli.crash.recording", file=recording))
    click.echo("\n".join(lines), err=True)
    raise click.exceptions.Exit(FAILED)


def _fail(faults: Iterable[Fault]) -> NoReturn:
    say = words()
    with suppress(BrokenPipeError):
        for fault in faults:
            click.echo(say.fault(fault), err=True)
    raise click.exceptions.Exit(UNREADABLE)


def _silence_output() -> None:
    """Or Python would complain once more when it flushes at exit."""
    with suppress(OSError, ValueError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
