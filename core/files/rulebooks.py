"""Reads the rulebooks that ship with the program, and a day's changes to one."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import msgspec
import tomli

from .. import rules
from ..market.price import Distance
from ..marketplace import marketplace
from ..rules.rulebook import Amount, Duration, Rulebook, TimeOfDay
from .faults import Fault
from .toml_file import Float, Section, as_text
from .values import parse_decimal, parse_distance, parse_duration, parse_time

FOLDER = Path(rules.__file__).parent
BY_KIND = ("kinds", "fees")
NOT_FOR_DAYS = ("name", "paragraphs", "models", "options", "elsewhere", "customs")
OUT_OF_ORDER = {"floor": "timetable-order", "screen": "electronic-timetable-order"}

_READERS: dict[type, Callable[[str], object]] = {
    TimeOfDay: lambda text: TimeOfDay(parse_time(text)),
    Duration: lambda text: Duration(parse_duration(text)),
    Amount: lambda text: Amount(parse_decimal(text)),
    Distance: parse_distance,
}


@cache
def rulebook_names() -> tuple[str, ...]:
    return tuple(sorted(path.stem for path in FOLDER.glob("*.toml")))


@cache
def load_rulebook(name: str) -> Rulebook:
    return _build(_with_elsewhere(name))


def adjusted_rulebook(name: str, changes: Section, is_guest: bool = False) -> Rulebook:
    """The rulebook with a day's `[rules]` laid over it. A guest is not the one that they were written for."""
    if not changes.data:
        return load_rulebook(name)
    parameters = _with_elsewhere(name)
    adjustable = [key for key in parameters if key not in NOT_FOR_DAYS]
    changes.allow_only([*adjustable, *["electronic"] * is_guest])
    for key in adjustable:
        parameters = changes.get(key, lambda value: _changed(parameters, key, value)) or parameters  # noqa: B023
    book = _build(parameters)
    times = marketplace(book).timetable()
    if times != sorted(set(times)):
        changes.fault(Fault(OUT_OF_ORDER[book.customs.form]))
    return book


def _with_elsewhere(name: str) -> dict[str, Any]:
    own = _parameters(name)
    latest_first = sorted(rulebook_names(), key=lambda other: (other[-4:], other), reverse=True)
    homes = {word: other for other in latest_first for word in _parameters(other)["options"]}
    return own | {"elsewhere": {word: home for word, home in homes.items() if word not in own["options"]}}


def _changed(parameters: dict[str, Any], key: str, value: object) -> dict[str, Any]:
    changed = _merged(parameters, {key: value})
    try:
        if isinstance(parameters[key], dict) and not isinstance(value, dict):
            raise Fault("expected-table")
        _build(changed)
    except (msgspec.ValidationError, KeyError, TypeError, RecursionError) as error:
        like = parameters[key]
        if isinstance(like, dict | list):
            raise Fault("bad-parameters", detail=str(error)) from error
        raise Fault("bad-parameter", like=msgspec.json.encode(like).decode()) from error
    return changed


@cache
def _parameters(name: str) -> dict[str, Any]:
    own = tomli.loads((FOLDER / f"{name}.toml").read_text("utf-8"))
    own["paragraphs"] = {reason: rule for rule, reasons in own["paragraphs"].items() for reason in reasons}
    base = _parameters(own.pop("extends")) if "extends" in own else {}
    return _merged(base, own | {"name": name})


def _merged(base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    return base | {
        key: _merged(base[key], value)
        if isinstance(value, dict) and isinstance(base.get(key), dict)
        else (str(value) if isinstance(value, Float) else value)
        for key, value in changes.items()
    }


def _build(parameters: dict[str, Any]) -> Rulebook:
    by_kind = {key: {kind: _spelt_out(parameters[key], kind) for kind in parameters[key]} for key in BY_KIND}
    return msgspec.convert(parameters | by_kind, Rulebook, dec_hook=_read_value)


def _spelt_out(table: dict[str, Any], kind: str) -> dict[str, Any]:
    own = {**table[kind]}
    return (_spelt_out(table, own.pop("like")) if "like" in own else {}) | own


def _read_value(wanted: type, value: object) -> object:
    return None if value is None else _READERS[wanted](as_text(value))
