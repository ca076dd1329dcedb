"""Audits many random days: `PYTHONPATH=tests python -m audit --days 10000`."""

import argparse
import sys
from collections import Counter
from multiprocessing import Pool

from .trials import TRIALS, first_complaints, shrink


def main():
    parser = argparse.ArgumentParser(prog="audit", description=__doc__)
    parser.add_argument("--days", type=int, default=10_000, help="how many seeds")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--jobs", type=int, default=2, help="how many processes")
    parser.add_argument(
        "--shrink", type=int, default=1, help="how many days to shrink for each kind of complaint"
    )
    options = parser.parse_args()
    counts = Counter()
    with Pool(options.jobs) as pool:
        for found in pool.imap(first_complaints, range(options.first, options.first + options.days), 20):
            for name, seed, complaint in found:
                print(f"{name} {seed}: {complaint.code}: {complaint.text}", flush=True)
                counts[complaint.code] += 1
                if counts[complaint.code] <= options.shrink:
                    print(smallest_day(name, seed, complaint.code), flush=True)
    print(
        f"{options.days} days, {counts.total()} complaints",
        *(f"{n} {code}" for code, n in counts.most_common()),
        sep="\n",
    )
    return bool(counts)


def smallest_day(name, seed, code):
    make, trial = TRIALS[name]
    plan = shrink(make(seed), trial, code)
    return f"# {trial(plan)[0].text}\n{plan.text()}"


if __name__ == "__main__":
    sys.exit(main())
