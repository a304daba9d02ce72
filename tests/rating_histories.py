"""Seeded fictional rating histories, and a slow and plain way to count them that shares no code with the product.

Run this file to write the bundled examples of `validate` again.
"""

from collections import Counter, defaultdict
from datetime import date
from pathlib import Path

import numpy as np
import polars as pl

EXAMPLES = Path(__file__).parents[1] / "interpreter/notchwork/governance/validation/examples"
# Invented one-year default probabilities.
RATES = {
    **{"A": 0.001, "A-": 0.0015, "BBB+": 0.002, "BBB": 0.003, "BBB-": 0.005, "BB+": 0.008, "BB": 0.013},
    **{"BB-": 0.02, "B+": 0.035, "B": 0.06, "B-": 0.1, "CCC": 0.25},
}


def fictional_history(obligors, first_year=2009, last_year=2024, seed=0):
    """Each year an obligor may default, be withdrawn or move. They join during the first two thirds of the years."""
    draw, rates = np.random.default_rng(seed), np.array(list(RATES.values()))
    labels, default, withdrawn = np.array([*RATES, "D", "NR"]), len(RATES), len(RATES) + 1
    later = draw.integers(first_year, first_year + (last_year - first_year) * 2 // 3 + 1, obligors)
    joins = np.where(draw.random(obligors) < 0.6, first_year, later)
    grades, is_rated, frames = draw.integers(0, len(RATES) - 1, obligors), np.zeros(obligors, dtype=bool), []
    for year in range(first_year, last_year + 1):
        moves = draw.choice([-3, -2, -1, 0, 1, 2, 3], obligors, p=[0.003, 0.017, 0.09, 0.75, 0.1, 0.03, 0.01])
        after = np.where(draw.random(obligors) < 0.03, withdrawn, np.clip(grades + moves, 0, len(RATES) - 1))
        after = np.where(draw.random(obligors) < rates[np.minimum(grades, len(RATES) - 1)], default, after)
        after = np.where(is_rated, after, grades)
        acts = np.flatnonzero((after != grades) | (joins == year))
        days = np.datetime64(f"{year}-01-02") + draw.integers(0, 363, len(acts))
        frames.append(pl.DataFrame({"id": acts, "date": days, "rating": labels[after[acts]]}))
        grades, is_rated = after, (is_rated | (joins == year)) & (after < default)
    return pl.concat(frames).with_columns(id=pl.format("Fictional {}", pl.col("id") + 1)).sort("date", "id")


def followed(actions, years, horizon, end=date.max):
    """For (id, date, rating) actions: how many obligors there are of each (year, first rating, final state)."""
    by_obligor = defaultdict(list)
    for obligor, day, rating in actions:
        by_obligor[obligor].append((day, {"SD": "D", "WR": "NR"}.get(rating, rating)))
    counts = Counter()
    for year in years:
        formed, ended = date(year, 1, 1), min(date(year + horizon, 1, 1), end)
        for own in map(sorted, by_obligor.values()):
            before = [rating for day, rating in own if day <= formed]
            within = [rating for day, rating in own if formed < day <= ended]
            if before and before[-1] not in ("D", "NR"):
                counts[year, before[-1], "D" if "D" in within else [*before, *within][-1]] += 1
    return counts


def _assigned_book():
    """The bundled fictional book, with ratings from a committee that strays from the model at random."""
    import notchwork
    from notchwork.catalog.catalog import Catalog
    from notchwork.governance.examples import find_example

    catalog, using = Catalog.open(), "ethifinance-reic@2024-11.1"
    book, scale = find_example(catalog, "reic-book.csv", using), catalog.load(using).rules["rating"].type.labels
    ratings = notchwork.batch(book, using=using).table["rating"]
    strays = np.random.default_rng(0).choice([-1, 0, 1, 2], len(ratings), p=[0.15, 0.55, 0.22, 0.08])
    assigned = [scale[scale.index(rating) + stray] for rating, stray in zip(ratings, strays, strict=True)]
    return pl.read_csv(book, infer_schema=False).with_columns(assigned=pl.Series(assigned))


if __name__ == "__main__":
    fictional_history(500).write_csv(EXAMPLES / "fictional-history.csv")
    rates = {"rating": list(RATES), "default_probability": [f"{rate * 100:g}%" for rate in RATES.values()]}
    pl.DataFrame(rates).write_csv(EXAMPLES / "fictional-expected.csv")
    _assigned_book().write_csv(EXAMPLES / "fictional-assigned.csv")
