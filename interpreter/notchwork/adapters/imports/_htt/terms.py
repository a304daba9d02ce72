"""Breakdowns that assets and bonds have in common: currencies, interest types and maturities."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import product
from math import prod
from typing import Any

from notchwork.adapters.imports._htt.averages import check_life
from notchwork.adapters.imports._htt.report import Report
from notchwork.language.findings import quoted
from notchwork.language.numbers import read_number

# The slices of one breakdown: each one's share, its words in a row's name, and the fields that it sets.
Slices = list[tuple[float, str, dict[str, Any]]]
WHOLE: Slices = [(1.0, "", {})]


def crossed(name: str, balance: float, *breakdowns: Slices) -> Iterator[dict[str, Any]]:
    """A row for each mix of slices. The template gives no joint figures, so the breakdowns are independent."""
    for slices in product(*breakdowns):
        row = {
            "name": ", ".join(filter(None, [name, *(words for _, words, _ in slices)])),
            "balance": balance * prod(share for share, _, _ in slices),
            "estimated": True,
        }
        yield row | {field: value for _, _, fields in slices for field, value in fields.items()}


def hedging_column(report: Report) -> str:
    return str(report.options.get("hedging", "before"))


def currency_slices(report: Report, name: str, totals: Mapping[str, float]) -> Slices:
    stand_in, merged = report.options.get("other_currency"), defaultdict[str, float](float)
    when = hedging_column(report)
    reported = report.shares(name, totals, when)
    gap = "hedges counted in full" if when == "after" else "hedges not counted"
    report.fill_gap(gap, name, f"currencies, and the bonds' interest types, are read {when} hedging")
    for label, share in (reported or {"": 1.0}).items():
        is_code = re.fullmatch("[A-Za-z]{3}", label)
        if not is_code and not stand_in:
            fault = f"has amounts under {quoted(label)}, which is no currency" if label else "is not reported"
            raise report.refuse(f"{report.title(name)} {fault}", "name the currency in the option other_currency")
        if not is_code:
            report.fill_gap(
                "other currency", name, f"{name}: {share:.2%} with no currency is taken to be in {stand_in}"
            )
        merged[str(label if is_code else stand_in).upper()] += share
    return [(share, code, {"currency": code}) for code, share in merged.items()]


def interest_slices(report: Report, name: str, totals: Mapping[str, float], column: str) -> Slices:
    shares = report.shares(name, totals, column)
    if not shares:
        raise report.refuse(f"{report.title(name)} is not reported, so fixed and floating rates cannot be told apart")
    if other := shares.pop("other", 0):
        kind = report.setting("other_interest_type", "fixed", "floating")
        message = f"{name}: {other:.2%} with another kind of rate is taken to be {kind}"
        report.fill_gap("other interest type", name, message)
        shares[kind] = shares.get(kind, 0) + other
    return [(share, kind, {"interest": kind}) for kind, share in shares.items()]


def maturity_spans(
    report: Report, name: str, totals: Mapping[str, float], column: str, life: float | None
) -> list[tuple[float, float, float]]:
    """Each span's start, end and share."""
    shares = report.shares(name, totals, column)
    check_life(report, name, column, life, shares)
    spans = [(key.split("-"), share) for key, share in shares.items()]
    longest = report.setting("longest_years")
    closed = [(float(start), float(end), share) for (start, end), share in spans if end]
    for start, share in ((float(start), share) for (start, end), share in spans if not end):
        option = f"{name}_end"
        if option in report.options:
            end, reason = read_number(str(report.options[option])), f"as {option} says"
        elif life is not None:
            middle = (life - sum((first + last) / 2 * part for first, last, part in closed)) / share
            end, reason = 2 * middle - start, f"which gives the reported average life of {life:g} years"
        else:
            raise report.refuse(f"{name}: no average life tells when the last bucket ends", f"give the option {option}")
        if not start < end <= longest:
            message = f"{name}: the last bucket cannot end after {end:.1f} years, {reason}"
            raise report.refuse(message, f"give the option {option}, between {start:g} and {longest:g}")
        report.fill_gap(
            "open maturity bucket", name, f"{name}: the last bucket is taken to end after {end:.1f} years, {reason}"
        )
        closed.append((start, end, share))
    if closed and life is not None:
        implied = sum((start + end) / 2 * share for start, end, share in closed)
        report.note(f"{name}: the buckets give an average life of {implied:.1f} years, against the reported {life:g}")
    return closed
