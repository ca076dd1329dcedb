"""`skontro price`: one price from an order table."""

import sys
from pathlib import Path

import click
import msgspec

from skontro.core.day import TableReading
from skontro.core.explanation import Laddered
from skontro.core.files.faults import Fault, Place, Refused
from skontro.core.files.instruments import DEFAULT_TICK, KINDS
from skontro.core.files.rulebooks import load_rulebook
from skontro.core.files.tables.one_price import orders_for_one_price
from skontro.core.files.tables.orders import read_sheet
from skontro.core.files.text_file import read_bytes, read_stream
from skontro.core.floor.price.calculation import Calculation
from skontro.core.market.commands import Enter, Quote
from skontro.core.market.instrument import Instrument, Kind, Model
from skontro.core.market.price import decimal_text
from skontro.core.market.reasons import Refusal
from skontro.core.marketplace import marketplace
from skontro.core.rules.rulebook import Rulebook

from .frame import Command, console
from .language import words
from .options import PRICE, RULEBOOK, SIZE, Choice, json_option
from .working import working

STANDARD_INPUT = ("-", "/dev/stdin")


@click.command(cls=Command)
@click.argument("orders", type=click.Path(path_type=Path, readable=False), default="-")
@click.option("--rules", type=RULEBOOK, default=None)
@click.option("--last", type=PRICE)
@click.option("--tick", type=PRICE, default=DEFAULT_TICK)
@click.option("--kind", type=Choice(KINDS), default="share", metavar="KIND")
@click.option("--quote", type=(PRICE, SIZE, PRICE, SIZE), metavar="BID QTY ASK QTY")
@click.option("--sheet", metavar="NAME")
@json_option
def price(
    orders: Path,
    rules: str | None,
    last: int | None,
    tick: int,
    kind: str,
    quote: tuple[int, int, int, int] | None,
    sheet: str | None,
    as_json: bool,
) -> None:
    instrument = Instrument(
        symbol="", name="", kind=Kind(kind), model=Model.SINGLE_PRICE, tick=tick, lot=1, last=last
    )
    rulebook = load_rulebook(rules or ("xetra-2016" if quote else "floor-1994"))
    if quote and Model.MARKET_MAKER not in rulebook.models and Model.QUOTRIX not in rulebook.models:
        raise Fault("quote-needs-xetra")
    data, file = _content(orders)
    with working("reading") as work:
        entries, reading = orders_for_one_price(read_sheet(data, file, sheet), file, instrument, rulebook)
        work.begin("pricing")
        calculation = _calculate(entries, instrument, rulebook, Quote(0, "", *quote) if quote else None)
        text = msgspec.json.encode(answer(calculation)) + b"\n" if as_json else _report(calculation, reading)
    click.echo(text, nl=False, color=True)


def _calculate(
    entries: list[Enter], instrument: Instrument, rules: Rulebook, quote: Quote | None
) -> Laddered:
    try:
        return marketplace(rules).one_price(entries, instrument, quote)
    except Refusal as refusal:
        raise Refused(refusal) from refusal


def _report(calculation: Laddered, reading: TableReading) -> str:
    from ..reports.price import price_report
    from ..text.readings import reading_lines

    paper, say = console(), words()
    with paper.capture() as captured:
        paper.print(price_report(calculation, say))
        paper.print("", *reading_lines(reading, say), style="muted", sep="\n")
    return captured.get()


def _content(path: Path) -> tuple[bytes, str]:
    """With the name that messages give it."""
    if str(path) not in STANDARD_INPUT:
        return read_bytes(path), str(path)
    if sys.stdin.isatty():
        click.echo(words()("cli.price.waiting"), err=True)
    return read_stream(sys.stdin.buffer, Place("<stdin>")), "<stdin>"


def answer(calculation: Laddered) -> dict[str, object]:
    return {
        "price": None if calculation.price is None else decimal_text(calculation.price),
        "volume": calculation.volume,
        "suffix": calculation.suffix if isinstance(calculation, Calculation) else "",
        "announcement": calculation.sign if isinstance(calculation, Calculation) else None,
        "fills": calculation.fills,
    }
