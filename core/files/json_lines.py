"""Events as JSON: prices and money as decimal strings, quantities as integers."""

from collections.abc import Callable, Iterable, Iterator
from decimal import Context, Decimal
from functools import cache, lru_cache
from itertools import islice
from typing import Annotated, Any, get_args, get_origin, get_type_hints

import msgspec
from msgspec import UNSET, Struct, defstruct
from msgspec.structs import asdict

from ..market import events
from ..market.events import Event
from ..market.moment import DAY, MILLIS_TEXT, SECOND, date_of, midnight, time_text
from ..market.price import PLACES, decimal_text
from ..market.reasons import Facts
from .values import parse_date, parse_time

Converter = Callable[[Any], object]
LineMaker = Callable[[Event, str, str], Struct]
"""From an event, its date and its time to a struct with the fields of its line."""

_BY_MARK: dict[str, Converter] = {"decimal": lru_cache(4096)(decimal_text), "moment": time_text}
LINES_AT_ONCE = 500


def event_json(event: Event) -> bytes:
    return msgspec.json.encode(next(_lines((event,))))


def json_lines(stream: Iterable[Event]) -> Iterator[bytes]:
    """Many lines in each piece."""
    lines, encoder = _lines(stream), msgspec.json.Encoder()
    return iter(lambda: encoder.encode_lines(list(islice(lines, LINES_AT_ONCE))), b"")


def event_fields(event: Event) -> dict[str, Any]:
    """As a reader of the JSON has them."""
    fields: dict[str, Any] = msgspec.json.decode(event_json(event))
    return fields


def event_from_fields(fields: dict[str, Any]) -> Event:
    """The way back. Raises where the fields are no event's."""
    kind = _event_types()[fields.pop("event")]
    day = midnight(parse_date(fields.pop("date")))
    fields["at"] = day + parse_time(fields.pop("time"))
    fields.setdefault("symbol", "")
    event: Event = msgspec.convert(_exact(kind, fields, day), kind)
    return event


def _exact(struct: type, fields: dict[str, Any], day: int) -> dict[str, Any]:
    for name, convert in _converters(struct):
        value = fields.get(name)
        if value is None:
            continue
        if convert is _facts:
            fields[name] = _exact(Facts, value, day)
        elif convert is time_text:
            fields[name] = day + parse_time(value)
        else:
            fields[name] = _signed_decimal(value)
    return fields


@lru_cache(4096)
def _signed_decimal(text: str) -> int:
    return int(Decimal(text).scaleb(PLACES, Context(prec=60)))


@cache
def _event_types() -> dict[str, type[Event]]:
    kinds = (kind for kind in vars(events).values() if isinstance(kind, type) and issubclass(kind, Event))
    return {str(kind.__struct_config__.tag): kind for kind in kinds if not kind.__subclasses__()}


def _lines(stream: Iterable[Event]) -> Iterator[Struct]:
    at, second, day, clock, time = -1, -SECOND, "", "", ""
    for event in stream:
        if event.at != at:
            at = event.at
            if not 0 <= (millis := at - second) < SECOND:
                millis = at % SECOND
                second, day, clock = at - millis, _date_text(at // DAY), time_text(at - millis)
            time = clock + MILLIS_TEXT[millis]
        yield _line_maker(type(event))(event, day, time)


@cache
def _line_maker(kind: type[Event]) -> LineMaker:
    """It is compiled, as a dataclass's methods are: a loop over the fields would take twice as long."""
    own, converters, tag = kind.__struct_fields__[2:], dict(_converters(kind)), kind.__struct_config__.tag
    line = defstruct(kind.__name__, ("date", "time", "symbol", *own), tag_field="event", tag=tag, gc=False)
    values = (
        f"None if event.{name} is None else write_{name}(event.{name})"
        if name in converters
        else f"event.{name}"
        for name in own
    )
    names = {"Line": line, "UNSET": UNSET} | {f"write_{name}": write for name, write in converters.items()}
    maker: LineMaker = eval(
        f"lambda event, day, time: Line(day, time, event.symbol or UNSET, {', '.join(values)})", names
    )
    return maker


@cache
def _date_text(day: int) -> str:
    return date_of(day * DAY).isoformat()


@lru_cache(1024)
def _facts(facts: Facts) -> object:
    converters = dict(_converters(Facts))
    known = ((name, value) for name, value in asdict(facts).items() if value is not None)
    return {name: converters[name](value) if name in converters else value for name, value in known}


@cache
def _converters(struct: type) -> list[tuple[str, Converter]]:
    hints = get_type_hints(struct, include_extras=True)
    return [(name, convert) for name, hint in hints.items() if name != "at" and (convert := _converter(hint))]


def _converter(hint: Any) -> Converter | None:
    if hint is Facts:
        return _facts
    for option in (hint, *get_args(hint)):
        if get_origin(option) is Annotated:
            return _BY_MARK[get_args(option)[1]]
    return None
