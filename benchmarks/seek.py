"""How long a seek takes, from the command until the screen's data is ready."""

import random
import statistics
import time

from skontro.core.files.day_file import day_from_text
from skontro.core.training.take import Take
from skontro.tui.desk import Desk

SEEKS = 200


def busy_day(commands: int) -> Take:
    """A lively crowd in 30 shares, cut off after so many commands."""
    shares = "".join(
        f"[[instrument]]\nsymbol = 'S{n}'\nlast = {100 + 10 * n}\ntick = 0.1\n" for n in range(30)
    )
    days = "\n".join(f"1994-03-{day:02}" for week in (1, 8, 15, 22) for day in range(week, week + 4))
    head = f"date = 1994-03-01\nrulebook = 'floor-1994'\nscript = '''\n{days}\n'''\n"
    take = Take(day_from_text(f"{head}[crowd]\nmood = 'lively'\nactivity = 300\n{shares}"))
    while len(take.entries) < commands:
        take.advance(take.next_moment or 0)
    return Take(take.day, take.entries[:commands])


def seek_times(commands: int) -> list[float]:
    desk, chance, times = Desk(busy_day(commands)), random.Random(1), []
    for _ in range(SEEKS):
        start = time.perf_counter()
        desk.take.seek(chance.randrange(commands))
        desk.take_in([], follow=True)
        times.append(1000 * (time.perf_counter() - start))
    return times


if __name__ == "__main__":
    times = seek_times(20_000)
    print(f"seek in 20,000 commands: median {statistics.median(times):.0f} ms, slowest {max(times):.0f} ms")
