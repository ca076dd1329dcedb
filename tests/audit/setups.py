"""Random instruments and day files, without their scripts."""

from .plan import Plan

RULEBOOKS = {"floor-1994": 28, "floor-2007": 20, "xetra-2007": 13, "xetra-2008": 9, "xetra-2016": 26}
RULEBOOKS |= {"quotrix-2007": 4}
MODELS = {
    "floor-1994": {"variable": 7, "single-price": 3},
    "floor-2007": {"variable": 7, "single-price": 3},
    "xetra-2007": {"continuous": 7, "auction": 1, "market-maker": 2},
    "xetra-2008": {"continuous": 4, "auction": 1, "market-maker": 2, "specialist": 3},
    "xetra-2016": {"continuous": 12, "auction": 1, "mini-auction": 3, "market-maker": 1, "specialist": 2},
    "quotrix-2007": {"quotrix": 1},
}
DATES = {
    "1994": (("1994-09-12", "1994-09-13", "1994-09-14"), ("1994-09-29", "1994-09-30", "1994-10-04")),
    "2007": (("2007-12-10", "2007-12-11", "2007-12-12"), ("2007-12-27", "2007-12-28", "2008-01-02")),
    "2008": (("2008-06-09", "2008-06-10", "2008-06-11"), ("2008-06-27", "2008-06-30", "2008-07-01")),
    "2016": (("2016-03-21", "2016-03-22", "2016-03-23"), ("2016-03-24", "2016-03-29", "2016-03-31")),
}
SECURITIES = (
    *[("share", "100", "0.5")] * 6,
    ("share", "400", "1"),
    ("dax-share", "41", "0.05"),
    ("share", "4", "0.02"),
    ("warrant", "41", "0.1"),
    ("warrant", "4", "0.05"),
    ("certificate", "100", "0.5"),
    ("participation", "100", "0.5"),
    ("right", "8", "0.05"),
    ("bond", "99", "0.05"),
    ("public-bond", "99", "0.05"),
    ("zero-bond", "60", "0.05"),
    ("bank-participation", "99", "0.1"),
    ("convertible", "120", "0.5"),
)
NOMINAL = {"bond", "public-bond", "zero-bond", "bank-participation", "convertible"}
MOODS = ("quiet", "ordinary", "lively", "nervous", "panic")


def pick(chance, weights):
    return chance.choices(list(weights), weights.values())[0]


def some(chance, **odds_and_values):
    """Each key with its value, at its odds."""
    return {key: value for key, (odds, value) in odds_and_values.items() if chance.random() < odds}


def random_setup(chance, rulebook=None):
    """A plan without lines, the dates that it may fill, and the price that each instrument starts near."""
    rulebook = rulebook or pick(chance, RULEBOOKS)
    dates = DATES[rulebook[-4:]][chance.random() < 0.15][: pick(chance, {1: 14, 2: 5, 3: 1})]
    securities = {symbol: chance.choice(SECURITIES) for symbol in "XYZ"[: pick(chance, {1: 14, 2: 5, 3: 1})]}
    instruments = [
        _instrument(chance, rulebook, dates, symbol, *terms) for symbol, terms in securities.items()
    ]
    keys = {"seed": chance.randrange(1000)}
    if chance.random() < 0.12:
        keys |= {"crowd.mood": chance.choice(MOODS), "crowd.activity": chance.choice((10, 20, 40))}
    if rulebook.startswith("floor"):
        rules = some(chance, own_account=(0.35, True), prefer_tiny_orders=(0.08, True))
    else:
        rules = some(chance, random_end=(0.6, "0s"), balancing=(0.08, "0s"), reference_between=(0.08, True))
        rules = {f"electronic.{key}": value for key, value in rules.items()}
    keys |= {f"rules.{key}": value for key, value in rules.items()}
    starts = {symbol: terms[1] for symbol, terms in securities.items()}
    return Plan(rulebook, dates[0], instruments, [], keys), dates, starts


def _instrument(chance, rulebook, dates, symbol, kind, last, tick):
    model = pick(chance, MODELS[rulebook])
    keys = {"symbol": symbol, "kind": kind, "model": model, "tick": tick}
    keys |= some(chance, last=(0.95, last), first_day=(0.05, dates[0]), foreign=(0.05, True))
    keys |= some(chance, last_day=(0.5 if kind == "right" else 0.02, dates[-1]))
    if rulebook.startswith("floor"):
        return keys | _on_the_floor(chance, dates, kind, model)
    keys |= {"lot": pick(chance, {1: 5, 10: 1, 50: 1})}
    keys |= some(chance, corridor=(0.5, chance.choice(("1.5%", "5%", "10%"))), static_corridor=(0.15, "4%"))
    keys |= some(chance, least_size=(0.03, 10), least_peak=(0.05, 20), least_iceberg=(0.05, 150))
    if model in ("continuous", "auction", "mini-auction"):
        keys |= some(chance, sponsors=(0.6 if model == "mini-auction" else 0.25, chance.choice(("N", "N S"))))
        keys |= some(chance, applicant=(0.8 * ("first_day" in keys or kind == "right"), "N"))
    if model == "continuous":
        keys |= some(chance, least_block=(0.25, 1000), executor=(0.15, "N"))
    return keys


def _on_the_floor(chance, dates, kind, model):
    lot = 5000 if kind in NOMINAL else pick(chance, {50: 5, 100: 1, 10: 1})
    return {"lot": lot} | some(
        chance,
        unit=(0.8, 100) if kind in NOMINAL else (0.08, 5),
        multiple=(0.4 * (model == "single-price"), lot),
        issuer=(0.6 * (kind in ("warrant", "certificate")), "E"),
        drawing=(0.1 * (kind == "bond"), dates[-1]),
        currency=(0.1 * (kind in NOMINAL), "DM"),
    )
