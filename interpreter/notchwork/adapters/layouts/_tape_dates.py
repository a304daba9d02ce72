"""A tape's dates: placeholders that stand for none, and which revision of a loan's rate comes next."""

import polars as pl

from notchwork.adapters.layouts._tape_template import Template
from notchwork.sheets.sheet import Sheet

_REVISIONS = (1, 2, 3)
_MAY_BE_PLACEHOLDERS = ("default_date", "origination_date", *(f"revision_date_{number}" for number in _REVISIONS))


def without_placeholders(template: Template, sheet: Sheet, loans: pl.DataFrame) -> pl.DataFrame:
    too_early = template.conventions.placeholder_dates_until
    too_late = template.conventions.placeholder_dates_from
    for role in (role for role in _MAY_BE_PLACEHOLDERS if role in loans.columns):
        is_placeholder = (loans[role] <= too_early) | (loans[role] >= too_late)
        if is_placeholder.any():
            found = loans[role].filter(is_placeholder)
            message = f"{template.code_of(role)} is a placeholder such as {found[0]} for {len(found):,} loans"
            sheet.notice("placeholder", f"{message}, and is read as no date")
            loans = loans.with_columns(pl.when(is_placeholder).then(None).otherwise(pl.col(role)).alias(role))
    return loans


def with_next_revision(sheet: Sheet, loans: pl.DataFrame) -> pl.DataFrame:
    """`reset_date` and `reversion_margin` are those of the first revision still to come, or else of the last one."""
    numbers = [at for at in _REVISIONS if {f"revision_date_{at}", f"revision_margin_{at}"} & set(loans.columns)]
    if not numbers:
        return loans

    def column(role: str, dtype: type[pl.DataType]) -> pl.Expr:
        return pl.col(role) if role in loans.columns else pl.lit(None, dtype)

    dates = [column(f"revision_date_{at}", pl.Date) for at in numbers]
    margins = [column(f"revision_margin_{at}", pl.Float64) for at in numbers]
    to_come = [pl.when((day > column("cut_off_date", pl.Date)).fill_null(True)).then(day) for day in dates]
    loans = loans.with_columns(reset_date=pl.coalesce(pl.min_horizontal(to_come), pl.max_horizontal(dates)))
    chosen = (
        pl.when(day.eq_missing(pl.col("reset_date"))).then(margin) for day, margin in zip(dates, margins, strict=True)
    )
    loans = loans.with_columns(reversion_margin=pl.coalesce(chosen))
    if several := loans.filter(pl.max_horizontal(dates) > pl.col("reset_date")).height:
        sheet.notice("revisions", f"{several:,} loans have further rate revisions; the next margin is taken for life")
    if "revised_index" in loans.columns:
        revised = pl.when(pl.col("reset_date").is_not_null()).then("revised_index")
        loans = loans.with_columns(rate_index=pl.coalesce(revised, column("rate_index", pl.String)))
    return loans
