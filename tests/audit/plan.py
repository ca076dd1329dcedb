"""A day's set-up and script as plain data."""

import json
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

STEPS = {"call", "taxe", "info", "spanne", "aussuchen", "fix", "announce", "ration", "unlock", "insist"}
STEPS |= {"indicate", "freeze", "quote", "executor"}
SEATS = {
    "skontrofuehrer": STEPS,
    "supervisor": {"consent", "withhold"},
    "management": {"permit", "forbid", "annul", "uphold", "resume"},
}


class Line(NamedTuple):
    date: str
    time: str
    text: str


@dataclass(frozen=True)
class Plan:
    rulebook: str
    date: str
    instruments: list[dict]
    lines: list[Line]
    keys: dict = field(default_factory=dict)
    """The day file's other keys, written with dots: `crowd.mood`, `rules.own_account`."""

    @property
    def is_floor(self):
        return self.rulebook.startswith("floor")

    @cached_property
    def _orders(self):
        said = (dict(word.partition("=")[::2] for word in line.text.split()) for line in self.lines)
        return {words["id"]: words for words in said if "id" in words}

    def words_of(self, order_id):
        """The script's line for an order, from each word to its value; empty if it is not the script's."""
        return self._orders.get(order_id, {})

    def said_at(self, event, verb):
        """The words of the line with this verb that brought the event about."""
        lines = (line.text.split() for line in self.lines if line[:2] == (event["date"], event["time"]))
        return next((words for words in lines if words[0] == verb), None)

    def is_scripted(self, seat, symbol):
        """Whether the script fills this seat, so that no automatic one plays there."""
        others = {each["symbol"] for each in self.instruments} - {symbol}
        lines = (line.text.split() for line in self.lines)
        return any(words[0] in SEATS[seat] and others.isdisjoint(words[1:3]) for words in lines)

    def but(self, **changes):
        return replace(self, **changes)

    def text(self):
        script, today = [], self.date
        for line in self.lines:
            if line.date != today:
                script.append(today := line.date)
            script.append(f"{line.time} {line.text}")
        rows = [f"date = {self.date}", *_pairs({"rulebook": self.rulebook} | self.keys)]
        rows += ["script = '''", *script, "'''"]
        for instrument in self.instruments:
            rows += ["[[instrument]]", *_pairs(instrument)]
        return "\n".join(rows) + "\n"


def _pairs(keys):
    return [f"{key} = {json.dumps(value)}" for key, value in keys.items()]


def seconds(time):
    hours, minutes, rest = (*time.split(":"), 0)[:3]
    return int(hours) * 3600 + int(minutes) * 60 + int(float(rest))


def clock(at):
    return f"{at // 3600:02}:{at // 60 % 60:02}:{at % 60:02}"
