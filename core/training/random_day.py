"""A new day from a seed and a mood: three invented shares and a crowd."""

from datetime import date
from random import Random

from ..market.terms import Mood
from ..rules.calendar import trading_day

COMPANIES = (
    ("RWA", "Rheinwerk", 410, "0.50"),
    ("BCH", "Bergische Chemie", 240, "0.50"),
    ("LTX", "Lenne Textil", 88, "0.10"),
    ("HKB", "Hansa Kabel", 190, "0.50"),
    ("NST", "Niederrhein Stahl", 60, "0.10"),
    ("EBR", "Erft Brauerei", 650, "1.00"),
    ("SGM", "Sieg Maschinen", 320, "0.50"),
)


def random_day_text(seed: int, mood: Mood) -> str:
    """As a day file, so that it is read, recorded and edited like any other."""
    chance = Random(f"day/{seed}")
    day = trading_day(date(1994, 1, 3), chance.randrange(1, 240))
    text = (
        f"# All firms and events of this day are invented.\nformat = 1\ndate = {day}\n"
        f'rulebook = "floor-1994"\nseed = {seed}\nassistant = true\n'
        f'title.en = "Random day {seed}"\ntitle.de = "Zufallstag {seed}"\n\n[crowd]\nmood = "{mood}"\n'
    )
    models = ("variable", "variable", "single-price")
    for (symbol, name, level, tick), model in zip(chance.sample(COMPANIES, len(models)), models, strict=True):
        last = level + chance.randint(-level // 10, level // 10)
        text += f'\n[[instrument]]\nsymbol = "{symbol}"\nname = "{name}"\n'
        text += f'model = "{model}"\nlast = {last}\ntick = "{tick}"\n'
    return text
