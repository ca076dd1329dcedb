"""The shipped themes on a terminal with 256 colours."""

from itertools import combinations
from math import dist

import pytest
from rich.color import Color, ColorSystem

from skontro.tui.palette import BACKGROUNDS, FOLDER, INKS, read_palette

APART = 40
"""One step in the cube of 256 colours."""


@pytest.fixture(params=sorted(path.stem for path in FOLDER.glob("*.toml")))
def shown(request):
    colours = read_palette(FOLDER / f"{request.param}.toml").colours
    return {
        role: Color.parse(colour).downgrade(ColorSystem.EIGHT_BIT).get_truecolor()
        for role, colour in colours.items()
    }


def luminance(colour):
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in colour.normalized]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


def contrast(one, other):
    dark, light = sorted(map(luminance, (one, other)))
    return (light + 0.05) / (dark + 0.05)


def test_the_grounds_stay_distinct_and_take_no_tint(shown):
    for one, other in combinations(BACKGROUNDS, 2):
        assert abs(shown[one].green - shown[other].green) >= 10, (one, other)
    assert [ground for ground in BACKGROUNDS if len(set(shown[ground])) > 1] == []


def test_the_inks_keep_their_contrast(shown):
    least = {"background": 4.5, "surface": 4, "band": 4}
    weak = [
        (ink, ground, shown[ink].hex)
        for ink in INKS
        for ground in BACKGROUNDS
        if contrast(shown[ink], shown[ground]) < (1.3 if ink == "faint" else least[ground])
    ]
    assert weak == []


def test_opposites_stay_apart(shown):
    for one, other in (("buy", "sell"), ("up", "down"), ("text", "muted"), ("muted", "faint")):
        assert dist(shown[one], shown[other]) >= APART, (one, other)
