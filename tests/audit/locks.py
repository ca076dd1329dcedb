"""No instrument stays locked. Where a script fills a seat, waiting for that seat is the script's doing."""

from .book import is_crossed
from .check import Check
from .floor_prices import may_be_left_out, taking_part
from .plan import seconds

PATIENCE = 30 * 60
"""Longer than any wait of the rulebooks."""
STANDSTILLS = {"suspended", "interrupted", "discontinued", "outage", "drawing"}
ENDED_BY = {"restored": {"outage"}, "resumed": {"suspended", "interrupted"}}


class Waits(Check):
    """Complains of whatever has lasted too long when the instrument's next event comes."""

    def __init__(self, *given):
        super().__init__(*given)
        self.since = {}

    def wait(self, what, event, is_waiting=True):
        if not is_waiting:
            self.end(what, event)
        else:
            self.since.setdefault(what, event)

    def end(self, what, event):
        began = self.since.pop(what, None)
        if began and seconds(event["time"]) - seconds(began["time"]) > PATIENCE:
            self.complain("locked", began, f"{what} lasts until {event['time']}")

    def on_day_end(self, event):
        for what in list(self.since):
            self.end(what, event)

    def on_day(self, _):
        self.since = {}

    def is_automatic(self, seat):
        return not self.plan.is_scripted(seat, self.book.symbol)


class FloorLocks(Waits):
    def __init__(self, *given):
        super().__init__(*given)
        self.has_keeper = self.is_automatic("skontrofuehrer")
        self.has_supervisor = self.is_automatic("supervisor")
        self.held, self.standstills = set(), set()
        self.is_called = self.is_open = self.has_closed = self.owes_kassa = False
        self.awaits_consent = self.is_held_back = False
        self.closing = "13:30" if self.plan.rulebook == "floor-1994" else "19:30"

    def on_held(self, event):
        if event["id"] not in self.book.known:
            self.held.add(event["id"])

    def on_accepted(self, event):
        self.held.discard(event["id"])

    on_rejected = on_expired = on_cancelled = on_accepted

    def on_call(self, event):
        self.is_called = True
        self.end("a crossed book", event)

    def on_unlock(self, event):
        self.is_called = False
        self.end("a call", event)

    def on_consent_asked(self, _):
        self.awaits_consent = not self.has_supervisor

    def on_consent(self, event):
        if event["matter"] == "swing":
            self.is_held_back = not event["given"]
        self.awaits_consent = False

    def on_price(self, event):
        self.owes_kassa &= event["kind"] != "kassa"
        self.has_closed |= event["kind"] == "closing"
        self.is_open = not self.has_closed and event["date"] != self.book.terms.get("first_day")
        self.is_open &= self.book.model == "variable" and not self.book.takes_all
        self.is_open &= bool(event["price"] or event["last"])  # Else unlimited orders may find no price.
        self.end("a crossed book", event)

    def on_remark(self, event):
        if event["reason"] == "halted-for-day":
            self.is_open = self.owes_kassa = False

    def on_correction(self, _):
        self.is_open = False

    def on_notice(self, event):
        reason = event["reason"]
        if reason in STANDSTILLS:
            self.standstills.add(reason)
            self.owes_kassa = False
        self.standstills -= ENDED_BY.get(reason, set())
        self.is_open &= reason not in ("resumed", "no-more-variable", "crash-price", "abandoned")

    def on_day(self, event):
        super().on_day(event)
        self.standstills -= {"outage", "drawing"}
        self.owes_kassa = not self.standstills
        self.is_open = self.has_closed = self.awaits_consent = self.is_held_back = False

    def on_pause(self, event):
        is_free = self.has_keeper and not (self.standstills or self.awaits_consent or self.is_held_back)
        self.wait("a call", event, is_free and self.is_called)
        is_trading = is_free and self.is_open and not self.is_called and event["time"] < self.closing
        orders = taking_part(self.book, "variable") if is_trading else ()
        firm = [order for order in orders if not may_be_left_out(order, None)]
        self.wait("a crossed book", event, is_crossed(firm, has_last=False))

    def on_day_end(self, event):
        super().on_day_end(event)
        first, last = (self.book.terms.get(key, event["date"]) for key in ("first_day", "last_day"))
        if self.owes_kassa and self.has_keeper and self.has_supervisor and first <= event["date"] <= last:
            self.complain("locked", event, "the day ends without a Kassakurs")
        self.is_open, self.has_closed = False, True

    def on_end(self, record):
        if self.held:
            self.complain("locked", record.events[-1], f"{min(self.held)} was held and never answered")


class XetraLocks(Waits):
    def __init__(self, *given):
        super().__init__(*given)
        self.has_management = self.is_automatic("management")
        self.has_quoter = self.is_automatic("skontrofuehrer")

    def on_phase(self, event):
        awaits_management = event["phase"] == "call" and event["until"] is None
        self.end("a phase", event)
        self.end("the wait for a quote", event)
        is_passing = event["phase"] in ("call", "balancing", "freeze", "quote-call")
        due = event | {"time": event["until"] or event["time"]}
        self.wait("a phase", due, is_passing and (self.has_management or not awaits_management))

    def on_interruption(self, event):
        self.end("a phase", event)
        self.wait("a phase", event, self.has_management or event["until"] is not None)

    def on_notice(self, event):
        if event["reason"] == "applicant-only":
            self.on_interruption(event | {"until": None})

    def on_quote_wanted(self, event):
        self.wait("the wait for a quote", event, self.has_quoter)

    def on_quote(self, event):
        self.end("the wait for a quote", event)

    def on_cancelled(self, _):
        """The order that called for a quote may be gone."""
        self.since.pop("the wait for a quote", None)

    on_amended = on_expired = on_cancelled
