"""`skontro price`: one price from an order table."""

from pathlib import Path

import click
import msgspec
from msgspec.structs import replace

from skontro.core.day import TableReading
from skontro.core.explanation import Laddered
from skontro.core.files.faults import Fault, Refused
from skontro.core.files.instruments import DEFAULT_TICK, KINDS
from skontro.core.files.rulebooks import load_rulebook
from skontro.core.files.table_day import unread_prices
from skontro.core.files.tables.one_price import orders_for_one_price
from skontro.core.files.tables.orders import read_sheet
from skontro.core.files.tables.sheet import DECIMAL_MARKS, Hints, parse_mark, parse_table
from skontro.core.files.text_file import read_bytes
from skontro.core.floor.book.admission import make_order
from skontro.core.floor.price.calculation import Calculation
from skontro.core.market.commands import Enter, Quote
from skontro.core.market.instrument import Instrument, Kind, Model
from skontro.core.market.price import decimal_text
from skontro.core.market.reasons import Facts, Reason, Refusal
from skontro.core.marketplace import marketplace
from skontro.core.rules.rulebook import Rulebook

from .frame import Command, console
from .language import words
from .options import PRICE, RULEBOOK, SIZE, Choice, Typed, json_option
from .standard_input import NAME, STANDARD_INPUT, read_standard_input
from .working import working


@click.command(cls=Command)
@click.argument("orders", type=click.Path(path_type=Path, readable=False), default="-")
@click.option("--rules", type=RULEBOOK, default=None)
@click.option("--last", type=PRICE)
@click.option("--tick", type=PRICE)
@click.option("--kind", type=Choice(KINDS), default="share", metavar="KIND")
@click.option("--quote", type=(PRICE, SIZE, PRICE, SIZE), metavar="BID QTY ASK QTY")
@click.option("--sheet", metavar="NAME")
@click.option("--table", type=Typed("table", parse_table), metavar="N|all")
@click.option("--totals/--no-totals", default=None)
@click.option("--decimal", type=Typed("mark", parse_mark, DECIMAL_MARKS), metavar="comma|point")
@json_option
def price(
    orders: Path,
    rules: str | None,
    last: int | None,
    tick: int | None,
    kind: str,
    quote: tuple[int, int, int, int] | None,
    sheet: str | None,
    table: int | None,
    totals: bool | None,
    decimal: str | None,
    as_json: bool,
) -> None:
    instrument = Instrument(
        symbol="",
        name="",
        kind=Kind(kind),
        model=Model.SINGLE_PRICE,
        tick=tick or DEFAULT_TICK,
        lot=1,
        last=last,
    )
    rulebook = load_rulebook(rules or ("xetra-2016" if quote else "floor-1994"))
    if quote and Model.MARKET_MAKER not in rulebook.models and Model.QUOTRIX not in rulebook.models:
        raise Fault("quote-needs-xetra")
    is_piped = str(orders) in STANDARD_INPUT
    data, file = (read_standard_input(), NAME) if is_piped else (read_bytes(orders), str(orders))
    with working("reading") as work:
        found = read_sheet(data, file, sheet, Hints(table=table, totals=totals, decimal=decimal))
        entries, reading = orders_for_one_price(found, file, instrument, rulebook, takes_tick=not tick)
        instrument = replace(instrument, last=last or reading.last, tick=tick or reading.tick or DEFAULT_TICK)
        work.begin("pricing")
        calculation = _calculate(entries, instrument, rulebook, Quote(0, "", *quote) if quote else None)
        preamble, roundings = (
            _preamble(reading, instrument, rulebook),
            _roundings(entries, instrument, rulebook),
        )
        text = (
            msgspec.json.encode(answer(calculation)) + b"\n"
            if as_json
            else _report(calculation, preamble, roundings)
        )
    if as_json:
        click.echo("\n".join([*preamble, *roundings]), err=True)
    click.echo(text, nl=False, color=True)


def _calculate(
    entries: list[Enter], instrument: Instrument, rules: Rulebook, quote: Quote | None
) -> Laddered:
    try:
        return marketplace(rules).one_price(entries, instrument, quote)
    except Refusal as refusal:
        raise Refused(refusal) from refusal


def _preamble(reading: TableReading, instrument: Instrument, rules: Rulebook) -> list[str]:
    """With the last price and the tick, so that the output reads back as the same exercise."""
    from ..text.readings import reading_lines

    say = words()
    is_overruled = reading.last not in (None, instrument.last)
    lines = reading_lines(replace(reading, last=None) if is_overruled else reading, say)
    if is_overruled:
        lines.append("  " + say("reading.overruled", last=reading.last))
    lines += (f"  {line}" for line in unread_prices(reading, say.language))
    key = "reading.terms" if instrument.last else "reading.terms-without-last"
    return [*lines, "  " + say(key, last=instrument.last, tick=instrument.tick, rulebook=rules.name)]


def _roundings(entries: list[Enter], instrument: Instrument, rules: Rulebook) -> list[str]:
    """Only the floor rounds: the electronic market has refused such a limit by now."""
    lines = []
    for entry in entries:
        if entry.limit and entry.limit % instrument.tick:
            facts = Facts(
                price=entry.limit, right_price=make_order(entry, "", 0, instrument, rules).named_limit
            )
            lines.append(words().reason(Reason.LIMIT_ROUNDED, facts, order_id=entry.id))
    return lines


def _report(calculation: Laddered, preamble: list[str], roundings: list[str]) -> str:
    from ..reports.price import price_report

    paper = console()
    with paper.capture() as captured:
        for lines, style in ((preamble, "muted"), (roundings, "")):
            if lines:
                paper.print("\n".join(lines), style=style, markup=False, soft_wrap=True)
        paper.print()
        paper.print(price_report(calculation, words()))
    return captured.get()


def answer(calculation: Laddered) -> dict[str, object]:
    return {
        "price": None if calculation.price is None else decimal_text(calculation.price),
        "volume": calculation.volume,
        "suffix": calculation.suffix if isinstance(calculation, Calculation) else "",
        "announcement": calculation.sign if isinstance(calculation, Calculation) else None,
        "fills": calculation.fills,
    }
