"""The `[[instrument]]` tables of a day file."""

import re
from functools import partial

from ..market.instrument import Instrument, Kind, Model
from ..market.price import UNIT, Price
from ..rules.rulebook import Rulebook
from . import limits
from .faults import Fault
from .line import split_words
from .number_style import NumberStyle, marks_of_prices
from .order_syntax import UNLIMITED
from .toml_file import Float, Section, as_flag, as_text, one_of, typed
from .values import parse_date, parse_distance, parse_isin, parse_price, parse_qty, parse_wkn, split_currency

DEFAULT_TICK = UNIT // 100
KINDS = {kind.value: kind for kind in Kind}
BY_AUCTION_ALONE = (Model.SINGLE_PRICE, Model.AUCTION)

_SYMBOL = re.compile(r"\w[\w.&-]{0,15}")


def read_instruments(day: Section, rules: Rulebook, is_guest: bool) -> tuple[Instrument, ...]:
    """Under a guest rulebook an instrument takes the model that is most like its own."""
    sections = day.tables("instrument")
    if not day.data.get("instrument"):
        day.fault(Fault("no-instrument"))
    if len(sections) > limits.INSTRUMENTS:
        raise Fault("too-many-instruments", most=limits.INSTRUMENTS).at(sections[limits.INSTRUMENTS].place())
    style = NumberStyle(lambda: _marks(sections))
    instruments: dict[str, Instrument] = {}
    for section in sections:
        instrument = _read_instrument(section, rules, is_guest, style)
        if instrument and instruments.setdefault(instrument.symbol.casefold(), instrument) is not instrument:
            section.fault(Fault("doubled-symbol", word=instrument.symbol), "symbol")
    return tuple(instruments.values())


def _read_instrument(
    section: Section, rules: Rulebook, is_guest: bool, style: NumberStyle
) -> Instrument | None:
    section.allow_only((*Instrument.__struct_fields__, "par"))
    symbol = section.need("symbol", typed(_symbol))
    kind = section.get("kind", one_of(KINDS)) or Kind.SHARE
    unit = section.get("unit", typed(parse_qty)) or 1
    par, terms = section.get("par", partial(_price, style=style)), rules.kinds[kind]
    usual_lot = (par and par <= rules.small_par and terms.small_par_lot) or terms.lot
    lot = section.get("lot", typed(parse_qty)) or usual_lot + -usual_lot % unit
    if lot % unit:
        section.fault(Fault("lot-not-in-units", lot=lot, unit=unit), "lot")
    tick = section.get("tick", typed(parse_price)) or DEFAULT_TICK
    instrument = Instrument(
        symbol=symbol or "",
        name=section.get("name", as_text) or symbol or "",
        kind=kind,
        model=section.get("model", one_of(_models(rules, is_guest))) or rules.models[0],
        tick=tick,
        lot=lot,
        unit=unit,
        last=section.get("last", partial(_last, tick=tick, style=style)),
        isin=section.get("isin", typed(parse_isin)),
        wkn=section.get("wkn", typed(parse_wkn)),
        foreign=section.get("foreign", as_flag) or False,
        currency=section.get("currency", as_text),
        first_day=section.get("first_day", typed(parse_date)),
        last_day=section.get("last_day", typed(parse_date)),
        drawing=section.get("drawing", typed(parse_date)),
        multiple=section.get("multiple", typed(parse_qty)),
        corridor=section.get("corridor", typed(parse_distance)),
        static_corridor=section.get("static_corridor", typed(parse_distance)),
        middle_corridor=section.get("middle_corridor", typed(parse_distance)),
        outer_corridor=section.get("outer_corridor", typed(parse_distance)),
        least_block=section.get("least_block", typed(parse_qty)),
        sponsors=section.get("sponsors", typed(lambda text: tuple(split_words(text)))) or (),
        executor=section.get("executor", as_text),
        issuer=section.get("issuer", as_text),
        skontrofuehrer=section.get("skontrofuehrer", as_text),
        applicant=section.get("applicant", as_text),
        least_size=section.get("least_size", typed(parse_qty)) or 1,
        least_iceberg=section.get("least_iceberg", typed(parse_qty)) or 1,
        least_peak=section.get("least_peak", typed(parse_qty)) or 1,
    )
    if instrument.multiple and instrument.model not in BY_AUCTION_ALONE:
        section.fault(Fault("multiple-needs-single-price"), "multiple")
    if instrument.issuer and kind not in (Kind.WARRANT, Kind.CERTIFICATE):
        section.fault(Fault("issuer-needs-kind"), "issuer")
    return instrument if symbol else None


def _models(rules: Rulebook, is_guest: bool) -> dict[str, Model]:
    own = {model.value: model for model in rules.models}
    by_auction = next((model for model in rules.models if model in BY_AUCTION_ALONE), rules.models[0])
    alike = {model.value: by_auction if model in BY_AUCTION_ALONE else rules.models[0] for model in Model}
    return alike | own if is_guest else own


def _symbol(text: str) -> str:
    if not _SYMBOL.fullmatch(text) or text.casefold() in UNLIMITED:
        raise Fault("bad-symbol", word=text)
    return text


def _price(value: object, style: NumberStyle) -> Price:
    """A number without quotes is TOML's, and has a decimal point."""
    text = as_text(value)
    return parse_price(text if isinstance(value, Float) else style.plain(split_currency(text)[0] or text))


def _marks(sections: list[Section]) -> set[str]:
    values = (section.data.get(key) for section in sections for key in ("last", "tick", "par"))
    texts = (value for value in values if isinstance(value, str) and not isinstance(value, Float))
    return marks_of_prices(split_currency(as_text(text))[0] for text in texts)


def _last(value: object, tick: Price, style: NumberStyle) -> Price:
    """Only a tick finer than a cent gives a reason to write a third decimal that is zero."""
    if tick % DEFAULT_TICK:
        return _price(value, NumberStyle())
    ends_in_zero = split_currency(as_text(value))[0].endswith("0")
    return _price(value, NumberStyle(lambda: style.marks, usual="") if ends_in_zero else style)
