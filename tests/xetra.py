"""Scripts for the electronic market, without the chance in its timetable."""

from support import play

FIXED = 'electronic.random_end = "0s"\n'


def xetra(script, rules="", rulebook="xetra-2016", **keys):
    return play(script, rulebook=rulebook, rules=FIXED + rules, **keys)


def trading(orders, **keys):
    """Lines parted by semicolons, all at 10:00 in continuous trading, with corridors out of the way."""
    return xetra("\n".join(f"10:00 {line}" for line in orders.split(";")), **{"corridor": "50%"} | keys)


def trades(played):
    return [
        (buy, sell, qty, float(price))
        for buy, sell, qty, price in played.of("trade", "buy", "sell", "qty", "price")
    ]
