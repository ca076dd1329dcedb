from collections import Counter

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule
from naive_book import NaiveBook

from skontro.core.exchange import Exchange
from skontro.core.files.language import Language
from skontro.core.market import events as ev
from skontro.core.market.moment import HOUR, midnight
from skontro.core.market.price import UNIT

from support import make_day

DAY = make_day(rulebook="xetra-2016", tick="1", corridor="90%")
PRICES, SIZES = st.integers(97, 103), st.integers(1, 12)
KINDS = ("", "", "", "ioc", "fok", "mtl", "hidden", "peak", "stop", "trail", "oco", "on")


class Books(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.exchange, self.naive = Exchange(DAY.rules, DAY.instruments, DAY.date), NaiveBook(100)
        self.trades, self.open, self.count = [], Counter(), 0
        self.type("index I 100")

    def type(self, line):
        for event in self.exchange.apply(Language(["X"]).parse(line, midnight(DAY.date) + 10 * HOUR, "X")):
            match event:
                case ev.Traded():
                    self.trades.append((event.buy, event.sell, event.qty, event.price // UNIT))
                    self.open.subtract({event.buy: event.qty, event.sell: event.qty})
                case ev.Accepted() | ev.Amended():
                    self.open[event.id] = event.qty
                case ev.Cancelled():
                    self.open[event.id] -= event.qty
                case ev.Expired():
                    self.open[event.id] -= event.facts.qty

    @rule(
        side=st.sampled_from((1, -1)),
        qty=SIZES,
        limit=st.none() | PRICES | PRICES,
        kind=st.sampled_from(KINDS),
        level=PRICES,
        small=st.integers(1, 3),
    )
    def enter(self, side, qty, limit, kind, level, small):
        self.count += 1
        name, value = f"o{self.count}", {"peak": min(small, qty), "trail": small}.get(kind, level)
        limit = (
            None if kind in ("mtl", "trail") else limit or 100 if kind in ("hidden", "peak", "oco") else limit
        )
        option = f"{kind}={value}" if kind in ("peak", "stop", "trail", "oco") else kind
        option = f"on=I{'>' if side > 0 else '<'}={level}" if kind == "on" else option
        self.type(f"{'buy' if side > 0 else 'sell'} {qty} X {limit or 'market'} id={name} {option}")
        self.naive.enter(name, side, qty, limit, kind, value)

    @precondition(lambda self: self.naive.open)
    @rule(data=st.data(), qty=st.none() | SIZES, limit=st.none() | PRICES)
    def change(self, data, qty, limit):
        name = data.draw(st.sampled_from(sorted(self.naive.open)))
        limit = None if self.naive.open[name].trail else limit
        if qty is None:
            self.type(f"cancel {name}")
            self.naive.cancel(name)
        else:
            self.type(f"amend {name} qty={qty} {f'limit={limit}' if limit else ''}")
            self.naive.amend(name, qty, limit)

    @rule(level=PRICES)
    def index(self, level):
        self.type(f"index I {level}")
        self.naive.index(level)

    @invariant()
    def same_trades_and_nothing_lost(self):
        book = self.exchange.models["X"].market.book
        assert self.trades == self.naive.trades
        left = {name: order.qty for name, order in book.orders.items()}
        assert left == {name: order.qty for name, order in self.naive.open.items()}
        assert left == {name: qty for name, qty in self.open.items() if qty}

    @invariant()
    def never_crossed(self):
        standing = list(self.exchange.models["X"].market.book.standing())
        bids = [order.limit or 10**12 for order in standing if order.side == "buy"]
        asks = [order.limit or 0 for order in standing if order.side == "sell"]
        assert not (bids and asks) or max(bids) < min(asks)


TestBooks = Books.TestCase
TestBooks.settings = settings(
    max_examples=120, stateful_step_count=50, derandomize=True, deadline=None, database=None
)
