"""A test is a few lines of script, and the events as their JSON has them."""

import json
import sys
import tempfile
from collections import Counter
from pathlib import Path

from click.testing import CliRunner

from skontro.core.day import LANGUAGES
from skontro.core.files.json_lines import event_json
from skontro.core.files.samples import load_day
from skontro.core.journal import ALONE, TakeSeat
from skontro.core.market.views import Access
from skontro.core.room.room import Room
from skontro.tui.cli import program
from skontro.tui.text.narration import VOICES, narrate
from skontro.tui.text.words import Words

MAIN = [sys.executable, "-c", "from skontro.tui.cli import main; main()"]
SINGLE = {"model": "single-price"}


def day_text(script, rulebook="floor-1994", date=None, rules="", more="", top="", **instrument):
    """One instrument X at 100 with a tick of 0.5, unless the test says otherwise."""
    date = date or ("1994-09-12" if "1994" in rulebook else "2007-12-10")
    keys = {"symbol": "X", "last": "100", "tick": "0.5"} | instrument
    table = "\n".join(f"{key} = {json.dumps(value)}" for key, value in keys.items() if value is not None)
    return (
        f"date = {date}\nrulebook = '{rulebook}'\nscript = '''\n{script}\n'''\n{top}\n"
        f"[rules]\n{rules}\n[[instrument]]\n{table}\n{more}\n"
    )


def make_day(script="", **keys):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "day.toml").write_text(day_text(script, **keys), "utf-8")
        return load_day(folder)


class Played:
    def __init__(self, events):
        self.raw = list(events)
        self.events = [json.loads(event_json(event)) for event in self.raw]
        for language in LANGUAGES:  # Whatever any test brings about can be said in every language.
            for event in self.raw:
                assert type(event) not in VOICES or narrate(event, Words(language), {}).text

    def of(self, name, *fields):
        """The events of one name; with fields, just their values."""
        found = [event for event in self.events if event["event"] == name]
        if len(fields) == 1:
            return [event[fields[0]] for event in found]
        return [tuple(event[field] for field in fields) for event in found] if fields else found

    @property
    def notations(self):
        return self.of("price", "kind", "price", "suffix", "volume")

    @property
    def paid(self):
        return [notation for notation in self.notations if notation[3]]

    @property
    def refusals(self):
        return self.of("rejected", "reason")

    @property
    def remarks(self):
        return self.of("remark", "reason")

    @property
    def fills(self):
        fills = Counter()
        for buy, sell, qty in self.of("trade", "buy", "sell", "qty"):
            fills.update({buy: qty, sell: qty})
        return dict(fills)


def play(script, **keys):
    return Played(Room(make_day(script, **keys)).play())


def take_seat(room, seat, symbols=(), **newcomer):
    """Alone, in a room or a timeline."""
    room.act(ALONE, TakeSeat(0, "", seat, tuple(symbols), is_instructor=True, **newcomer))


def open_orders(room, symbol="X"):
    return room.models[symbol].orders(Access(book=True))


def skontro(*arguments, stdin=None):
    return CliRunner().invoke(
        program, [str(argument) for argument in arguments], stdin, catch_exceptions=False
    )


def price(orders, *options):
    """`skontro price --json` on orders written "buy 100 101, sell 50"; their ids are 1, 2, …"""
    rows = [[*order.split(maxsplit=3), "", ""][:4] for order in orders.split(",") if order.strip()]
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder, "orders.csv")
        table.write_text("side,qty,limit,options\n" + "".join(",".join(row) + "\n" for row in rows))
        result = skontro("price", table, "--json", *options)
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)


def pair(time, limit, symbol="X", qty=50):
    """Two orders that make a price at `limit`."""
    return f"{time} buy {qty} {symbol} {limit}\n{time} sell {qty} {symbol} {limit}\n"
