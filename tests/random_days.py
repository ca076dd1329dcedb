"""Random days with every command of the floor."""

import random

from skontro.core.market.moment import time_text

from support import make_day

LIMITS = ["", "", 76, 94, 98, 99, 99.5, 100, 100, 100.5, 101, 102, 107, 122, 160]
OPTIONS = [
    "",
    "",
    "",
    "",
    "zuruf",
    "iw",
    "ca",
    "kt",
    "fest",
    "own",
    "aufgabe",
    "only=kassa",
    "only=opening",
    "until=gtc",
]
OTHERS = """
cancel {n}, amend {n} qty=80, amend {n} limit={p}, sell 100 stop=99, buy 50 stop=101, cross 100 {p},
request, request by=A, von-dir, an-dich 150, von-dir 100 order, size brief, size geld, correct,
name A1 Bank, hinweis hm, waive, cutoff, crash, suspend, interrupt, resume, resume kassa, outage,
restore, restore, variable, ex D 1, ex SP 1, meeting 1, offer, deliverable 10, reference 99 {p},
reference 100 100.5"""
STEPS = """
call, call, taxe 99 {p}, spanne 90 110, spanne 99 101, spanne 99 101 besserung, spanne {p} -, fix, fix,
fix, fix {p}, unlock, info, insist, announce + 99 {p}, announce -- 99 {p}, ration 99 {p}, consent,
withhold, permit"""


def random_day(seed, with_steps):
    chance = random.Random(seed)
    commands = [line.strip() for line in (OTHERS + f",{STEPS}" * 3 * with_steps).split(",")]
    commands = chance.sample(commands, len(commands) // 2)
    rulebook, dates = chance.choice(
        [("floor-1994", ["1994-09-12", "1994-09-13"]), ("floor-2007", ["2007-12-10", "2007-12-11"])]
    )
    lines = []
    for date in dates:
        lines.append(date)
        at = chance.choice([8, 10, 11.9]) * 3600
        for _ in range(60):
            at += chance.choice([0, 3, 10, 31, 60, 400, 700])
            order = f"{chance.choice(['buy', 'sell'])} {chance.choice([7, 50, 100, 130, 400])} {chance.choice(LIMITS)}"
            line = f"{order} {chance.choice(OPTIONS)}" if chance.random() < 0.5 else chance.choice(commands)
            lines.append(
                f"{time_text(int(at) * 1000)} {line.format(n=chance.randint(1, 20), p=chance.choice(LIMITS[4:]))}"
            )
    keys = chance.choice([{}, {}, {}, {"model": "single-price", "multiple": 50}, {"last": None}])
    return make_day(
        "\n".join(lines), rulebook=rulebook, rules=f"own_account = {str(seed % 2 == 0).lower()}", **keys
    )
