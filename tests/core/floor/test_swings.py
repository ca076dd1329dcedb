import pytest

from support import SINGLE, pair, play, price

ANNOUNCED = "11:00 buy 50 106\n11:00 sell 50 106\n12:00 call\n12:00:10 announce + 105 107\n"
SECOND_SHARE = "[[instrument]]\nsymbol = 'Y'\nlast = 100\nmodel = 'single-price'"


@pytest.mark.parametrize(
    ("kind", "last", "bound", "at_bound", "beyond"),
    [
        ("share", 100, 105, None, "+"),
        ("share", 100, 110, "+", "++"),
        ("share", 100, 120, "++", "+++"),
        ("share", 100, 95, None, "-"),
        ("share", 100, 90, "-", "--"),
        ("share", 100, 80, "--", "---"),
        ("share", 5, 5.5, None, "++"),
        ("share", 5, 6, "++", "+++"),
        ("share", 5.2, 5.46, None, "+"),
        ("convertible", 100, 105, None, "+"),
        ("participation", 100, 105, None, "+"),
        ("bond", 80, 81.5, None, "+"),
        ("bond", 80, 77, "-", "--"),
        ("bond", 80, 120, "++", "++"),
        ("bank-participation", 80, 81.5, None, "+"),
        ("warrant", 10.1, 11.11, None, "++"),
        ("warrant", 20, 24, "++", "+++"),
        ("warrant", 10, 12, None, "+++"),
        ("warrant", 5.05, 6.06, None, "+++"),
        ("warrant", 5, 10, None, None),
        ("right", 20, 40, None, None),
    ],
)
def test_every_bound_means_more_than(kind, last, bound, at_bound, beyond):
    further = f"{bound + (0.01 if bound > last else -0.01):.2f}"
    for limit, sign in ((bound, at_bound), (further, beyond)):
        assert price(f"buy 1 {limit}, sell 1 {limit}", "--last", last, "--kind", kind)["announcement"] == sign


def test_a_large_move_is_refused_unannounced_and_with_the_wrong_sign():
    steps = "12:00 call\n12:00 taxe 106 107\n12:00 spanne 106 107\n12:01 fix\n12:01 announce ++ 106 107"
    day = play(pair("11:00", 106) + steps, **SINGLE)
    assert day.refusals == ["announcement-needed", "wrong-sign"]


def test_an_announcement_reopens_the_book_and_holds_the_price_ten_minutes():
    steps = "12:05 spanne 106 107\n12:06 buy 1 90 id=late\n12:10:09 fix\n12:10:10 fix"
    day = play(ANNOUNCED + steps, **SINGLE)
    assert day.of("accepted", "id", "time")[-1] == ("late", "12:06:00")
    assert day.refusals == ["announcement-running"]
    assert day.of("price", "time", "price") == [("12:10:10", "106.00")]


def test_the_price_waits_for_consent_too():
    steps = (
        "12:01 withhold\n12:11 call\n12:11 spanne 106 107\n12:12 fix\n12:13 consent\n12:14 fix\n12:15 consent"
    )
    day = play(ANNOUNCED + steps, **SINGLE)
    assert day.refusals == ["no-consent", "nothing-asked"]
    assert day.of("price", "time") == ["12:14:00"]


def test_a_move_that_outgrows_its_announcement_is_announced_again():
    day = play(pair("11:00", 106) + "12:05 buy 500 112\n12:05 sell 400 112", **SINGLE)
    assert day.of("announcement", "sign", "time") == [("+", "12:00:10"), ("++", "12:10:30")]
    assert day.of("price", "price", "time") == [("112.00", "12:21:20")]


@pytest.mark.parametrize(("limit", "first"), [(120, "opening"), (120.5, "kassa")])
def test_three_signs_at_the_opening_start_the_day_with_the_kassakurs(limit, first):
    assert play(pair("10:00", limit)).notations[0] == (first, f"{limit:.2f}", "b", 50)


def test_beyond_a_quarter_only_a_taxe_is_noted_and_the_day_is_over():
    assert play(pair("11:00", 125)).paid == [("variable", "125.00", "b", 50)]
    day = play(pair("11:00", 125.5) + pair("12:30", 125))
    assert day.notations[1:] == [("variable", "125.50", "-T", 0)]
    assert day.of("permit", "given") == [False]


def test_the_management_may_permit_it_and_does_when_the_whole_floor_moves():
    assert play(pair("11:00", 70) + "12:05 permit", **SINGLE).paid == [("kassa", "70.00", "b", 50)]
    both = play(pair("11:00", 70) + pair("11:00", 72, "Y"), more=SECOND_SHARE, **SINGLE)
    assert both.of("trade", "symbol") == ["X", "Y"]
    alone = play(pair("11:00", 70) + pair("11:00", 99, "Y"), more=SECOND_SHARE, **SINGLE)
    assert alone.of("trade", "symbol") == ["Y"]


def test_three_signs_one_way_and_then_the_other():
    day = play(pair("10:40", 79) + pair("11:20", 96))
    assert day.notations[1:] == [("variable", "79.00", "b", 50), ("variable", "96.00", "-T", 0)]


def test_a_kind_without_announcements_has_no_day_limit():
    assert play(pair("10:00", 200), kind="right").paid == [("opening", "200.00", "b", 50)]


def test_rationing_is_announced_and_agreed_before_the_price():
    book = "11:00 buy 400\n11:00 sell 100 100\n"
    steps = """
        12:00:00 call\n12:00:00 taxe 100 101\n12:00:00 spanne 100 101\n12:00:30 fix
        12:01:00 ration 100 101\n12:01:00 spanne 100 101\n12:01:30 fix\n12:02:00 consent\n12:02:00 fix"""
    day = play(book + steps, **SINGLE)
    assert day.refusals == ["rationing-unannounced", "rationing-no-consent"]
    assert day.of("rationing", "side", "quota") == [("buy", "25.00")]
    assert day.paid == play(book, **SINGLE).paid == [("kassa", "100.00", "ratG", 100)]


@pytest.mark.parametrize(("bid", "first_price"), [(111, "12:11:30"), (111.5, "12:13:00")])
def test_figures_far_from_the_last_taxe_must_stand_two_minutes(bid, first_price):
    # 111 is within 5 % of the Taxe's 106, and 111.50 is not.
    steps = f"12:00 announce ++ 111 112\n12:09 taxe 105.5 106\n12:11 spanne {bid} 112\n12:11:30 fix\n12:12:59 fix\n12:13 fix"
    assert play(pair("11:00", 112) + steps, **SINGLE).of("price", "time") == [first_price]


def test_a_waiver_spares_a_single_sign_its_wait_and_no_other():
    assert play("11:00 waive\n" + pair("11:00", 106), **SINGLE).of("price", "time") == ["12:01:00"]
    assert play("11:00 waive\n" + pair("11:00", 111), **SINGLE).of("price", "time") == ["12:11:00"]


def test_after_the_annahmeschluss_even_zurufe_wait():
    day = play(pair("11:00", 100) + "11:30 cutoff\n11:40 buy 500 101 id=late zuruf", **SINGLE)
    assert day.paid == [("kassa", "100.00", "b", 50)]
    assert day.of("accepted", "id", "time")[-1] == ("late", "12:01:00")


def test_the_crash_kurs_is_the_only_price_and_takes_every_order():
    orders = "09:00 buy 50 100 only=opening\n09:00 buy 57 100 only=closing\n09:00 sell 107 100\n"
    day = play(f"{orders}10:00 crash\n{pair('12:30', 100)}12:40 crash")
    assert day.notations == [("kassa", "100.00", "b", 107)]
    assert day.refusals == ["kassa-is-past"]


def test_a_person_may_ration_in_place_of_a_swing():
    book = "11:00 buy 400\n11:00 sell 100 102\n11:00 sell 300 110\n"
    day = play(f"{book}12:00 call\n12:00 ration 101 103\n12:00 spanne 102 103\n12:01 fix", **SINGLE)
    assert day.paid == [("kassa", "102.00", "ratG", 100)]


@pytest.mark.parametrize(
    ("near", "far", "notation"),
    [(360, 106, ("102.00", "ratG", 360)), (359, 106, ("106.00", "b", 400)), (399, 105, ("105.00", "b", 400))],
)
def test_the_automatic_seat_rations_where_a_little_more_would_cost_a_lot(near, far, notation):
    day = play(f"11:00 buy 400\n11:00 sell {near} 102\n11:00 sell {400 - near} {far}", **SINGLE)
    assert day.paid == [("kassa", *notation)]
