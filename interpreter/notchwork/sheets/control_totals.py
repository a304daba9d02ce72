"""The count of rows and the sums that a table is said to have, which show whether all of it was read."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from notchwork.language.columns import Column, spread
from notchwork.language.findings import Finding, NotchworkError, Place, UnreadableError
from notchwork.language.numbers import SUFFIX_POWERS, spell_out
from notchwork.language.rules import Input


class ControlTotals:
    def __init__(self, rows: int | None, sums: Mapping[str, str], fields: Mapping[str, Input], place: Place) -> None:
        self.stated_rows, self.place = rows, place
        self.stated_sums = {name: _stated_sum(fields[name], written, place) for name, written in sums.items()}
        self.start()

    def start(self) -> None:
        self.rows, self.sums = 0, dict.fromkeys(self.stated_sums, 0.0)

    def add(self, columns: Mapping[str, Column], size: int) -> None:
        self.rows += size
        for name in self.sums.keys() & columns.keys():
            self.sums[name] += math.fsum(spread(np.where(columns[name].present, columns[name].data, 0), size))

    def differences(self) -> Iterator[Finding]:
        hint = "check that the file is whole, and in the unit that you think; notchwork inspect shows what is read"
        if self.stated_rows not in (None, self.rows):
            message = f"{self.rows:,} rows were read, and {self.stated_rows:,} are stated"
            yield Finding("control total", message, self.place, hint)
        for name, (stated, slack) in self.stated_sums.items():
            if not math.isclose(self.sums[name], stated, rel_tol=1e-13, abs_tol=slack):
                message = f"{name} adds up to {self.sums[name]:,.15g}, and {stated:,.15g} is stated"
                yield Finding("control total", message, self.place, hint)


def _stated_sum(rule: Input, written: str, place: Place) -> tuple[float, float]:
    """The sum, and half of its last digit. So that 1.2bn cannot hide a lost loan, that is never above half a unit."""
    try:
        if rule.type.kind != "number":
            raise UnreadableError("it is no number, so it has no sum")
        spelling = spell_out(written, rule.type.unit)
        decimals = len(next(iter(spelling.readings().values()), "").partition(".")[2])
        last_digit = min(spelling.exponent + SUFFIX_POWERS[spelling.suffix] - decimals, 0)
        return rule.type.read_spelling(spelling), 10.0**last_digit / 2
    except UnreadableError as error:
        raise NotchworkError(error.at(place, f"the sum of {rule.name}")) from None
