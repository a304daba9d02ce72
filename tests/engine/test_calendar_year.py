import pytest

from support import sketch


@pytest.mark.parametrize(("day", "year"), [("2024-12-31", 2024), ("2025-01-01", 2025), ("1969-12-31", 1969)])
def test_year_of_gives_the_calendar_year(day, year):
    assert sketch("inputs: {day: date}\nsteps: {year: year_of(day)}").value("year", day=day) == year
