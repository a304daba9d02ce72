"""A book in a workbook, and a loan tape as an XML report, each also at ten times the size."""

import re
import sys
import tempfile
from pathlib import Path

import numpy as np
import xlsxwriter
from harness import Measure, run_notchwork

sys.path.insert(0, str(Path(__file__).parents[1]))
from rmbs_tapes import COLLATERAL, LOANS, as_xml

# Each column's labels, or its range and number format.
COLUMNS = {
    "residential": ["no", "yes"],
    "asset_attractiveness": [1, 2, 3, 4, 5, 6, 7],
    "wault": (0.5, 14, "0.0"),
    "tenant_rating": ["AA", "A", "BBB+", "BBB", "BB", "B"],
    "Vacancy (%)": (0, 0.25, "0.0%"),
    "energy_class": list("ABCDEFG"),
    "asset_classes": [1, 2, 3],
    "balanced_asset_classes": ["no", "yes"],
    "largest_asset_share": (0.005, 0.6, "0.0%"),
    "geographic_diversification": ["well", "mild", "poor"],
    "top_tenant_share": (0.001, 0.6, "0.0%"),
    "GAV (EUR m)": (1e8, 3e10, "#,##0.0,,"),
    "financial_policy_score": [2, 3, 4, 5, 6],
    "shareholding_score": [2, 3, 4, 5, 6],
    "net_debt_to_ebitda": (0, 16, '0.0"x"'),
    "interest_cover": (0.5, 12, '0.0"x"'),
    "debt_to_gav": (0.05, 0.85, "0.0%"),
    "unencumbered_share": (0.1, 1, "0.0%"),
}


def write_workbook(path, size):
    draw = np.random.default_rng(0)
    with xlsxwriter.Workbook(path, {"constant_memory": True}) as book:
        sheet, columns = book.add_worksheet("cases"), []
        for at, kind in enumerate(COLUMNS.values(), start=1):
            if isinstance(kind, list):
                columns.append(draw.choice(kind, size).tolist())
            else:
                columns.append(draw.uniform(*kind[:2], size).round(3).tolist())
                sheet.set_column(at, at, 12, book.add_format({"num_format": kind[2]}))
        sheet.write_row(0, 0, ["id", *COLUMNS])
        for row, values in enumerate(zip(*columns, strict=True), start=1):
            sheet.write_row(row, 0, [f"C{row}", *values])


def write_tape(path, size):
    """One loan with its property, over and over with another identifier and balance."""
    first_loan = ("\n".join(table.splitlines()[:2]) for table in (LOANS, COLLATERAL))
    opening, record, closing = re.split(r"(<UndrlygXpsrRcrd>.*</UndrlygXpsrRcrd>)", as_xml(*first_loan))
    with path.open("w", encoding="utf-8") as file:
        file.write(opening)
        for at, balance in enumerate(np.random.default_rng(0).uniform(5e4, 5e5, size).round(2).tolist()):
            file.write(record.replace(">a<", f">L{at}<").replace("200000.50", str(balance)) + "\n")
        file.write(closing)


def at_two_sizes(work, size, measure, is_scaled):
    seconds, memory = measure(size)
    yield Measure(work.format(size), f"{seconds:.1f} s, {memory:.0f} MB")
    if not is_scaled:
        longer, more = measure(10 * size)
        told = f"{longer:.0f} s, {more:.0f} MB; {longer / seconds:.1f}× the time, {more / memory:.1f}× the memory"
        yield Measure(work.format(10 * size), told, "linear", longer <= 11 * seconds and more <= 11 * memory)


def run(scale):
    with tempfile.TemporaryDirectory() as name:
        book, tape, case, out = (Path(name, file) for file in ("book.xlsx", "tape.xml", "case.yaml", "out.csv"))
        case.write_text("inputs: {loans: tape.xml}", encoding="utf-8")

        def batch(size):
            write_workbook(book, size)
            return run_notchwork("batch", book, "--using", "ethifinance-reic@2024-11.1", "-o", out)

        def rate(size):
            write_tape(tape, size)
            return run_notchwork("rate", case, "--using", "scope-rmbs@2025-07", "--only", "pool_balance")

        yield from at_two_sizes("`batch`, a workbook of {:,} rows", 100_000 * scale, batch, scale > 1)
        yield from at_two_sizes("`rate`, reading an XML tape of {:,} loans", 50_000 * scale, rate, scale > 1)
