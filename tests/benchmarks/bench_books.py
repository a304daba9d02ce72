"""Whole commands on a book of EthiFinance companies, CSV to CSV, and the first answer of `rate`."""

import sys
import tempfile
from pathlib import Path

import numpy as np
import polars as pl
from harness import Measure, run_notchwork, run_process

import notchwork

VERSION = "ethifinance-reic@2024-11.1"
COPY_AS_TEXT = "import sys, polars; polars.read_csv(sys.argv[1], infer_schema=False).write_csv(sys.argv[2])"


def write_book(path, millions):
    """Percentages carry their sign and amounts their suffix, as an analyst would write them."""
    size = 1_000_000
    with path.open("wb") as file:
        for part in range(millions):
            draw = np.random.default_rng(part)

            def figures(low, high, suffix="", decimals=1, draw=draw):
                return pl.Series(draw.uniform(low, high, size).round(decimals)).cast(pl.String) + suffix

            def labels(words, draw=draw):
                return pl.Series(words.split()).gather(draw.integers(0, len(words.split()), size))

            columns = {
                "id": "C" + pl.int_range(part * size, (part + 1) * size, eager=True).cast(pl.String),
                "residential": labels("false false true"),
                "asset_attractiveness": labels("1 2 3 4 5 6 7"),
                "wault": figures(0.5, 14),
                "tenant_rating": labels("AA A A- BBB+ BBB BBB- BB B"),
                "vacancy": figures(0, 25, "%"),
                "energy_class": labels("A B C D E F G"),
                "asset_classes": labels("1 2 3"),
                "balanced_asset_classes": labels("false true"),
                "largest_asset_share": figures(0.5, 60, "%"),
                "geographic_diversification": labels("well mild poor"),
                "top_tenant_share": figures(0.1, 60, "%"),
                "gav": figures(0.1, 30, "bn", 2),
                "financial_policy_score": labels("2 3 4 5 6"),
                "shareholding_score": labels("2 3 4 5 6"),
                "net_debt_to_ebitda": figures(0, 16),
                "interest_cover": figures(0.5, 12),
                "debt_to_gav": figures(5, 85, "%"),
                "unencumbered_share": figures(10, 100, "%"),
            }
            pl.DataFrame(columns).write_csv(file, include_header=part == 0)


def fastest(*commands, repeats=3):
    """Each command's best run, with the runs interleaved so that all meet the same conditions."""
    return [min(runs) for runs in zip(*([command() for command in commands] for _ in range(repeats)), strict=True)]


def run(scale):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        book, out = folder / "book.csv", folder / "out.csv"
        _, tables = notchwork.draft(VERSION, "trial", workspace=folder)
        capitalisation = tables / "capitalisation.yaml"
        capitalisation.write_text(capitalisation.read_text(encoding="utf-8").replace("50%", "45%"), encoding="utf-8")
        write_book(book, scale)

        def batch():
            return run_notchwork("batch", book, "--using", VERSION, "-o", out)

        def study(*options):
            return run_notchwork("impact", VERSION, "ethifinance-reic@trial", book, *options, "--workspace", folder)

        (seconds, memory), (copying, _), (impact, impact_memory) = fastest(
            batch,
            lambda: run_process(sys.executable, "-c", COPY_AS_TEXT, book, out),
            lambda: study("-o", out),
            repeats=3 if scale == 1 else 1,
        )
        told = f"{seconds:.2f} s, {memory:.0f} MB; {seconds / copying:.1f}× Polars copying it ({copying:.2f} s)"
        yield Measure(f"`batch`, {scale}m rows, CSV to CSV", told, "within 6×", seconds <= 6 * copying)
        told = f"{impact:.2f} s, {impact_memory:.0f} MB; {impact / seconds:.1f}× `batch`"
        yield Measure(f"`impact`, one change, {scale}m rows", told, "within 3×", impact <= 3 * seconds)
        if scale > 1:
            return
        write_book(book, 10)
        longer, memory = batch()
        told = f"{longer:.1f} s, {memory:.0f} MB; {longer / seconds:.1f}× the time of 1m"
        yield Measure("`batch`, 10m rows", told, "linear; under 1 GB", longer <= 11 * seconds and memory < 1000)
        impact, memory = study("-o", out, "--report", folder / "impact.html")
        told = f"{impact:.1f} s, {memory:.0f} MB; {impact / longer:.1f}× `batch`"
        yield Measure("`impact`, 10m rows, with a file and a report", told, "under 1 GB", memory < 1000)
    (rating, _), (importing, _) = fastest(
        lambda: run_notchwork("rate", "example:reic-residential"),
        lambda: run_process(sys.executable, "-c", "import numpy, yaml"),
        repeats=10,
    )
    told = f"{rating:.2f} s; {rating / importing:.1f}× importing NumPy and PyYAML ({importing:.2f} s)"
    yield Measure("`rate`, first answer on a scorecard", told, "within 3×", rating <= 3 * importing)
