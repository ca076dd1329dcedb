from decimal import Decimal

import pytest

from skontro.core.files.rulebooks import load_rulebook
from skontro.core.market.instrument import Kind
from skontro.core.rules.fees import fee_for

from support import SINGLE, play


def fee(kind, qty, price="100"):
    millionths = fee_for(qty, int(Decimal(price) * 10**6), Kind(kind), load_rulebook("floor-2007"))
    return Decimal(millionths) / 10**6


@pytest.mark.parametrize(
    ("kind", "qty", "price", "expected"),
    [
        ("share", 1, "5000", "0"),
        ("share", 1, "5000.01", "4.00"),
        ("share", 1, "5006.25", "4.01"),  # 4.005, half up
        ("dax-share", 1, "5000", "0"),
        ("dax-share", 100, "61.20", "2.45"),
        ("warrant", 100, "1", "0.75"),
        ("right", 1000, "2", "1.60"),
        ("certificate", 10, "100", "0.80"),
        ("bond", 500, "100", "0.75"),
        ("bond", 20_000, "50", "15.00"),
        ("zero-bond", 20_000, "50", "7.50"),
        ("participation", 100, "120", "9.00"),
    ],
)
def test_worked_fees(kind, qty, price, expected):
    assert fee(kind, qty, price) == Decimal(expected)


# At each bound the lower band's rate applies; one euro above it, the next band's rate or its minimum.
@pytest.mark.parametrize(
    ("kind", "bound", "at", "above", "well_above"),
    [
        ("bond", 25_000, "18.75", "18.75", None),
        ("bond", 50_000, "20", "20", None),
        ("bond", 125_000, "35", "35", None),
        ("bond", 250_000, "65", "65", None),
        ("bond", 500_000, "80", "80", None),
        ("bond", 1_000_000, "120", "120", None),
        ("bond", 2_500_000, "200", "200", "600"),
        ("public-bond", 500_000, "80", "80", None),
        ("public-bond", 1_000_000, "100", "100", None),
        ("public-bond", 1_500_000, "112.50", "112.50", None),
        ("public-bond", 2_000_000, "125", "125", None),
        ("public-bond", 2_500_000, "150", "150", None),
        ("public-bond", 3_500_000, "175", "175", None),
        ("public-bond", 5_000_000, "200", "200", None),
        ("public-bond", 15_000_000, "450", "450", None),
        ("public-bond", 25_000_000, "625", "625", None),
        ("public-bond", 50_000_000, "1000", "1000", "3000"),
    ],
)
def test_bond_bands(kind, bound, at, above, well_above):
    assert (fee(kind, bound), fee(kind, bound + 1)) == (Decimal(at), Decimal(above))
    assert well_above is None or fee(kind, 4 * bound) == Decimal(well_above)


def test_one_fee_for_each_order_and_price_and_none_in_1994():
    script = "11:00 buy 100 100 id=b\n11:00 sell 60 100 id=s\n11:00 sell 40 100 id=small"
    assert play(script, rulebook="floor-2007", **SINGLE).of("fee", "id", "amount") == [
        ("b", "8.00"),
        ("s", "4.80"),
    ]
    assert play(script, **SINGLE).of("fee") == []
