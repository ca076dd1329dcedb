"""The `[[instrument]]` tables of a day file."""

import re

from ..market.instrument import Instrument, Kind, Model
from ..market.price import UNIT
from ..rules.rulebook import Rulebook
from .faults import Fault
from .order_syntax import UNLIMITED
from .toml_file import Section, as_flag, as_text, one_of, typed
from .values import parse_date, parse_price, parse_qty

DEFAULT_TICK = UNIT // 100
KINDS = {kind.value: kind for kind in Kind}

_SYMBOL = re.compile(r"\w[\w.&-]{0,15}")


def read_instruments(day: Section, rules: Rulebook) -> tuple[Instrument, ...]:
    sections = day.tables("instrument")
    if not day.data.get("instrument"):
        day.fault(Fault("no-instrument"))
    instruments: dict[str, Instrument] = {}
    for section in sections:
        instrument = _read_instrument(section, rules)
        if instrument and instruments.setdefault(instrument.symbol.casefold(), instrument) is not instrument:
            section.fault(Fault("doubled-symbol", word=instrument.symbol), "symbol")
    return tuple(instruments.values())


def _read_instrument(section: Section, rules: Rulebook) -> Instrument | None:
    section.allow_only((*Instrument.__struct_fields__, "par"))
    symbol = section.need("symbol", typed(_symbol))
    kind = section.get("kind", one_of(KINDS)) or Kind.SHARE
    unit = section.get("unit", typed(parse_qty)) or 1
    par, terms = section.get("par", typed(parse_price)), rules.kinds[kind]
    usual_lot = (par and par <= rules.small_par and terms.small_par_lot) or terms.lot
    lot = section.get("lot", typed(parse_qty)) or usual_lot + -usual_lot % unit
    if lot % unit:
        section.fault(Fault("lot-not-in-units", lot=lot, unit=unit), "lot")
    instrument = Instrument(
        symbol=symbol or "",
        name=section.get("name", as_text) or symbol or "",
        kind=kind,
        model=section.get("model", one_of({model.value: model for model in Model})) or Model.VARIABLE,
        tick=section.get("tick", typed(parse_price)) or DEFAULT_TICK,
        lot=lot,
        unit=unit,
        last=section.get("last", typed(parse_price)),
        isin=section.get("isin", typed(_isin)),
        wkn=section.get("wkn", typed(_wkn)),
        foreign=section.get("foreign", as_flag) or False,
        currency=section.get("currency", as_text),
        first_day=section.get("first_day", typed(parse_date)),
        last_day=section.get("last_day", typed(parse_date)),
        drawing=section.get("drawing", typed(parse_date)),
        multiple=section.get("multiple", typed(parse_qty)),
    )
    if instrument.multiple and instrument.model is not Model.SINGLE_PRICE:
        section.fault(Fault("multiple-needs-single-price"), "multiple")
    return instrument if symbol else None


def _symbol(text: str) -> str:
    if not _SYMBOL.fullmatch(text) or text.casefold() in UNLIMITED:
        raise Fault("bad-symbol", word=text)
    return text


def _isin(text: str) -> str:
    from stdnum import isin

    if not isin.is_valid(text):
        raise Fault("bad-isin", text=text)
    return isin.compact(text)


def _wkn(text: str) -> str:
    from stdnum.de import wkn

    if not wkn.is_valid(text):
        raise Fault("bad-wkn", text=text)
    return wkn.compact(text)
