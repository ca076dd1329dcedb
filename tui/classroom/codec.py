"""The core's values as JSON, and back.

msgspec cannot read a field that is declared as `Event` or `Command` and holds one of their kinds. Here a
struct is a list that begins with its class's name. Reading goes by the declared type, so the allow list of a
field is its own class and that class's subclasses in the core. No name from the network is ever looked up
elsewhere.
"""

from collections.abc import Callable, Sequence
from datetime import date
from enum import Enum
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, TypeVar, Union, get_args, get_origin, get_type_hints

from msgspec import Struct
from msgspec.structs import astuple

from skontro.core.files.wording import plain
from skontro.core.market.price import Distance
from skontro.core.rules.rulebook import Rulebook

T = TypeVar("T")
Reader = Callable[[Any, Rulebook | None], Any]

THE_DAYS_RULES = "rules"
"""Stands for the rulebook that both sides have. Every calculation holds it, and it is large."""
AS_THEY_ARE = frozenset((NoneType, bool, int, float, str))


class UnreadableError(ValueError):
    pass


def encode(value: Any, rules: Rulebook | None = None) -> Any:
    """To what JSON has."""
    if type(value) in AS_THEY_ARE:
        return value
    match value:
        case Rulebook() if rules is not None:
            return THE_DAYS_RULES
        case Struct():
            return [type(value).__name__, *[encode(field, rules) for field in astuple(value)]]
        case Enum():
            return value.value
        case tuple() | list():
            return [encode(each, rules) for each in value]
        case dict():
            return [[encode(key), encode(each, rules)] for key, each in value.items()]
        case int():
            return int(value)
        case date():
            return value.isoformat()
        case Distance():
            return [value.amount, value.relative]
    raise TypeError(f"{type(value).__name__} has no form on the wire")


def decode(data: object, wanted: Any, rules: Rulebook | None = None) -> Any:
    """Raises UnreadableError for whatever is not of the wanted type."""
    try:
        return _reader(wanted)(data, rules)
    except (ValueError, RecursionError) as error:
        raise UnreadableError(str(error)) from error


@cache
def _reader(wanted: Any) -> Reader:
    origin, parts = get_origin(wanted), get_args(wanted)
    if origin in (Union, UnionType):
        # A text would also take what is meant as an enum or a date.
        return _one_of([_reader(part) for part in sorted(parts, key=lambda part: part is str)], parts)
    if origin is Literal:
        return lambda data, _: parts[parts.index(data)]
    if origin is dict:
        pairs = _reader(list[tuple[parts]])  # type: ignore[valid-type]
        return lambda data, rules: dict(pairs(data, rules))
    if origin is tuple and ... not in parts:
        readers = [_reader(part) for part in parts]
        return lambda data, rules: tuple(_in_turn(readers, _exactly(list, data), rules))
    if origin in (tuple, list, Sequence):
        gather, read = tuple if origin is tuple else list, _reader(parts[0])
        return lambda data, rules: gather([read(each, rules) for each in _exactly(list, data)])
    return _struct_reader(wanted) if issubclass(wanted, Struct) else _plain_reader(wanted)


def _plain_reader(wanted: Any) -> Reader:
    if wanted is str:  # It will be drawn on a terminal.
        return lambda data, _: "\n".join(map(plain, _exactly(str, data).split("\n")))
    if wanted is float:
        return lambda data, _: data if type(data) is int else _exactly(float, data)
    if wanted in AS_THEY_ARE:
        return lambda data, _: _exactly(wanted, data)
    if wanted is date:
        return lambda data, _: date.fromisoformat(_exactly(str, data))
    if wanted is Distance:
        pair = _reader(tuple[int, bool])
        return lambda data, _: Distance(*pair(data, None))
    if issubclass(wanted, Enum | int):
        sent_as = int if issubclass(wanted, int) else str
        return lambda data, _: wanted(_exactly(sent_as, data))
    raise TypeError(f"{wanted} has no form on the wire")


def _struct_reader(wanted: type[Struct]) -> Reader:
    allowed = {kind.__name__: kind for kind in _kinds_of(wanted)}

    def read(data: Any, rules: Rulebook | None) -> Struct:
        if wanted is Rulebook and rules is not None and data == THE_DAYS_RULES:
            return rules
        name, *fields = _exactly(list, data)
        if (kind := allowed.get(_exactly(str, name))) is None:
            raise ValueError(f"not a kind of {wanted.__name__}")
        values = _in_turn(_field_readers(kind), fields, rules)
        return kind(**dict(zip(kind.__struct_fields__, values, strict=True)))

    return read


def _kinds_of(wanted: type[Struct]) -> list[type[Struct]]:
    below = (kind for kind in wanted.__subclasses__() if kind.__module__.startswith("skontro.core."))
    return [wanted, *(each for kind in below for each in _kinds_of(kind))]


@cache
def _field_readers(kind: type[Struct]) -> list[Reader]:
    hints = get_type_hints(kind)
    return [_reader(hints[name]) for name in kind.__struct_fields__]


def _one_of(readers: list[Reader], parts: tuple[Any, ...]) -> Reader:
    def read(data: Any, rules: Rulebook | None) -> Any:
        if data is None and NoneType in parts:
            return None
        for reader in readers[:-1]:
            try:
                return reader(data, rules)
            except ValueError:
                continue
        return readers[-1](data, rules)

    return read


def _in_turn(readers: list[Reader], fields: list[Any], rules: Rulebook | None) -> list[Any]:
    return [read(field, rules) for read, field in zip(readers, fields, strict=True)]


def _exactly(kind: type[T], data: object) -> T:
    if type(data) is not kind:
        raise ValueError(f"{type(data).__name__} in place of {kind.__name__}")
    return data
