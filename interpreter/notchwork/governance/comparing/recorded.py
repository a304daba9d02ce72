"""The ratings that a record holds, in the shape of a study's rows, and the two laid side by side."""

import json
from collections.abc import Iterator
from typing import Any

import polars as pl

from notchwork.governance.comparing.study import COLUMNS, KEYS, numbered_items
from notchwork.governance.live import LiveRating
from notchwork.governance.records import Record
from notchwork.governance.rerunning import REPLAY_TOLERANCE

RECORDED_COLUMNS = pl.Schema({"case": pl.Int64, "output": pl.String, "item": pl.String, "recorded": pl.String})
_ORIGIN_COLUMNS = pl.Schema(
    dict.fromkeys(["id", "name", "record"], pl.String)
    | {"recorded_on": pl.Date, "recorded_version": pl.String, "notes": pl.String}
)
CASE_COLUMNS = pl.Schema(_ORIGIN_COLUMNS | {"left_out": pl.String, "is_spared": pl.Boolean})
LIVE_COLUMNS = pl.Schema(
    COLUMNS | _ORIGIN_COLUMNS | {"recorded": pl.String, "left_out": pl.String, "review": pl.Boolean}
)
NOT_REPRODUCED = "the earlier version no longer gives what the record of this case holds"
# One rating of a list, in a book's cell such as `Bank: A; Family: B`.
_LISTED = r"(?s)(?<item>.*?): (?<recorded>[^;:]*)(?:; |$)"


def origin_of(rating: LiveRating) -> dict[str, Any]:
    review = rating.review
    return {
        "id": rating.id,
        "name": rating.name or None,
        "record": review.path,
        "recorded_on": review.created.date(),
        "recorded_version": f"{review.methodology}@{review.version}",
        "notes": "; ".join(rating.notes) or None,
    }


def recorded_ratings(record: Record) -> pl.DataFrame:
    """A row for each rating of each case, under the record's own names for its outputs."""
    if record.is_book:
        ratings = pl.concat([pl.DataFrame(schema=RECORDED_COLUMNS), *_of_a_book(record)])
    else:
        ratings = pl.DataFrame(list(_of_a_case(record)), RECORDED_COLUMNS, orient="row")
    return numbered_items(ratings).drop_nulls("recorded")


def _of_a_case(record: Record) -> Iterator[tuple[int, str, str | None, str | None]]:
    outputs = record["result"]["outputs"]
    for output in record["rated"]:
        collection, _, name = output.rpartition(".")
        for row in outputs.get(collection, ()) if collection else [outputs]:
            yield 0, output, row["name"] if collection else None, _as_a_cell(row.get(name))


def _as_a_cell(value: Any) -> str | None:
    return value if value is None or isinstance(value, str) else json.dumps(value)


def _of_a_book(record: Record) -> Iterator[pl.DataFrame]:
    results = record.results
    for output in record["rated"]:
        column = next((name for name in (f"output.{output}", output) if name in results.columns), None)
        if column is None:
            continue
        cells = results.select(case=pl.int_range(pl.len()), output=pl.lit(output), cell=pl.col(column)).drop_nulls()
        if "." in output:
            cells = cells.with_columns(pl.col("cell").str.extract_all(_LISTED)).explode("cell")
            cells = cells.with_columns(pl.col("cell").str.extract_groups(_LISTED)).unnest("cell")
        else:
            cells = cells.with_columns(item=pl.lit(None, pl.String), recorded="cell")
        yield cells.select(RECORDED_COLUMNS.keys())


def _differs_from_the_record(column: str) -> pl.Expr:
    """A rated output may be a number, whose last digits differ between machines."""
    figure, recorded = (pl.col(name).cast(pl.Float64, strict=False) for name in (column, "recorded"))
    is_close = figure.is_close(recorded, rel_tol=REPLAY_TOLERANCE).fill_null(False)
    return pl.col(column).ne_missing(pl.col("recorded")) & ~is_close


def side_by_side(rated: pl.DataFrame, recorded: pl.DataFrame, cases: pl.DataFrame) -> pl.DataFrame:
    """A study's rows with what was recorded, which cases to leave out of the counts, and which ratings to review.

    `cases` has the origin of each, and two more columns. `left_out` is any reason that is known already, and
    `is_spared` marks a case that the change is not meant for.
    """
    rows = rated.drop("id", "name", strict=False)
    rows = rows.join(recorded, on=KEYS, how="full", coalesce=True, nulls_equal=True, maintain_order="left_right")
    rows = rows.join(cases, on="case", maintain_order="left").sort("case", maintain_order=True)
    rows = rows.with_columns(pl.col("error").drop_nulls().first().over("case"))
    has_a_value = pl.any_horizontal(pl.col("recorded", "before", "after").is_not_null())
    # A case with no rating at all still has a row.
    rows = rows.filter(has_a_value | (~has_a_value.any().over("case") & pl.col("case").is_first_distinct()))
    departs = _differs_from_the_record("before").any().over("case")
    rows = rows.with_columns(left_out=pl.coalesce("left_out", pl.when(departs).then(pl.lit(NOT_REPRODUCED))))
    # In a case that counts, any difference comes from the change itself.
    is_spared = pl.col("is_spared") & pl.col("left_out").is_not_null()
    rows = rows.with_columns(review=_differs_from_the_record("after") & ~is_spared)
    return rows.select("case", *LIVE_COLUMNS)
