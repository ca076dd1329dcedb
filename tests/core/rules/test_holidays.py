from datetime import date

import holidays

from skontro.core.rules.calendar import is_trading_day
from skontro.core.rules.holidays import national_holidays


def test_they_are_those_of_the_holidays_package_for_all_the_years_that_it_knows():
    for year in range(1991, 2101):
        assert national_holidays(year) == set(holidays.country_holidays("DE", years=year))


def test_1987_has_its_holidays_too():
    closed = [(4, 17), (4, 20), (5, 28), (6, 8), (6, 17), (11, 18), (12, 25)]
    assert not any(is_trading_day(date(1987, *day)) for day in closed)
    assert is_trading_day(date(1987, 10, 19))
