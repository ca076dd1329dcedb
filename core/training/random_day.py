"""A new day from a seed: invented securities and a crowd, cut to the rulebook and the seat."""

from datetime import date
from random import Random
from typing import Any

import tomli_w

from ..day import Day
from ..files.rulebooks import load_rulebook
from ..market.instrument import Model
from ..market.terms import OFFICIALS, Mood, Seat
from ..rules.calendar import trading_day
from ..rules.rulebook import Rulebook

USUAL_RULEBOOK = "floor-1994"
COMPANIES = (
    ("RWA", "Rheinwerk", 410, "0.50"),
    ("BCH", "Bergische Chemie", 240, "0.50"),
    ("LTX", "Lenne Textil", 88, "0.10"),
    ("HKB", "Hansa Kabel", 190, "0.20"),
    ("NST", "Niederrhein Stahl", 60, "0.10"),
    ("EBR", "Erft Brauerei", 650, "1.00"),
    ("SGM", "Sieg Maschinen", 320, "0.50"),
)
# The hours are those that a person gets through in ten to fifteen minutes.
FLOOR_HOURS = {"opening": "10:30", "kassa": "12:00", "closing": "13:30", "day_end": "15:30"}
KEEPERS_HOURS = FLOOR_HOURS | {"opening": "11:00", "closing": "13:00"}
SCREEN_HOURS = {"opening": "09:00", "closing": "13:00", "day_end": "14:00"}
QUOTED_HOURS = SCREEN_HOURS | {"closing": "11:15"}
OFFICIALS_HOURS = {"opening": "09:00", "closing": "14:30", "day_end": "15:30"}
INSTEAD = {("screen", Seat.ISSUER): Seat.SKONTROFUEHRER, ("screen", Seat.SUPERVISOR): Seat.MANAGEMENT}
"""There the issuer quotes, and only the management has something to decide."""
LOTS_IN_THE_FRAME = 4
"""Of the dearest share, so that Aufgaben have to be closed."""


def random_day_text(
    seed: int, mood: Mood, rulebook: str = USUAL_RULEBOOK, seat: Seat = Seat.SKONTROFUEHRER
) -> str:
    """As a day file, so that it is read, recorded and edited like any other."""
    chance, rules = Random(f"day/{seed}"), load_rulebook(rulebook)
    year = next((int(part) for part in rulebook.split("-") if part.isdecimal()), 2007)
    day = trading_day(date(year, 1, 3), chance.randrange(1, 240))
    instruments = [
        {
            "symbol": symbol,
            "name": name,
            "last": level + chance.randint(-level // 10, level // 10),
            "tick": tick,
        }
        for symbol, name, level, tick in chance.sample(COMPANIES, 3)
    ]
    changes, instruments = CUT_TO[rules.customs.form](instruments, rules, seat)
    # An official has work only where prices jump.
    is_onlooker = seat in OFFICIALS or _seat_under(rules, seat) is Seat.ISSUER
    if is_onlooker and Model.CONTINUOUS not in rules.models:
        changes = changes | OFFICIALS_HOURS
    is_too_calm = seat in OFFICIALS and mood not in (Mood.NERVOUS, Mood.PANIC)
    keys = {
        "format": 1,
        "date": day,
        "rulebook": rulebook,
        "seed": seed,
        "title": {"en": f"Random day {seed}", "de": f"Zufallstag {seed}"},
        "crowd": {"mood": str(Mood.NERVOUS if is_too_calm else mood)},
        "rules": changes,
        "instrument": instruments,
    }
    return f"# All firms and events of this day are invented.\n{tomli_w.dumps(keys)}"


def seat_on(day: Day, seat: Seat) -> Seat:
    return _seat_under(day.rules, seat)


def _seat_under(rules: Rulebook, seat: Seat) -> Seat:
    return INSTEAD.get((rules.customs.form, seat), seat)


Table = dict[str, Any]


def _on_the_floor(shares: list[Table], _: Rulebook, seat: Seat) -> tuple[Table, list[Table]]:
    if seat is Seat.ISSUER:
        shares = [_derived(share, "warrant", "Optionsschein") | {"issuer": "Mainbank"} for share in shares]
    shares[-1]["model"] = str(Model.SINGLE_PRICE)
    frame = LOTS_IN_THE_FRAME * 50 * max(share["last"] for share in shares)
    return KEEPERS_HOURS | {
        "security_frame": str(frame)
    } if seat is Seat.SKONTROFUEHRER else FLOOR_HOURS, shares


def _on_a_screen(shares: list[Table], rules: Rulebook, seat: Seat) -> tuple[Table, list[Table]]:
    calls: Table = {"electronic": {"intraday_auctions": [], "single_auctions": ["10:00"]}}
    if Model.QUOTRIX in rules.models:
        hours = SCREEN_HOURS if seat is Seat.TRADER else QUOTED_HOURS | {"closing": "11:45"}
        return hours | calls, [_in_euros(share) for share in shares[:2]]
    if seat not in (Seat.SKONTROFUEHRER, Seat.ISSUER):
        return SCREEN_HOURS | calls, [_in_euros(share) for share in shares]
    model = Model.SPECIALIST if Model.SPECIALIST in rules.models else Model.MARKET_MAKER
    return QUOTED_HOURS | calls, [
        _derived(share, "certificate", "Zertifikat") | {"model": str(model)} for share in shares[:2]
    ]


def _in_euros(share: Table) -> Table:
    return share | {"last": share["last"] // 10 + 10, "tick": "0.01"}


def _derived(share: Table, kind: str, name: str) -> Table:
    return _in_euros(share) | {"name": f"{share['name']} {name}", "kind": kind}


CUT_TO = {"floor": _on_the_floor, "screen": _on_a_screen}
