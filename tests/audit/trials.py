"""Plays a seed's day and its book, and shrinks whichever draws a complaint."""

from .auditor import audit
from .books import random_book
from .days import random_day
from .player import play
from .twins import check_mirror, check_stray, mirrored, with_stray

ABOUT_TRADES = ("object", "annul", "uphold", "withdraw")
NEEDED = ("symbol", "model", "tick", "lot", "last")


def try_day(plan):
    return audit(plan, play(plan))


def try_book(plan):
    record = play(plan)
    if complaints := audit(plan, record):
        return complaints
    complaints = check_mirror(plan, record.events, play(mirrored(plan)).events)
    if strayed := with_stray(plan, record.events):
        complaints += check_stray(plan, record.events, play(strayed).events)
    return complaints


TRIALS = {"day": (random_day, try_day), "book": (random_book, try_book)}


def first_complaints(seed):
    """Of each trial only the first, as the later ones may be its echo."""
    found = ((name, trial(make(seed))) for name, (make, trial) in TRIALS.items())
    return [(name, seed, complaints[0]) for name, complaints in found if complaints]


def shrink(plan, trial, code):
    """A plan from which nothing more can go without losing a complaint with this code."""

    def still_fails(smaller):
        return any(complaint.code == code for complaint in trial(smaller)[:1])

    size = None
    while size != len(plan.text()):
        size = len(plan.text())
        plan = _with_fewer_lines(plan, still_fails)
        while smaller := next(filter(still_fails, _simpler(plan)), None):
            plan = smaller
    return plan


def _with_fewer_lines(plan, still_fails):
    chunk = len(plan.lines)
    while chunk := chunk // 2:
        for start in reversed(range(0, len(plan.lines), chunk)):
            smaller = plan.but(lines=plan.lines[:start] + plan.lines[start + chunk :])
            plan = next(filter(still_fails, _and_renumbered(smaller, plan)), plan)
    return plan


def _and_renumbered(smaller, plan):
    """With fewer orders the trades have other numbers, and the lines that name one must follow."""
    yield smaller
    if not any(line.text.startswith(ABOUT_TRADES) for line in smaller.lines):
        return
    old, new = (
        {e["number"]: (e["time"], e["symbol"]) for e in play(p).events if e["event"] == "trade"}
        for p in (plan, smaller)
    )
    numbers = {place: str(number) for number, place in new.items()}
    lines = []
    for line in smaller.lines:
        words = line.text.split()
        if words[0] in ABOUT_TRADES:
            words[2] = numbers.get(old.get(int(words[2])), words[2])
        lines.append(line._replace(text=" ".join(words)))
    yield smaller.but(lines=lines)


def _simpler(plan):
    for key in plan.keys:
        yield plan.but(keys={k: v for k, v in plan.keys.items() if k != key and not _goes_with(k, key)})
    for place, terms in enumerate(plan.instruments):
        before, after = plan.instruments[:place], plan.instruments[place + 1 :]
        if (before or after) and not any(terms["symbol"] in line.text for line in plan.lines):
            yield plan.but(instruments=before + after)
        for key in terms.keys() - {*NEEDED, "kind"}:
            yield plan.but(instruments=[*before, {k: v for k, v in terms.items() if k != key}, *after])
    for place, line in enumerate(plan.lines):
        words = line.text.split()
        for word in words[3:] if words[0] in ("buy", "sell") else ():
            if word[0].isalpha() and word != "market" and not word.startswith("id="):
                shorter = line._replace(text=" ".join(each for each in words if each != word))
                yield plan.but(lines=[*plan.lines[:place], shorter, *plan.lines[place + 1 :]])


def _goes_with(key, other):
    return key.startswith("crowd.") and other.startswith("crowd.")
